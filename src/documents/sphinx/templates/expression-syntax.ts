/** Jinja's expressions: Python's, with filters, tests and `~`, and without comprehensions. */
import type { Value } from "../../../python/evaluate/values.ts";
import { unescaped } from "../../../python/string-value.ts";
import { TemplateError, type Token } from "./tokens.ts";

export type TemplateExpression =
  | { kind: "constant"; value: Value }
  | { kind: "name"; name: string }
  | { kind: "list" | "tuple" | "dict"; items: TemplateExpression[] }
  | { kind: "member"; of: TemplateExpression; key: TemplateExpression }
  | { kind: "slice"; of: TemplateExpression; bounds: TemplateExpression[] }
  | { kind: "call"; of: TemplateExpression; given: Argument[] }
  | { kind: "filter" | "test"; of: TemplateExpression; name: string; given: Argument[] }
  | { kind: "unary"; operator: string; of: TemplateExpression }
  | { kind: "binary"; operator: string; left: TemplateExpression; right: TemplateExpression }
  | { kind: "conditional"; test: TemplateExpression; chosen: TemplateExpression; otherwise?: TemplateExpression };

export interface Argument {
  keyword: string | undefined;
  value: TemplateExpression;
}

/** From the loosest to the tightest. */
const OPERATORS = [
  ["or"],
  ["and"],
  ["==", "!=", "<", "<=", ">", ">=", "in", "not in"],
  ["+", "-"],
  ["~"],
  ["*", "/", "//", "%"],
  ["**"],
];
const COMPARISONS = 2;
const CONSTANTS = new Map(
  Object.entries({ true: true, True: true, false: false, False: false, none: null, None: null }),
);
const NONE: TemplateExpression = { kind: "constant", value: null };
const MAX_DEPTH = 64;

/** Reads the tokens of one tag from left to right. */
export class TagReader {
  readonly #tokens: readonly Token[];
  readonly line: number;
  #at = 0;
  #depth = 0;

  constructor(tokens: readonly Token[], line: number) {
    this.#tokens = tokens;
    this.line = line;
  }

  peek(ahead = 0): string | undefined {
    return this.#tokens[this.#at + ahead]?.text;
  }

  /** Takes these words if they come next. */
  accept(words: string): boolean {
    const wanted = words.split(" ");
    if (!wanted.every((word, index) => this.peek(index) === word)) return false;
    this.#at += wanted.length;
    return true;
  }

  expect(word: string): void {
    if (!this.accept(word)) this.#fail(`'${word}'`);
  }

  expectEnd(): void {
    if (this.peek() !== undefined) this.#fail("the end of the tag");
  }

  name(): string {
    const token = this.#tokens[this.#at];
    if (token?.kind !== "name") return this.#fail("a name");
    this.#at++;
    return token.text;
  }

  /** An expression, or a tuple without brackets. */
  expressions(read = () => this.expression()): TemplateExpression {
    const first = read();
    if (this.peek() !== ",") return first;
    const items = [first];
    while (this.accept(",") && this.peek() !== undefined && this.peek() !== ")") items.push(read());
    return { kind: "tuple", items };
  }

  expression(): TemplateExpression {
    const chosen = this.operation();
    if (!this.accept("if")) return chosen;
    const test = this.operation();
    const otherwise = this.accept("else") ? this.#nested(() => this.expression()) : undefined;
    return { kind: "conditional", test, chosen, otherwise };
  }

  /** An expression that ends before any `if`. */
  operation(level = 0): TemplateExpression {
    const operators = OPERATORS[level];
    if (operators === undefined) return this.filtered(this.#nested(() => this.#signed()));
    if (level === COMPARISONS && this.accept("not"))
      return { kind: "unary", operator: "not", of: this.#nested(() => this.operation(level)) };
    let left = this.operation(level + 1);
    let middle: TemplateExpression | undefined;
    for (;;) {
      const operator = operators.find((each) => this.accept(each));
      if (operator === undefined) return left;
      const right = this.operation(level + 1);
      const step: TemplateExpression = { kind: "binary", operator, left: middle ?? left, right };
      left = middle ? { kind: "binary", operator: "and", left, right: step } : step;
      if (level === COMPARISONS) middle = right;
    }
  }

  /** Applies the filters and tests that come next. */
  filtered(start: TemplateExpression): TemplateExpression {
    let of = start;
    for (;;) {
      if (this.accept("|")) of = this.filter(of);
      else if (this.accept("is not")) of = { kind: "unary", operator: "not", of: this.#test(of) };
      else if (this.accept("is")) of = this.#test(of);
      else return of;
    }
  }

  filter(of: TemplateExpression): TemplateExpression {
    return { kind: "filter", of, name: this.name(), given: this.accept("(") ? this.argumentList() : [] };
  }

  /** After the opening bracket. */
  argumentList(): Argument[] {
    return this.#until(")", () => {
      const keyword = this.peek(1) === "=" ? this.name() : undefined;
      if (keyword !== undefined) this.expect("=");
      return { keyword, value: this.expression() };
    });
  }

  #test(of: TemplateExpression): TemplateExpression {
    const name = this.name();
    if (this.accept("(")) return { kind: "test", of, name, given: this.argumentList() };
    const next = this.#tokens[this.#at];
    const hasArgument =
      next && (next.kind !== "operator" || next.text === "[") && !/^(else|or|and|if)$/.test(next.text);
    return { kind: "test", of, name, given: hasArgument ? [{ keyword: undefined, value: this.#signed() }] : [] };
  }

  #signed(): TemplateExpression {
    const operator = ["-", "+"].find((each) => this.accept(each));
    if (operator !== undefined) return { kind: "unary", operator, of: this.#nested(() => this.#signed()) };
    let of = this.#atom();
    for (;;) {
      if (this.accept("(")) of = { kind: "call", of, given: this.argumentList() };
      else if (this.accept("[")) of = this.#subscript(of);
      else if (!this.accept(".")) return of;
      else if (this.#tokens[this.#at]?.kind === "number") of = { kind: "member", of, key: this.#atom() };
      else of = { kind: "member", of, key: { kind: "constant", value: this.name() } };
    }
  }

  #subscript(of: TemplateExpression): TemplateExpression {
    const bounds: TemplateExpression[] = [];
    do bounds.push(this.peek() === ":" || this.peek() === "]" ? NONE : this.expression());
    while (this.accept(":"));
    this.expect("]");
    return bounds.length > 1 ? { kind: "slice", of, bounds } : { kind: "member", of, key: bounds[0] ?? NONE };
  }

  #atom(): TemplateExpression {
    if (this.accept("( )")) return { kind: "tuple", items: [] };
    if (this.accept("(")) {
      const inner = this.expressions();
      this.expect(")");
      return inner;
    }
    if (this.accept("[")) return { kind: "list", items: this.#until("]", () => this.expression()) };
    if (this.accept("{")) return { kind: "dict", items: this.#until("}", () => this.#pair()) };
    const token = this.#tokens[this.#at];
    if (token === undefined || token.kind === "operator") return this.#fail("a value");
    if (token.kind === "string") return { kind: "constant", value: this.#strings() };
    this.#at++;
    const { kind, text } = token;
    if (kind === "number")
      return { kind: "constant", value: text.includes(".") ? { kind: "float", value: Number(text) } : Number(text) };
    const value = CONSTANTS.get(text);
    return value === undefined ? { kind: "name", name: text } : { kind: "constant", value };
  }

  #strings(): string {
    let text = "";
    for (; this.#tokens[this.#at]?.kind === "string"; this.#at++)
      text += unescaped({ prefix: "", content: this.peek()?.slice(1, -1) ?? "" });
    return text;
  }

  #pair(): TemplateExpression {
    const key = this.expression();
    this.expect(":");
    return { kind: "tuple", items: [key, this.expression()] };
  }

  #until<Item>(closer: string, read: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.accept(closer)) {
      items.push(this.#nested(read));
      if (this.peek() !== closer) this.expect(",");
    }
    return items;
  }

  #nested<Result>(read: () => Result): Result {
    if (++this.#depth > MAX_DEPTH) throw new TemplateError("an expression is nested too deeply", this.line);
    const result = read();
    this.#depth--;
    return result;
  }

  #fail(wanted: string): never {
    const found = this.peek();
    throw new TemplateError(`expected ${wanted}, ${found ? `not '${found}'` : "but the tag ends"}`, this.line);
  }
}
