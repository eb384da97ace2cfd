/**
 * The document tree that every markup lowers to and every renderer reads. Tags are Docutils' node names
 * where it has one. All strings are text, to be escaped by the renderer, except in `RawHtml`.
 */

import type { Diagram } from "../model/diagram.ts";
import type { ObjectBlock } from "./object-block.ts";

/** Deeper markup is kept as literal text, so that no walk of a tree can overflow the stack. */
export const MAX_NESTING = 64;

/** In a string, a line end is a soft break: it reads as a space. Links and pictures have a `line` only in a tree of documents. */
export type Inline =
  | string
  | { tag: "emphasis" | "strong" | "literal" | "subscript" | "superscript" | "strikethrough"; children: Inline[] }
  | { tag: "line_break" }
  | { tag: "math"; tex: string }
  /** A link out of the document, or with a `uri` of `#id` to one of its own ids. Renderers vet the scheme. */
  | { tag: "reference"; uri: string; children: Inline[]; line?: number }
  | CrossReference
  | { tag: "footnote_reference"; id: string; label: string }
  | { tag: "target"; id: string; children: Inline[] }
  | { tag: "index_term"; children: Inline[] }
  | ({ tag: "image" } & Picture)
  | Span
  | RawHtml;

export interface Picture {
  uri: string;
  alt: string;
  line?: number;
  /** On a page, where to load it from; without one it is only linked. A parser leaves it out. */
  address?: string;
  /** A CSS length, such as `200px` or `50%`. */
  width?: string;
  height?: string;
  /** A factor of its natural size, if it has neither width nor height. */
  scale?: number;
  align?: "left" | "center" | "right";
  /** Shown only in this theme. Outputs without themes show the light one. */
  theme?: "light" | "dark";
}

/** A `label` is the text of a button or menu in a program. A task box holds `[x]` or `[ ]`. */
export type SpanRole =
  "plain" | "key" | "label" | "abbreviation" | "highlight" | "insertion" | "badge" | "button" | "task" | "icon";

/** Text with a special look. Its children read well without that look. */
export interface Span {
  tag: "span";
  role: SpanRole;
  children: Inline[];
  /** What an abbreviation stands for, or a tooltip. */
  title?: string;
  /** An icon's set and name, such as `octicons-rocket`. */
  icon?: string;
  classes?: string[];
}

/** Written out unescaped, as a block or inline. It exists only in a tree that is read with `--allow-html`. */
export interface RawHtml {
  tag: "raw";
  html: string;
}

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
  /** In a Sphinx project, until it is resolved: its domain, and what that needs to know of where it stood. */
  details?: Record<string, string | number | boolean | string[] | undefined>;
  /** Line in the parsed text, from 1. */
  line?: number;
  /** On a page, where it leads. A parser leaves it out. */
  address?: string;
}

export type Block =
  | { tag: "paragraph"; children: Inline[] }
  /** Prose in no markup: its line breaks and spacing are kept. */
  | { tag: "plain_text"; text: string }
  | Code
  | { tag: "doctest_block"; text: string }
  | { tag: "math_block"; tex: string; number?: string }
  | { tag: "bullet_list"; items: Block[][] }
  | { tag: "enumerated_list"; items: Block[][]; start: number; style: Numbering }
  | { tag: "definition_list"; items: Definition[] }
  | { tag: "block_quote"; children: Block[]; attribution?: Inline[] }
  | { tag: "section"; title: Inline[]; id?: string; children: Block[] }
  /** A heading that opens no section. */
  | { tag: "rubric"; children: Inline[] }
  | { tag: "admonition"; kind: AdmonitionKind; title: Inline[]; children: Block[]; fold?: "open" | "closed" }
  | { tag: "table"; title?: Inline[]; head: Cell[][]; body: Cell[][] }
  | Figure
  | ObjectBlock
  | Container
  | RawHtml
  /** Citations too. */
  | { tag: "footnote"; id: string; label: string; children: Block[] }
  | { tag: "anchor"; id: string }
  /** One that breaks the page draws no rule where there are pages. */
  | { tag: "transition"; breaksPage?: boolean }
  | Graph;

export interface Code {
  tag: "literal_block";
  text: string;
  language?: string;
  caption?: Inline[];
  /** Lines are numbered, from this number. */
  firstLine?: number;
  /** Lines of `text`, from 1. */
  emphasized?: number[];
  /** Notes for the markers `(1)`, `(2)!`… that stand in the code's comments. */
  annotations?: Block[][];
  /** For a program's output: the colours that it gave parts of `text`, in order. */
  colours?: ColouredRun[];
}

export interface ColouredRun {
  start: number;
  end: number;
  colour: "grey" | "red" | "green" | "yellow" | "blue" | "magenta" | "cyan";
}

export interface Figure extends Picture {
  tag: "figure";
  /** The caption. */
  children: Block[];
  /** Holds the one link that the picture leads to. */
  link?: Inline[];
}

/** `tabs` holds only `tab`s. A `header` or `footer` is a card's. `cell_input` and `cell_output` are a notebook's. */
export type ContainerRole =
  | "plain"
  | "tabs"
  | "tab"
  | "grid"
  | "card"
  | "header"
  | "footer"
  | "fold"
  | "sidebar"
  | "topic"
  | "centered"
  | "columns"
  | "toctree"
  | "cell_input"
  | "cell_output";

/** Blocks with a special layout. They read well without it, one after another under their title. */
export interface Container {
  tag: "container";
  role: ContainerRole;
  title?: Inline[];
  children: Block[];
  /** The author's, for their own style sheet. */
  classes?: string[];
  /** A fold starts open; a tab starts selected. */
  isOpen?: boolean;
  /** The most columns of a grid or of `columns`. */
  columns?: number;
  /** Tabs with one key are selected together. By default it is the title. */
  syncKey?: string;
  /** Holds the one link that a card leads to. */
  link?: Inline[];
}

export type Numbering = "arabic" | "loweralpha" | "upperalpha" | "lowerroman" | "upperroman";

export interface Definition {
  term: Inline[];
  classifier?: Inline[];
  children: Block[];
}

/** Decides the colour; the title says the rest ("Hint", "Added in version 2.1"). */
export type AdmonitionKind = "note" | "tip" | "warning" | "danger" | "seealso" | "added" | "changed" | "deprecated";

/** A cell that a span covers is left out of its row, as in HTML. */
export interface Cell {
  children: Block[];
  columns?: number;
  rows?: number;
  align?: "left" | "center" | "right";
}

export interface Graph {
  tag: "graph";
  kind: "classtree" | "packagetree" | "importgraph" | "callgraph" | "digraph";
  /** The objects to draw; none means the documented one. */
  names: string[];
  options: Record<string, string>;
  /** The dot source of a `digraph`. */
  text?: string;
  /** On a page, what to draw, and what to say where it cannot be drawn. A parser leaves them out. */
  diagram?: Diagram;
  inWords?: Block[];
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

export interface MarkupError {
  message: string;
  /** Line in the parsed text, from 1. */
  line: number;
  /** The text could not be read in its markup, and the body is the plain text. */
  fatal: boolean;
}

export interface Document {
  body: Block[];
  fields: Field[];
  errors: MarkupError[];
}

/** Reads a docstring that is already cleaned of its indentation. It never throws, and loses no words. */
export type MarkupParser = (text: string) => Document;

/** The words of inline content, without their markup. */
export function textOf(content: readonly Inline[]): string {
  let text = "";
  for (const node of content) {
    if (typeof node === "string") text += node;
    else if ("children" in node) text += textOf(node.children);
    else if (node.tag === "math") text += node.tex;
    else if (node.tag === "image") text += node.alt;
    else if (node.tag === "line_break") text += "\n";
    else if (node.tag === "footnote_reference") text += `[${node.label}]`;
  }
  return text;
}

/** The link of a card or figure, with another label. Just the label if the link led nowhere. */
export function linkedTo(link: readonly Inline[], label: Inline[]): Inline[] {
  const [node] = link;
  const isLink = typeof node === "object" && (node.tag === "reference" || node.tag === "cross_reference");
  return isLink ? [{ ...node, children: label }] : label;
}
