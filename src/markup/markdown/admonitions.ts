/** Admonitions, folds and tabs that are written without a directive: MkDocs', GitHub's, callouts and HTML's. */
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

/** The first word of `classes` is its type, and its title if it has none. */
export function admonition(classes: string, title: Child[] | undefined, blocks: Child[]): Element {
  const [name = ""] = classes.toLowerCase().split(" ", 1);
  const meaning = meaningOf(name);
  const kind = KINDS.get(name) ?? (meaning?.holds === "admonition" ? meaning.kind : "note");
  const label = name.charAt(0).toUpperCase() + name.slice(1).replaceAll("-", " ");
  return element("admonition", [element("title", title ?? [label]), ...blocks], { kind });
}

export function foldedBlock(classes: string, title: Child[] | undefined, blocks: Child[], isOpen: boolean): Element {
  if (classes === "")
    return element("container", [element("title", title ?? ["Details"]), ...blocks], { role: "fold", open: isOpen });
  const node = admonition(classes, title, blocks);
  node.attributes.fold = isOpen ? "open" : "closed";
  return node;
}

export function tab(title: Child[], blocks: Child[], look: { isSelected: boolean; startsSet: boolean }): Element {
  const attributes = { role: "tab", open: look.isSelected, newSet: look.startsSet };
  return element("container", [element("title", title), ...blocks], attributes);
}

/** markdown-callouts' `NOTE: **Title.** Text`. In a block quote, `?` before it folds it, and `!` leaves it open. */
export function callout(blocks: readonly Child[], keepsPeriod = false): Element | undefined {
  const [first, ...others] = blocks;
  const [opening, ...rest] = isElement(first, "paragraph") ? first.children : [];
  const match = typeof opening === "string" ? /^(?:([?!]) ?)?([A-Z]{2,}):(\s.*|)$/s.exec(opening) : null;
  if (match === null) return undefined;
  const [, fold, name = "", text = ""] = match;
  const [bold] = rest;
  const title = text === " " && isElement(bold, "strong") ? bold.children : undefined;
  const last = title?.at(-1);
  if (typeof last === "string" && !keepsPeriod) title?.splice(-1, 1, last.replace(/\.$/, ""));
  const words = title === undefined ? [text, ...rest] : rest.slice(1);
  if (typeof words[0] === "string") words[0] = words[0].trimStart();
  const content = [element("paragraph", words), ...others];
  return fold === undefined ? admonition(name, title, content) : foldedBlock(name, title, content, fold === "!");
}

/** `> [!note]- Title`, as `pymdownx.quotes` reads it: `-` folds it, and `+` leaves it open. */
export function titledAlert(blocks: readonly Child[]): Element | undefined {
  const [first, ...others] = blocks;
  const [opening, ...rest] = isElement(first, "paragraph") ? first.children : [];
  const match = typeof opening === "string" ? /^\[!([\w-]+)(?: *\|[\w |-]*)?\]([+-]?) *(.*)$/s.exec(opening) : null;
  if (match === null) return undefined;
  const [, name = "", fold, text = ""] = match;
  const title: Child[] = [];
  const words: Child[] = [];
  for (const node of [text, ...rest]) {
    const lineEnd = words.length === 0 && typeof node === "string" ? node.indexOf("\n") : -1;
    if (typeof node === "string" && lineEnd >= 0) {
      title.push(node.slice(0, lineEnd));
      words.push(node.slice(lineEnd + 1));
    } else (words.length === 0 ? title : words).push(node);
  }
  const shown = title.some((node) => node !== "") ? title : undefined;
  const content = [element("paragraph", words), ...others];
  return fold ? foldedBlock(name, shown, content, fold === "+") : admonition(name, shown, content);
}

/** GitHub's `> [!NOTE]`. */
export function quoteOrAlert(blocks: Child[]): Element {
  const [first, ...others] = blocks;
  const [opening, ...rest] = isElement(first, "paragraph") ? first.children : [];
  const match = typeof opening === "string" ? /^\[!([A-Za-z]+)\]\s*(.*)$/s.exec(opening) : null;
  if (match === null) return element("block_quote", blocks, { isQuoted: true });
  const [, name = "", text = ""] = match;
  return admonition(name, undefined, [element("paragraph", [text, ...rest]), ...others]);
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
