/**
 * In a module with a stub, a class's home depends on whether the stub, the source or the interpreter tells the exports.
 * Its other names forward to its page, so that an address from an earlier build keeps working.
 */

import { homeOf, otherNamesOf } from "../link/names/public-names.ts";
import { lazily } from "../model/lazily.ts";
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
  const forwards: [string, FileMaker][] = [];
  for (const cls of objects) {
    const home = cls.kind === "class" ? homeOf(linker, cls)?.container : undefined;
    const address = home?.kind === "module" && home.location.stub !== undefined && router.addressOf(cls);
    if (cls.kind !== "class" || !address) continue;
    for (const name of otherNamesOf(linker, cls)) {
      const file = `${name}.html`;
      if (!/^[\w.]{1,200}$/.test(name) || taken().has(file.toLowerCase())) continue;
      taken().add(file.toLowerCase());
      forwards.push([file, () => forwardingPage(frame.name, address)]);
    }
  }
  return forwards;
}
