/** What `--top` puts in the place of the front page. */

import { publicNameOf } from "../link/names/public-names.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { gathered } from "../model/lists.ts";
import { nearestName } from "../model/nearest.ts";
import { type ApiObject, isContainer } from "../model/objects.ts";
import type { Listings } from "../pages/site/listing.ts";
import { fullListedName } from "../pages/site/listing.ts";
import type { Site } from "../pages/site/site.ts";
import { shownObjectsOf } from "../pages/site/site.ts";
import { forwardingPage } from "../render/html/site-pages.ts";
import type { FileMaker } from "./file-maker.ts";
import { madeFrom } from "./file-maker.ts";

export function topPage(site: Site, top: string, listings: Listings, pages: ReadonlyMap<string, FileMaker>): FileMaker {
  if (/^https?:\/\//i.test(top)) return () => forwardingPage(site.name, top);
  // Only the module that has the public name is read, if there is one.
  const [home] = [...listings].find(([, { names }]) => names.some((listed) => fullListedName(listed) === top)) ?? [];
  const modules = home !== undefined ? [home] : pages.has(top) ? [] : [...listings.keys()];
  const objects = gathered(modules, (module) => shownObjectsOf(site, module));
  const nameOf = (object: ApiObject): string => publicNameOf(site.linker, object);
  const object = objects.find((object) => nameOf(object) === top) ?? objects.find(({ name }) => name === top);
  const file = object !== undefined && isContainer(object) ? site.router.fileOf(object) : top;
  const page = pages.get(file);
  const address = object && site.router.addressOf(object);
  if (page !== undefined) return madeFrom([file, page.given], page);
  if (address !== undefined) return madeFrom(address, () => forwardingPage(site.name, address));
  const nearest = nearestName(top, [...objects.map(nameOf), ...pages.keys()]);
  throw new PyglassError(
    "not-found",
    `--top: '${top}' is no documented name, page or web address.${nearest === undefined ? "" : ` Did you mean '${nearest}'?`}`,
  );
}
