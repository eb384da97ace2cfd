/** The three ways to write an admonition without a directive: MkDocs', GitHub's and HTML's. */
import { type Child, type Element, element, isElement } from "../doctree/node.ts";
import { meaningOf } from "../sections/headings.ts";
import type { AdmonitionKind } from "../tree.ts";

/** Names that MkDocs and Sphinx have beyond the section headings. */
const KINDS = new Map<string, AdmonitionKind>([
  ["success", "tip"],
  ["failure", "danger"],
  ["bug", "danger"],
  ["seealso", "seealso"],
  ["version-added", "added"],
  ["version-changed", "changed"],
  ["version-deprecated", "deprecated"],
]);

export function admonition(written: string, title: Child[], blocks: Child[]): Element {
  const name = written.toLowerCase();
  const meaning = meaningOf(name);
  const kind = KINDS.get(name) ?? (meaning?.holds === "admonition" ? meaning.kind : "note");
  const label = name.charAt(0).toUpperCase() + name.slice(1).replaceAll("-", " ");
  return element("admonition", [element("title", title.length > 0 ? title : [label]), ...blocks], { kind });
}

/** GitHub's `> [!NOTE]`. */
export function quoteOrAlert(blocks: Child[]): Element {
  const [first, ...others] = blocks;
  const [opening, ...rest] = isElement(first, "paragraph") ? first.children : [];
  const match = typeof opening === "string" ? /^\[!([A-Za-z]+)\]\s*(.*)$/s.exec(opening) : null;
  if (match === null) return element("block_quote", blocks, { isQuoted: true });
  const [, name = "", text = ""] = match;
  return admonition(name, [], [element("paragraph", [text, ...rest]), ...others]);
}

const DIV = /^\s*<div\s[^<>]*?\bclass="([^"]*)"[^<>]*>(.*)<\/div>\s*$/s;
const TITLE = /^\s*<(p|div) class="(?:admonition-)?title">(.*?)<\/\1>/s;

/** The parts of MyST's `<div class="admonition tip">`, whose title and paragraphs are Markdown. */
export function htmlAdmonition(html: string): { title: string; classes: string; text: string } | undefined {
  const [, classes = "", inside = ""] = DIV.exec(html) ?? [];
  if (!classes.split(" ").includes("admonition")) return undefined;
  const [heading = "", , title = "Note"] = TITLE.exec(inside) ?? [];
  const paragraphs = inside.slice(heading.length).split(/<\/?p>/);
  return { title, classes, text: paragraphs.map((text) => text.trim()).join("\n\n") };
}
