/** What the parser is told of a flavour of reST. */
import type { Dialect, Scope } from "../doctree/dialect.ts";
import type { Line } from "../doctree/lines.ts";
import type { Child, Element } from "../doctree/node.ts";
import type { InlineInput } from "./inline/input.ts";

export interface RstDialect extends Dialect {
  /** Tried in order at the start of each block. The last one must take any line. */
  blocks: readonly BlockRule[];
  inlines: InlineSyntax;
  /** Applied in turn to the text between inline markup, to find what has no markers, such as a URL. */
  textRules: readonly TextRule[];
  /** Whether this line starts a new block even with no blank line above it. */
  interruptsParagraph?: (text: string) => boolean;
}

export interface RstScope extends Scope {
  dialect: RstDialect;
}

export interface BlockInput extends RstScope {
  lines: readonly Line[];
  /** Index of the first line that is not yet read. */
  at: number;
  /** Where blocks go. */
  parent: Element;
  /** The document and its open sections; undefined in nested blocks, which can have none. */
  sections: Element[] | undefined;
}

export interface BlockRule {
  /** What the first line starts with; absent for blocks that start with ordinary text. */
  marker?: { test(text: string): boolean };
  /** Consumes the block that starts at `line`, or returns false and consumes nothing. */
  read(input: BlockInput, line: Line): boolean;
}

export interface InlineRule {
  /** The character at which the rule is tried. */
  trigger: string;
  /** Consumes the markup around `at`, or returns false and consumes nothing. */
  read(input: InlineInput, at: number): boolean;
}

export interface InlineSyntax {
  rules: readonly InlineRule[];
  triggers: RegExp;
}

/** Takes and gives text in which escapes are still marked. */
export type TextRule = (text: string) => Child[];

export function inlineSyntax(rules: readonly InlineRule[]): InlineSyntax {
  return { rules, triggers: new RegExp(`[${rules.map((rule) => `\\${rule.trigger}`).join("")}]`, "g") };
}
