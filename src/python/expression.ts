/** Parses the expressions that an outline keeps as text, for the few that have to be understood. */
import { stringLiteral, unescaped } from "./string-value.ts";
import { identifier, indexOf, inside, SyntaxFault, split, type Token, tokenize } from "./tokens.ts";
import { KEYWORDS } from "./words.ts";

export type Expression = { text: string } & Form;

type Form =
  | { kind: "name"; name: string }
  | { kind: "constant"; value: string | number | boolean | null; type?: "float" | "bytes" }
  /** An f-string: text and fields by turns, beginning with text. */
  | { kind: "template"; parts: string[] }
  | { kind: "attribute"; of: Expression; name: string }
  | { kind: "subscript"; of: Expression; index: Expression }
  /** With a step, `to` is a slice itself. The `key: value` of a dictionary comprehension is one too. */
  | { kind: "slice"; from?: Expression; to?: Expression }
  | Call
  | { kind: "list" | "tuple" | "set"; items: Expression[] }
  | { kind: "dict"; entries: { key?: Expression; value: Expression }[] }
  | { kind: "comprehension"; bracket: string; item: Expression; loops: Loop[] }
  | { kind: "unary"; operator: string; operand: Expression }
  | { kind: "binary"; operator: string; left: Expression; right: Expression }
  | { kind: "conditional"; test: Expression; chosen: Expression; otherwise: Expression }
  | { kind: "lambda"; parameters: Token[]; body: Expression }
  | { kind: "unknown" };

export interface Call {
  kind: "call";
  callee: Expression;
  /** A starred one is a `unary`. */
  positional: Expression[];
  keywords: Map<string, Expression>;
  /** Both kinds, in the order written. */
  all: { keyword?: string; value: Expression }[];
}

export interface Loop {
  target: Expression;
  iterable: Expression;
  tests: Expression[];
}

const MAX_DEPTH = 150;
const COMPARING = 4;
const PRECEDENCE = new Map<string, number>(
  [["or"], ["and"], [], ["<", ">", "==", ">=", "<=", "!=", "<>", "in", "not in", "is", "is not"], ["|"], ["^"], ["&"]]
    .concat([["<<", ">>"], ["+", "-"], ["*", "/", "//", "%", "@"], [], ["**"]])
    .flatMap((operators, level) => operators.map((operator): [string, number] => [operator, level + 1])),
);
const PREFIXES = new Map(Object.entries({ not: 3, "*": 4, "**": 4, "-": 11, "+": 11, "~": 11, await: 12 }));
const CONSTANTS = new Map(Object.entries({ True: true, False: false, None: null }));

/** Never fails: what cannot be read is `unknown`. */
export function parseExpression(text: string): Expression {
  if (/^[A-Za-z_]\w*$/.test(text) && !KEYWORDS.has(text)) return { kind: "name", name: text, text };
  const [, owner, name] = /^([A-Za-z_]\w*)\.([A-Za-z_]\w*)$/.exec(text) ?? [];
  if (owner !== undefined && name !== undefined && !KEYWORDS.has(owner))
    return { kind: "attribute", of: parseExpression(owner), name, text };
  try {
    return new Parser(text).sequence(tokenize(text), 0);
  } catch (fault) {
    if (fault instanceof SyntaxFault) return { kind: "unknown", text };
    throw fault;
  }
}

/** `a.b.c`, if that is all that the expression is. */
export function dottedNameOf(expression: Expression): string | undefined {
  if (expression.kind === "name") return expression.name;
  const owner = expression.kind === "attribute" ? dottedNameOf(expression.of) : undefined;
  return owner !== undefined && expression.kind === "attribute" ? `${owner}.${expression.name}` : undefined;
}

interface Cursor {
  tokens: readonly Token[];
  at: number;
}

class Parser {
  private readonly source: string;

  constructor(source: string) {
    this.source = source;
  }

  /** One expression, or a tuple without brackets. */
  sequence(tokens: readonly Token[], depth: number): Expression {
    if (indexOf(tokens, "for") > 0) return this.comprehension(tokens, depth);
    if (tokens.length > 0 && indexOf(tokens, ",") < 0) return this.single(tokens, depth);
    return this.node(tokens, { kind: "tuple", items: this.items(tokens, depth) });
  }

  private items(tokens: readonly Token[], depth: number): Expression[] {
    return split(tokens, ",").map((item) => this.single(item, depth));
  }

  private single(tokens: readonly Token[], depth: number): Expression {
    const part = (from: number, to?: number): Expression => this.single(tokens.slice(from, to), depth + 1);
    if (depth > MAX_DEPTH) throw new SyntaxFault();
    if (tokens[0]?.text === "lambda") {
      const end = indexOf(tokens, ":", 1);
      return this.node(tokens, { kind: "lambda", parameters: tokens.slice(1, end), body: part(end + 1) });
    }
    if (tokens[1]?.text === ":=" && tokens[0]?.kind === "name")
      return this.node(tokens, { kind: "binary", operator: ":=", left: part(0, 1), right: part(2) });
    const colon = indexOf(tokens, ":");
    const test = indexOf(tokens, "if");
    const otherwise = test < 0 ? -1 : indexOf(tokens, "else", test);
    if (colon >= 0) {
      const [from, to] = [
        colon > 0 ? part(0, colon) : undefined,
        colon < tokens.length - 1 ? part(colon + 1) : undefined,
      ];
      return this.node(tokens, { kind: "slice", from, to });
    }
    if (otherwise > 0) {
      const form = { test: part(test + 1, otherwise), chosen: part(0, test), otherwise: part(otherwise + 1) };
      return this.node(tokens, { kind: "conditional", ...form });
    }
    const cursor = { tokens, at: 0 };
    const expression = this.operation(cursor, 0, depth);
    return cursor.at < tokens.length ? this.node(tokens, { kind: "unknown" }) : expression;
  }

  private operation(cursor: Cursor, weakest: number, start: number): Expression {
    const from = cursor.at;
    let depth = start;
    let left = this.operand(cursor, depth);
    let compared: Expression | undefined;
    for (;;) {
      const [word = "", next] = [cursor.tokens[cursor.at]?.text, cursor.tokens[cursor.at + 1]?.text];
      const isPair = (word === "not" && next === "in") || (word === "is" && next === "not");
      const operator = isPair ? `${word} ${next}` : word;
      const level = PRECEDENCE.get(operator) ?? 0;
      if (level <= weakest) return left;
      cursor.at += isPair ? 2 : 1;
      const right = this.operation(cursor, operator === "**" ? level - 1 : level, ++depth);
      const text = this.textOf(cursor.tokens[from], cursor.tokens[cursor.at - 1]);
      const isChained = level === COMPARING && compared !== undefined;
      const step: Expression = { kind: "binary", operator, left: isChained && compared ? compared : left, right, text };
      left = isChained ? { kind: "binary", operator: "and", left, right: step, text } : step;
      compared = level === COMPARING ? right : undefined;
    }
  }

  private operand(cursor: Cursor, start: number): Expression {
    const { tokens } = cursor;
    const first = tokens[cursor.at];
    let depth = start;
    if (first === undefined || depth > MAX_DEPTH) throw new SyntaxFault();
    const level = PREFIXES.get(first.text);
    if (level !== undefined) {
      cursor.at++;
      const operand = this.operation(cursor, level, depth + 1);
      return { kind: "unary", operator: first.text, operand, text: this.textOf(first, tokens[cursor.at - 1]) };
    }
    let form = this.atom(cursor, first, depth + 1);
    for (;;) {
      const of = withText(form, this.textOf(first, tokens[cursor.at - 1]));
      const [token, name] = [tokens[cursor.at], tokens[cursor.at + 1]];
      if (++depth > MAX_DEPTH) throw new SyntaxFault();
      if (token?.text === "." && name?.kind === "name") form = { kind: "attribute", of, name: identifier(name.text) };
      else if (token?.text === "(") form = this.call(of, inside(tokens, cursor.at), depth);
      else if (token?.text === "[")
        form = { kind: "subscript", of, index: this.sequence(inside(tokens, cursor.at), depth) };
      else return of;
      cursor.at += token.text === "." ? 2 : token.span;
    }
  }

  private atom(cursor: Cursor, first: Token, depth: number): Form {
    if (first.kind === "string") return strings(cursor);
    const content = inside(cursor.tokens, cursor.at);
    cursor.at += first.span;
    if (first.kind === "name") {
      const value = CONSTANTS.get(first.text);
      return value === undefined ? { kind: "name", name: identifier(first.text) } : { kind: "constant", value };
    }
    if (first.kind === "number") {
      const value = Number(first.text.replaceAll("_", ""));
      if (Number.isNaN(value)) return { kind: "unknown" };
      return /^(?!0x).*[.e]/i.test(first.text)
        ? { kind: "constant", value, type: "float" }
        : { kind: "constant", value };
    }
    if (first.kind !== "open") return { kind: "unknown" };
    if (indexOf(content, "for") > 0) return this.comprehension(content, depth, first.text);
    if (first.text === "(") return this.sequence(content, depth);
    if (first.text === "[") return { kind: "list", items: this.items(content, depth) };
    if (content.length > 0 && indexOf(content, ":") < 0 && content[0]?.text !== "**") {
      return { kind: "set", items: this.items(content, depth) };
    }
    const entries = split(content, ",").map((entry) => {
      const colon = indexOf(entry, ":");
      const key = colon < 0 ? undefined : this.single(entry.slice(0, colon), depth);
      return { key, value: this.single(entry.slice(colon < 0 ? 1 : colon + 1), depth) };
    });
    return { kind: "dict", entries };
  }

  private call(callee: Expression, tokens: readonly Token[], depth: number): Call {
    const call: Call = { kind: "call", callee, positional: [], keywords: new Map(), all: [] };
    for (const argument of indexOf(tokens, "for") > 0 ? [tokens] : split(tokens, ",")) {
      const keyword = argument[1]?.text === "=" ? argument[0]?.text : undefined;
      const value = this.sequence(keyword === undefined ? argument : argument.slice(2), depth);
      if (keyword === undefined) call.positional.push(value);
      else call.keywords.set(keyword, value);
      call.all.push({ keyword, value });
    }
    return call;
  }

  private comprehension(tokens: readonly Token[], depth: number, bracket = "("): Expression {
    const [item = [], ...clauses] = split(tokens, "for");
    const loops = clauses.map((clause): Loop => {
      const word = indexOf(clause, "in");
      const [iterable = [], ...tests] = split(clause.slice(word + 1), "if");
      return {
        target: this.sequence(clause.slice(0, Math.max(word, 0)), depth + 1),
        iterable: this.sequence(iterable, depth + 1),
        tests: tests.map((test) => this.single(test, depth + 1)),
      };
    });
    return this.node(tokens, { kind: "comprehension", bracket, item: this.single(item, depth + 1), loops });
  }

  private node(tokens: readonly Token[], form: Form): Expression {
    return withText(form, this.textOf(tokens[0], tokens.at(-1)));
  }

  private textOf(first: Token | undefined, last: Token | undefined): string {
    return this.source.slice(first?.start ?? 0, last?.end ?? 0);
  }
}

function withText(form: Form & { text?: string }, text: string): Expression {
  form.text = text;
  return form as Expression;
}

/** Adjacent literals are one string. */
function strings(cursor: Cursor): Form {
  const parts = [""];
  let prefixes = "";
  for (let token = cursor.tokens[cursor.at]; token?.kind === "string"; token = cursor.tokens[++cursor.at]) {
    const { prefix, content } = stringLiteral(token.text);
    prefixes += prefix;
    for (const [index, piece] of (prefix.includes("f") ? templateParts(content) : [content]).entries()) {
      if (index % 2 === 1) parts.push(piece, "");
      else parts[parts.length - 1] += unescaped({ prefix, content: piece });
    }
  }
  if (prefixes.includes("t")) return { kind: "unknown" };
  if (parts.length > 1) return { kind: "template", parts };
  const value = parts[0] ?? "";
  return prefixes.includes("b") ? { kind: "constant", value, type: "bytes" } : { kind: "constant", value };
}

/** The text and the `{fields}` of an f-string or a format string, by turns. A stray brace gives the field `{`. */
export function templateParts(template: string): string[] {
  const parts = [""];
  let depth = 0;
  for (let at = 0; at < template.length; at++) {
    const character = template.charAt(at);
    const isBrace = character === "{" || character === "}";
    if (isBrace && depth === 0 && template[at + 1] === character) {
      at++;
    } else if (isBrace) {
      depth += character === "{" ? 1 : -1;
      if (depth < 0) break;
      if (depth === (character === "{" ? 1 : 0)) {
        parts.push("");
        continue;
      }
    }
    parts[parts.length - 1] += character;
  }
  return depth === 0 ? parts : ["", "{", ""];
}
