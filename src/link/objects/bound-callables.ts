/** Functions with some of their arguments already given: bound methods, `partial` and `partialmethod`. */

import type { Routine } from "../../model/objects.ts";
import { lastPart, parentName } from "../../model/objects.ts";
import type { Parameter, Signature } from "../../model/outline.ts";
import type { Expression } from "../../python/expression.ts";
import { oneLine, tokenize } from "../../python/tokens.ts";
import { isDottedName } from "../../python/words.ts";
import { callSignaturesOf } from "../classes/constructors.ts";
import { classOfValue } from "../docs/documentation.ts";
import { attributeOf, resolveDotted, unaliased } from "../names/resolve.ts";
import type { Step } from "../names/scope.ts";
import { importedName } from "../names/scope.ts";
import type { Linker } from "../query/linker.ts";

export type BoundCallable = Pick<Routine, "role" | "signature" | "overloads" | "isAsync" | "wrapped">;

/** What an assignment of `value` makes, if it is such a function. `expression` is the value, if that was parsed. */
export function boundCallable(
  linker: Linker,
  step: Step,
  value: string,
  expression: Expression | undefined,
): BoundCallable | undefined {
  const isInClass = step.scope.owner.kind === "class";
  if (expression?.kind !== "call") return isInClass ? undefined : boundMethod(linker, step, value);
  const { callee, positional, keywords } = expression;
  const maker = isInClass ? "functools.partialmethod" : "functools.partial";
  if (positional[0] === undefined || importedName(step, callee.text) !== maker) return undefined;
  // Which parameters a starred argument fills is unknown.
  if (expression.all.some(({ value }) => value.text.startsWith("*"))) return undefined;
  const inner = callableNamed(linker, step, positional[0].text);
  if (inner === undefined) return undefined;
  const role = isInClass && inner.role === "function" ? "method" : isInClass ? inner.role : "function";
  const kept = role === "method" || role === "class-method" ? 1 : 0;
  const signature = withArguments(inner.signature, kept, positional.length - 1, keywords);
  return { role, signature, overloads: [], isAsync: inner.isAsync, wrapped: inner.wrapped };
}

/** `instance.method`, or `Class.class_method`. */
function boundMethod(linker: Linker, step: Step, name: string): BoundCallable | undefined {
  if (!name.includes(".") || !isDottedName(name)) return undefined;
  const found = resolveDotted(linker, step, parentName(name));
  const owner = found && unaliased(linker, found);
  const cls = owner?.kind === "variable" ? classOfValue(linker, owner) : owner;
  const member = cls?.kind === "class" ? attributeOf(linker, cls, lastPart(name)) : undefined;
  const method = member && unaliased(linker, member);
  if (method?.kind !== "function" || (owner === cls && method.role !== "class-method")) return undefined;
  const bound = (signature: Signature): Signature =>
    withArguments(signature, 0, method.role === "static-method" ? 0 : 1);
  const overloads = method.overloads.map(bound);
  const signature = overloads[method.overloads.indexOf(method.signature)] ?? bound(method.signature);
  return { role: "function", signature, overloads, isAsync: method.isAsync, wrapped: method };
}

function callableNamed(linker: Linker, step: Step, name: string): BoundCallable | undefined {
  if (!isDottedName(name)) return undefined;
  const bound = boundMethod(linker, step, name);
  if (bound !== undefined) return bound;
  const found = resolveDotted(linker, step, name);
  const wrapped = found && unaliased(linker, found);
  if (wrapped?.kind === "function") {
    const { role, signature, overloads, isAsync } = wrapped;
    // With overloads alone, no one signature is the function's.
    return overloads.includes(signature) ? undefined : { role, signature, overloads, isAsync, wrapped };
  }
  if (wrapped?.kind !== "class") return undefined;
  const [signature, other] = callSignaturesOf(linker, wrapped);
  return signature && !other ? { role: "function", signature, overloads: [], isAsync: false, wrapped } : undefined;
}

/** What is left to pass after `count` positional arguments, which follow the first `kept` parameters, and `keywords`. */
function withArguments(
  signature: Signature,
  kept: number,
  count: number,
  keywords?: ReadonlyMap<string, Expression>,
): Signature {
  const parameters: Parameter[] = [];
  // Once a parameter is given by name, nothing after it can be given by position.
  let isPastKeyword = false;
  for (const [index, parameter] of signature.parameters.entries()) {
    const { name, kind } = parameter;
    if (kind.startsWith("positional") && index >= kept && index < kept + count) continue;
    const isNamed = kind === "positional-or-keyword" || kind === "keyword-only";
    const given = isNamed ? keywords?.get(name)?.text : undefined;
    isPastKeyword ||= given !== undefined;
    if (isPastKeyword && isNamed) {
      const value = given === undefined ? parameter.default : oneLine(given, tokenize(given));
      parameters.push({ ...parameter, kind: "keyword-only", default: value });
    } else if (!isPastKeyword || kind !== "var-positional") {
      parameters.push(parameter);
    }
  }
  return { ...signature, parameters };
}
