/** Highlighted source with an anchor on each line. It works from plain data, so that another thread can do it. */

import type { SourceListing } from "../../pages/data/pages.ts";
import { definitionKey } from "../../pages/data/pages.ts";
import { countLineEnds } from "../../python/characters.ts";
import { forEachSpan, type SpanKind } from "../../python/highlight.ts";
import { escapeHtml, withoutControls } from "./html.ts";

export interface ListingPage {
  /** The page's markup around the listing. */
  before: string;
  after: string;
  listing: SourceListing;
  /** As in `HtmlContext`. */
  root: string;
}

export function listingPageToHtml({ before, after, listing, root }: ListingPage): string {
  const { firstLine, anchors } = listing;
  const links =
    root === ""
      ? listing.links
      : new Map([...listing.links].map(([name, address]) => [name, escapeHtml(root + address)]));
  const text = withoutControls(listing.text);
  const numbers = gutter(firstLine, countLineEnds(text, 0, text.length) + 1, anchors);
  const start = firstLine === 1 ? "" : ` style="counter-reset:line ${firstLine - 1}"`;
  return `${before}<pre class="gutter" aria-hidden="true"${start}>${numbers}</pre><pre tabindex="0"><code>${highlighted(text, firstLine, links)}</code></pre>${after}`;
}

function anchorOf(line: number, otherId?: string): string {
  return `<a id="L${line}">${otherId === undefined ? "" : `<span id="${escapeHtml(otherId)}"></span>`}</a>`;
}

/** Nearly every gutter starts at line 1, and so is the start of the longest one so far. */
const longest = { source: "", ends: [0] };

/** The style sheet numbers the anchors. */
function gutter(firstLine: number, count: number, otherIds: ReadonlyMap<number, string>): string {
  if (firstLine > 1 || otherIds.size > 0)
    return Array.from({ length: count }, (_, index) =>
      anchorOf(firstLine + index, otherIds.get(firstLine + index)),
    ).join("");
  for (let line = longest.ends.length; line <= count; line++) {
    longest.source += anchorOf(line);
    longest.ends.push(longest.source.length);
  }
  return longest.source.slice(0, longest.ends[count]);
}

/** Source pages are much of a site, and an element is a quarter the size of a span with a class. */
const ELEMENTS: Record<SpanKind, [open: string, close: string]> = {
  keyword: ["<b>", "</b>"],
  builtin: ["<em>", "</em>"],
  string: ["<q>", "</q>"],
  comment: ["<i>", "</i>"],
  number: ["<var>", "</var>"],
  decorator: ["<u>", "</u>"],
  definition: ["<dfn>", "</dfn>"],
  name: ["", ""],
};

/** Gives successive stretches of a text, escaped. It searches the text once, not each stretch. */
function escapedSlices(text: string): (start: number, end: number) => string {
  const special = /[&<]/g;
  let next = -1;
  return (start, end) => {
    if (next < start) {
      special.lastIndex = start;
      next = special.test(text) ? special.lastIndex - 1 : text.length;
    }
    const slice = text.slice(start, end);
    return next >= end ? slice : slice.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  };
}

function highlighted(text: string, firstLine: number, links: ReadonlyMap<string, string>): string {
  const escaped = escapedSlices(text);
  let source = "";
  let done = 0;
  let line = firstLine;
  let counted = 0;
  /** The linked name that ends at `done`. */
  let chain = "";
  forEachSpan(text, (kind, start, end) => {
    let address: string | undefined;
    if (kind === "name") {
      const isAttribute = text[start - 1] === ".";
      if (isAttribute ? chain === "" || start !== done + 1 : text[end] === "=") return;
      const dotted = isAttribute ? `${chain}.${text.slice(start, end)}` : text.slice(start, end);
      address = links.get(dotted);
      if (address === undefined) return;
      chain = dotted;
    } else {
      chain = "";
    }
    if (kind === "definition") {
      line += countLineEnds(text, counted, start);
      counted = start;
      address = links.get(definitionKey(line, text.slice(start, end)));
    }
    const [open, close] = ELEMENTS[kind];
    source += escaped(done, start);
    const word = open + escaped(start, end) + close;
    source += address === undefined ? word : `<a href="${address}">${word}</a>`;
    done = end;
  });
  return source + escaped(done, text.length);
}
