/** `only` and `ifconfig`, whose content counts only if a condition holds. */

import type { Directive } from "../../../markup/doctree/dialect.ts";
import { lineOf } from "../../../markup/doctree/lines.ts";
import { warning } from "../../../markup/doctree/messages.ts";
import { childrenOf, element } from "../../../markup/doctree/node.ts";
import { parseWithOwnTitles } from "../../../markup/doctree/parse.ts";
import { documentName, type SphinxProject } from "../project.ts";

/** `holds` gives undefined for a condition that it cannot work out. The content is then shown. */
export function conditional(project: SphinxProject, holds: (condition: string) => boolean | undefined): Directive {
  return {
    argument: "required",
    content: "optional",
    run(call) {
      const { argument, content, insert, line, scope } = call;
      const verdict = holds(argument.replaceAll("\n", " "));
      if (verdict === false) {
        // A toctree for another builder still keeps its documents from being orphans.
        for (const { text } of content) project.mentioned.add(documentName(project.current.name, text));
        return [];
      }
      const messages = verdict ? [] : [warning(line, `cannot work out '${argument}'; its content is shown`)];
      // A heading whose underline the document knows takes its place among the document's. Any other is one level down.
      const underline = content
        .find(({ text, indent }) => indent === 0 && /^([^\w\s])\1{3,}$/.test(text))
        ?.text.charAt(0);
      const isNested =
        underline !== undefined && !scope.document.titleStyles.some((style) => style.startsWith(underline));
      if (insert === undefined || isNested)
        return [...messages, ...childrenOf(parseWithOwnTitles(element("container"), content, scope))];
      insert([lineOf("", line), ...content, lineOf("", line)], 0);
      return messages;
    },
  };
}

/** Works out `html and not (draft or epub)`. */
export function tagsHold(condition: string, tags: ReadonlySet<string>): boolean | undefined {
  const tokens = condition.match(/[()]|[^\s()]+/g) ?? [];
  let isWellFormed = tokens.length <= 200;
  const takes = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined;
  const operand = (): boolean => {
    if (takes("not")) return !operand();
    if (takes("(")) {
      const value = alternatives();
      isWellFormed &&= takes(")");
      return value;
    }
    const name = tokens.shift() ?? "";
    isWellFormed &&= /^(?!and$|or$)[\w-]+$/.test(name);
    return tags.has(name) || /^true$/i.test(name);
  };
  const conjunction = (): boolean => {
    let value = operand();
    while (takes("and")) value = operand() && value;
    return value;
  };
  const alternatives = (): boolean => {
    let value = conjunction();
    while (takes("or")) value = conjunction() || value;
    return value;
  };
  const value = isWellFormed && alternatives();
  return isWellFormed && tokens.length === 0 ? value : undefined;
}
