/** Makes sections of a flat run of blocks. Until then, a heading is a `rubric` with a `level`. */
import { lowerInlines } from "../doctree/lower/inlines.ts";
import { claimName, referenceName } from "../doctree/names.ts";
import { type Element, element, isElement } from "../doctree/node.ts";
import { textOf } from "../tree.ts";
import type { MarkdownScope } from "./options.ts";

/** A heading opens a section that runs to the next heading of its level. */
export function inSections(blocks: readonly Element[], scope: MarkdownScope): Element[] {
  const top: Element[] = [];
  const open: { level: number; section: Element }[] = [];
  for (const block of blocks) {
    const { level } = block.attributes;
    if (block.tag !== "rubric" || typeof level !== "number") {
      (open.at(-1)?.section.children ?? top).push(block);
      continue;
    }
    giveId(block, level, scope);
    // A label that spells its heading's id needs no anchor of its own.
    const above = open.at(-1)?.section.children ?? top;
    const label = above.at(-1);
    if (isElement(label, "target") && label.attributes.ids?.[0] === block.attributes.ids?.[0]) above.pop();
    while ((open.at(-1)?.level ?? 0) >= level) open.pop();
    // The heading itself is changed, since a label may lead to it.
    const section = Object.assign(block, { tag: "section", children: [element("title", block.children)] });
    (open.at(-1)?.section.children ?? top).push(section);
    open.push({ level, section });
  }
  return top;
}

/** For blocks among which no section can start. MyST lets links lead to their headings all the same. */
export function withHeadingIds(blocks: Element[], scope: MarkdownScope): Element[] {
  if (scope.dialect.markdown.ids === "github") return blocks;
  for (const block of blocks)
    if (typeof block.attributes.level === "number" && block.tag === "rubric")
      giveId(block, block.attributes.level, scope);
  return blocks;
}

function giveId(heading: Element, level: number, scope: MarkdownScope): void {
  const { dialect, document } = scope;
  const text = textOf(lowerInlines(heading.children));
  const slug = githubSlug(text);
  if (dialect.markdown.ids === "github") heading.attributes.ids ??= [slug];
  else if (heading.attributes.ids === undefined) claimName(document, heading, referenceName(text), false);
  const anchors = document.host.facts?.headingAnchors;
  if (anchors === undefined || level > (dialect.markdown.headingAnchors ?? 0)) return;
  let anchor = slug;
  for (let count = 1; anchors.has(anchor); count++) anchor = `${slug}-${count}`;
  anchors.set(anchor, heading.attributes.ids?.[0] ?? "");
  if (document.ids.has(anchor)) return;
  // Links from outside may use the anchor too.
  document.ids.add(anchor);
  heading.attributes.ids?.push(anchor);
}

function githubSlug(title: string): string {
  return (
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-") || "section"
  );
}
