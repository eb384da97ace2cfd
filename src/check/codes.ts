/** The kinds of finding, and which of them a run looks for. Codes are stored in baselines, so none is ever renamed. */
import { PyglassError } from "../model/diagnostic.ts";
import { nearestName } from "../model/nearest.ts";

export const DEFAULT_CODES = [
  "undocumented",
  "undocumented-variable",
  "unknown-parameter",
  "missing-parameter",
  "repeated-parameter",
  "spurious-return",
  "unresolved-reference",
  "ambiguous-reference",
  "bad-markup",
  "unknown-markup",
  "unknown-field",
  "bad-field",
  "undefined-export",
  "syntax-error",
  "encoding",
  "unreadable",
  "too-large",
  "outside-checkout",
  // Only with --docs.
  "broken-link",
  "unlisted-document",
  "unplaced-object",
] as const;

export const OPTIONAL_CODES = [
  "missing-description",
  "undocumented-parameter",
  "undocumented-return",
  "missing-type",
  "missing-author",
  "missing-version",
] as const;

/** Where a docstring and its code disagree. `all` was released without these, and must go on passing where it did. */
export const CONSISTENCY_CODES = [
  "parameter-order",
  "wrong-type",
  "wrong-default",
  "missing-exception",
  "spurious-exception",
  "wrong-result-kind",
  "unknown-attribute",
] as const;

/** Only `--doctest` turns these on, and `all` does not, since they run code. */
const DOCTEST_CODES = ["doctest-failure", "doctest-error"] as const;

export const CODES = [...DEFAULT_CODES, ...OPTIONAL_CODES, ...CONSISTENCY_CODES, ...DOCTEST_CODES] as const;

export type Code = (typeof CODES)[number];

export interface CodeSelection {
  /** The codes to look for, or the sets `default`, `recommended` and `all`. Default: `default`. */
  select?: readonly string[];
  /** Codes to leave out. */
  ignore?: readonly string[];
  /** Runs the examples in docstrings, which imports the modules that have any. */
  doctest?: boolean;
}

const SETS = new Map<string, readonly Code[]>([
  ["default", DEFAULT_CODES],
  ["recommended", [...DEFAULT_CODES.filter((code) => code !== "undocumented-variable"), ...CONSISTENCY_CODES]],
  ["all", [...DEFAULT_CODES, ...OPTIONAL_CODES]],
]);

export function isCode(word: string): word is Code {
  return CODES.some((code) => code === word);
}

export function selectedCodes({ select = ["default"], ignore = [], doctest }: CodeSelection): Set<Code> {
  const [selected, ignored] = [codesIn(select), codesIn(ignore)];
  const needsDoctest = DOCTEST_CODES.find((code) => selected.includes(code));
  if (needsDoctest !== undefined && !doctest)
    throw new PyglassError("usage", `'${needsDoctest}' comes from running the examples. Add --doctest.`);
  return new Set([...selected, ...(doctest ? DOCTEST_CODES : [])].filter((code) => !ignored.includes(code)));
}

/** Each item may hold several, with commas between them. */
export function codesIn(items: readonly string[]): Code[] {
  return items
    .flatMap((item) => item.split(",").map((word) => word.trim()))
    .flatMap((word) => {
      const codes = isCode(word) ? [word] : SETS.get(word);
      if (codes === undefined) throw new PyglassError("usage", unknownCode(word));
      return codes;
    });
}

export function unknownCode(word: string): string {
  const nearest = nearestName(word, [...CODES, ...SETS.keys()]);
  const advice = nearest ? `Did you mean '${nearest}'?` : "'pyglass check --help' lists the codes.";
  return `there is no check '${word}'. ${advice}`;
}
