import { diff } from "../../src/index.ts";
import { folderWith } from "../support/folder.ts";
import { ENV } from "../support/project.ts";

type Version = string | Record<string, string>;

export function compared(old: Version, now: Version, options = {}) {
  const under = (folder: string, version: Version) =>
    Object.entries(typeof version === "string" ? { "m.py": version } : version).map(([path, text]) => [
      `${folder}/${path}`,
      text,
    ]);
  const cwd = folderWith(Object.fromEntries([...under("old", old), ...under("new", now)]));
  return diff("old", "new", { cwd, env: ENV, inspect: "never", ...options });
}

/** Breaking changes begin with `!`. */
export function linesOf({ changes }) {
  return changes.map(({ isBreaking, name, message }) => `${isBreaking ? "! " : ""}${name}: ${message}`);
}

export const changes = (old: Version, now: Version, options = {}) => linesOf(compared(old, now, options));
