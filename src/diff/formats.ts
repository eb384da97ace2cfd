/** A comparison, for a terminal, for release notes and for programs. */
import { addTo } from "../model/lists.ts";
import { printable } from "../render/text/style.ts";
import { type Change, describe, type Quoting } from "./change.ts";
import type { ApiDiff } from "./diff.ts";

export const DIFF_FORMATS = { text: asText, markdown: asMarkdown, json: asJson };

const MAX_CODE = 80;
const NO_CHANGES = "No changes to the public API.";

const SECTIONS: readonly { title: string; holds(change: Change): boolean }[] = [
  { title: "Breaking changes", holds: ({ isBreaking }) => isBreaking },
  { title: "Deprecated", holds: ({ kind }) => kind === "deprecated" },
  { title: "Added", holds: ({ kind }) => kind === "added" || kind === "parameter-added" },
  { title: "Other changes", holds: () => true },
];

function sectionsOf({ changes }: ApiDiff): { title: string; changes: Change[] }[] {
  return SECTIONS.map((section) => ({
    title: section.title,
    changes: changes.filter((change) => SECTIONS.find(({ holds }) => holds(change)) === section),
  })).filter(({ changes }) => changes.length > 0);
}

type Run = [Change, ...Change[]];

/** One new parameter may move a dozen others, which a reader wants told once. */
function runsOf(changes: readonly Change[]): Run[] {
  const runs = new Map<string | Change, Run>();
  for (const change of changes) {
    const key = change.kind === "parameter-moved" ? change.name : change;
    addTo(runs, key, change);
  }
  return [...runs.values()];
}

function describeRun(run: Run, quoting: Quoting): string {
  if (run.length === 1) return describe(run[0], quoting);
  return `parameters ${run.map(({ parameter = "" }) => quoting.code(parameter)).join(", ")} moved`;
}

function oneLine(text: string): string {
  return printable(text.replace(/(?<!\s)\s*\n\s*/g, " "));
}

function shortCode(text: string): string {
  const line = oneLine(text);
  return line.length > MAX_CODE ? `${line.slice(0, MAX_CODE)}…` : line;
}

function asText(result: ApiDiff): string {
  const quoting: Quoting = { code: shortCode, prose: oneLine };
  const lineOf = (run: Run): string => {
    const [change] = run;
    const place = change.file === null ? "" : ` (${change.file}${change.line === null ? "" : `:${change.line}`})`;
    return `  ${oneLine(change.name)}: ${describeRun(run, quoting)}${oneLine(place)}`;
  };
  const sections = sectionsOf(result).map(({ title, changes }) => [title, ...runsOf(changes).map(lineOf)].join("\n"));
  return `${sections.join("\n\n") || NO_CHANGES}\n`;
}

function asMarkdown(result: ApiDiff): string {
  const quoting: Quoting = {
    code: (text) => codeSpan(shortCode(text)),
    prose: (text) => oneLine(text).replace(/[\\`*_[\]<>&~$@#!|]/g, "\\$&"),
  };
  const sections = sectionsOf(result).map(({ title, changes }) => {
    const items = runsOf(changes).map((run) => `- ${codeSpan(oneLine(run[0].name))}: ${describeRun(run, quoting)}`);
    return [`### ${title}`, "", ...items].join("\n");
  });
  return `${sections.join("\n\n") || NO_CHANGES}\n`;
}

function codeSpan(text: string): string {
  const longest = Math.max(0, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length));
  const [fence, pad] = ["`".repeat(longest + 1), longest > 0 ? " " : ""];
  return `${fence}${pad}${text}${pad}${fence}`;
}

function asJson(result: ApiDiff): string {
  return `${JSON.stringify({ schema: 1, ...result }, undefined, 2)}\n`;
}
