/**
 * The document tree as the library exports it. A program may switch over its tags exhaustively, so the list below is
 * closed: a node that is added to `tree.ts` stays out of these types, and `publicDocument` rewrites it.
 */
import type { Diagram } from "../model/diagram.ts";
import { simplifyDeeply } from "./simplify.ts";
import type * as tree from "./tree.ts";

type PublicTag =
  | "paragraph"
  | "plain_text"
  | "literal_block"
  | "doctest_block"
  | "math_block"
  | "bullet_list"
  | "enumerated_list"
  | "definition_list"
  | "block_quote"
  | "section"
  | "rubric"
  | "admonition"
  | "table"
  | "figure"
  | "footnote"
  | "anchor"
  | "transition"
  | "graph"
  | "emphasis"
  | "strong"
  | "literal"
  | "subscript"
  | "superscript"
  | "strikethrough"
  | "line_break"
  | "math"
  | "reference"
  | "cross_reference"
  | "footnote_reference"
  | "target"
  | "index_term"
  | "image";

type InternalTag = Exclude<Exclude<tree.Block | tree.Inline, string>["tag"], PublicTag>;

/** `T` without the internal nodes, at any depth. */
type Public<T> = T extends { tag: InternalTag }
  ? never
  : T extends (infer Item)[]
    ? Public<Item>[]
    : T extends Diagram | string | number | boolean | undefined
      ? T
      : { [Key in keyof T]: Public<T[Key]> };

export type Block = Public<tree.Block>;
export type Inline = Public<tree.Inline>;
export type CrossReference = Public<tree.CrossReference>;
export type Field = Public<tree.Field>;
export type Document = Public<tree.Document>;

/** Reads a docstring that is already cleaned of its indentation. It never throws, and loses no words. */
export type MarkupParser = (text: string) => Document;

/** The address of the object that a cross-reference names, or undefined to leave its label unlinked. */
export type LinkResolver = (reference: CrossReference) => string | undefined;

export function publicDocument({ body, fields, errors }: tree.Document): Document {
  const simplified = fields.map((field) => ({ ...field, body: simplifyDeeply(field.body) }));
  return { body: simplifyDeeply(body), fields: simplified, errors } as Document;
}
