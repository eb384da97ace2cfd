/** The options of a block, where they are written in YAML. */
import { createRequire } from "node:module";
import type { Refusal } from "../doctree/dialect.ts";

/** Reads version 1.1, as PyYAML does: `no` and `off` are false. */
export function yamlMapping(text: string): { values: Record<string, unknown> } | Refusal {
  if (text.trim() === "") return { values: {} };
  const yaml = createRequire(import.meta.url)("yaml") as typeof import("yaml");
  try {
    const values: unknown = yaml.parse(text, { version: "1.1", uniqueKeys: false, logLevel: "error" });
    if (typeof values !== "object" || Array.isArray(values)) return { refusal: "needs 'name: value' lines below it" };
    return { values: { ...values } };
  } catch (error) {
    const [cause] = (error instanceof Error ? error.message : String(error)).split(/ at line \d|\n/, 1);
    return { refusal: `has options that are not valid YAML: ${cause}` };
  }
}
