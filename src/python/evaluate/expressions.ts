import { type Call, type Expression, type Loop, parseExpression, templateParts } from "../expression.ts";
import { parameters } from "../headers.ts";
import { indexOf, SyntaxFault, tokenize } from "../tokens.ts";
import { BUILTIN_FUNCTIONS, BUILTIN_TYPES } from "../words.ts";
import { assign } from "./assignment.ts";
import { attributeOf, callWith, external, methodOf } from "./calls.ts";
import { type Evaluator, globalScope, lookUp, newScope, type Scope } from "./evaluator.ts";
import { formatField, joinEach, str } from "./formatting.ts";
import { FunctionObject } from "./functions.ts";
import { annotationObject } from "./library/signatures.ts";
import {
  asDict,
  binary,
  integer,
  knownItems,
  setKey,
  setOf,
  slice,
  sliceObject,
  subscript,
  unary,
  update,
} from "./operators.ts";
import {
  type Arguments,
  asString,
  bytes,
  dict,
  fail,
  is,
  isSequence,
  Raised,
  type Sequence,
  sequence,
  truthOf,
  Unknown,
  unlessUnknown,
  type Value,
} from "./values.ts";

type Evaluate = (part: Expression) => Value;

/** Throws only `OutOfBudget`, and `Raised` inside a `try`. */
export function evaluate(evaluator: Evaluator, scope: Scope, expression: Expression): Value {
  const operands: Value[] = [];
  const inner: Evaluate = (part) => {
    const value = evaluate(evaluator, scope, part);
    operands.push(value);
    return value;
  };
  try {
    const value = evaluator.nested(() => {
      const resolved =
        evaluator.host.resolve && isFree(scope, expression) ? evaluator.host.resolve(expression, inner) : undefined;
      return resolved === undefined ? evaluateForm(evaluator, scope, expression, inner) : resolved;
    });
    evaluator.spendOn(value);
    return value;
  } catch (thrown) {
    const reason = reasonOf(evaluator, thrown);
    if (expression.kind === "call") evaluator.noteUnfollowed(expression.text);
    return evaluator.unknown(reason, expression.text, operands);
  }
}

/** Throws on whatever does not just make one result unknown. */
export function reasonOf(evaluator: Evaluator, thrown: unknown): Unknown {
  if (thrown instanceof Unknown) return thrown;
  if (thrown instanceof SyntaxFault) return new Unknown("is not valid Python");
  if (thrown instanceof Raised && evaluator.tryDepth === 0)
    return new Unknown(`raises ${thrown.type ?? "an exception"}`);
  throw thrown;
}

export function isBuiltIn(name: string): boolean {
  return (
    BUILTIN_FUNCTIONS.has(name) || BUILTIN_TYPES.has(name) || /(Error|Exception|Exit|Warning|Iteration)$/.test(name)
  );
}

function isFree(scope: Scope, expression: Expression): boolean {
  if (expression.kind === "name") return lookUp(scope, expression.name) === undefined;
  const head =
    expression.kind === "call" ? expression.callee : expression.kind === "attribute" ? expression.of : undefined;
  return head !== undefined && isFree(scope, head);
}

function evaluateForm(evaluator: Evaluator, scope: Scope, expression: Expression, inner: Evaluate): Value {
  switch (expression.kind) {
    case "constant": {
      const { value, type } = expression;
      if (typeof value === "number")
        return type === "float" && Number.isFinite(value) ? { kind: "float", value } : integer(value);
      return type === "bytes" ? bytes(String(value)) : value;
    }
    case "name": {
      const { name } = expression;
      const value = lookUp(scope, name);
      if (value !== undefined) return value;
      return isBuiltIn(name)
        ? external(evaluator, name)
        : fail(globalScope(scope).names.rest ?? new Unknown("is not defined"));
    }
    case "template":
      return joinEach(evaluator, expression.parts, (part, index) =>
        index % 2 === 0 ? part : templateField(evaluator, part, inner),
      );
    case "attribute":
      return attributeOf(evaluator, inner(expression.of), expression.name);
    case "subscript": {
      const { of, index } = expression;
      const owner = inner(of);
      if (is(owner, "external") && owner.name.startsWith("typing.")) return annotationObject(expression.text);
      if (index.kind !== "slice") return subscript(owner, inner(index));
      const bounds = index.to?.kind === "slice" ? [index.from, index.to.from, index.to.to] : [index.from, index.to];
      const [from = null, to = null, step = null] = bounds.map((bound) => bound && inner(bound));
      if (is(owner, "object") && owner.special) return subscript(owner, sliceObject(from, to, step));
      const isCopy = from === null && to === null && step === null && (is(owner, "list") || is(owner, "tuple"));
      return isCopy ? sequence(owner.kind, [...owner.items], owner.rest) : slice(owner, from, to, step);
    }
    case "list":
    case "tuple":
    case "set": {
      const all = sequence(expression.kind, []);
      for (const item of expression.items) addItem(evaluator, all, item, inner);
      return expression.kind === "set" ? setOf(evaluator, all.items, all.rest) : all;
    }
    case "dict": {
      const result = dict();
      for (const { key, value } of expression.entries) {
        if (key) setKey(evaluator, result, inner(key), inner(value));
        else update(evaluator, result, asMapping(inner(value)));
      }
      return result;
    }
    case "comprehension": {
      const { bracket, item, loops } = expression;
      const parts =
        item.kind === "slice"
          ? { kind: "tuple" as const, text: item.text, items: [item.from ?? fail(), item.to ?? fail()] }
          : item;
      const { items, rest } = comprehend(evaluator, scope, parts, loops);
      if (item.kind === "slice")
        return update(evaluator, dict(), sequence("list", rest && !evaluator.host.guesses ? [] : items, rest));
      return bracket === "{"
        ? setOf(evaluator, items, rest)
        : sequence(bracket === "[" ? "list" : "iterator", items, rest);
    }
    case "unary":
      return unary(expression.operator, inner(expression.operand));
    case "binary":
      return evaluateBinary(evaluator, scope, expression, inner);
    case "conditional": {
      const test = inner(expression.test);
      const truth = truthOf(test);
      if (truth !== undefined) return inner(truth ? expression.chosen : expression.otherwise);
      const cause = evaluator.unknown(test, expression.test.text);
      if (evaluator.host.guesses) {
        // Between two lists or two classes, either is nearer the truth than nothing.
        const chosen = inner(expression.chosen);
        return isSequence(chosen) || is(chosen, "object") ? chosen : cause;
      }
      for (const branch of [expression.chosen, expression.otherwise])
        evaluator.changes.maybe(cause, () => inner(branch));
      throw cause;
    }
    case "lambda": {
      const { text, body } = expression;
      const tokens = tokenize(text);
      const start = tokens.findIndex((token) => token.text === "lambda") + 1;
      const declared = parameters(text, tokens.slice(start, start + expression.parameters.length));
      const run = (inside: Scope): Value => evaluate(evaluator, inside, body);
      return new FunctionObject(evaluator, scope, {
        name: "<lambda>",
        signature: { parameters: declared },
        docstring: () => null,
        isAsync: false,
        run,
      });
    }
    case "call":
      return evaluateCall(evaluator, scope, expression, inner);
    default:
      return fail();
  }
}

function asMapping(value: Value): Value {
  return is(value, "unknown") || is(value, "external") || is(asDict(value), "dict") ? value : fail();
}

function addItem(evaluator: Evaluator, all: Sequence, item: Expression, inner: Evaluate): void {
  if (item.kind !== "unary" || item.operator !== "*") {
    all.items.push(inner(item));
    return;
  }
  const { items, rest } = knownItems(evaluator, inner(item.operand));
  evaluator.checkSize(all.items.length + items.length);
  all.items = all.items.concat(items);
  if (rest) all.rest = evaluator.unknown(rest, item.text, [all.rest ?? null]);
}

function templateField(evaluator: Evaluator, field: string, inner: Evaluate): string {
  const tokens = tokenize(field);
  const ends = ["!", ":", ":="].map((mark) => tokens[indexOf(tokens, mark)]?.start ?? field.length);
  const end = Math.min(...ends);
  const [, conversion, specification = ""] = /^(?:!(.))?(?::(.*))?$/s.exec(field.slice(end)) ?? fail();
  const value = inner(parseExpression(field.slice(0, end).trim() || fail()));
  const filled = joinEach(evaluator, templateParts(specification), (part, index) =>
    index % 2 === 0 ? part : str(evaluator, inner(parseExpression(part))),
  );
  return formatField(evaluator, value, conversion, filled);
}

function evaluateBinary(
  evaluator: Evaluator,
  scope: Scope,
  expression: Expression & { kind: "binary" },
  inner: Evaluate,
): Value {
  const { operator, left, right } = expression;
  if (operator === ":=") {
    let outer = scope;
    while (outer.kind === "comprehension" && outer.parent) outer = outer.parent;
    const value = inner(right);
    assign(evaluator, outer, left, value);
    return value;
  }
  const first = evaluator.lastCompared?.[0] === left ? evaluator.lastCompared[1] : inner(left);
  if (operator !== "and" && operator !== "or") {
    const second = inner(right);
    evaluator.lastCompared = [right, second];
    return binary(evaluator, operator, first, second);
  }
  const decisive = operator === "or";
  const truth = truthOf(first);
  if (truth !== undefined) return truth === decisive ? first : inner(right);
  let second: Value = evaluator.unknown(first, left.text);
  evaluator.changes.maybe(second, () => {
    second = inner(right);
  });
  const result = evaluator.unknown(first, left.text, [second]);
  if (truthOf(second) !== decisive) return result;
  result.truth = decisive;
  return evaluator.host.guesses ? second : result;
}

/** The values of `item` for each round of the loops that passes their tests. */
export function comprehend(evaluator: Evaluator, outer: Scope, item: Expression, loops: readonly Loop[]): Sequence {
  const { changes, host } = evaluator;
  const scope = newScope("comprehension", outer);
  const inner: Evaluate = (part) => evaluate(evaluator, scope, part);
  const result = sequence("list", []);
  const skip = (cause: Unknown): void => {
    result.rest = evaluator.unknown(cause, "", [result.rest ?? null]);
  };
  const runLoop = (index: number): void => {
    const loop = loops[index];
    if (loop === undefined) {
      const value = inner(item);
      changes.willChange(result, true);
      result.items.push(value);
      return;
    }
    const runTests = (at: number): void => {
      const test = loop.tests[at];
      const outcome = test ? inner(test) : true;
      const next = (): void => evaluator.nested(() => (test ? runTests(at + 1) : runLoop(index + 1)));
      if (truthOf(outcome) ?? host.guesses) next();
      else if (truthOf(outcome) === undefined) changes.maybe(evaluator.unknown(outcome, test?.text ?? ""), next);
    };
    const round = (value: Value): void => {
      assign(evaluator, scope, loop.target, value);
      runTests(0);
    };
    const source = evaluate(evaluator, index === 0 ? outer : scope, loop.iterable);
    const { items, rest } = knownItems(evaluator, source);
    const cause = rest && evaluator.unknown(rest, loop.iterable.text, items);
    if (cause && !host.guesses) changes.repeatedly(cause, () => round(cause));
    else for (const value of items) is(value, "unknown") && host.guesses ? skip(value) : round(value);
    if (cause) skip(cause);
  };
  runLoop(0);
  return result;
}

function evaluateCall(evaluator: Evaluator, scope: Scope, call: Call & Expression, inner: Evaluate): Value {
  const { callee } = call;
  const owner = inner(callee.kind === "attribute" ? callee.of : callee);
  const method = callee.kind === "attribute" ? unlessUnknown(() => methodOf(evaluator, owner, callee.name)) : owner;
  const target = method ?? evaluator.unknown(owner, callee.text);
  const given = argumentsOf(evaluator, call, inner);
  evaluator.callText = call.text;
  evaluator.callScope = scope;
  const result = callWith(evaluator, target, given);
  if (!is(result, "unknown")) return result;
  return Object.assign(evaluator.unknown(result, call.text), { docstring: result.docstring });
}

export function argumentsOf(evaluator: Evaluator, { all }: Call, inner: Evaluate): Arguments {
  const positional = sequence("list", []);
  const given: Arguments = { positional: [], keywords: new Map() };
  for (const { keyword, value } of all) {
    const isMapping = value.kind === "unary" && value.operator === "**";
    const more =
      keyword !== undefined ? dict([[keyword, inner(value)]]) : isMapping ? asDict(inner(value.operand)) : undefined;
    if (more === undefined) addItem(evaluator, positional, value, inner);
    else if (!is(more, "dict") || more.rest) given.rest = evaluator.unknown(more, value.text);
    for (const [name, each] of is(more, "dict") ? more.entries : [])
      given.keywords.set(given.keywords.has(asString(name)) ? fail() : asString(name), each);
  }
  given.positional = positional.items;
  given.rest ??= positional.rest;
  return given;
}
