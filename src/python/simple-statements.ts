/** Statements that open no block. */
import { gathered } from "../model/lists.ts";
import type { Assignment, Statement } from "../model/outline.ts";
import { nameAndTypeParameters } from "./headers.ts";
import {
  asWritten,
  dottedName,
  identifier,
  indexOf,
  inside,
  isBracketed,
  oneLine,
  SyntaxFault,
  split,
  type Token,
} from "./tokens.ts";
import { KEYWORDS } from "./words.ts";

interface Lines {
  line: number;
  lastLine: number;
}

const BINDS_NOTHING = new Set(["pass", "assert", "global", "nonlocal", "return", "break", "continue", "yield"]);
const AUGMENTING = /^(?:[-+*/%&|^@]|\*\*|\/\/|<<|>>)=$/;
const MAX_TARGET_NESTING = 20;

export function simpleStatement(text: string, tokens: readonly Token[], lines: Lines): Statement[] {
  const [first, second, third] = tokens;
  if (first === undefined || BINDS_NOTHING.has(first.text)) return [];
  switch (first.text) {
    case "import":
      return imports(tokens.slice(1), lines.line);
    case "from":
      return fromImports(tokens.slice(1), lines.line);
    case "raise":
      return [{ kind: "raise" }];
    case "del":
      return targetsIn(tokens.slice(1)).map((target) => ({ kind: "delete", name: targetText(text, target) }));
    case "lazy":
      if (second?.text === "import" || second?.text === "from") return simpleStatement(text, tokens.slice(1), lines);
      break;
    case "type":
      if (second?.kind === "name" && (third?.text === "=" || third?.text === "["))
        return [typeAlias(text, tokens, lines)];
      break;
    case "print":
    case "exec":
      if (second?.text !== "=" && second?.text !== ":") return [];
      break;
  }
  rejectNonsense(tokens);
  return assignments(text, tokens, lines) ?? [augmentation(text, tokens) ?? expression(text, tokens, lines.line)];
}

function imports(tokens: readonly Token[], line: number): Statement[] {
  if (tokens.length === 0) throw new SyntaxFault("expected a module after 'import'");
  return split(tokens, ",").map((part) => {
    const { name, alias } = aliased(part);
    return { kind: "import", module: name, alias, line };
  });
}

function fromImports(tokens: readonly Token[], line: number): Statement[] {
  const keyword = indexOf(tokens, "import");
  if (keyword < 1 || keyword === tokens.length - 1) throw new SyntaxFault("expected 'from MODULE import NAME'");
  const module = identifier(tokens.slice(0, keyword).reduce((name, token) => name + token.text, ""));
  const names = tokens.slice(keyword + 1);
  if (names[0]?.text === "*") return [{ kind: "from", module, name: "*", alias: undefined, line }];
  const parts = split(isBracketed(names, "(") ? inside(names, 0) : names, ",");
  return parts.map(aliased).map(({ name, alias }) => ({ kind: "from", module, name, alias, line }));
}

function aliased(tokens: readonly Token[]): { name: string; alias: string | undefined } {
  const hasAlias = tokens.at(-2)?.text === "as";
  const name = dottedName(hasAlias ? tokens.slice(0, -2) : tokens);
  if (name === undefined) throw new SyntaxFault("expected a name to import");
  return { name, alias: hasAlias ? dottedName(tokens.slice(-1)) : undefined };
}

function typeAlias(text: string, tokens: readonly Token[], lines: Lines): Statement {
  const { name, typeParameters, next } = nameAndTypeParameters(text, tokens.slice(1), "type");
  const value = tokens.slice(next + 2);
  if (value.length === 0) throw new SyntaxFault(`expected the value of type '${name}'`);
  return { kind: "type", name, typeParameters, value: oneLine(text, value), ...lines };
}

/** Undefined if the statement is no assignment. */
export function assignments(text: string, tokens: readonly Token[], lines: Lines): Assignment[] | undefined {
  const parts = split(tokens, "=");
  const value = parts.length > 1 ? parts.pop() : undefined;
  const [first = []] = parts;
  const colon = indexOf(first, ":");
  if (colon > 0) {
    const annotation = oneLine(text, first.slice(colon + 1));
    return [Object.assign(assignment(text, first.slice(0, colon), value, lines), { annotation })];
  }
  return value === undefined ? undefined : gathered(parts, (target) => unpack(text, target, value, lines, 0));
}

function assignment(text: string, target: Token[], value: Token[] | undefined, lines: Lines): Assignment {
  return {
    kind: "assign",
    target: targetText(text, target),
    annotation: undefined,
    value: value === undefined ? undefined : asWritten(text, value),
    line: lines.line,
    lastLine: lines.lastLine,
    docstring: undefined,
  };
}

function unpack(text: string, target: Token[], value: Token[] | undefined, lines: Lines, depth: number): Assignment[] {
  // Brackets without a comma only group, as formatters write in a long `a = b = c`.
  if (target.length === 3 && isBracketed(target, "(")) return unpack(text, inside(target, 0), value, lines, depth);
  if (!isSequence(target) || depth > MAX_TARGET_NESTING) {
    const single = assignment(text, target[0]?.text === "*" ? target.slice(1) : target, value, lines);
    return [value === undefined ? Object.assign(single, { isUnpacked: true }) : single];
  }
  const targets = targetsIn(target);
  const values = value !== undefined && isSequence(value) ? targetsIn(value) : [];
  const pairsUp = values.length === targets.length && ![...targets, ...values].some((part) => part[0]?.text === "*");
  return targets.flatMap((part, index) => unpack(text, part, pairsUp ? values[index] : undefined, lines, depth + 1));
}

function isSequence(tokens: readonly Token[]): boolean {
  return isBracketed(tokens, "(") || isBracketed(tokens, "[") || indexOf(tokens, ",") >= 0;
}

function targetsIn(tokens: readonly Token[]): Token[][] {
  return split(isBracketed(tokens, "(") || isBracketed(tokens, "[") ? inside(tokens, 0) : tokens, ",");
}

function targetText(text: string, tokens: readonly Token[]): string {
  return dottedName(tokens) ?? oneLine(text, tokens);
}

function augmentation(text: string, tokens: readonly Token[]): Statement | undefined {
  const index = tokens.findIndex((token) => token.kind === "operator" && AUGMENTING.test(token.text));
  const operator = tokens[index]?.text.slice(0, -1);
  if (operator === undefined) return undefined;
  const value = asWritten(text, tokens.slice(index + 1));
  return { kind: "augment", target: targetText(text, tokens.slice(0, index)), operator, value };
}

function expression(text: string, tokens: readonly Token[], line: number): Statement {
  return { kind: "expression", text: asWritten(text, tokens), line };
}

/** Expressions are not parsed here, but prose, merge markers and half-typed lines must not pass for code. */
function rejectNonsense(tokens: readonly Token[]): void {
  let previous: Token | undefined;
  for (const token of tokens) {
    const followsOperand = previous !== undefined && (previous.kind === "close" || isOperand(previous));
    const joinsStrings = token.kind === "string" && previous?.kind === "string";
    const lacksOperand = token.kind === "operator" && !followsOperand && NEEDS_LEFT_OPERAND.has(token.text);
    if ((followsOperand && isOperand(token) && !joinsStrings) || (lacksOperand && !endsOperand(previous))) {
      throw new SyntaxFault(`unexpected '${token.text.slice(0, 20)}'`);
    }
    if (token.text === "$" || token.text === "?" || token.text === "!")
      throw new SyntaxFault(`unexpected '${token.text}'`);
    previous = token;
  }
  if (previous?.kind === "operator" && !endsOperand(previous))
    throw new SyntaxFault(`nothing follows '${previous.text}'`);
}

const NEEDS_LEFT_OPERAND = new Set(["=", "==", "<<", ">>", "<", ">", "%", "|", "&"]);

function isOperand(token: Token): boolean {
  return token.kind === "string" || token.kind === "number" || (token.kind === "name" && !KEYWORDS.has(token.text));
}

function endsOperand(token: Token | undefined): boolean {
  return token !== undefined && ["...", ",", "`", "None", "True", "False", "async", "await"].includes(token.text);
}
