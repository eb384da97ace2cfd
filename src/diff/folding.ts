/** One spelling for all expressions that plainly have the same value. */
import { type Expression, parseExpression } from "../python/expression.ts";
import { stringLiteral, unescaped } from "../python/string-value.ts";
import { type Token, tokenize } from "../python/tokens.ts";

const EMPTY = new Map(Object.entries({ "dict()": "{}", "list()": "[]", "tuple()": "()" }));

export function normalised(text: string): string {
  const number = numberOf(parseExpression(text));
  if (number !== undefined) return String(number);
  const words: string[] = [];
  const tokens = tokenize(EMPTY.get(text) ?? text);
  for (const [index, token] of tokens.entries()) {
    if (isLayout(tokens, index)) continue;
    const word = spelling(token);
    // Strings side by side are one.
    if (token.kind !== "string" || tokens[index - 1]?.kind !== "string") words.push(word);
    else words.push(words.pop()?.slice(0, -1) + word.slice(word.indexOf('"') + 1));
  }
  return words.join(" ");
}

/** Undefined for all but arithmetic on numbers, and where a result would not be exact. */
export function numberOf(expression: Expression): number | undefined {
  let value: number | undefined;
  if (expression.kind === "constant" && typeof expression.value === "number") value = expression.value;
  if (expression.kind === "unary" && expression.operator === "-") value = -(numberOf(expression.operand) ?? Number.NaN);
  if (expression.kind === "binary") {
    const [a = Number.NaN, b = Number.NaN] = [numberOf(expression.left), numberOf(expression.right)];
    const either = Number.isInteger(a) && Number.isInteger(b) ? Number(BigInt(a) | BigInt(b)) : undefined;
    value = { "+": a + b, "-": a - b, "*": a * b, "/": a / b, "**": a ** b, "<<": a * 2 ** b, "|": either }[
      expression.operator
    ];
  }
  return value !== undefined && Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : undefined;
}

/** A last comma, unless it is what makes a tuple of one. */
function isLayout(tokens: readonly Token[], index: number): boolean {
  const closer = tokens[index + 1];
  if (tokens[index]?.text !== "," || closer?.kind !== "close") return false;
  for (let at = index - 1, depth = 0; closer.text === ")" && at >= 0; at--) {
    const { kind, text } = tokens[at] ?? closer;
    if (depth === 0 && text === ",") return true;
    if (kind === "open" && depth-- === 0) return /^(?:name|close)$/.test(tokens[at - 1]?.kind ?? "");
    if (kind === "close") depth++;
  }
  return true;
}

function spelling({ kind, text }: Token): string {
  if (kind === "string") {
    const literal = stringLiteral(text);
    return literal.prefix.replace(/[ru]/g, "") + JSON.stringify(unescaped(literal));
  }
  if (kind !== "number") return text;
  const digits = text.replace(/_|[lL]$/g, "");
  const value = Number(digits);
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? String(value) : digits.toLowerCase();
}
