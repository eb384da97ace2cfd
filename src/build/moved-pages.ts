/** Keeps the addresses of classes that have moved to a better known name. */

import { formerNameOf } from "../link/names/public-names.ts";
import { lazily } from "../model/lazily.ts";
import { gathered } from "../model/lists.ts";
import type { ApiObject } from "../model/objects.ts";
import { forwardingPage } from "../render/html/site-pages.ts";
import type { HtmlSite } from "./html.ts";
import type { FileMaker } from "./source-files.ts";

/** None takes the place of one of `pages`, even on a disk that ignores case. */
export function movedClassPages(
  { linker, router, frame }: HtmlSite,
  objects: readonly ApiObject[],
  pages: ReadonlyMap<string, FileMaker>,
): [string, FileMaker][] {
  const taken = lazily(() => new Set([...pages.keys()].map((file) => file.toLowerCase())));
  return gathered(objects, (object): [string, FileMaker][] | undefined => {
    const name = object.kind === "class" ? formerNameOf(linker, object) : undefined;
    const address = name && router.addressOf(object);
    if (!address || taken().has(`${name}.html`.toLowerCase())) return undefined;
    taken().add(`${name}.html`.toLowerCase());
    return [[`${name}.html`, () => forwardingPage(frame.name, address)]];
  });
}
