import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { type Diagnostic, formatDiagnostic, PyglassError } from "../model/diagnostic.ts";
import { causeOf } from "../storage/disk.ts";
import { ProgressBar } from "./progress.ts";
import { tell } from "./terminal.ts";

export interface WarningFlags {
  strict?: boolean;
  quiet?: boolean;
  verbose?: boolean;
  ignoreWarning?: string[];
  /** These two are set by `sphinx-build`. */
  warningFile?: string;
  hasClosingLine?: boolean;
}

/** The limit is for each code, so that a flood of one warning cannot hide the others. */
const MAX_OF_A_KIND = 25;

/** Prints diagnostics as they come, clear of the progress bar. */
export class Warnings {
  readonly progress = new ProgressBar();
  private readonly flags: WarningFlags;
  private readonly closingLines: string[] = [];
  private readonly saved: string[] = [];
  private readonly counts = new Map<string, number>();

  constructor(flags: WarningFlags) {
    this.flags = flags;
  }

  readonly report = (diagnostic: Diagnostic): void => {
    if (this.flags.ignoreWarning?.includes(diagnostic.code)) return;
    const count = (this.counts.get(diagnostic.code) ?? 0) + 1;
    this.counts.set(diagnostic.code, count);
    if (this.flags.warningFile !== undefined) this.saved.push(`${formatDiagnostic(diagnostic)}\n`);
    if (this.flags.quiet || count > this.limit) return;
    this.progress.clear();
    tell(formatDiagnostic(diagnostic));
  };

  /** Adds a closing line, which `finish` prints below all warnings. */
  closeWith(line: string): void {
    this.closingLines.push(line);
  }

  /** Sums up what was left out, and gives the exit status. */
  finish(): number {
    this.progress.clear();
    for (const [code, count] of this.flags.quiet ? [] : this.counts) {
      if (count > this.limit) tell(`pyglass: ${count - this.limit} more [${code}] warnings; --verbose shows them all.`);
    }
    if (this.flags.warningFile !== undefined) this.save(this.flags.warningFile);
    for (const line of this.flags.quiet || this.flags.hasClosingLine === false ? [] : this.closingLines) tell(line);
    return this.flags.strict && this.counts.size > 0 ? 1 : 0;
  }

  private save(file: string): void {
    try {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, this.saved.join(""));
    } catch (error) {
      throw new PyglassError("failed", `cannot write the warnings to ${file}: ${causeOf(error)}.`);
    }
  }

  private get limit(): number {
    return this.flags.verbose || this.flags.strict ? Number.POSITIVE_INFINITY : MAX_OF_A_KIND;
  }
}
