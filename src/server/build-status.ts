/** What the control page and the server tell each other. */

export type BuildSettings = Record<string, string | boolean | string[]>;

/** How the last build stands. */
export interface BuildStatus {
  state: "none" | "running" | "done" | "failed" | "stopped";
  /** One line for the user. */
  message: string;
  /** Of the current stage, from 0 to 1. */
  fraction?: number;
  /** The first of them. */
  warnings: string[];
  warningCount: number;
  /** The address of the file to open first. */
  result?: string;
}
