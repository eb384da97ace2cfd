/** `re.search` and its like, with which many a script finds its version. */
import { createRequire } from "node:module";
import type { Evaluator } from "../../python/evaluate/evaluator.ts";
import { joinEach } from "../../python/evaluate/formatting.ts";
import {
  type Arguments,
  argumentsFor,
  asInteger,
  asString,
  fail,
  fromPlainData,
  is,
  type LibraryFunction,
  objectWith,
  type PythonObject,
  sequence,
  type Value,
} from "../../python/evaluate/values.ts";

const FLAG_BITS = { i: 2, m: 8, s: 16 };
export const PATTERN_FLAGS = Object.entries({ IGNORECASE: 2, I: 2, MULTILINE: 8, M: 8, DOTALL: 16, S: 16 }).map(
  ([name, bit]): [string, number] => [`re.${name}`, bit],
);

const TIME_LIMIT_MS = 250;
/** A slow search is charged to the budget, so that a loop of them ends too. */
const SLOW_MS = 20;
const STEPS_PER_MS = 200;

function translate(source: string, flags: number): RegExp {
  const [prefix = "", inline = ""] = /^\(\?([ims]+)\)/.exec(source) ?? [];
  const letters = Object.entries(FLAG_BITS).flatMap(([letter, bit]) =>
    inline.includes(letter) || flags & bit ? letter : [],
  );
  const pieces = /\\.|\[\^?\]?(?:\\.|[^\]\\]){0,200}\]|\(\?P<|\{,|\$/gs;
  const translated = source.slice(prefix.length).replace(pieces, (piece) => {
    if (piece === "\\A") return "(?<![^])";
    if (piece === "\\Z") return "(?![^])";
    if (piece === "$") return letters.includes("m") ? piece : "(?=\\n?$)";
    if (piece === "{,") return "{0,";
    return piece === "(?P<" ? "(?<" : piece.replace(/^(\[\^?)\]/, "$1\\]");
  });
  try {
    return new RegExp(translated, `g${letters.join("")}`);
  } catch {
    return fail();
  }
}

function matchesOf(evaluator: Evaluator, pattern: RegExp, text: string, wantsAll: boolean): RegExpExecArray[] {
  const search = (): RegExpExecArray[] =>
    wantsAll ? [...text.matchAll(pattern)] : [new RegExp(pattern).exec(text)].filter((match) => match !== null);
  // The pattern is the project's, and may backtrack for ever. Only a script can be given a time limit.
  const vm = createRequire(import.meta.url)("node:vm") as typeof import("node:vm");
  const start = performance.now();
  let matches: RegExpExecArray[] = [];
  try {
    matches = vm.runInNewContext("search()", { search }, { timeout: TIME_LIMIT_MS });
  } catch {
    evaluator.spend(Number.POSITIVE_INFINITY);
  }
  evaluator.spend(20 + matches.length + Math.max(performance.now() - start - SLOW_MS, 0) * STEPS_PER_MS);
  return matches;
}

function matchObject(match: RegExpExecArray): PythonObject {
  const group = (key: Value = 0): Value => {
    if (typeof key === "number") return key < match.length ? (match[key] ?? null) : fail();
    return Object.hasOwn(match.groups ?? {}, asString(key)) ? (match.groups?.[asString(key)] ?? null) : fail();
  };
  const methods = objectWith("match", {
    group: (given) => group(argumentsFor(given, "group")[0]),
    groups: () =>
      sequence(
        "tuple",
        match.slice(1).map((each) => each ?? null),
      ),
    groupdict: () => fromPlainData({ ...match.groups }),
  });
  return { ...methods, operate: (operator, key) => (operator === "[]" ? group(key) : undefined) };
}

function patternObject(evaluator: Evaluator, source: Value | undefined, flags: Value = 0): PythonObject {
  if (is(source, "object") && source.type === "pattern") return source;
  const pattern = translate(asString(source), asInteger(flags));
  const find = (given: Arguments, wantsAll = false): RegExpExecArray[] =>
    matchesOf(evaluator, pattern, asString(argumentsFor(given, "string")[0]), wantsAll);
  return objectWith("pattern", {
    search: (given) => find(given).map(matchObject)[0] ?? null,
    match: (given) =>
      find(given)
        .filter(({ index }) => index === 0)
        .map(matchObject)[0] ?? null,
    findall(given) {
      const found = find(given, true).map(([whole, ...groups]) =>
        (groups.length > 0 ? groups : [whole]).map((each) => each ?? ""),
      );
      return sequence(
        "list",
        found.map((groups) => (groups.length > 1 ? sequence("tuple", groups) : (groups[0] ?? ""))),
      );
    },
    sub(given) {
      const [replacement = "", text = ""] = argumentsFor(given, "repl string").map(asString);
      if (/\\(?![1-9](?!\d))/.test(replacement)) fail();
      let end = 0;
      const replaced = joinEach(evaluator, matchesOf(evaluator, pattern, text, true), (match) => {
        const before = text.slice(end, match.index);
        end = match.index + match[0].length;
        return (
          before +
          joinEach(evaluator, replacement.split(/\\(\d)/), (part, index) =>
            index % 2 ? (match[Number(part)] ?? "") : part,
          )
        );
      });
      return replaced + text.slice(end);
    },
  });
}

function throughPattern(name: string, parameters = "string"): [string, LibraryFunction] {
  const apply: LibraryFunction = (evaluator, given) => {
    const [source, ...others] = argumentsFor(given, `pattern ${parameters} flags`);
    const method = patternObject(evaluator, source, others.pop()).attribute?.(name);
    const positional = others.filter((each) => each !== undefined);
    return is(method, "object") && method.call ? method.call({ positional, keywords: new Map() }) : fail();
  };
  return [`re.${name}`, apply];
}

export const PATTERN_FUNCTIONS: Record<string, LibraryFunction> = {
  "re.compile"(evaluator, given) {
    const [source, flags] = argumentsFor(given, "pattern flags");
    return patternObject(evaluator, source, flags);
  },
  ...Object.fromEntries([
    throughPattern("search"),
    throughPattern("match"),
    throughPattern("findall"),
    throughPattern("sub", "repl string count"),
  ]),
};
