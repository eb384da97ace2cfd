/**
 * The document tree as the library exports it. These types are a promise, and a program may switch over their tags
 * exhaustively, so they do not follow `tree.ts`: `publicDocument` rewrites the nodes that only that has.
 */
import { simplifyDeeply } from "./simplify.ts";
import type * as tree from "./tree.ts";

/** In a string, a line end is a soft break: it reads as a space. */
export type Inline =
  | string
  | { tag: "emphasis" | "strong" | "literal" | "subscript" | "superscript" | "strikethrough"; children: Inline[] }
  | { tag: "line_break" }
  | { tag: "math"; tex: string }
  /** A link out of the document, or with a `uri` of `#id` to one of its own ids. Renderers vet the scheme. */
  | { tag: "reference"; uri: string; children: Inline[] }
  | CrossReference
  | { tag: "footnote_reference"; id: string; label: string }
  | { tag: "target"; id: string; children: Inline[] }
  | { tag: "index_term"; children: Inline[] }
  | { tag: "image"; uri: string; alt: string };

/** A link to a Python object. Where the name leads nowhere, its label shows without a link. */
export interface CrossReference {
  tag: "cross_reference";
  /** A dotted name without `()`. A leading dot asks for any object whose name ends so. */
  target: string;
  /** The label; inside a `literal` where it should look like code. */
  children: Inline[];
  /** The kind of object meant, in Sphinx's words (`class`, `func`, `meth`, `mod`…), if the author said. */
  role?: string;
  /** Merely looks like a name, as backquoted text does, so it is no fault if it leads nowhere. */
  isGuess?: boolean;
  /** In a stand-alone document, the module that its author said the text is about. */
  module?: string;
  /** Line in the parsed text, from 1. */
  line?: number;
}

export type Block =
  | { tag: "paragraph"; children: Inline[] }
  /** Prose in no markup: its line breaks and spacing are kept. */
  | { tag: "plain_text"; text: string }
  | { tag: "literal_block"; text: string; language?: string }
  | { tag: "doctest_block"; text: string }
  | { tag: "math_block"; tex: string }
  | { tag: "bullet_list"; items: Block[][] }
  | { tag: "enumerated_list"; items: Block[][]; start: number; style: tree.Numbering }
  | { tag: "definition_list"; items: Definition[] }
  | { tag: "block_quote"; children: Block[]; attribution?: Inline[] }
  | { tag: "section"; title: Inline[]; id?: string; children: Block[] }
  /** A heading that opens no section. */
  | { tag: "rubric"; children: Inline[] }
  | { tag: "admonition"; kind: tree.AdmonitionKind; title: Inline[]; children: Block[] }
  | { tag: "table"; title?: Inline[]; head: Cell[][]; body: Cell[][] }
  | { tag: "figure"; uri: string; alt: string; children: Block[] }
  /** Citations too. */
  | { tag: "footnote"; id: string; label: string; children: Block[] }
  | { tag: "anchor"; id: string }
  /** One that breaks the page draws no rule where there are pages. */
  | { tag: "transition"; breaksPage?: boolean }
  | Graph;

interface Definition {
  term: Inline[];
  classifier?: Inline[];
  children: Block[];
}

/** A cell that a span covers is left out of its row, as in HTML. */
interface Cell {
  children: Block[];
  columns?: number;
  rows?: number;
  align?: "left" | "center" | "right";
}

interface Graph {
  tag: "graph";
  kind: "classtree" | "packagetree" | "importgraph" | "callgraph" | "digraph";
  /** The objects to draw; none means the documented one. */
  names: string[];
  options: Record<string, string>;
  /** The dot source of a `digraph`. */
  text?: string;
}

/**
 * One `@tag argument: body`, in whichever markup. Every markup speaks epydoc's tags (`param`, `keyword`, `type`,
 * `return`, `rtype`, `raise`, `ivar`, `see`…, or any synonym), with `yield`, `ytype`, `receive`, `warns` and `meta`.
 * A `type`, `rtype` or `ytype` belongs to the field with the same argument; several results are several
 * `return` fields, each followed by its `rtype`.
 */
export interface Field {
  /** As written; it is matched in any letter case. */
  tag: string;
  /** Names as written, stars included; several are separated by commas. */
  argument?: string;
  body: Block[];
  /** Line in the parsed text, from 1. */
  line: number;
}

export interface Document {
  body: Block[];
  fields: Field[];
  errors: tree.MarkupError[];
}

/** Reads a docstring that is already cleaned of its indentation. It never throws, and loses no words. */
export type MarkupParser = (text: string) => Document;

/** The address of the object that a cross-reference names, or undefined to leave its label unlinked. */
export type LinkResolver = (reference: CrossReference) => string | undefined;

export function publicDocument({ body, fields, errors }: tree.Document): Document {
  const simplified = fields.map((field) => ({ ...field, body: simplifyDeeply(field.body) }));
  return { body: simplifyDeeply(body), fields: simplified, errors } as Document;
}
