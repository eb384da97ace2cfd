/** Grades diagnostics as epydoc does, for its verbosity levels and its `--fail-on` thresholds. */
import type { Diagnostic } from "../model/diagnostic.ts";
import { type EpydocSettings, SEVERITIES } from "./settings.ts";

/** A notice reports a setting that has no effect. It never fails a run, since epydoc would have passed. */
type Severity = (typeof SEVERITIES)[number] | "notice";

const ERRORS = ["not-found", "syntax-error", "unreadable", "encoding", "too-large", "outside-checkout", "tex-failed"];
export const DOCSTRING_FAULTS = [
  "bad-markup",
  "bad-field",
  "unknown-field",
  "unknown-parameter",
  "unresolved-reference",
];
const LEAST_VERBOSITY: Record<Severity, number> = { error: -2, warning: -1, notice: -1, docstring_warning: 1 };

function severityOf({ code }: Diagnostic): Severity {
  if (ERRORS.includes(code)) return "error";
  if (DOCSTRING_FAULTS.includes(code) || code === "bad-graph") return "docstring_warning";
  return code === "no-effect" ? "notice" : "warning";
}

export class Log {
  readonly diagnostics: Diagnostic[] = [];
  private readonly settings: EpydocSettings;
  private readonly show: (diagnostic: Diagnostic) => void;

  constructor(settings: EpydocSettings, show: Log["show"]) {
    this.settings = settings;
    this.show = show;
  }

  readonly report = (diagnostic: Diagnostic): void => {
    this.diagnostics.push(diagnostic);
    if (this.shows(severityOf(diagnostic))) this.show(diagnostic);
  };

  shows(severity: Severity): boolean {
    return (this.settings.values.verbosity ?? 0) >= LEAST_VERBOSITY[severity];
  }

  count(severity: Severity): number {
    return this.diagnostics.filter((diagnostic) => severityOf(diagnostic) === severity).length;
  }

  get hasReachedThreshold(): boolean {
    const threshold = this.settings.values["fail-on"];
    const failing = threshold === undefined ? [] : SEVERITIES.slice(0, SEVERITIES.indexOf(threshold) + 1);
    return failing.some((severity) => this.count(severity) > 0);
  }
}
