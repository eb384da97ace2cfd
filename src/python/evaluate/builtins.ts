/** The built-in functions, and those of the standard library whose result follows from their arguments. */
import type { Runtime } from "../../model/location.ts";
import { parseExpression } from "../expression.ts";
import { cleandoc } from "../string-value.ts";
import { callValue } from "./calls.ts";
import { extend, sorted, updateFrom } from "./collections.ts";
import { type Evaluator, globalScope, newScope, type Scope } from "./evaluator.ts";
import { evaluate } from "./expressions.ts";
import { repr, str } from "./formatting.ts";
import { binary, indexable, integer, knownItems, setOf } from "./operators.ts";
import { runSource } from "./statements.ts";
import { dedent } from "./strings.ts";
import {
  type Arguments,
  argumentsFor,
  asBoolean,
  asInteger,
  asString,
  dict,
  fail,
  is,
  itemsOf,
  iterate,
  type LibraryFunction,
  raise,
  type Sequence,
  sequence,
  special,
  Unknown,
  unaryFunction,
  unlessUnknown,
  type Value,
} from "./values.ts";

const SYSTEMS: Record<string, string> = { linux: "Linux", darwin: "Darwin", win32: "Windows" };

/** What the interpreter would answer for a well-known name. */
export function runtimeValue({ version, platform }: Runtime, name: string): Value | undefined {
  const [major, minor, micro] = version;
  const os = platform === "win32" ? "nt" : "posix";
  switch (name) {
    case "sys.version_info":
      return {
        ...sequence("tuple", [...version, "final", 0]),
        fields: ["major", "minor", "micro", "releaselevel", "serial"],
      };
    case "sys.hexversion":
      return major * 2 ** 24 + minor * 2 ** 16 + micro * 2 ** 8 + 0xf0;
    case "sys.version":
      return version.join(".");
    case "sys.platform":
      return platform;
    case "sys.builtin_module_names":
      return sequence("tuple", [os, "sys"], new Unknown());
    case "sys.implementation.name":
      return "cpython";
    case "os.name":
      return os;
    case "six.PY2":
    case "six.PY3":
      return name.endsWith(String(major));
    default:
      return undefined;
  }
}

function collector(kind: Sequence["kind"]): LibraryFunction {
  return (evaluator, given) => {
    const { items, rest } = knownItems(
      evaluator,
      argumentsFor(given, "items")[0] ?? (given.positional.length > 0 ? null : ""),
    );
    return kind === "set" ? setOf(evaluator, items, rest) : sequence(kind, items, rest);
  };
}

function extreme(isGreatest: boolean): LibraryFunction {
  return (evaluator, { positional, keywords }) => {
    const [key] = argumentsFor({ positional: [], keywords }, "key");
    const [first] = sorted(evaluator, positional.length > 1 ? positional : itemsOf(positional[0]), key, isGreatest);
    return first === undefined ? fail() : first;
  };
}

/** The code for `eval` or `exec`. It is followed as any other source is: Python never sees it. */
function sourceOf(code: Value | undefined): string {
  return is(code, "object") && code.type === "bytes" ? String(code.data) : asString(code);
}

function evaluateCode(evaluator: Evaluator, scope: Scope, code: string): Value {
  evaluator.spend(code.length / 8);
  return evaluate(evaluator, scope, parseExpression(code.trim()));
}

function scopeFor({ callScope }: Evaluator, given: Arguments): Scope {
  const [, globals, locals] = argumentsFor(given, "source globals locals");
  const outer: Scope = is(globals, "dict")
    ? { kind: "module", names: globals }
    : globals
      ? fail(globals)
      : (callScope ?? fail());
  if (is(locals, "dict")) return { kind: "module", names: locals, parent: outer };
  // `exec` cannot rebind a function's variables.
  return outer.kind === "function" ? newScope("function", outer) : outer;
}

export function localsOf({ callScope }: Evaluator): Value {
  return callScope?.kind === "module" || callScope?.kind === "class" ? callScope.names : dict(callScope?.names.entries);
}

export const BUILTINS = new Map(
  Object.entries<LibraryFunction>({
    list: collector("list"),
    tuple: collector("tuple"),
    set: collector("set"),
    frozenset: collector("set"),
    dict: (evaluator, given) => updateFrom(evaluator, dict(), given),
    "collections.OrderedDict": (evaluator, given) => updateFrom(evaluator, dict(), given),
    str: unaryFunction((value, evaluator) => str(evaluator, value)),
    repr: unaryFunction((value, evaluator) => repr(evaluator, value)),
    bool: unaryFunction(asBoolean),
    abs: unaryFunction((value) => Math.abs(asInteger(value))),
    int: unaryFunction((value) =>
      integer(typeof value !== "string" ? asInteger(value) : /^ *[-+]?\d+\s*$/.test(value) ? Number(value) : fail()),
    ),
    len: unaryFunction(
      (value) =>
        special(value, "__len__") ?? (is(value, "dict") || is(value, "set") ? itemsOf(value) : indexable(value)).length,
    ),
    iter: collector("iterator"),
    any: unaryFunction((value) => itemsOf(value).some(asBoolean)),
    all: unaryFunction((value) => itemsOf(value).every(asBoolean)),
    reversed: unaryFunction((value) => sequence("iterator", [...indexable(value)].reverse())),
    min: extreme(false),
    max: extreme(true),
    sorted(evaluator, given) {
      const [value = null, key, reverse] =
        given.positional.length === 1 ? argumentsFor(given, "items key reverse") : fail();
      const { items, rest } = knownItems(evaluator, value);
      const unknown = rest ?? items.find((item) => is(item, "unknown"));
      const known = items.filter((item) => !is(item, "unknown"));
      return sequence("list", sorted(evaluator, known, key, reverse), unknown && evaluator.unknown(unknown, "", items));
    },
    sum(evaluator, given) {
      const [items, start = 0] = argumentsFor(given, "items start");
      return itemsOf(items).reduce((sum, item) => {
        evaluator.spendOn(sum);
        // Python adds floats with more care than `+` does.
        return typeof sum === "string" || is(item, "float") ? fail() : binary(evaluator, "+", sum, item);
      }, start);
    },
    range(evaluator, given) {
      const [first, second, third = 1] = argumentsFor(given, "start stop step");
      const [start, stop] = second === undefined ? [0, asInteger(first)] : [asInteger(first), asInteger(second)];
      const step = asInteger(third) || fail();
      const length = evaluator.checkSize(Math.ceil((stop - start) / step));
      return sequence(
        "iterator",
        Array.from({ length }, (_, index) => start + index * step),
      );
    },
    enumerate(_, given) {
      const [items, start = 0] = argumentsFor(given, "iterable start");
      const first = asInteger(start);
      return sequence(
        "iterator",
        itemsOf(items).map((item, index) => sequence("tuple", [first + index, item])),
      );
    },
    zip(evaluator, given) {
      const [strict = false] = argumentsFor({ positional: [], keywords: given.keywords }, "strict");
      const columns = given.positional.map(itemsOf);
      const length = columns.reduce((least, column) => Math.min(least, column.length), columns[0]?.length ?? 0);
      if (asBoolean(strict) && columns.some((column) => column.length > length)) fail();
      evaluator.spend((length * columns.length) / 16);
      const row = (index: number): Value =>
        sequence(
          "tuple",
          columns.map((column) => column[index] ?? null),
        );
      return sequence(
        "iterator",
        Array.from({ length }, (_, index) => row(index)),
      );
    },
    map(evaluator, given) {
      const [work = null, source] = argumentsFor(given, "function items");
      return sequence(
        "iterator",
        itemsOf(source).map((item) => callValue(evaluator, work, [item])),
      );
    },
    filter(evaluator, given) {
      const [test = null, source] = argumentsFor(given, "function items");
      const { items, rest } = iterate(source);
      if (rest && !evaluator.host.guesses) fail(rest);
      return sequence(
        "iterator",
        items.filter((item) => asBoolean(test === null ? item : callValue(evaluator, test, [item]))),
        rest,
      );
    },
    next(_, given) {
      const [source, fallback] = argumentsFor(given, "iterator default");
      const [first = fallback] = is(source, "iterator") ? itemsOf(source) : fail(source);
      return first === undefined ? raise("StopIteration") : first;
    },
    globals: ({ callScope }) => globalScope(callScope ?? fail()).names,
    locals: localsOf,
    compile: (_, { positional }) => sourceOf(positional[0]),
    eval: (evaluator, given) => evaluateCode(evaluator, scopeFor(evaluator, given), sourceOf(given.positional[0])),
    "ast.literal_eval": unaryFunction((code, evaluator) => evaluateCode(evaluator, newScope("module"), asString(code))),
    exec(evaluator, given) {
      const scope = scopeFor(evaluator, given);
      const code = unlessUnknown(() => sourceOf(given.positional[0]));
      if (code === undefined)
        evaluator.changes.forget(scope.names, evaluator.unknown(given.positional[0], evaluator.callText));
      else runSource(evaluator, scope, code);
      return null;
    },
    print: (_, { keywords }) => (keywords.has("file") && !is(keywords.get("file"), "external") ? fail() : null),
    "sys.exit": () => raise("SystemExit"),
    "typing.cast": (_, given) => argumentsFor(given, "typ val")[1] ?? null,
    "textwrap.dedent": unaryFunction((text) => dedent(asString(text))),
    "inspect.cleandoc": unaryFunction((text) => cleandoc(asString(text))),
    "itertools.chain"(evaluator, { positional }) {
      const all = sequence("list", []);
      for (const part of positional) extend(evaluator, all, part);
      return sequence("iterator", all.items, all.rest);
    },
    "platform.python_version": ({ host }) => host.runtime.version.join("."),
    "platform.python_implementation": () => "CPython",
    "platform.system": ({ host }) => SYSTEMS[host.runtime.platform] ?? fail(),
  }),
);
