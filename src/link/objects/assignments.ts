/** What an assignment defines: mostly a variable, but also a class, a property, a function or a type alias. */

import type { Definition, Placed, Property, Routine } from "../../model/objects.ts";
import type { Assignment } from "../../model/outline.ts";
import { type Call, dottedNameOf, type Expression, parseExpression } from "../../python/expression.ts";
import { parameters } from "../../python/headers.ts";
import { SyntaxFault } from "../../python/tokens.ts";
import { classMadeBy } from "../classes/class-factories.ts";
import { routineAssignedAt } from "../import-time/definitions.ts";
import type { Outcome } from "../import-time/outcomes.ts";
import { ANY_ARGUMENTS } from "../import-time/outcomes.ts";
import { certaintyOf } from "../names/conditions.ts";
import { resolveDotted } from "../names/resolve.ts";
import { importedName, type Step, stepsOf } from "../names/scope.ts";
import type { Linker } from "../query/linker.ts";
import { augmentedValue } from "./augmented-values.ts";
import type { BoundCallable } from "./bound-callables.ts";
import { boundCallable } from "./bound-callables.ts";
import { classAt, located, made, placed } from "./definitions.ts";
import { describedBy, describedInAnnotation, textArgument } from "./doc-arguments.ts";

/** Only values that open like this can be more than a variable, so tables of data are never parsed. */
const MAY_DEFINE = /^(?:lambda\b|\(?\s*[A-Za-z_][\w.]*\s*[([|])/;
const TYPE_MAKER =
  /^(?:typing(?:_extensions)?|collections\.abc)\.[A-Z]\w*$|^builtins\.(?:list|dict|set|frozenset|tuple|type|int|str|float|bytes|bool)$/;

export function assigned(linker: Linker, step: Step, statement: Assignment): Definition {
  const merged = withEarlierFacts(linker, step, statement);
  const { annotation, value } = merged;
  const common = placed(linker, step, merged);
  const expression = value !== undefined && MAY_DEFINE.test(value) ? parseExpression(value) : undefined;
  const isMethod = step.scope.owner.kind === "class";

  if (
    value !== undefined &&
    (annotation === undefined ? expression && isType(step, expression) : /\bTypeAlias["']?$/.test(annotation))
  ) {
    return located(linker, step, made(common, { kind: "type-alias", typeParameters: undefined, value }));
  }
  if (expression?.kind === "lambda" && annotation === undefined) {
    const signature = lambdaSignature(value ?? "", expression);
    if (signature) return located(linker, step, routine(common, { role: isMethod ? "method" : "function", signature }));
  }
  const bound = value !== undefined && annotation === undefined && boundCallable(linker, step, value, expression);
  if (bound) return located(linker, step, routine(common, bound));
  if (expression?.kind === "call") {
    const cls = classMadeBy(step, expression, merged);
    if (cls !== undefined) return classAt(linker, step, cls);
    const { callee: maker } = expression;
    // A generic class may be given its type arguments where it is called.
    const callee = importedName(step, maker.kind === "subscript" ? maker.of.text : maker.text);
    if (isMethod && /property$/.test(callee))
      return located(linker, step, property(linker, step, common, expression, statement.line));
    const aliased = /^typing(?:_extensions)?\.TypeAliasType$/.test(callee) ? expression.positional[1] : undefined;
    if (aliased)
      return located(
        linker,
        step,
        made(common, { kind: "type-alias", typeParameters: undefined, value: aliased.text }),
      );
    const returned = routineAssignedAt(linker, step, statement.target);
    if (returned !== undefined) return located(linker, step, madeByFactory(common, returned));
    if (common.docstring?.source !== "docstring" && common.docstring?.source !== "doc-comment") {
      common.docstring = describedBy(step, callee, expression, statement.line) ?? common.docstring;
    }
  }
  if (isMethod && annotation !== undefined && (common.docstring?.source ?? "comment") === "comment")
    common.docstring = describedInAnnotation(step, annotation, statement.line) ?? common.docstring;
  const whole = value && augmentedValue(linker, step, statement.target, value);
  return located(linker, step, made(common, { kind: "variable", isOnInstance: false, annotation, value: whole }));
}

function routine(
  common: Placed,
  own: Pick<Routine, "role" | "signature"> & Partial<BoundCallable & Pick<Routine, "isAsync">>,
): Routine {
  return made(common, {
    kind: "function",
    overloads: [],
    decorators: [],
    deprecation: undefined,
    isAsync: false,
    isAbstract: false,
    isGenerated: false,
    ...own,
  });
}

function madeByFactory(common: Placed, outcome: Outcome): Definition {
  const { signature = ANY_ARGUMENTS, isAsync = false, hasSetter = false } = outcome;
  const role = common.parent.kind === "class" ? (outcome.role ?? "method") : "function";
  if (outcome.kind === "function") return routine(common, { role, signature, isAsync });
  return made(common, {
    kind: "property",
    decorators: [],
    deprecation: undefined,
    annotation: signature.returns,
    isAbstract: false,
    isCached: false,
    hasSetter,
    hasDeleter: false,
    setterDocstring: undefined,
  });
}

/** A variable keeps the type and the docs that it was given before its last assignment. */
function withEarlierFacts(linker: Linker, step: Step, statement: Assignment): Assignment {
  let { annotation, docstring } = statement;
  const history = stepsOf(step.scope, statement.target);
  if (history.length === 1) return statement;
  for (const other of history.toReversed()) {
    if (other === step || other.statement.kind !== "assign" || certaintyOf(linker, other) === "never") continue;
    annotation ??= other.statement.annotation;
    if (docstring === undefined || (docstring.source === "comment" && other.statement.docstring))
      docstring = other.statement.docstring;
  }
  return { ...statement, annotation, docstring };
}

/** `Pair = tuple[int, int]` or `Key = str | bytes`. */
function isType(step: Step, expression: Expression): boolean {
  const makesType = (part: Expression): boolean => TYPE_MAKER.test(importedName(step, dottedNameOf(part) ?? "?"));
  if (expression.kind === "subscript") return makesType(expression.of);
  if (expression.kind !== "binary" || expression.operator !== "|") return false;
  return [expression.left, expression.right].some(
    (part) => part.text === "None" || makesType(part) || isType(step, part),
  );
}

function lambdaSignature(
  text: string,
  lambda: Extract<Expression, { kind: "lambda" }>,
): { parameters: ReturnType<typeof parameters> } | undefined {
  try {
    return { parameters: parameters(text, lambda.parameters) };
  } catch (fault) {
    if (fault instanceof SyntaxFault) return undefined;
    throw fault;
  }
}

function property(linker: Linker, step: Step, common: Placed, call: Call, line: number): Property {
  const argument = (index: number, keyword: string): Expression | undefined => {
    const found = call.keywords.get(keyword) ?? call.positional[index];
    return found?.text === "None" ? undefined : found;
  };
  const found = resolveDotted(linker, step, argument(0, "fget")?.text ?? "");
  const getter = found?.kind === "function" ? found : undefined;
  const written = common.docstring?.source === "comment" ? undefined : common.docstring;
  // A project's own property class may take its arguments in any order, but only the docs are a sentence.
  const sentence = call.positional.find((given) => given.kind === "constant" && /\w \w/.test(given.text));
  return made(common, {
    kind: "property",
    docstring: textArgument(argument(3, "doc") ?? sentence, line) ?? written ?? getter?.docstring ?? common.docstring,
    decorators: [],
    deprecation: undefined,
    annotation: getter?.signature.returns,
    isAbstract: false,
    isCached: /cached/.test(call.callee.text),
    hasSetter: isAccessor(argument(1, "fset")),
    hasDeleter: isAccessor(argument(2, "fdel")),
    setterDocstring: undefined,
  });
}

function isAccessor(argument: Expression | undefined): boolean {
  return argument !== undefined && argument.kind !== "constant";
}
