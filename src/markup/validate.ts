/** Checks at run time what the types of `public-tree.ts` promise, for trees that come from a plugin. */
import type { Block, Document, Inline } from "./public-tree.ts";
import { MAX_NESTING } from "./tree.ts";

type Check = (value: unknown, depth: number) => boolean;

const text: Check = (value) => typeof value === "string";
const count: Check = (value) => Number.isSafeInteger(value);
const flag: Check = (value) => typeof value === "boolean";
const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

function optional(check: Check): Check {
  return (value, depth) => value === undefined || check(value, depth);
}

function oneOf(...words: string[]): Check {
  return (value) => typeof value === "string" && words.includes(value);
}

function listOf(check: Check): Check {
  return (value, depth) => Array.isArray(value) && Array.from(value).every((item) => check(item, depth));
}

function shape(keys: Record<string, Check>): Check {
  return (value, depth) => isObject(value) && Object.entries(keys).every(([key, check]) => check(value[key], depth));
}

/** Blocks and the inline content in them may each nest to the cap. The cap also stops a cycle. */
function isNode(value: unknown, depth: number, shapes: Record<string, Check>): boolean {
  if (depth > 2 * MAX_NESTING || !isObject(value) || typeof value.tag !== "string") return false;
  return Object.hasOwn(shapes, value.tag) && shapes[value.tag]?.(value, depth + 1) === true;
}

const inlines = listOf((value, depth) => typeof value === "string" || isNode(value, depth, INLINES));
const blocks = listOf((value, depth) => isNode(value, depth, BLOCKS));
const span = shape({ children: inlines });
const align = optional(oneOf("left", "center", "right"));
const picture = { uri: text, alt: text, width: optional(text), height: optional(text), align };
const rows = listOf(listOf(shape({ children: blocks, columns: optional(count), rows: optional(count), align })));

const INLINES: Record<Exclude<Inline, string>["tag"], Check> = {
  emphasis: span,
  strong: span,
  literal: span,
  subscript: span,
  superscript: span,
  strikethrough: span,
  index_term: span,
  line_break: shape({}),
  math: shape({ tex: text }),
  reference: shape({ uri: text, children: inlines }),
  cross_reference: shape({ target: text, children: inlines, role: optional(text), line: optional(count) }),
  footnote_reference: shape({ id: text, label: text }),
  target: shape({ id: text, children: inlines }),
  image: shape(picture),
};

const BLOCKS: Record<Block["tag"], Check> = {
  paragraph: span,
  rubric: span,
  plain_text: shape({ text }),
  literal_block: shape({
    text,
    language: optional(text),
    caption: optional(inlines),
    firstLine: optional(count),
    emphasized: optional(listOf(count)),
    annotations: optional(listOf(blocks)),
  }),
  doctest_block: shape({ text }),
  math_block: shape({ tex: text }),
  bullet_list: shape({ items: listOf(blocks) }),
  enumerated_list: shape({
    items: listOf(blocks),
    start: count,
    style: oneOf("arabic", "loweralpha", "upperalpha", "lowerroman", "upperroman"),
  }),
  definition_list: shape({ items: listOf(shape({ term: inlines, classifier: optional(inlines), children: blocks })) }),
  block_quote: shape({ children: blocks, attribution: optional(inlines) }),
  section: shape({ title: inlines, id: optional(text), children: blocks }),
  admonition: shape({
    kind: oneOf("note", "tip", "warning", "danger", "seealso", "added", "changed", "deprecated"),
    title: inlines,
    children: blocks,
  }),
  table: shape({ title: optional(inlines), head: rows, body: rows }),
  figure: shape({ ...picture, children: blocks, link: optional(inlines) }),
  footnote: shape({ id: text, label: text, children: blocks }),
  anchor: shape({ id: text }),
  transition: shape({}),
  graph: shape({
    kind: oneOf("classtree", "packagetree", "importgraph", "callgraph", "digraph"),
    names: listOf(text),
    options: (value, depth) => isObject(value) && listOf(text)(Object.values(value), depth),
    text: optional(text),
  }),
};

const DOCUMENT = shape({
  body: blocks,
  fields: listOf(shape({ tag: text, argument: optional(text), body: blocks, line: count })),
  errors: listOf(shape({ message: text, line: count, fatal: flag })),
});

export function areBlocks(value: unknown): value is Block[] {
  return blocks(value, 0);
}

export function areInlines(value: unknown): value is Inline[] {
  return inlines(value, 0);
}

export function isDocument(value: unknown): value is Document {
  return DOCUMENT(value, 0);
}
