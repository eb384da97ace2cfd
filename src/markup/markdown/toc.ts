/** The ids that Python-Markdown's `toc` extension gives to headings, and its `[TOC]`. */
import { pending } from "../directives/directive.ts";
import { lowerInlines } from "../doctree/lower/inlines.ts";
import { childOf, descendantsOf, type Element, element } from "../doctree/node.ts";
import type { Inline } from "../tree.ts";
import type { MarkdownOptions, SlugSettings } from "./options.ts";

const NOT_IN_SLUG = /[^\p{L}\p{N}_\s-]/gu;

export function slugOf(title: string, { slugify, case: letters, separator }: SlugSettings): string {
  if (slugify === "pymdownx") {
    const text = title.normalize("NFC").trim();
    const capitals = letters === "lower" ? /\p{Lu}+/gu : /[A-Z]+/g;
    const cased = letters === "none" ? text : text.replace(capitals, (found) => found.toLowerCase());
    return cased.replace(/[^\p{L}\p{N}_ -]/gu, "").replaceAll(" ", () => separator);
  }
  const text = slugify === "ascii" ? title.normalize("NFKD").replace(/[\x80-\uffff]/g, "") : title;
  const words = text.replace(NOT_IN_SLUG, "").trim().toLowerCase();
  const spaced = separator === "" ? words : words.replaceAll(separator, " ");
  return spaced.replace(/\s+/g, () => separator);
}

/** Pictures and the marks of footnotes are no part of an id. */
function wordsIn(content: readonly Inline[]): string {
  const parts = content.map((node) => {
    if (typeof node === "string") return node;
    return "children" in node ? wordsIn(node.children) : node.tag === "math" ? node.tex : "";
  });
  return parts.join("");
}

/** In reading order, and never an id that the author has given to something else. */
export function giveTocIds(body: Element, { toc, tabSlugs }: MarkdownOptions): void {
  const nodes = descendantsOf(body);
  const taken = new Set(nodes.flatMap(({ attributes }) => attributes.ids ?? []));
  // Where to go on counting, so that many equal headings do not each count from 1.
  const lastTried = new Map<string, string>();
  const give = (node: Element, title: Element | undefined, settings: SlugSettings | undefined): void => {
    if (settings === undefined || node.attributes.ids !== undefined) return;
    const slug = slugOf(wordsIn(lowerInlines(title?.children)), settings);
    let id = lastTried.get(slug) ?? slug;
    while (id === "" || taken.has(id)) {
      const [, stem = id, count = "0"] = /^(.*)_(\d{1,15})$/s.exec(id) ?? [];
      id = `${stem}_${Number(count) + 1}`;
    }
    lastTried.set(slug, id);
    taken.add(id);
    node.attributes.ids = [id];
  };
  for (const node of nodes) if (node.tag === "rubric" && node.attributes.level !== undefined) give(node, node, toc);
  for (const node of nodes) if (node.attributes.role === "tab") give(node, childOf(node, "title"), tabSlugs);
}

export function tableOfContents(): Element {
  return element("topic", [pending("contents", {})], { classes: ["contents"] });
}
