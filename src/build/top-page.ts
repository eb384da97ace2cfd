/** What `--top` puts in the place of the front page. */

import { publicNameOf } from "../link/names/public-names.ts";
import { afterReading, recorded, recordRead } from "../link/query/reads.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { gathered } from "../model/lists.ts";
import { nearestName } from "../model/nearest.ts";
import { type ApiObject, isContainer } from "../model/objects.ts";
import { ALL_FILES } from "../pages/site/file-inputs.ts";
import type { Listings } from "../pages/site/listing.ts";
import { fullListedName } from "../pages/site/listing.ts";
import type { Site } from "../pages/site/site.ts";
import { shownObjectsOf } from "../pages/site/site.ts";
import { forwardingPage } from "../render/html/site-pages.ts";
import type { FileMaker } from "./source-files.ts";

export function topPage(site: Site, top: string, listings: Listings, pages: ReadonlyMap<string, FileMaker>): FileMaker {
  const { value: make, reads } = recorded(() => makerFor(site, top, listings, pages));
  return afterReading(reads, make);
}

function makerFor(site: Site, top: string, listings: Listings, pages: ReadonlyMap<string, FileMaker>): FileMaker {
  if (/^https?:\/\//i.test(top)) return () => forwardingPage(site.name, top);
  recordRead(ALL_FILES);
  // Only the module that has the public name is read, if there is one.
  const [home] = [...listings].find(([, { names }]) => names.some((listed) => fullListedName(listed) === top)) ?? [];
  const modules = home !== undefined ? [home] : pages.has(top) ? [] : [...listings.keys()];
  const objects = gathered(modules, (module) => shownObjectsOf(site, module));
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
