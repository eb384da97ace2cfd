/** The module `re`. */
import { callValue, callWith } from "../calls.ts";
import type { Evaluator } from "../evaluator.ts";
import { joinEach } from "../formatting.ts";
import { indexable } from "../operators.ts";
import {
  type Arguments,
  argumentsFor,
  asInteger,
  asString,
  dict,
  fail,
  isObject,
  type LibraryFunction,
  objectWith,
  type PythonObject,
  sequence,
  unaryFunction,
  type Value,
} from "../values.ts";
import { type CompiledPattern, FLAGS, PatternCompiler } from "./pattern-compiler.ts";
import { matchAt, type Slots } from "./pattern-matcher.ts";

export function patternFlags(): [string, Value][] {
  const long = {
    IGNORECASE: FLAGS.i,
    MULTILINE: FLAGS.m,
    DOTALL: FLAGS.s,
    UNICODE: FLAGS.u,
    VERBOSE: FLAGS.x,
    ASCII: FLAGS.a,
  };
  return Object.entries({ ...FLAGS, ...long }).map(([name, bit]) => [`re.${name.toUpperCase()}`, bit]);
}

/** A text, indexed by code points. */
type Text = string | readonly string[];

function textOf(value: Value | undefined): Text {
  return indexable(asString(value)) as Text;
}

function part(text: Text, from: number, to?: number): string {
  return typeof text === "string" ? text.slice(from, to) : text.slice(from, to).join("");
}

class Match {
  readonly pattern: CompiledPattern;
  readonly text: Text;
  readonly slots: Slots;

  constructor(pattern: CompiledPattern, text: Text, slots: Slots) {
    this.pattern = pattern;
    this.text = text;
    this.slots = slots;
  }

  span(key: Value = 0): [number, number] {
    const group = typeof key === "string" ? (this.pattern.groupNames.get(key) ?? fail()) : asInteger(key);
    if (group < 0 || group > this.pattern.groupCount) fail();
    return [this.slots.get(2 * group) ?? -1, this.slots.get(2 * group + 1) ?? -1];
  }

  group(key: Value = 0): string | null {
    const [from, to] = this.span(key);
    return to < 0 ? null : part(this.text, from, to);
  }

  groups(): (string | null)[] {
    return Array.from({ length: this.pattern.groupCount }, (_, index) => this.group(index + 1));
  }

  asValue(): PythonObject {
    const span = (given: Arguments): number[] => this.span(argumentsFor(given, "group")[0]);
    const methods = objectWith("match", {
      group: ({ positional }) =>
        positional.length > 1
          ? sequence(
              "tuple",
              positional.map((key) => this.group(key)),
            )
          : this.group(positional[0]),
      groups: (given) =>
        sequence(
          "tuple",
          this.groups().map((each) => each ?? argumentsFor(given, "default")[0] ?? null),
        ),
      groupdict: (given) =>
        dict(
          [...this.pattern.groupNames.keys()].map((name) => [
            name,
            this.group(name) ?? argumentsFor(given, "default")[0] ?? null,
          ]),
        ),
      start: (given) => span(given)[0] ?? null,
      end: (given) => span(given)[1] ?? null,
      span: (given) => sequence("tuple", span(given)),
    });
    return { ...methods, operate: (operator, key) => (operator === "[]" ? this.group(key) : undefined) };
  }
}

/** `most` is 0 for all. `anchored` says which ends of the text a match must reach. */
function matchesOf(
  evaluator: Evaluator,
  pattern: CompiledPattern,
  text: Text,
  most: number,
  anchored?: "start" | "both",
): Match[] {
  const matches: Match[] = [];
  let mustAdvance = false;
  for (let start = 0; start <= (anchored ? 0 : text.length) && (most === 0 || matches.length < most); ) {
    const slots: Slots = new Map();
    const least = anchored === "both" ? text.length : start + Number(mustAdvance);
    const end = matchAt(evaluator, pattern.code, text, start, slots, (at) => at >= least);
    if (end !== undefined) matches.push(new Match(pattern, text, slots.set(0, start).set(1, end)));
    evaluator.spend(end === undefined ? 0 : 1 + pattern.groupCount / 8);
    mustAdvance = end === start;
    start = end ?? start + 1;
  }
  return matches;
}

function expanded(evaluator: Evaluator, template: string, match: Match): string {
  return joinEach(evaluator, template.split(/\\(g<\w+>|\d+|.)/s), (piece, index) => {
    if (index % 2 === 0) return piece;
    const [, key] = /^g<(\w+)>$/.exec(piece) ?? /^([1-9]\d?)$/.exec(piece) ?? [];
    if (key !== undefined) return match.group(/^\d+$/.test(key) ? Number(key) : key) ?? "";
    return { n: "\n", t: "\t", "\\": "\\" }[piece] ?? (/\w/.test(piece) ? fail() : `\\${piece}`);
  });
}

const COMPILED = new Map<string, CompiledPattern>();
const MAX_COMPILED = 200;

function patternObject(evaluator: Evaluator, source: Value | undefined, flags: Value = 0): PythonObject {
  if (isObject(source, "pattern")) return source;
  const key = `${asInteger(flags)} ${asString(source)}`;
  evaluator.spend(key.length / 16);
  const pattern = COMPILED.get(key) ?? new PatternCompiler(asString(source), asInteger(flags)).compile();
  evaluator.spend(pattern.code.length / 16);
  if (COMPILED.size >= MAX_COMPILED) COMPILED.clear();
  COMPILED.set(key, pattern);
  const find = (given: Arguments, most: number, anchored?: "start" | "both"): Match[] =>
    matchesOf(evaluator, pattern, textOf(argumentsFor(given, "string")[0]), most, anchored);
  /** The text between the matches, with what `middle` gives in place of each. */
  const around = (string: Value | undefined, most: Value, middle: (match: Match) => Value[]): Value[] => {
    const text = textOf(string);
    let end = 0;
    const pieces = matchesOf(evaluator, pattern, text, asInteger(most)).flatMap((match) => {
      const before = part(text, end, match.span()[0]);
      end = match.span()[1];
      const between = middle(match);
      for (const each of between) evaluator.spendOn(each);
      return [before, ...between];
    });
    return [...pieces, part(text, end)];
  };
  return objectWith("pattern", {
    pattern: asString(source),
    search: (given) => find(given, 1)[0]?.asValue() ?? null,
    match: (given) => find(given, 1, "start")[0]?.asValue() ?? null,
    fullmatch: (given) => find(given, 1, "both")[0]?.asValue() ?? null,
    finditer: (given) =>
      sequence(
        "iterator",
        find(given, 0).map((match) => match.asValue()),
      ),
    findall(given) {
      const rows = find(given, 0).map((match) =>
        (pattern.groupCount > 0 ? match.groups() : [match.group()]).map((each) => each ?? ""),
      );
      return sequence(
        "list",
        rows.map((row) => (row.length > 1 ? sequence("tuple", row) : (row[0] ?? ""))),
      );
    },
    split(given) {
      const [string, most = 0] = argumentsFor(given, "string maxsplit");
      return sequence(
        "list",
        around(string, most, (match) => match.groups()),
      );
    },
    sub(given) {
      const [replacement = null, string, most = 0] = argumentsFor(given, "repl string count");
      const replace = (match: Match): Value =>
        typeof replacement === "string"
          ? expanded(evaluator, replacement, match)
          : callValue(evaluator, replacement, [match.asValue()]);
      return joinEach(
        evaluator,
        around(string, most, (match) => [replace(match)]),
        asString,
      );
    },
  });
}

function throughPattern(name: string, parameters = "string"): [string, LibraryFunction] {
  const apply: LibraryFunction = (evaluator, given) => {
    const [source, ...others] = argumentsFor(given, `pattern ${parameters} flags`);
    const method = patternObject(evaluator, source, others.pop()).attribute?.(name) ?? fail();
    return callWith(evaluator, method, {
      positional: others.filter((each) => each !== undefined),
      keywords: new Map(),
    });
  };
  return [`re.${name}`, apply];
}

export function patternFunctions(): Record<string, LibraryFunction> {
  return {
    "re.compile"(evaluator, given) {
      const [source, flags] = argumentsFor(given, "pattern flags");
      return patternObject(evaluator, source, flags);
    },
    "re.escape": unaryFunction((text) => asString(text).replace(/[()[\]{}?*+\-|^$\\.&~# \t\n\r\v\f]/g, "\\$&")),
    ...Object.fromEntries([
      ...["search", "match", "fullmatch", "findall", "finditer"].map((name) => throughPattern(name)),
      throughPattern("split", "string maxsplit"),
      throughPattern("sub", "repl string count"),
    ]),
  };
}
