/** The result of a check, for people, for programs and for GitHub Actions. */
import { formatDiagnostic } from "../model/diagnostic.ts";
import { printable } from "../render/text/style.ts";
import { type CheckResult, isFailing, isUnderRequired } from "./check.ts";
import { asSarif } from "./sarif.ts";
import { type Annotation, workflowCommand } from "./workflow-commands.ts";

export const CHECK_FORMATS = { text: asText, json: asJson, github: asWorkflowCommands, sarif: asSarif };

function asText(result: CheckResult): string {
  const lines = result.findings.map((finding) => oneLine(formatDiagnostic(finding)));
  return [...lines, ...(lines.length > 0 ? [""] : []), ...summaryOf(result), ""].join("\n");
}

function asJson(result: CheckResult): string {
  return `${JSON.stringify({ schema: 1, ...result }, undefined, 2)}\n`;
}

function asWorkflowCommands(result: CheckResult, workspace = process.env.GITHUB_WORKSPACE): string {
  const annotations = result.findings.map(
    (finding): Annotation => ({
      ...finding,
      level: isFailing(finding, result.coverage) ? "error" : "warning",
      title: finding.code,
    }),
  );
  if (isUnderRequired(result.coverage))
    annotations.push({ level: "error", title: "coverage", message: coverageLine(result) });
  return [...annotations.map((each) => workflowCommand(each, workspace)), ...summaryOf(result), ""].join("\n");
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

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
