/** What the parser is told of a flavour of reST. A new flavour spreads an old one and changes a few entries. */
import type { Directive } from "./directives/directive.ts";
import type { InlineInput } from "./inline/input.ts";
import type { Line } from "./lines.ts";
import type { Attributes, Child, Element } from "./node.ts";
import type { Refusal, Role } from "./roles/role.ts";
import type { DocumentState } from "./state.ts";
import type { Transform } from "./transforms/transform.ts";

export interface Dialect {
  /** Tried in order at the start of each block. The last one must take any line. */
  blocks: readonly BlockRule[];
  inlines: InlineSyntax;
  /** Applied in turn to the text between inline markup, to find what has no markers, such as a URL. */
  textRules: readonly TextRule[];
  roles: ReadonlyMap<string, Role>;
  defaultRole: Role;
  directives: ReadonlyMap<string, Directive>;
  /** A project's configuration may define more roles, directives, targets and substitutions than we can see. */
  isConfigurable: boolean;
  /** Common slips are read as their author meant them, where the specification says otherwise. */
  isForgiving: boolean;
  /** Whether this line starts a new block even with no blank line above it. */
  interruptsParagraph?: (text: string) => boolean;
  /** Applied in order to the parsed document. Default: `STANDARD_TRANSFORMS`. */
  transforms?: readonly Transform[];
  /** Without it, `include` reads nothing. */
  readFile?: FileReader;
  /** Sphinx's dialect, where a name that only it knows is to be told from a misspelt one. */
  sphinx?: Dialect;
}

/** The part of a file that the options choose, for the directive on `line`. Its lines get numbers of their own. */
export type FileReader = (
  path: string,
  options: Attributes,
  line: number,
) => { text: string; firstNumber: number; language: string } | Refusal;

export interface Scope {
  dialect: Dialect;
  document: DocumentState;
  depth: number;
}

export interface BlockInput extends Scope {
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
