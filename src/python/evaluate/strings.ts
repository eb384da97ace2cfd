/** The methods of strings, and `textwrap.dedent`. */
import { isName } from "../words.ts";
import type { Evaluator } from "./evaluator.ts";
import { braceFormat, joinEach, padded, zeroFilled } from "./formatting.ts";
import { indexable, slice } from "./operators.ts";
import {
  type Arguments,
  argumentsFor,
  asBoolean,
  asInteger,
  asString,
  bytes,
  dict,
  fail,
  is,
  itemsOf,
  raise,
  sequence,
  type Value,
} from "./values.ts";

type Method = (text: string, given: Arguments, evaluator: Evaluator) => Value;

// Python's white space and line ends are not quite JavaScript's.
const SPACES =
  "\t\n\v\f\r\x1c\x1d\x1e\x1f \x85\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000";
const SPACE_SET = new Set(SPACES);
const LINE_ENDS = "\n\r\v\f\x1c\x1d\x1e\x85\u2028\u2029";
const WORD = new RegExp(`[^${SPACES}]+`, "g");
const LINE_END = new RegExp(`(\r\n|[${LINE_ENDS}])`);

function withoutArguments(work: (text: string) => Value): Method {
  return (text, given) => (given.positional.length + given.keywords.size > 0 ? fail() : work(text));
}

function withString(work: (text: string, other: string) => Value): Method {
  return (text, given) => work(text, asString(argumentsFor(given, "text")[0]));
}

function ascii(text: string): string {
  return /[^\0-\x7f]/.test(text) ? fail() : text;
}

function strip(fromStart: boolean, fromEnd: boolean): Method {
  return (text, given) => {
    const chosen = argumentsFor(given, "chars")[0] ?? null;
    const unwanted = chosen === null ? SPACE_SET : new Set(asString(chosen));
    const characters = chosen === null ? text : indexable(text);
    let [start, end] = [0, characters.length];
    while (fromStart && start < end && unwanted.has(asString(characters[start]))) start++;
    while (fromEnd && start < end && unwanted.has(asString(characters[end - 1]))) end--;
    const kept = characters.slice(start, end);
    return typeof kept === "string" ? kept : kept.join("");
  };
}

function splitAt(text: string, separator: string, limit: number, fromEnd: boolean): string[] {
  if (separator === "") raise("ValueError");
  const reversed = (each: string): string => [...each].reverse().join("");
  if (fromEnd) return splitAt(reversed(text), reversed(separator), limit, false).map(reversed).reverse();
  const parts = text.split(separator);
  return limit < 0 || parts.length <= limit ? parts : [...parts.slice(0, limit), parts.slice(limit).join(separator)];
}

function split(fromEnd: boolean): Method {
  return (text, given) => {
    const [separator = null, most = -1] = argumentsFor(given, "sep maxsplit");
    const limit = asInteger(most);
    if (separator !== null) return sequence("list", splitAt(text, asString(separator), limit, fromEnd));
    const words = [...text.matchAll(WORD)];
    const last = words[limit];
    if (last && fromEnd) fail();
    const whole = words.slice(0, last && limit).map(([word]) => word);
    return sequence("list", last ? [...whole, text.slice(last.index)] : whole);
  };
}

function partition(fromEnd: boolean): Method {
  return withString((text, separator) => {
    const [before = "", after] = splitAt(text, separator, 1, fromEnd);
    return sequence(
      "tuple",
      after !== undefined ? [before, separator, after] : fromEnd ? ["", "", text] : [text, "", ""],
    );
  });
}

function affix(test: "startsWith" | "endsWith"): Method {
  return (text, given) => {
    const [wanted = null] = argumentsFor(given, "prefix");
    return (is(wanted, "tuple") ? itemsOf(wanted) : [wanted]).some((each) => text[test](asString(each)));
  };
}

function find(search: "indexOf" | "lastIndexOf", raises: boolean): Method {
  return (text, given) => {
    const [part, start = null, end = null] = argumentsFor(given, "sub start end");
    const skipped = start === null ? "" : asString(slice(text, null, start, null));
    const at = asString(slice(text, start, end, null))[search](
      asString(part) || (start === null && end === null ? "" : fail()),
    );
    return at >= 0 ? [...text.slice(0, skipped.length + at)].length : raises ? raise("ValueError") : -1;
  };
}

export function expandTabs(evaluator: Evaluator, text: string, size: number): string {
  let column = 0;
  if (!text.includes("\t")) return text;
  return joinEach(evaluator, [...text], (character) => {
    const piece =
      character === "\t" ? " ".repeat(size > 0 ? evaluator.checkSize(size) - (column % size) : 0) : character;
    column = character === "\n" || character === "\r" ? 0 : column + (character === "\t" ? piece.length : 1);
    return piece;
  });
}

function justify(align: string): Method {
  return (text, given, evaluator) => padded(evaluator, text, asInteger(argumentsFor(given, "width")[0]), align);
}

const capitalize = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1).toLowerCase();

export const STRING_METHODS = new Map(
  Object.entries<Method>({
    strip: strip(true, true),
    lstrip: strip(true, false),
    rstrip: strip(false, true),
    split: split(false),
    rsplit: split(true),
    partition: partition(false),
    rpartition: partition(true),
    startswith: affix("startsWith"),
    endswith: affix("endsWith"),
    find: find("indexOf", false),
    rfind: find("lastIndexOf", false),
    index: find("indexOf", true),
    ljust: justify("<"),
    rjust: justify(">"),
    count: withString((text, part) => text.split(part || fail()).length - 1),
    removeprefix: withString((text, prefix) => (text.startsWith(prefix) ? text.slice(prefix.length) : text)),
    removesuffix: withString((text, suffix) =>
      text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text,
    ),
    lower: withoutArguments((text) => text.toLowerCase()),
    upper: withoutArguments((text) => text.toUpperCase()),
    capitalize: withoutArguments((text) => capitalize(ascii(text))),
    title: withoutArguments((text) => ascii(text).replace(/[a-z]+/gi, capitalize)),
    isupper: withoutArguments((text) => text === text.toUpperCase() && text !== text.toLowerCase()),
    islower: withoutArguments((text) => text === text.toLowerCase() && text !== text.toUpperCase()),
    isdigit: withoutArguments((text) => /^\d+$/.test(ascii(text))),
    isalpha: withoutArguments((text) => /^\p{L}+$/u.test(text)),
    zfill: (text, given, evaluator) => zeroFilled(evaluator, text, asInteger(argumentsFor(given, "width")[0])),
    encode: (text) => bytes(text),
    format: (text, { positional, keywords }, evaluator) => braceFormat(evaluator, text, positional, dict(keywords)),
    format_map: (text, given, evaluator) => braceFormat(evaluator, text, [], argumentsFor(given, "mapping")[0] ?? null),
    isspace: withoutArguments((text) => text !== "" && text.match(WORD) === null),
    isidentifier: withoutArguments(isName),
    rindex: find("lastIndexOf", true),
    expandtabs: (text, given, evaluator) =>
      expandTabs(evaluator, text, asInteger(argumentsFor(given, "tabsize")[0] ?? 8)),
    join: (text, given, evaluator) => joinEach(evaluator, itemsOf(argumentsFor(given, "items")[0]), asString, text),
    replace(text, given, evaluator) {
      const [old, replacement, count = -1] = argumentsFor(given, "old new count");
      return joinEach(
        evaluator,
        splitAt(text, asString(old) || fail(), asInteger(count), false),
        String,
        asString(replacement),
      );
    },
    splitlines(text, given) {
      const keepsEnds = asBoolean(argumentsFor(given, "keepends")[0] ?? false);
      const parts = text.split(LINE_END);
      const lines = parts
        .map((line, index) => (keepsEnds ? line + (parts[index + 1] ?? "") : line))
        .filter((_, index) => index % 2 === 0);
      return sequence("list", parts.at(-1) === "" ? lines.slice(0, -1) : lines);
    },
  }),
);

/** Unlike `cleandoc`, it counts the first line, and keeps tabs and the empty lines at both ends. */
export function dedent(text: string): string {
  const lines = text.split("\n").map((line) => (/^[ \t]*$/.test(line) ? "" : line));
  let margin = /^[ \t]*/.exec(lines.find((line) => line !== "") ?? "")?.[0] ?? "";
  for (const line of lines) {
    let shared = 0;
    while (shared < margin.length && line[shared] === margin[shared]) shared++;
    if (line !== "") margin = margin.slice(0, shared);
  }
  return lines.map((line) => line.slice(margin.length)).join("\n");
}
