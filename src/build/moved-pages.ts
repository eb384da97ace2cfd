/** Pages that forward from the other names of a class. */

import { lazily } from "../model/lazily.ts";
import { gathered } from "../model/lists.ts";
import type { Listings } from "../pages/site/listing.ts";
import { forwardingPage } from "../render/html/site-pages.ts";
import type { FileMaker } from "./file-maker.ts";
import { madeFrom } from "./file-maker.ts";
import type { HtmlSite } from "./html.ts";

/** None takes the place of one of `pages`, even on a disk that ignores case. */
export function movedClassPages(
  { frame }: HtmlSite,
  listings: Listings,
  pages: ReadonlyMap<string, FileMaker>,
): [string, FileMaker][] {
  const taken = lazily(() => new Set([...pages.keys()].map((file) => file.toLowerCase())));
  const forwards: [string, FileMaker][] = [];
  for (const [name, address] of gathered(listings.values(), ({ movedClasses }) => movedClasses)) {
    const file = `${name}.html`;
    if (!/^[\w.]{1,200}$/.test(name) || taken().has(file.toLowerCase())) continue;
    taken().add(file.toLowerCase());
    forwards.push([file, madeFrom(address, () => forwardingPage(frame.name, address))]);
  }
  return forwards;
}
