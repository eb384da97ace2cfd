/** `::: name` calls the directive `mkdocstrings`, whose content is YAML. */
import { createRequire } from "node:module";
import type { Token } from "markdown-it";
import { runDirective } from "../directives/run.ts";
import type { DirectiveCall, Refusal } from "../doctree/dialect.ts";
import { dedent, joinLines, lineOf, withoutOuterBlanks } from "../doctree/lines.ts";
import type { Element } from "../doctree/node.ts";
import { contentLines, lineOfToken } from "./source.ts";

/** `### ::: name` gives the option `heading-level`. */
export function readMkdocstrings(token: Token, place: Pick<DirectiveCall, "scope" | "parent" | "insert">): Element[] {
  const content = dedent(withoutOuterBlanks(contentLines(token, 1)));
  const options = token.markup === "" ? {} : { "heading-level": token.markup.length };
  return runDirective({
    ...place,
    name: "mkdocstrings",
    block: [lineOf(token.info, lineOfToken(token)), ...content],
    split: () => ({ argument: token.info, options, content }),
  });
}

/** The mapping below `::: name`, with keys such as `handler` and `options`. */
export function handlerConfiguration({ content }: DirectiveCall): { values: Record<string, unknown> } | Refusal {
  if (content.length === 0) return { values: {} };
  const yaml = createRequire(import.meta.url)("yaml") as typeof import("yaml");
  try {
    const values: unknown = yaml.parse(joinLines(content), { version: "1.1", uniqueKeys: false, logLevel: "error" });
    if (typeof values !== "object" || Array.isArray(values)) return { refusal: "needs 'name: value' lines below it" };
    return { values: { ...values } };
  } catch (error) {
    const [cause] = (error instanceof Error ? error.message : String(error)).split(/ at line \d|\n/, 1);
    return { refusal: `has options that are not valid YAML: ${cause}` };
  }
}
