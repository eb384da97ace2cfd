import type { Block, Document, MarkupParser } from "../tree.ts";
import { forEachInline } from "../walk.ts";
import { joinLines, type Line } from "./lines.ts";

/** A private-use character: a paragraph of its own in any markup, and in no real text. */
const DIVIDER = "\uE000";
/** One line of words and mild punctuation, which no markup reads as anything but a paragraph. */
const BARE_SENTENCE = /^[A-Za-z]{2,9}[ ,][A-Za-z0-9 ,.'"()-]*$/;

interface Fragment {
  lines: readonly Line[];
  blocks: Block[];
}

/**
 * The pieces of prose between a docstring's headings and names. They are parsed together as one text,
 * so that a footnote or link target in one serves all the others.
 */
export class Prose {
  private readonly fragments: Fragment[] = [];

  /** The array is filled when `parseWith` is called. */
  add(lines: readonly Line[]): Block[] {
    const [only] = lines;
    if (only === undefined) return [];
    if (lines.length === 1 && BARE_SENTENCE.test(only.text)) return [{ tag: "paragraph", children: [only.text] }];
    const blocks: Block[] = [];
    this.fragments.push({ lines, blocks });
    return blocks;
  }

  /** Returns what the parser found beside the blocks, with the docstring's own line numbers. */
  parseWith(parser: MarkupParser): Omit<Document, "body"> {
    if (this.fragments.length === 0) return { fields: [], errors: [] };
    const together = parseTogether(this.fragments, parser);
    if (together !== undefined) return together;
    const apart = this.fragments.map(({ lines, blocks }) => {
      const document = parseLines(lines, parser);
      for (const block of document.body) blocks.push(block);
      return document;
    });
    return { fields: apart.flatMap(({ fields }) => fields), errors: apart.flatMap(({ errors }) => errors) };
  }
}

/** Undefined when a fragment runs over its end, as an unclosed fence does. */
function parseTogether(fragments: readonly Fragment[], parser: MarkupParser): Document | undefined {
  if (fragments.some(({ lines }) => lines.some(({ text }) => text.includes(DIVIDER)))) return undefined;
  const all = fragments.flatMap(({ lines }, index) => {
    const number = lines.at(-1)?.number ?? 1;
    return index === fragments.length - 1 ? lines : [...lines, ...["", DIVIDER, ""].map((text) => ({ text, number }))];
  });
  const document = parseLines(all, parser);
  const parts = splitAtDividers(document.body);
  if (parts.length !== fragments.length) return undefined;
  for (const [index, part] of parts.entries()) for (const block of part) fragments[index]?.blocks.push(block);
  return document;
}

/** A section that a fragment opens ends with that fragment. */
function splitAtDividers(blocks: readonly Block[]): Block[][] {
  const parts: Block[][] = [[]];
  for (const block of blocks) {
    if (block.tag === "paragraph" && block.children.length === 1 && block.children[0] === DIVIDER) parts.push([]);
    else if (block.tag === "section") {
      const [children = [], ...later] = splitAtDividers(block.children);
      parts.at(-1)?.push({ ...block, children });
      for (const part of later) parts.push(part);
    } else parts.at(-1)?.push(block);
  }
  return parts;
}

function parseLines(lines: readonly Line[], parser: MarkupParser): Document {
  const document = parser(joinLines(lines));
  // A substitution may put one node in several places.
  const moved = new Set<object>();
  const move = (located: { line?: number }): void => {
    if (located.line === undefined || moved.has(located)) return;
    moved.add(located);
    located.line = (lines[located.line - 1] ?? lines.at(-1))?.number ?? 1;
  };
  for (const located of [...document.errors, ...document.fields]) move(located);
  for (const blocks of [document.body, ...document.fields.map((field) => field.body)]) {
    forEachInline(blocks, (node) => {
      if (typeof node !== "string" && node.tag === "cross_reference") move(node);
    });
  }
  return document;
}
