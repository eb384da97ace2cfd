/** Recognises decorators by what they are imported as. */
import { lastPart } from "../../model/objects.ts";
import { type Call, dottedNameOf, parseExpression } from "../../python/expression.ts";
import { importedName, type Position } from "../names/scope.ts";

export interface Decorator {
  /** Such as `functools.cached_property`. */
  name: string;
  /** Its name as written, without arguments. */
  written: string;
  call: Call | undefined;
}

export function decoratorsOf(position: Position, texts: readonly string[]): Decorator[] {
  return texts.map((text) => {
    const expression = parseExpression(text);
    const call = expression.kind === "call" ? expression : undefined;
    const written = dottedNameOf(call?.callee ?? expression);
    return { name: written === undefined ? text : importedName(position, written), written: written ?? text, call };
  });
}

/** The message of a `@deprecated` decorator, from whichever library. */
export function deprecationIn(position: Position, texts: readonly string[]): string | undefined {
  if (texts.length === 0) return undefined;
  const found = decoratorsOf(position, texts).find(({ name }) => /^deprecated(?:Property)?$/.test(lastPart(name)));
  if (found === undefined) return undefined;
  const keywords = ["message", "reason", "details"].map((key) => found.call?.keywords.get(key));
  for (const argument of [...keywords, ...(found.call?.positional ?? [])]) {
    // Some libraries put the version first.
    if (argument?.kind === "constant" && typeof argument.value === "string" && !/^[\d.]+$/.test(argument.value))
      return argument.value;
  }
  return "";
}
