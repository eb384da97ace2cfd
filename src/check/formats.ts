/** The result of a check, for people, for programs and for GitHub Actions. */
import { isAbsolute, relative, resolve, sep } from "node:path";
import { formatDiagnostic } from "../model/diagnostic.ts";
import { printable } from "../render/text/style.ts";
import { realPathOf } from "../storage/disk.ts";
import { type CheckResult, isFailing, isUnderRequired } from "./check.ts";

export const CHECK_FORMATS = { text: asText, json: asJson, github: asWorkflowCommands };

function asText(result: CheckResult): string {
  const lines = result.findings.map((finding) => oneLine(formatDiagnostic(finding)));
  return [...lines, ...(lines.length > 0 ? [""] : []), ...summaryOf(result), ""].join("\n");
}

function asJson(result: CheckResult): string {
  return `${JSON.stringify({ schema: 1, ...result }, undefined, 2)}\n`;
}

/** GitHub shows each of these as a note beside the line in a pull request. */
function asWorkflowCommands(result: CheckResult, workspace = process.env.GITHUB_WORKSPACE): string {
  const encoded = (text: string, special: RegExp): string => printable(text).replace(special, encodeURIComponent);
  const lines = result.findings.map((finding) => {
    const { file, line, code, message } = finding;
    const level = isFailing(finding, result.coverage) ? "error" : "warning";
    const place = `file=${encoded(pathInWorkspace(file, workspace).replaceAll(sep, "/"), /[%\n:,]/g)}${line > 0 ? `,line=${line}` : ""}`;
    return `::${level} ${place},title=${code}::${encoded(message, /[%\n]/g)}`;
  });
  if (isUnderRequired(result.coverage)) lines.push(`::error title=coverage::${encoded(coverageLine(result), /%/g)}`);
  return [...lines, ...summaryOf(result), ""].join("\n");
}

/** GitHub finds a file by its path from the workspace, whichever folder the step ran in. */
function pathInWorkspace(file: string, workspace: string | undefined): string {
  if (!workspace) return file;
  // The current folder is always a real path, while the variable may lead through a link.
  const paths = [workspace, realPathOf(workspace)].map((top) => relative(top, resolve(file)));
  return paths.find((path) => !isAbsolute(path) && path.split(sep)[0] !== "..") ?? resolve(file);
}

function oneLine(text: string): string {
  return printable(text).replaceAll("\n", "\\n");
}

function summaryOf(result: CheckResult): string[] {
  const { findings, baseline, examples } = result;
  const parts = [
    findings.length === 0 ? "No findings." : `${counted(findings.length, "finding")}.`,
    examples === null ? "" : `${counted(examples, "example")} ran.`,
    baseline === null ? "" : `The baseline accepts ${counted(baseline.accepted, "finding")}.`,
    baseline?.gone ? `It lists ${baseline.gone} that went away; --update-baseline drops those.` : "",
  ];
  return [parts.filter((part) => part !== "").join(" "), coverageLine(result)];
}

function coverageLine({ coverage }: CheckResult): string {
  const { documented, total, percent, required } = coverage;
  const verdict = isUnderRequired(coverage) ? `, under the required ${required}%` : "";
  return `Coverage: ${percent.toFixed(1)}% (${documented} of ${counted(total, "object")} documented)${verdict}.`;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
