/** `re.search` and its like, with which many a setup.py finds its version. */
import { createRequire } from "node:module";
import { giveUp, type Thing, type Value } from "./values.ts";

export const PATTERN_FLAGS = new Map([
  ...["I", "IGNORECASE"].map((name): [string, number] => [`re.${name}`, 2]),
  ...["M", "MULTILINE"].map((name): [string, number] => [`re.${name}`, 8]),
  ...["S", "DOTALL"].map((name): [string, number] => [`re.${name}`, 16]),
]);

const TIME_LIMIT_MS = 250;

/** A pattern ran out of time. The next might too, so the whole reading ends. */
export class OutOfSteps {}

function translate({ source, flags }: Thing & { kind: "pattern" }): RegExp {
  const [prefix = "", inline = ""] = /^\(\?([ims]+)\)/.exec(source) ?? [];
  const letters = ["i", "m", "s"].filter(
    (letter) => inline.includes(letter) || flags & (PATTERN_FLAGS.get(`re.${letter.toUpperCase()}`) ?? 0),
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
    return giveUp();
  }
}

export function applyPattern(pattern: Thing & { kind: "pattern" }, method: string, text: string): Value {
  if (!["search", "match", "findall"].includes(method)) giveUp();
  const expression = translate(pattern);
  const search = (): RegExpExecArray[] =>
    method === "findall" ? [...text.matchAll(expression)] : [expression.exec(text)].filter((match) => match !== null);
  let matches: RegExpExecArray[];
  try {
    // The pattern is the project's, and may backtrack for ever. Only a script can be given a time limit.
    const vm = createRequire(import.meta.url)("node:vm") as typeof import("node:vm");
    matches = vm.runInNewContext("search()", { search }, { timeout: TIME_LIMIT_MS });
  } catch {
    throw new OutOfSteps();
  }
  if (method === "findall") {
    return matches.map(([whole, ...groups]) =>
      groups.length > 1 ? groups.map((each) => each ?? "") : groups.length > 0 ? (groups[0] ?? "") : whole,
    );
  }
  const [match] = matches;
  if (match === undefined || (method === "match" && match.index > 0)) return null;
  const named = Object.entries(match.groups ?? {}).map(([name, group]): [string, Value] => [name, group ?? null]);
  return { kind: "match", groups: [...match].map((group) => group ?? null), named: new Map(named) };
}
