/** The `# type:` comments of PEP 484, which older code has in the place of annotations. */
import type { Signature } from "../model/outline.ts";
import { parseExpression } from "./expression.ts";
import { inside, oneLine, split, type Token, tokenize } from "./tokens.ts";

const TYPE_COMMENT = /#[ \t]*type:[ \t]*(?!ignore\b)([^\s#][^#\n]*)/;

/** The type in the first such comment. Prose that opens with "type:" is no expression, and so no type. */
function typeIn(comments: string): string | undefined {
  const type = TYPE_COMMENT.exec(comments)?.[1]?.trim();
  return type === undefined || parseExpression(type).kind === "unknown" ? undefined : type;
}

/** `gap` is the text after the assignment. */
export function commentedType(gap: string): string | undefined {
  return typeIn(gap.split("\n", 1).join());
}

/** `header` is the source of the `def`, and `gap` the text between it and the body. Annotations win over comments. */
export function withCommentedTypes(signature: Signature, header: string, gap: string): Signature {
  const { parameters } = signature;
  if (signature.returns !== undefined || parameters.some(({ annotation }) => annotation !== undefined))
    return signature;
  const whole = functionType(TYPE_COMMENT.exec(gap)?.[1] ?? "");
  const own = parameterTypes(header);
  // A method's comment may leave out `self`.
  const skipped = parameters.length - (whole?.types.length ?? 0);
  const listed = skipped === 0 || skipped === 1 ? whole?.types : undefined;
  if (whole === undefined && own.size === 0) return signature;
  return {
    parameters: parameters.map((parameter, index) => ({
      ...parameter,
      annotation: own.get(parameter.name) ?? listed?.[index - skipped],
    })),
    returns: whole?.returns,
    isFromComments: true,
  };
}

/** `(int, *str) -> bool` */
function functionType(comment: string): { types: string[]; returns: string } | undefined {
  const tokens = tokenize(comment);
  const [arrow, ...result] = tokens.slice(tokens[0]?.span);
  if (tokens[0]?.text !== "(" || arrow?.text !== "->" || result.length === 0) return undefined;
  const types = split(inside(tokens, 0), ",").map((type) => oneLine(comment, type).replace(/^\*+/, ""));
  return { types: types.filter((type) => type !== "..." && type !== ""), returns: oneLine(comment, result) };
}

/** The comments that follow single parameters, each on its own line. */
function parameterTypes(header: string): Map<string, string> {
  const types = new Map<string, string>();
  const tokens = header.includes("type:") ? tokenize(header) : [];
  const opening = tokens.findIndex(({ text }) => text === "(");
  const parameters = opening < 0 ? [] : split(inside(tokens, opening), ",");
  for (const [index, parameter] of parameters.entries()) {
    const name = parameter.find(({ kind }: Token) => kind === "name")?.text;
    const type = typeIn(header.slice(parameter.at(-1)?.end, parameters[index + 1]?.[0]?.start));
    if (name !== undefined && type !== undefined) types.set(name, type);
  }
  return types;
}
