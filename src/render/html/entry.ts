/** One object as HTML: its declaration, and its description with the fields laid out. */

import { type Block, type Inline, textOf } from "../../markup/tree.ts";
import { idsIn } from "../../markup/walk.ts";
import type { Target } from "../../model/objects.ts";
import type { Description } from "../pages/description.ts";
import { descriptionAsBlocks, noteBlocks } from "../pages/description-blocks.ts";
import { referencesOf } from "../pages/entry.ts";
import type { FieldItem } from "../pages/field-sections.ts";
import { blocksToHtml, type DocumentContext, inlineToHtml } from "./document.ts";
import { graphToHtml } from "./graph.ts";
import { type Content, type Html, html } from "./html.ts";
import type { Site } from "./site.ts";

/** `anchor` keeps the ids of one docstring apart from those of the others on the page. A repeated text has none. */
export function contextFor(
  site: Site,
  target: Target,
  anchor: string | undefined,
  headingLevel: number,
): DocumentContext {
  const find = referencesOf(site.linker, target);
  return {
    resolve(reference) {
      const found = find(reference);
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
    exists: () => false,
  };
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
  return badges.map(
    (badge) => html` <span class="badge${badge === "deprecated" ? " deprecated" : ""}">${badge}</span>`,
  );
}

/** `declaration` goes after the opening paragraph, so that a long signature does not hide what the object is for. */
export function descriptionToHtml(description: Description, outer: DocumentContext, declaration?: Content): Html {
  const { lead, sections, rest, notes } = description;
  if (lead.length + sections.length + rest.length + notes.length === 0) return html`${declaration}`;
  const context = withOwnLinks(outer, () => descriptionAsBlocks(description));
  if (sections.length + rest.length + notes.length === 0 && !declaration) return blocksToHtml(lead, context);
  const fields = sections.map(
    ({ title, items }) => html`<dt>${title}</dt><dd>${items.map((item) => itemToHtml(item, context))}</dd>`,
  );
  const remarks = notes.map((note) => html`<dt>${note.label}</dt><dd>${blocksToHtml(noteBlocks(note), context)}</dd>`);
  const list = (items: Html[]): Content => items.length > 0 && html`<dl class="fields">${items}</dl>`;
  const [opening, others] = declaration ? splitAfterOpening(lead) : [[], lead];
  return html`${blocksToHtml(opening, context)}${declaration}${blocksToHtml(others, context)}${list(fields)}${blocksToHtml(rest, context)}${list(remarks)}`;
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

function itemToHtml({ name, type, default: value, body }: FieldItem, context: DocumentContext): Html {
  const parts = [
    name.length > 0 && html`<strong>${inlineToHtml(name, context)}</strong>`,
    type &&
      html`${name.length > 0 && ": "}<span class="t">${inlineToHtml(value ? withoutOptional(type) : type, context)}</span>`,
    value && html` = <span class="v">${inlineToHtml(value, context)}</span>`,
  ].filter(Boolean);
  if (parts.length === 0) return blocksToHtml(body, context);
  return html`<div class="item"><div class="term">${parts}</div>${blocksToHtml(body, context)}</div>`;
}

/** `int, optional = 1` would say it twice. */
function withoutOptional(type: readonly Inline[]): readonly Inline[] {
  const gap = type.at(-2);
  if (type.at(-1) !== "optional" || typeof gap !== "string" || !gap.endsWith(", ")) return type;
  return [...type.slice(0, -2), gap.slice(0, -2)];
}
