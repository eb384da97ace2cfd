/** With GitHub's ids a footnote keeps its label and place. In MyST and Python-Markdown, footnotes are numbered and go last. */

import { claimName, referenceName } from "../doctree/names.ts";
import { append, childrenOf, descendantsOf, type Element, element, isElement } from "../doctree/node.ts";
import type { DocumentState } from "../doctree/state.ts";
import type { MarkdownScope } from "./options.ts";
import { definitionsOf } from "./source.ts";

function numberOf(label: string, document: DocumentState): string {
  return String(definitionsOf(document).footnotes.get(label));
}

/** It has no content yet. */
export function footnote(label: string, line: number, { dialect, document }: MarkdownScope): Element {
  if (dialect.markdown.toc !== undefined)
    return element("footnote", [element("label", [numberOf(label, document)])], { ids: [`fn:${label}`] }, line);
  const note = element("footnote", [element("label", [label])], { ids: [`footnote-${label}`] }, line);
  if (dialect.markdown.ids === "github") return note;
  if (!/^\d+$/.test(label)) Object.assign(note, { children: [], attributes: { auto: 1 } });
  append(note.children, claimName(document, note, referenceName(label), true));
  return note;
}

export function footnoteReference(label: string, line: number, { dialect, document }: MarkdownScope): Element {
  if (dialect.markdown.toc !== undefined) {
    const mark = element("footnote_reference", [numberOf(label, document)], { refid: `fn:${label}` }, line);
    const id = `fnref:${label}`;
    if (document.ids.has(id)) return mark;
    document.ids.add(id);
    return element("inline", [mark], { ids: [id] });
  }
  const attributes =
    dialect.markdown.ids === "github" ? { refid: `footnote-${label}` } : { refname: referenceName(label) };
  return { ...element("footnote_reference", [label], attributes, line), source: label };
}

/** Moves the footnotes of a document's body to its end, named ones in the order in which they are first referred to. */
export function collectFootnotes(root: Element): void {
  const notes: Element[] = [];
  const ranks = new Map<string | undefined, number>();
  for (const node of [root, ...descendantsOf(root)]) {
    const { refname } = node.attributes;
    if (node.tag === "footnote_reference" && !ranks.has(refname)) ranks.set(refname, ranks.size);
    if (node.tag !== "document" && node.tag !== "section") continue;
    append(notes, childrenOf(node, "footnote"));
    node.children = node.children.filter((child) => !isElement(child, "footnote"));
  }
  const rankOf = ({ attributes }: Element): number => ranks.get(attributes.names?.[0] ?? "") ?? ranks.size;
  if (notes.length > 0) append(root.children, [element("transition"), ...notes.sort((a, b) => rankOf(a) - rankOf(b))]);
}
