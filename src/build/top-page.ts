/** What `--top` puts in the place of the front page. */

import { publicNameOf } from "../link/names/public-names.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { nearestName } from "../model/nearest.ts";
import { type ApiObject, isContainer } from "../model/objects.ts";
import type { Site } from "../pages/site/site.ts";
import { forwardingPage } from "../render/html/site-pages.ts";
import type { FileMaker } from "./source-files.ts";

export function topPage(
  site: Site,
  top: string,
  objects: readonly ApiObject[],
  pages: ReadonlyMap<string, FileMaker>,
): FileMaker {
  if (/^https?:\/\//i.test(top)) return () => forwardingPage(site.name, top);
  const nameOf = (object: ApiObject): string => publicNameOf(site.linker, object);
  const object = objects.find((object) => nameOf(object) === top) ?? objects.find(({ name }) => name === top);
  const page = pages.get(object !== undefined && isContainer(object) ? site.router.fileOf(object) : top);
  const address = object && site.router.addressOf(object);
  if (page !== undefined) return page;
  if (address !== undefined) return () => forwardingPage(site.name, address);
  const nearest = nearestName(top, [...objects.map(nameOf), ...pages.keys()]);
  throw new PyglassError(
    "not-found",
    `--top: '${top}' is no documented name, page or web address.${nearest === undefined ? "" : ` Did you mean '${nearest}'?`}`,
  );
}
