import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packageFolder } from "../storage/own-files.ts";

/** A style sheet or script that `npm run build` made from `web/`. */
export function webAsset(name: string): string {
  return readFileSync(join(packageFolder(), "dist", "web", name), "utf8");
}
