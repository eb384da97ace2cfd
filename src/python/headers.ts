/** The `def` and `class` lines, up to their colon. */
import { shrinkToFit } from "../model/lists.ts";
import type { ClassStatement, Parameter, ParameterKind, Signature } from "../model/outline.ts";
import type { LogicalLine } from "./logical-lines.ts";
import {
  asWritten,
  identifier,
  indexOf,
  inside,
  isBracketed,
  oneLine,
  SyntaxFault,
  split,
  type Token,
} from "./tokens.ts";

export interface FunctionHeader {
  name: string;
  signature: Signature;
}

/** By their text. Functions that spell their parameters alike share one list to save memory, so never change one. */
export type ParameterLists = Map<string, Parameter[]>;

/** `tokens` begin at the name. */
export function functionHeader(
  text: string,
  tokens: readonly Token[],
  known: ParameterLists = new Map(),
): FunctionHeader {
  const { name, typeParameters, next } = nameAndTypeParameters(text, tokens, "function");
  const opener = tokens[next];
  if (opener?.text !== "(") throw new SyntaxFault(`expected '(' after '${name}'`);
  const [arrow, ...result] = tokens.slice(next + opener.span);
  if (arrow !== undefined && (arrow.text !== "->" || result.length === 0)) {
    throw new SyntaxFault(`expected ':' after the parameters of '${name}'`);
  }
  const returns = arrow === undefined ? undefined : oneLine(text, result);
  const list = inside(tokens, next);
  const shared = sharedParameters(known, asWritten(text, list), () => parameters(text, list));
  return { name, signature: { typeParameters, parameters: shared, returns } };
}

const PLAIN_HEADER = /def ([A-Za-z_]\w*)\(((?:[A-Za-z_]\w*(?:, [A-Za-z_]\w*)*)?)\)(?: -> (\w+))?:/y;

/** Fast path for a `def` line of plain names, as most are: it saves a tenth of parsing. Undefined for any other line. */
export function plainFunctionHeader(
  text: string,
  { start, end }: LogicalLine,
  known: ParameterLists,
): FunctionHeader | undefined {
  PLAIN_HEADER.lastIndex = start;
  const match = PLAIN_HEADER.exec(text);
  if (match === null || PLAIN_HEADER.lastIndex !== end) return undefined;
  const list = match[2] ?? "";
  const parameters = sharedParameters(known, list, () => (list === "" ? [] : list.split(", ").map(plainParameter)));
  return { name: match[1] ?? "", signature: { typeParameters: undefined, parameters, returns: match[3] } };
}

function sharedParameters(known: ParameterLists, written: string, parse: () => Parameter[]): Parameter[] {
  const list = known.get(written) ?? parse();
  known.set(written, list);
  return list;
}

function plainParameter(name: string): Parameter {
  return { name, kind: "positional-or-keyword", annotation: undefined, default: undefined };
}

type ClassHeader = Pick<ClassStatement, "name" | "typeParameters" | "bases" | "keywords">;

export function classHeader(text: string, tokens: readonly Token[]): ClassHeader {
  const { name, typeParameters, next } = nameAndTypeParameters(text, tokens, "class");
  const header: ClassHeader = { name, typeParameters, bases: [], keywords: [] };
  if (next === tokens.length) return header;
  if (!isBracketed(tokens.slice(next), "(")) throw new SyntaxFault(`expected ':' after class '${name}'`);
  for (const argument of split(inside(tokens, next), ",")) {
    const [first, second] = argument;
    if (first === undefined) throw new SyntaxFault(`a base of '${name}' is missing before ','`);
    if (second?.text === "=") header.keywords.push({ name: first.text, value: oneLine(text, argument.slice(2)) });
    else if (first.text !== "**") header.bases.push(oneLine(text, argument));
  }
  header.bases = shrinkToFit(header.bases);
  return header;
}

export function nameAndTypeParameters(
  text: string,
  tokens: readonly Token[],
  what: string,
): { name: string; typeParameters: string | undefined; next: number } {
  const [name, bracket] = tokens;
  if (name?.kind !== "name") throw new SyntaxFault(`expected the name of the ${what}`);
  if (bracket?.text !== "[") return { name: identifier(name.text), typeParameters: undefined, next: 1 };
  const typeParameters = oneLine(text, inside(tokens, 1)).replace(/,$/, "");
  return { name: identifier(name.text), typeParameters, next: 1 + bracket.span };
}

/** `tokens` are what stands between the brackets. */
export function parameters(text: string, tokens: readonly Token[]): Parameter[] {
  const found: Parameter[] = [];
  let kind: ParameterKind = "positional-or-keyword";
  for (const part of split(tokens, ",")) {
    const marker = part[0]?.text;
    if (marker === "/" && part.length === 1) {
      for (const earlier of found) earlier.kind = "positional-only";
    } else if (marker === "*") {
      if (part.length > 1) found.push(parameter(text, part.slice(1), "var-positional"));
      kind = "keyword-only";
    } else {
      found.push(marker === "**" ? parameter(text, part.slice(1), "var-keyword") : parameter(text, part, kind));
    }
  }
  return shrinkToFit(found);
}

function parameter(text: string, tokens: readonly Token[], kind: ParameterKind): Parameter {
  const first = tokens[0];
  if (first === undefined || (first.kind !== "name" && first.text !== "(")) {
    throw new SyntaxFault(`expected the name of a parameter${first === undefined ? "" : `, not '${first.text}'`}`);
  }
  const name = first.kind === "name" ? identifier(first.text) : oneLine(text, tokens.slice(0, first.span));
  if (tokens.length === first.span) return { name, kind, annotation: undefined, default: undefined };
  const equals = indexOf(tokens, "=");
  const [colon, ...annotation] = tokens.slice(first.span, equals < 0 ? undefined : equals);
  if (equals === tokens.length - 1 || (colon !== undefined && (colon.text !== ":" || annotation.length === 0))) {
    throw new SyntaxFault(`cannot read the parameter '${name}'`);
  }
  return {
    name,
    kind,
    annotation: colon === undefined ? undefined : oneLine(text, annotation),
    default: equals < 0 ? undefined : oneLine(text, tokens.slice(equals + 1)),
  };
}
