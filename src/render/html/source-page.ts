/** A module's source, highlighted, with an anchor on each line and names linked to their docs. */
import { objectsIn } from "../../link/hierarchy.ts";
import { scopeOf } from "../../link/modules.ts";
import { unaliased } from "../../link/names.ts";
import { CODE_ROLE, resolveReference } from "../../link/references.ts";
import type { Module } from "../../model/objects.ts";
import { countLineEnds } from "../../python/characters.ts";
import { forEachSpan, type SpanKind } from "../../python/highlight.ts";
import { Html, html } from "./html.ts";
import { breadcrumbs, framed } from "./layout.ts";
import type { Site } from "./site.ts";

export function sourcePage(site: Site, module: Module): string {
  const text = (site.inputs.textOf(module.file ?? "") ?? "").replace(/\n$/, "");
  const body = html`<header class="title"><p class="kind">source</p>
<h1>${breadcrumbs(site, module, true)}</h1></header>
<div class="listing"><pre class="gutter" aria-hidden="true">${gutter(countLineEnds(text, 0, text.length) + 1)}</pre><pre tabindex="0"><code>${highlighted(site, module, text)}</code></pre></div>`;
  return framed(site, { title: `Source of ${module.name}`, subject: module, body, isWide: true });
}

/** The style sheet numbers the anchors. */
function gutter(lines: number): Html {
  for (let line = anchors.ends.length; line <= lines; line++) {
    anchors.source += `<a id="L${line}"></a>`;
    anchors.ends.push(anchors.source.length);
  }
  return Html.trusted(anchors.source.slice(0, anchors.ends[lines]));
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

function highlighted(site: Site, module: Module, text: string): Html {
  const { linker } = site;
  const definitions = new Map(
    objectsIn(linker, module).map((object) => [`${object.line} ${object.simpleName}`, object]),
  );
  const globals = scopeOf(linker, module).names;
  const addresses = new Map<string, string | undefined>();
  const escaped = escapedSlices(text);
  let source = "";
  let done = 0;
  let line = 1;
  let counted = 0;
  /** The dotted name that ends at `done`, while it names a module or class. */
  let chain = "";

  const addressOfGlobal = (dotted: string): string | undefined => {
    if (!addresses.has(dotted)) {
      const target = resolveReference(linker, module, { target: dotted, role: CODE_ROLE });
      // A local variable often has the name of a global one, and seldom that of a class or function.
      const isLinked =
        target !== undefined && target.kind !== "external" && (target.kind !== "variable" || !/^[a-z_]+$/.test(dotted));
      addresses.set(dotted, isLinked ? site.ownAddressOf(unaliased(linker, target)) : undefined);
    }
    return addresses.get(dotted);
  };

  forEachSpan(text, (kind, start, end) => {
    let address: string | undefined;
    if (kind === "name") {
      const isAttribute = text[start - 1] === ".";
      if (isAttribute && (chain === "" || start !== done + 1)) return;
      const word = text.slice(start, end);
      if (!isAttribute && (text[end] === "=" || !globals.get(word)?.steps.length)) return;
      chain = isAttribute ? `${chain}.${word}` : word;
      address = addressOfGlobal(chain);
      if (address === undefined) return;
    } else {
      chain = "";
    }
    if (kind === "definition") {
      line += countLineEnds(text, counted, start);
      counted = start;
      const object = definitions.get(`${line} ${text.slice(start, end)}`);
      address = object && site.ownAddressOf(object);
    }
    const [open, close] = ELEMENTS[kind];
    source += escaped(done, start);
    const word = open + escaped(start, end) + close;
    source += address === undefined ? word : `<a href="${address}">${word}</a>`;
    done = end;
  });
  return Html.trusted(source + escaped(done, text.length));
}
