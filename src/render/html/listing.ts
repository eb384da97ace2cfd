/** Highlighted source with an anchor on each line. It works from plain data, so that another thread can do it. */
import { countLineEnds } from "../../python/characters.ts";
import { forEachSpan, type SpanKind } from "../../python/highlight.ts";

export interface ListingPage {
  /** The page's markup around the listing. */
  before: string;
  after: string;
  text: string;
  /** Addresses, safe in an attribute: of a global by its dotted name, and of a definition by its line and name. */
  links: Map<string, string>;
}

export function definitionKey(line: number, name: string): string {
  return `${line} ${name}`;
}

export function listingPageToHtml({ before, after, text, links }: ListingPage): string {
  const numbers = gutter(countLineEnds(text, 0, text.length) + 1);
  return `${before}<pre class="gutter" aria-hidden="true">${numbers}</pre><pre tabindex="0"><code>${highlighted(text, links)}</code></pre>${after}`;
}

/** The style sheet numbers the anchors. */
function gutter(lines: number): string {
  for (let line = anchors.ends.length; line <= lines; line++) {
    anchors.source += `<a id="L${line}"></a>`;
    anchors.ends.push(anchors.source.length);
  }
  return anchors.source.slice(0, anchors.ends[lines]);
}

/** Every gutter is the start of the longest one so far. */
const anchors = { source: "", ends: [0] };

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

function highlighted(text: string, links: ReadonlyMap<string, string>): string {
  const escaped = escapedSlices(text);
  let source = "";
  let done = 0;
  let line = 1;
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
