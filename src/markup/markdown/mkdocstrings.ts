/** `::: name` calls the directive `mkdocstrings`, whose content is YAML. */

import type { Token } from "markdown-it";
import { runDirective } from "../directives/run.ts";
import type { DirectiveCall, Refusal } from "../doctree/dialect.ts";
import { dedent, joinLines, lineOf, withoutOuterBlanks } from "../doctree/lines.ts";
import type { Element } from "../doctree/node.ts";
import { contentLines, lineOfToken } from "./source.ts";
import { yamlMapping } from "./yaml.ts";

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
  return yamlMapping(joinLines(content));
}
