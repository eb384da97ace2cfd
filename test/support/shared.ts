import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** The cases of a public conformance file beside the checkout, or undefined (and a notice) where it is absent. */
export function conformanceCases(name: string) {
  const file = fileURLToPath(new URL(`../../../shared/conformance/${name}.jsonl`, import.meta.url));
  if (!existsSync(file)) {
    console.warn(`skipped: ../shared/conformance/${name}.jsonl is absent`);
    return undefined;
  }
  return readFileSync(file, "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}
