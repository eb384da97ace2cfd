import { isAbsolute, relative } from "node:path";
import type { Diagnostic, Report } from "../model/diagnostic.ts";

import type { Workspace } from "./workspace.ts";

export interface Reporter {
  /** For any fault. The linker's own `report` lets through only those in the user's files. */
  report: Report;
  /** All that `report` was given, each once. */
  reported: Diagnostic[];
}

export function reporterFor({ options, cwd }: Workspace): Reporter {
  const reported: Diagnostic[] = [];
  const seen = new Set<string>();
  const report: Report = (diagnostic) => {
    const key = `${diagnostic.file}:${diagnostic.line}:${diagnostic.message}`;
    if (seen.has(key)) return;
    seen.add(key);
    reported.push(diagnostic);
    options.onDiagnostic?.({ ...diagnostic, file: shortPath(diagnostic.file, cwd) });
  };
  return { report, reported };
}

export const SILENT: Reporter = { report: () => undefined, reported: [] };

export function shortPath(path: string, cwd: string): string {
  const below = isAbsolute(path) ? relative(cwd, path) : path;
  return below === "" || below.startsWith("..") ? path : below;
}
