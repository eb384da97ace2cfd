/** A description as HTML, with the fields laid out. It joins strings as `document.ts` does. */

import { type Block, textOf } from "../../markup/tree.ts";
import type { Description, FieldItem, FieldSection, NoteSection } from "../../pages/data/description.ts";
import { isEmpty, noteBlocks } from "../../pages/data/description.ts";
import { blocksToHtml, flow, type HtmlContext, phrase } from "./document.ts";
import { type Content, escapeHtml, Html, html } from "./html.ts";

/** `declaration` goes after the opening paragraph, so that a long signature does not hide what the object is for. */
export function descriptionToHtml(description: Description, context: HtmlContext, declaration?: Content): Html {
  const { lead, sections, rest, notes } = description;
  if (isEmpty(description)) return html`${declaration}`;
  let source = declaration ? aroundDeclaration(lead, declaration, context).source : flow(lead, context);
  if (sections.length > 0) source += fieldList(sections, context);
  if (rest.length > 0) source += flow(rest, context);
  if (notes.length > 0) source += noteList(notes, context).source;
  return Html.trusted(source);
}

function aroundDeclaration(lead: readonly Block[], declaration: Content, context: HtmlContext): Html {
  const [opening, others] = splitAfterOpening(lead);
  return html`${blocksToHtml(opening, context)}${declaration}${blocksToHtml(others, context)}`;
}

function fieldList(sections: readonly FieldSection[], context: HtmlContext): string {
  let source = '<dl class="fields">';
  for (const { title, items } of sections) {
    source += `<dt>${escapeHtml(title)}</dt><dd>`;
    for (const item of items) source += fieldItem(item, context);
    source += "</dd>";
  }
  return `${source}</dl>`;
}

function noteList(notes: readonly NoteSection[], context: HtmlContext): Html {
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

function fieldItem({ name, type, default: value, body }: FieldItem, context: HtmlContext): string {
  let term = name.length > 0 ? `<strong>${phrase(name, context)}</strong>` : "";
  if (type) term += `${term && ": "}<span class="t">${phrase(type, context)}</span>`;
  if (value) term += ` = <span class="v">${phrase(value, context)}</span>`;
  const text = flow(body, context);
  return term === "" ? text : `<div class="item"><div class="term">${term}</div>${text}</div>`;
}
