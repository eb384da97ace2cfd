/** The options of a block, where they are written in YAML. */
import { createRequire } from "node:module";
import type { Tags } from "yaml";
import type { Refusal } from "../doctree/dialect.ts";

/** PyYAML departs from version 1.1 in leaving `y` and `n` as text, and a class may have members of those names. */
function customTags(tags: Tags): Tags {
  return tags.map((tag) =>
    typeof tag === "object" && tag.tag.endsWith(":bool") && "test" in tag && tag.test
      ? { ...tag, test: new RegExp(`^(?![yYnN]$)${tag.test.source}`) }
      : tag,
  ) as Tags;
}

/** Reads version 1.1, as PyYAML does: `no` and `off` are false. */
export function yamlMapping(text: string): { values: Record<string, unknown> } | Refusal {
  if (text.trim() === "") return { values: {} };
  const yaml = createRequire(import.meta.url)("yaml") as typeof import("yaml");
  try {
    const values: unknown = yaml.parse(text, { version: "1.1", customTags, uniqueKeys: false, logLevel: "error" });
    if (typeof values !== "object" || Array.isArray(values)) return { refusal: "needs 'name: value' lines below it" };
    return { values: { ...values } };
  } catch (error) {
    const [cause] = (error instanceof Error ? error.message : String(error)).split(/ at line \d|\n/, 1);
    return { refusal: `has options that are not valid YAML: ${cause}` };
  }
}
