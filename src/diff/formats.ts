/** A comparison, for a terminal, for release notes, for programs and for GitHub Actions. */

import { counted } from "../check/formats.ts";
import { workflowCommand } from "../check/workflow-commands.ts";
import { addTo } from "../model/lists.ts";
import { shortPath } from "../project/reporter.ts";
import { printable } from "../render/text/style.ts";
import type { VersionBump } from "./bump.ts";
import { type Change, describe, type Quoting } from "./change.ts";
import type { ApiDiff, Comparison } from "./diff.ts";
import type { Verdict } from "./gate.ts";

export const DIFF_FORMATS = { text: asText, markdown: asMarkdown, json: asJson, github: asWorkflowCommands };

/** The command has a verdict to print too. */
type Report = ApiDiff & Partial<Verdict> & { comparison?: Comparison };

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

function asText(result: Report): string {
  const quoting: Quoting = { code: shortCode, prose: oneLine };
  const lineOf = (run: Run): string => {
    const [change] = run;
    const place = change.file === null ? "" : ` (${change.file}${change.line === null ? "" : `:${change.line}`})`;
    return `  ${oneLine(change.name)}: ${describeRun(run, quoting)}${oneLine(place)}`;
  };
  const sections = sectionsOf(result).map(({ title, changes }) => [title, ...runsOf(changes).map(lineOf)].join("\n"));
  return `${[sections.join("\n\n") || noChanges(result), summaryOf(result).join("\n")].filter(Boolean).join("\n\n")}\n`;
}

function noChanges({ baseline }: Report): string {
  return baseline?.accepted ? "No changes to the public API but accepted ones." : NO_CHANGES;
}

function summaryOf({ changes, bump, baseline, comparison }: Report): string[] {
  const uncertain = changes.filter(({ isBreaking, isUncertain }) => isBreaking && isUncertain).length;
  return [
    comparison?.tag === undefined ? "" : `Compared with the tag ${oneLine(comparison.tag)}.`,
    baseline ? `The baseline accepts ${counted(baseline.accepted, "breaking change")}.` : "",
    baseline?.gone ? `It lists ${baseline.gone} that went away; --update-baseline drops those.` : "",
    uncertain > 0 ? `Uncertain: ${counted(uncertain, "breaking change")}, which --allow-uncertain lets pass.` : "",
    bump && changes.length > 0 ? bumpLine(bump) : "",
  ].filter(Boolean);
}

function bumpLine({ needed, old, new: now, least, isEnough }: VersionBump): string {
  const call = `The changes call for a ${needed} release`;
  if (least === null) return `${call}.`;
  const verdict = isEnough === null ? "" : ` The new version, ${now}, is ${isEnough ? "enough" : "too low"}.`;
  return oneLine(`${call}: after ${old}, at least ${least}.${verdict}`);
}

/** GitHub shows few notes of a step, so additions get none. */
function asWorkflowCommands(result: Report, workspace = process.env.GITHUB_WORKSPACE): string {
  const { changes, passed = !result.isBreaking, bump, comparison } = result;
  const noted = changes.filter(
    ({ kind, isBreaking }) => isBreaking || (kind !== "added" && kind !== "parameter-added"),
  );
  const lines = runsOf(noted).map((run) => {
    const [{ name, kind, isBreaking, file, line }] = run;
    const path = file === null ? undefined : comparison?.pathOf(file);
    const annotation = {
      level: isBreaking ? (passed ? "warning" : "error") : "notice",
      title: kind,
      message: `${name}: ${describeRun(run, { code: shortCode, prose: oneLine })}`,
      file: path && shortPath(path, process.cwd()),
      // The line of what is gone is one of the old version.
      line: kind === "removed" ? 0 : (line ?? 0),
    } as const;
    return workflowCommand(annotation, workspace);
  });
  if (bump && !passed && !result.isBreaking)
    lines.push(workflowCommand({ level: "error", title: "version", message: bumpLine(bump) }, workspace));
  return [...lines, ...(changes.length === 0 ? [noChanges(result)] : []), ...summaryOf(result), ""].join("\n");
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

function asJson({ comparison, ...result }: Report): string {
  return `${JSON.stringify({ schema: 1, ...result, tag: comparison?.tag }, undefined, 2)}\n`;
}
