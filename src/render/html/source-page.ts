/** A module's source, highlighted, with an anchor on each line and names linked to their docs. */
import { objectsIn } from "../../link/hierarchy.ts";
import { scopeOf } from "../../link/modules.ts";
import { CODE_ROLE, resolveReference } from "../../link/references.ts";
import type { Module } from "../../model/objects.ts";
import { countLineEnds } from "../../python/characters.ts";
import { forEachSpan } from "../../python/highlight.ts";
import { SPAN_CLASSES } from "./code.ts";
import { escapeHtml, Html, html } from "./html.ts";
import { breadcrumbs, framed } from "./layout.ts";
import type { Site } from "./site.ts";

export function sourcePage(site: Site, module: Module): string {
  const text = (site.textOf(module.file ?? "") ?? "").replace(/\n$/, "");
  const body = html`<header class="title"><p class="kind">source</p>
<h1>${breadcrumbs(site, module, true)}</h1></header>
<div class="listing"><pre class="gutter" aria-hidden="true">${gutter(countLineEnds(text, 0, text.length) + 1)}</pre><pre tabindex="0"><code>${highlighted(site, module, text)}</code></pre></div>`;
  return framed(site, { title: `Source of ${module.name}`, subject: module, body, isWide: true });
}

function gutter(lines: number): Html {
  let source = "";
  for (let line = 1; line <= lines; line++) source += `<a id="L${line}">${line}</a>`;
  return Html.trusted(source);
}

function highlighted(site: Site, module: Module, text: string): Html {
  const { linker } = site;
  const definitions = new Map(
    objectsIn(linker, module).map((object) => [`${object.line} ${object.simpleName}`, object]),
  );
  const globals = scopeOf(linker, module).names;
  const addresses = new Map<string, string | undefined>();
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
      addresses.set(dotted, isLinked ? site.addressOf(target) : undefined);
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
      address = object && site.addressOf(object);
    }
    const style = kind === "name" ? "" : ` class="${SPAN_CLASSES[kind]}"`;
    const word = escapeHtml(text.slice(start, end));
    source += escapeHtml(text.slice(done, start));
    source += address === undefined ? `<span${style}>${word}</span>` : `<a${style} href="${address}">${word}</a>`;
    done = end;
  });
  return Html.trusted(source + escapeHtml(text.slice(done)));
}
