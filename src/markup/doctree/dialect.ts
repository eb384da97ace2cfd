/** What a markup gives to directives and roles, and what they give back. Neither knows more of the other. */
import type { Line } from "./lines.ts";
import type { Attributes, Child, Element } from "./node.ts";
import type { DocumentState } from "./state.ts";
import type { Transform } from "./transforms/transform.ts";

/** A markup's syntax, with the directives and roles that it knows. A new one spreads an old one and changes a few entries. */
export interface Dialect {
  /** Adds to the children of `parent`. Headings open sections only if `allowsSections`. */
  readBlocks(parent: Element, lines: readonly Line[], scope: Scope, allowsSections: boolean): void;
  readInline(text: string, firstLine: number, scope: Scope): { children: Child[]; messages: Element[] };
  /** Numbers the lines of a text, and treats tabs and trailing space as the markup does. */
  splitLines(text: string, firstNumber?: number): Line[];
  directives: ReadonlyMap<string, Directive>;
  roles: ReadonlyMap<string, Role>;
  defaultRole: Role;
  /** A project's configuration may define more roles, directives, targets and substitutions than we can see. */
  isConfigurable: boolean;
  /** Common mistakes are read as their author meant them, where the specification says otherwise. */
  isForgiving: boolean;
  /** Raw HTML is kept as it is, and does not go through the allowlist. Only `--allow-html` sets it. */
  allowsHtml?: boolean;
  /** Applied in order to the parsed document. Default: `STANDARD_TRANSFORMS`. */
  transforms?: readonly Transform[];
  /** Sphinx's dialect, where a name that only it knows is to be told from a misspelt one. */
  sphinx?: Dialect;
}

export interface Scope {
  dialect: Dialect;
  document: DocumentState;
  /** How deeply the text is nested in other blocks. */
  depth: number;
}

export interface Directive {
  /** Absent if it takes none. */
  argument?: "required" | "optional";
  options?: Record<string, OptionReader>;
  /** Options beyond `options` are kept as text, since an extension may have added them. */
  acceptsAnyOption?: boolean;
  /** Absent if it takes none. */
  content?: "required" | "optional";
  /** Its content is code or data, and is shown as such if the directive fails. */
  isVerbatim?: boolean;
  /** Gives the elements that take its place. In a substitution, it adds to the definition, which is its parent. */
  run(call: DirectiveCall): Element[] | Refusal;
}

export interface DirectiveCall {
  /** In lower case. */
  name: string;
  /** Empty if there is none. */
  argument: string;
  options: Attributes;
  content: Line[];
  line: number;
  lastLine: number;
  scope: Scope;
  parent: Element;
  /** Parses the content into `node`, and gives it back. To be called at most once. */
  fill(node: Element): Element;
  /** Has these lines read next, as if they stood in its place. Absent in a substitution. */
  insert: ((lines: readonly Line[], headingOffset: number) => void) | undefined;
}

/** Why a role or directive cannot use what it was given. */
export interface Refusal {
  refusal: string;
}

/** Turns backquoted text, whose escapes are marked, into inline elements. */
export type Role = (call: { text: string; line: number; scope: Scope }) => Child[] | Refusal;

/** Gives the value, or undefined if the text is not one. An option with no value has empty text. */
export type OptionReader = (text: string) => string | number | boolean | string[] | undefined;
