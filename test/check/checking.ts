import { check } from "../../src/index.ts";
import { folderWith } from "../support/folder.ts";
import { ENV, targetsOf } from "../support/project.ts";

type Files = Record<string, string>;

export function checked(files: Files, options = {}) {
  return check(targetsOf(files), { cwd: folderWith(files), env: ENV, inspect: "never", ...options });
}

/** `line: message` for each finding of these codes in one module, or in several files. */
export function found(codes: string, source: string | Files, options = {}) {
  const files = typeof source === "string" ? { "m.py": source } : source;
  return checked(files, { select: [codes], ...options }).findings.map(({ line, message }) => `${line}: ${message}`);
}
