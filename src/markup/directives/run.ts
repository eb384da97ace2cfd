/** Runs a directive or role that a markup has found, and saves its words if it is unknown or fails. */

import { asWritten, unescaped } from "../doctree/characters.ts";
import type { Dialect, Directive, DirectiveCall, Refusal, Scope } from "../doctree/dialect.ts";
import type { Line } from "../doctree/lines.ts";
import { error, info, quoted, verbatim, withFallback } from "../doctree/messages.ts";
import { type Attributes, type Child, type Element, element } from "../doctree/node.ts";
import { parseInto } from "../doctree/parse.ts";
import { addedDirective, addedRole } from "./added.ts";
import { anyText } from "./options.ts";
import { findRole, inDefaultDomain, markExternal, splitTitle, unqualified } from "./roles/role.ts";
import { unknownNameProblem } from "./unknown-names.ts";

export type DirectiveParts = Pick<DirectiveCall, "argument" | "options" | "content">;

/** A directive as a markup has found it. */
export interface DirectiveSource extends Pick<DirectiveCall, "scope" | "parent" | "insert"> {
  /** As written. */
  name: string;
  /** Starts with what follows the name on its line. */
  block: readonly Line[];
  /** Divides the block by the markup's rules, which depend on what the directive takes. */
  split(directive: Directive): DirectiveParts | Refusal;
  /** What an unknown directive shows. Default: its block, as written. */
  showUnknown?: (() => Child[]) | undefined;
}

export function findDirective(dialect: Dialect, name: string): Directive | undefined {
  return addedDirective(name) ?? dialect.directives.get(dialect.isConfigurable ? unqualified(name) : name);
}

export function runDirective(source: DirectiveSource): Element[] {
  const { block, scope, parent, insert, showUnknown = () => verbatim(block) } = source;
  const name = inDefaultDomain(source.name.toLowerCase(), scope.dialect.directives, scope);
  const line = block[0]?.number ?? 0;
  const directive = findDirective(scope.dialect, name);
  if (directive === undefined) {
    const problem = unknownNameProblem("directive", source.name, line, scope);
    return [info(line), withFallback(scope, error(line, problem), showUnknown)];
  }
  const parts = source.split(directive);
  const { argument, options, content } = "refusal" in parts ? { argument: "", options: {}, content: [] } : parts;
  let filled: Element | undefined;
  const fill = (node: Element) => {
    filled = node;
    return parseInto(node, content, scope);
  };
  const lastLine = block.at(-1)?.number ?? line;
  const call = { name: unqualified(name), argument, options, content, line, lastLine, scope, parent, fill, insert };
  const result = "refusal" in parts ? parts : directive.run(call);
  if (!("refusal" in result)) return result;
  const saved = (): Child[] => {
    const { sphinx } = scope.dialect;
    // Its fault is most likely an option that only Sphinx knows.
    if (directive.isVerbatim && "refusal" in parts && sphinx !== undefined && findDirective(sphinx, name) !== directive)
      return runDirective({ ...source, scope: { ...scope, dialect: sphinx } });
    if (directive.isVerbatim) return verbatim(block);
    // Content is never parsed twice, or failures within failures would take exponential time.
    if (filled === undefined) return parseInto(element("container"), block, scope).children;
    return [element("paragraph", [argument]), ...filled.children];
  };
  return [withFallback(scope, error(line, `the '${name}' directive ${result.refusal}`), saved)];
}

/** Checks one option and adds its value to `options`. */
export function addOption(directive: Directive, options: Attributes, name: string, text: string): Refusal | undefined {
  const isListed = directive.options !== undefined && Object.hasOwn(directive.options, name);
  if (!isListed && !directive.acceptsAnyOption) return { refusal: `has no option called ${quoted(name)}` };
  if (Object.hasOwn(options, name)) return { refusal: `is given the option ${quoted(name)} twice` };
  const value = (isListed ? directive.options?.[name] : anyText)?.(text);
  if (value === undefined) return { refusal: `cannot use ${quoted(text)} as its ${quoted(name)}` };
  options[name] = value;
  return undefined;
}

export interface RoleFailure {
  /** Undefined if the author need not be told. */
  problem: string | undefined;
  shown: Child;
  isUnknown: boolean;
}

/** With no `name`, the default role applies. Escapes are marked in `text`. */
export function runRole(name: string | undefined, text: string, line: number, scope: Scope): Child[] | RoleFailure {
  const role =
    name === undefined
      ? (scope.document.defaultRole ?? scope.dialect.defaultRole)
      : (addedRole(name.toLowerCase()) ?? findRole(scope, name));
  if (role === undefined) {
    const problem = scope.document.keepsFaultyText ? unknownNameProblem("role", name ?? "", line, scope) : undefined;
    const { title, target } = splitTitle(text);
    const shown = title ?? (/\s/.test(target) ? unescaped(target) : element("literal", [asWritten(target)]));
    return { problem, shown, isUnknown: true };
  }
  const result = role({ text, line, scope });
  if ("refusal" in result) return { problem: result.refusal, shown: unescaped(text), isUnknown: false };
  return name === undefined ? result : markExternal(name, result);
}
