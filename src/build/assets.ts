import { join } from "node:path";
import { ANYWHERE } from "../storage/boundary.ts";
import { packageFolder } from "../storage/own-files.ts";
import { readText } from "../storage/read-file.ts";

/** A style sheet or script that `npm run build` made from `web/`. */
export function webAsset(name: string): string {
  return readText(join(packageFolder(), "dist", "web", name), "source", ANYWHERE);
}
