/** Decides whether a comparison passes: what is ignored, what a baseline accepts, and whether the version says enough. */
import { type BaselineOptions, openBaseline } from "../check/baseline.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { nearestName } from "../model/nearest.ts";
import { isWithin } from "../model/objects.ts";
import { isAmong } from "../project/workspace.ts";
import { parseVersion, type VersionBump, versionBump } from "./bump.ts";
import { CHANGE_KINDS, type Change, type ChangeKind } from "./change.ts";
import type { ApiDiff, Comparison } from "./diff.ts";

export interface GateOptions extends BaselineOptions {
  cwd?: string;
  /** Kinds of change, patterns of names, or both as `KIND:PATTERN`. */
  ignore?: readonly string[];
  /** Kinds of change that count as breaking too. */
  failOn?: readonly string[];
  allowUncertain?: boolean;
  /** Fails only if the version number has risen too little. */
  checkVersion?: boolean;
  newVersion?: string;
}

export interface Verdict extends ApiDiff {
  passed: boolean;
  bump: VersionBump;
  /** How many breaking changes the baseline accepts, and how many of its own no longer occur. */
  baseline: { accepted: number; gone: number } | null;
}

/** The options are checked before anything is compared. */
export function gate(compare: () => Comparison, options: GateOptions): Verdict & { comparison: Comparison } {
  const { allowUncertain, checkVersion, newVersion } = options;
  const ignored = wordsIn(options.ignore).map(ignoreRule);
  const failing = wordsIn(options.failOn).map(kindNamed);
  if (newVersion !== undefined && parseVersion(newVersion) === undefined)
    throw new PyglassError("usage", `--new-version needs a version number such as 1.2.0, not '${newVersion}'.`);
  const applyBaseline = openBaseline(options);

  const comparison = compare();
  const isIgnored = (name: string, kind: string): boolean => ignored.some((matches) => matches(name, kind));
  const listed = comparison.changes
    .filter(({ name, kind }) => !isIgnored(name, kind))
    .map((change) => ({
      ...change,
      isBreaking: (change.isBreaking || failing.includes(change.kind)) && !(allowUncertain && change.isUncertain),
    }));
  const { fresh, counts } = applyBaseline(
    listed.flatMap((change) =>
      change.isBreaking ? [{ object: change.name, code: change.kind, subject: subjectOf(change), change }] : [],
    ),
    ({ object, code }) =>
      isKind(code) && !isIgnored(object, code) && comparison.roots.some((root) => isWithin(object, root)),
  );
  const unaccepted = new Set(fresh.map(({ change }) => change));
  const changes = listed.filter((change) => !change.isBreaking || unaccepted.has(change));

  const bump = versionBump(changes, comparison.old.number, newVersion ?? comparison.now.number);
  if (checkVersion && bump.isEnough === null) throw unknownVersion(bump);
  const isBreaking = unaccepted.size > 0;
  return {
    isBreaking,
    changes,
    passed: checkVersion ? bump.isEnough === true : !isBreaking,
    bump,
    baseline: counts,
    comparison,
  };
}

function unknownVersion({ old }: VersionBump): PyglassError {
  return new PyglassError(
    "usage",
    old === null
      ? "--check-version cannot tell the old version's number. Compare with a release tag, a wheel or an sdist."
      : "--check-version cannot tell the new version's number. Give it with --new-version.",
  );
}

/** To accept one new value is not to accept the next. */
function subjectOf({ kind, parameter, new: now, old }: Change): string {
  const detail = kind.endsWith("-changed") ? now : kind === "base-removed" ? old : undefined;
  return [parameter, detail].filter((part) => part !== undefined).join(": ");
}

function wordsIn(items: readonly string[] = []): string[] {
  return items.flatMap((item) => item.split(",").map((word) => word.trim()));
}

/** No Python name has a hyphen, so a word with one is meant as a kind. */
function ignoreRule(word: string): (name: string, kind: string) => boolean {
  const [first = "", second] = word.split(":", 2);
  const hasKind = second !== undefined || isKind(first) || first.includes("-");
  const [wanted, pattern] = hasKind ? [kindNamed(first), second] : [undefined, first];
  return (name, kind) => (wanted ?? kind) === kind && (pattern === undefined || isAmong([pattern], name));
}

function isKind(word: string): word is ChangeKind {
  return CHANGE_KINDS.some((kind) => kind === word);
}

function kindNamed(word: string): ChangeKind {
  if (isKind(word)) return word;
  const nearest = nearestName(word, [...CHANGE_KINDS]);
  const advice = nearest ? `Did you mean '${nearest}'?` : "'pyglass diff --help' lists the kinds.";
  throw new PyglassError("usage", `there is no kind of change '${word}'. ${advice}`);
}
