/** One object as HTML: its declaration, and its description with the fields laid out. It joins strings as `document.ts` does. */

import { type Block, type Inline, textOf } from "../../markup/tree.ts";
import { idsIn } from "../../markup/walk.ts";
import type { Target } from "../../model/objects.ts";
import { type Description, isEmpty, type NoteSection } from "../../pages/description.ts";
import { descriptionAsBlocks, noteBlocks } from "../../pages/description-blocks.ts";
import { resolveAt } from "../../pages/entry.ts";
import type { FieldItem, FieldSection } from "../../pages/field-sections.ts";
import { blocksToHtml, type DocumentContext, flow, phrase } from "./document.ts";
import { graphToHtml } from "./graph.ts";
import { type Content, escapeHtml, Html, html } from "./html.ts";
import type { Site } from "./site.ts";

/** `anchor` keeps the ids of one docstring apart from those of the others on the page. A repeated text has none. */
export function contextFor(
  site: Site,
  target: Target,
  anchor: string | undefined,
  headingLevel: number,
): DocumentContext {
  return {
    resolve(reference) {
      const found = resolveAt(site.linker, target, reference);
      // An inventory may know a package that is not installed.
      if (found === undefined)
        return reference.isGuess && !reference.target.includes(".")
          ? undefined
          : site.inputs.externalNames?.get(reference.target);
      return found === target && target.kind === "function" ? undefined : site.addressOf(found);
    },
    graph: (graph) => (target.kind === "external" ? undefined : graphToHtml(site, target, graph)),
    idPrefix: `${anchor}--`,
    hasIds: anchor !== undefined,
    headingLevel,
    exists: nothingExists,
  };
}

function nothingExists(): boolean {
  return false;
}

/** Within the blocks, a link to one of their own ids is good. No other file of the author's is on the site. */
export function withOwnLinks(context: DocumentContext, blocks: () => readonly Block[]): DocumentContext {
  let ids: Set<string> | undefined;
  const exists = (address: string): boolean => {
    ids ??= idsIn(blocks());
    return address.startsWith("#") && ids.has(address.slice(1));
  };
  return { ...context, exists };
}

export function badgesToHtml(badges: readonly string[]): Content {
  if (badges.length === 0) return false;
  return badges.map(
    (badge) => html` <span class="badge${badge === "deprecated" ? " deprecated" : ""}">${badge}</span>`,
  );
}

/** `declaration` goes after the opening paragraph, so that a long signature does not hide what the object is for. */
export function descriptionToHtml(description: Description, outer: DocumentContext, declaration?: Content): Html {
  const { lead, sections, rest, notes } = description;
  if (isEmpty(description)) return html`${declaration}`;
  const context = withOwnLinks(outer, () => descriptionAsBlocks(description));
  let source = declaration ? aroundDeclaration(lead, declaration, context).source : flow(lead, context);
  if (sections.length > 0) source += fieldList(sections, context);
  if (rest.length > 0) source += flow(rest, context);
  if (notes.length > 0) source += noteList(notes, context).source;
  return Html.trusted(source);
}

function aroundDeclaration(lead: readonly Block[], declaration: Content, context: DocumentContext): Html {
  const [opening, others] = splitAfterOpening(lead);
  return html`${blocksToHtml(opening, context)}${declaration}${blocksToHtml(others, context)}`;
}

function fieldList(sections: readonly FieldSection[], context: DocumentContext): string {
  let source = '<dl class="fields">';
  for (const { title, items } of sections) {
    source += `<dt>${escapeHtml(title)}</dt><dd>`;
    for (const item of items) source += fieldItem(item, context);
    source += "</dd>";
  }
  return `${source}</dl>`;
}

function noteList(notes: readonly NoteSection[], context: DocumentContext): Html {
  const items = notes.map((note) => html`<dt>${note.label}</dt><dd>${blocksToHtml(noteBlocks(note), context)}</dd>`);
  return html`<dl class="fields">${items}</dl>`;
}

/** A paragraph that ends in a colon leads into what follows it, and stays with that. */
function splitAfterOpening(blocks: readonly Block[]): [opening: readonly Block[], others: readonly Block[]] {
  const [first, ...others] = blocks;
  if (first?.tag === "paragraph" && !textOf(first.children).endsWith(":")) return [[first], others];
  const [text = "", ...more] = first?.tag === "plain_text" ? first.text.split("\n\n") : [];
  if (text === "" || /:$|\n\s|>>>/.test(text)) return [[], blocks];
  if (more.length > 0) others.unshift({ tag: "plain_text", text: more.join("\n\n") });
  return [[{ tag: "plain_text", text }], others];
}

function fieldItem({ name, type, default: value, body }: FieldItem, context: DocumentContext): string {
  let term = name.length > 0 ? `<strong>${phrase(name, context)}</strong>` : "";
  if (type) term += `${term && ": "}<span class="t">${phrase(value ? withoutOptional(type) : type, context)}</span>`;
  if (value) term += ` = <span class="v">${phrase(value, context)}</span>`;
  const text = flow(body, context);
  return term === "" ? text : `<div class="item"><div class="term">${term}</div>${text}</div>`;
}

/** `int, optional = 1` would say it twice. */
function withoutOptional(type: readonly Inline[]): readonly Inline[] {
  const gap = type.at(-2);
  if (type.at(-1) !== "optional" || typeof gap !== "string" || !gap.endsWith(", ")) return type;
  return [...type.slice(0, -2), gap.slice(0, -2)];
}
