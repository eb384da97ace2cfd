/** Works out expressions, or gives up. */
import { basename, dirname } from "node:path";
import { type Call, type Expression, type Loop, parseExpression } from "../../python/expression.ts";
import { callLibrary, libraryValue, SETUP } from "./library.ts";
import { callMethod } from "./methods.ts";
import { binary, slice, subscript } from "./operators.ts";
import type { ScriptReader } from "./reader.ts";
import {
  type Arguments,
  asNumber,
  asString,
  giveUp,
  isThing,
  itemsOf,
  joined,
  known,
  NotStatic,
  printed,
  type Scope,
  spoil,
  truthOf,
  type Value,
} from "./values.ts";

export function lookUp(scope: Scope | undefined, name: string): Value | undefined {
  return scope === undefined || scope.names.has(name) ? scope?.names.get(name) : lookUp(scope.parent, name);
}

export function evaluate(reader: ScriptReader, scope: Scope, expression: Expression): Value {
  const value = known(reader.nested(() => evaluateForm(reader, scope, expression)));
  reader.spend(Array.isArray(value) || typeof value === "string" ? value.length / 256 : 0);
  return value;
}

/** For a part whose loss need not cost the whole, such as one keyword of `setup()`. */
export function evaluateOrMark(reader: ScriptReader, scope: Scope, expression: Expression): Value {
  try {
    return evaluate(reader, scope, expression);
  } catch (fault) {
    if (!(fault instanceof NotStatic)) throw fault;
    // It may hold a call that was not reached.
    if (expression.text.includes("(")) reader.doubt(expression.text);
    const earlier = expression.kind === "name" ? lookUp(scope, expression.name) : undefined;
    return isThing(earlier, "computed") ? earlier : { kind: "computed", text: expression.text };
  }
}

function evaluateForm(reader: ScriptReader, scope: Scope, expression: Expression): Value {
  const inner = (part: Expression): Value => evaluate(reader, scope, part);
  switch (expression.kind) {
    case "constant":
      // JavaScript would write 1.0 as 1.
      return typeof expression.value === "number" && expression.text.includes(".") ? giveUp() : expression.value;
    case "name": {
      const value = lookUp(scope, expression.name);
      return value === undefined ? { kind: "library", name: expression.name } : value;
    }
    case "template":
      return joined(expression.parts.map((part, index) => (index % 2 ? printed(inner(parseExpression(part))) : part)));
    case "attribute":
      return attributeOf(reader, inner(expression.of), expression.name);
    case "subscript": {
      const { of, index } = expression;
      if (index.kind !== "slice") return subscript(inner(of), inner(index));
      return slice(inner(of), index.from ? inner(index.from) : null, index.to ? inner(index.to) : null);
    }
    case "list":
    case "tuple":
    case "set":
      return expression.items.flatMap((item) => (isStarred(item, "*") ? itemsOf(inner(item.operand)) : [inner(item)]));
    case "dict":
      return new Map(
        expression.entries.flatMap(({ key, value }): [string, Value][] =>
          key ? [[asString(inner(key)), evaluateOrMark(reader, scope, value)]] : [...asDictionary(inner(value))],
        ),
      );
    case "comprehension":
      return comprehension(reader, { names: new Map(), parent: scope }, expression.item, expression.loops);
    case "unary":
      if (expression.operator === "not") return !truthOf(inner(expression.operand));
      return expression.operator === "-" ? -asNumber(inner(expression.operand)) : giveUp();
    case "binary": {
      const { operator, right } = expression;
      const left = inner(expression.left);
      if (operator !== "and" && operator !== "or") return binary(operator, left, inner(right));
      return truthOf(left) === (operator === "and") ? inner(right) : left;
    }
    case "conditional":
      return inner(truthOf(inner(expression.test)) ? expression.chosen : expression.otherwise);
    case "call":
      try {
        return call(reader, scope, expression);
      } catch (fault) {
        if (fault instanceof NotStatic) reader.doubt(expression.text);
        throw fault;
      }
    default:
      return giveUp();
  }
}

function isStarred<Stars extends "*" | "**">(
  expression: Expression,
  stars: Stars,
): expression is Expression & { kind: "unary"; operator: Stars } {
  return expression.kind === "unary" && expression.operator === stars;
}

function asDictionary(value: Value): Map<string, Value> {
  return value instanceof Map ? value : giveUp();
}

export function attributeOf(reader: ScriptReader, owner: Value, name: string): Value {
  if (isThing(owner, "library")) return libraryValue(`${owner.name}.${name}`, reader.runtime);
  if (isThing(owner, "module")) return reader.memberOf(owner, name);
  if (isThing(owner, "path") && name === "parent") return { kind: "path", path: dirname(owner.path) };
  if (isThing(owner, "path") && name === "name") return basename(owner.path);
  // Only `sys.version_info` is a tuple with these.
  return Array.isArray(owner) ? known(owner[["major", "minor", "micro"].indexOf(name)]) : giveUp();
}

function comprehension(reader: ScriptReader, scope: Scope, item: Expression, loops: readonly Loop[]): Value {
  const inner = (part: Expression | undefined): Value => evaluate(reader, scope, part ?? giveUp());
  const produce = ([loop, ...rest]: readonly Loop[]): Value[] => {
    if (loop === undefined) return [item.kind === "slice" ? [inner(item.from), inner(item.to)] : inner(item)];
    return itemsOf(inner(loop.iterable)).flatMap((value) => {
      assign(reader, scope, loop.target, value);
      return loop.tests.every((test) => truthOf(inner(test))) ? produce(rest) : [];
    });
  };
  const items = produce(loops);
  // To the expression parser, the `key: value` of a dictionary comprehension is a slice.
  return item.kind === "slice"
    ? new Map(items.map((pair) => [asString(subscript(pair, 0)), subscript(pair, 1)]))
    : items;
}

export function assign(reader: ScriptReader, scope: Scope, target: Expression, value: Value): void {
  if (target.kind === "name") {
    scope.names.set(target.name, value);
  } else if (target.kind === "tuple" || target.kind === "list") {
    const items = isThing(value, "computed") ? target.items.map(() => value) : itemsOf(value);
    if (items.length !== target.items.length) giveUp();
    for (const [index, part] of target.items.entries()) assign(reader, scope, part, items[index] ?? null);
  } else if (target.kind === "subscript") {
    asDictionary(evaluate(reader, scope, target.of)).set(asString(evaluate(reader, scope, target.index)), value);
  } else {
    giveUp();
  }
}

function call(reader: ScriptReader, scope: Scope, { callee, positional, keywords }: Call): Value {
  const owner = evaluate(reader, scope, callee.kind === "attribute" ? callee.of : callee);
  const isMethod = callee.kind === "attribute" && !isThing(owner, "library") && !isThing(owner, "module");
  const target = callee.kind === "attribute" && !isMethod ? attributeOf(reader, owner, callee.name) : owner;
  const isSetup = isThing(target, "library") && SETUP.test(target.name);
  const given: Arguments = { positional: [], keywords: new Map() };
  for (const each of positional) {
    if (isStarred(each, "**")) {
      const more = isSetup ? evaluateOrMark(reader, scope, each.operand) : evaluate(reader, scope, each.operand);
      if (isThing(more, "computed")) reader.doubt(each.text);
      else for (const [name, value] of asDictionary(more)) given.keywords.set(name, value);
    } else if (isStarred(each, "*")) {
      given.positional = given.positional.concat(itemsOf(evaluate(reader, scope, each.operand)));
    } else {
      given.positional.push(evaluate(reader, scope, each));
    }
  }
  for (const [name, each] of keywords) given.keywords.set(name, evaluateOrMark(reader, scope, each));
  if (isSetup) return reader.finish(given.keywords);
  try {
    if (isMethod) return callMethod(reader.project, owner, callee.name, given);
    if (isThing(target, "function")) return reader.callFunction(target, given);
    return isThing(target, "library") ? callByName(reader, scope, target.name, given) : giveUp();
  } catch (fault) {
    if (fault instanceof NotStatic) for (const value of [...given.positional, ...given.keywords.values()]) spoil(value);
    throw fault;
  }
}

/** `eval` and `exec` are followed here, as any other source is; Python never sees them. */
function callByName(reader: ScriptReader, scope: Scope, name: string, given: Arguments): Value {
  const [code, globals, locals = globals] = given.positional;
  if (name === "eval" || name === "ast.literal_eval")
    return evaluate(reader, scope, parseExpression(asString(code).trim()));
  if (name === "globals" && scope.parent === undefined) return scope.names;
  if (name !== "exec") return callLibrary(reader.project, name, given);
  reader.runText(asString(code), locals === undefined ? scope : { names: asDictionary(locals) });
  return null;
}
