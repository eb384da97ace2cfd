/** Keeps the paths in `[tool.pyglass]` within the checkout that the file came with. */
import { resolve } from "node:path";
import type { Boundary } from "../storage/boundary.ts";

/** Why a configured path, written relative to the current folder, is not used. */
export function refusalOfSetting(key: string, text: string, boundary: Boundary): string | undefined {
  if (key === "inventory" && /^https?:\/\//i.test(text)) return undefined;
  // An inventory is written `FILE=ROOT`.
  const path = key === "inventory" ? text.replace(/^([^?]+?)=(?:https?:\/\/|\.{0,2}\/).*$/, "$1") : text;
  // `link/..` is one place once the path is normalised, and another to the file system. Both must be inside.
  return boundary.refusalOf(resolve(path)) ?? boundary.refusalOf(path);
}
