/**
 * The findings that a project has accepted for now. Each is known by its object, code and subject, and not by its line
 * or wording, so that the file outlives edits to the code and releases of pyglass.
 */
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { PyglassError } from "../model/diagnostic.ts";
import { causeOf } from "../storage/disk.ts";
import { isRecord, readJsonFile } from "../storage/json-file.ts";
import { replaceFile } from "../storage/write-file.ts";
import type { Finding } from "./finding.ts";

/** Raise it only for a change that older releases would misread, and go on reading every earlier one. */
const VERSION = 1;

export type Identity = Pick<Finding, "object" | "code" | "subject">;

interface BaselineEntry extends Identity {
  count: number;
}

function keyOf({ object, code, subject }: Identity): string {
  return `${object}\n${code}\n${subject}`;
}

export interface BaselineOptions {
  /** A file of findings that are accepted. */
  baseline?: string;
  /** Writes this run's findings into the baseline. */
  updateBaseline?: boolean;
}

/** Leaves what the baseline does not accept. `isInScope` tells the entries about which this run has anything to say. */
export type BaselineFilter = <Found extends Identity>(
  found: readonly Found[],
  isInScope: (entry: Identity) => boolean,
) => { fresh: Found[]; counts: { accepted: number; gone: number } | null };

/** Reads the file at once, so that a bad one is refused before any long work. */
export function openBaseline({
  baseline,
  updateBaseline = false,
  cwd = process.cwd(),
}: BaselineOptions & { cwd?: string }): BaselineFilter {
  if (updateBaseline && baseline === undefined)
    throw new PyglassError("usage", "--update-baseline needs --baseline FILE to say which file.");
  if (baseline === undefined) return (found) => ({ fresh: [...found], counts: null });
  const entries = readBaseline(baseline, cwd, updateBaseline);
  return (found, isInScope) => {
    if (updateBaseline)
      writeBaseline(baseline, cwd, entriesFor([...entries.filter((entry) => !isInScope(entry)), ...found]));
    const { fresh, gone } = updateBaseline ? { fresh: [], gone: 0 } : subtract(found, entries.filter(isInScope));
    return { fresh, counts: { accepted: found.length - fresh.length, gone } };
  };
}

function entriesFor(findings: readonly (Identity & { count?: number })[]): Map<string, BaselineEntry> {
  const entries = new Map<string, BaselineEntry>();
  for (const { object, code, subject, count = 1 } of findings) {
    const key = keyOf({ object, code, subject });
    entries.set(key, { object, code, subject, count: count + (entries.get(key)?.count ?? 0) });
  }
  return entries;
}

/** The findings that the entries do not account for, and how many of the entries' findings are gone. */
function subtract<Found extends Identity>(
  findings: readonly Found[],
  entries: readonly BaselineEntry[],
): { fresh: Found[]; gone: number } {
  const left = entriesFor(entries);
  const fresh = findings.filter((finding) => {
    const entry = left.get(keyOf(finding));
    return entry === undefined || entry.count-- <= 0;
  });
  return { fresh, gone: [...left.values()].reduce((sum, { count }) => sum + Math.max(0, count), 0) };
}

/** `mayBeAbsent`: it is about to be written. Even then a file that is no baseline is refused, and so not lost. */
function readBaseline(given: string, cwd: string, mayBeAbsent: boolean): BaselineEntry[] {
  if (!existsSync(resolve(cwd, given))) {
    if (mayBeAbsent) return [];
    throw new PyglassError("usage", `there is no baseline '${given}'. Add --update-baseline to write it.`);
  }
  const { value, lineOfItem } = readJsonFile(given, cwd);
  if (isRecord(value) && typeof value.baseline === "number" && value.baseline > VERSION)
    throw new PyglassError("usage", `${given} is a baseline of version ${value.baseline}. Upgrade pyglass to read it.`);
  if (!isRecord(value) || value.baseline !== VERSION || !Array.isArray(value.findings))
    throw new PyglassError("usage", `${given}:1: this is no baseline, which begins {"baseline": 1, "findings": [`);
  return value.findings.map((entry: unknown, index) => {
    const { object, code, subject = "", count = 1 } = isRecord(entry) ? entry : {};
    const isCount = typeof count === "number" && Number.isInteger(count) && count > 0;
    if (typeof object === "string" && typeof code === "string" && typeof subject === "string" && isCount)
      return { object, code, subject, count };
    throw new PyglassError(
      "usage",
      `${given}:${lineOfItem("findings", index)}: a finding needs the strings "object" and "code", ` +
        'and may have a string "subject" and a positive "count".',
    );
  });
}

/** Sorted, one finding a line, so that version control shows just what changed. */
function writeBaseline(given: string, cwd: string, entries: ReadonlyMap<string, BaselineEntry>): void {
  const lines = [...entries]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, { object, code, subject, count }]) =>
      JSON.stringify({ object, code, subject: subject || undefined, count: count === 1 ? undefined : count }),
    );
  try {
    replaceFile(
      resolve(cwd, given),
      `{"baseline": ${VERSION}, "findings": [${lines.map((line) => `\n${line}`).join(",")}\n]}\n`,
    );
  } catch (error) {
    throw new PyglassError("failed", `cannot write '${given}': ${causeOf(error)}.`);
  }
}
