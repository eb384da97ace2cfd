/** `only` and `ifconfig`, whose content counts only if a condition holds. */

import { memo } from "../../../link/query/memo.ts";
import type { Directive } from "../../../markup/doctree/dialect.ts";
import { type Line, lineOf } from "../../../markup/doctree/lines.ts";
import { warning } from "../../../markup/doctree/messages.ts";
import { childrenOf, element } from "../../../markup/doctree/node.ts";
import { parseWithOwnTitles } from "../../../markup/doctree/parse.ts";
import { documentName, type SphinxProject } from "../project.ts";
import type { NewTarget } from "./targets.ts";

const UNDERLINE = /^([^\w\s])\1{3,}$/;

/** To be added when all is read, since another `only` may define the same label and be shown. */
export const hiddenLabels = memo((_project: SphinxProject): NewTarget[] => []);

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
        addHiddenLabels(project, content);
        return [];
      }
      const messages = verdict ? [] : [warning(line, `cannot work out '${argument}'; its content is shown`)];
      // A heading whose underline the document knows takes its place among the document's. Any other is one level down.
      const underline = content.find(({ text, indent }) => indent === 0 && UNDERLINE.test(text))?.text.charAt(0);
      const isNested =
        underline !== undefined && !scope.document.titleStyles.some((style) => style.startsWith(underline));
      if (insert === undefined || isNested)
        return [...messages, ...childrenOf(parseWithOwnTitles(element("container"), content, scope))];
      insert([lineOf("", line), ...content, lineOf("", line)], 0);
      return messages;
    },
  };
}

/** As in Sphinx, a link to a label in content that is left out leads to its page. */
function addHiddenLabels(project: SphinxProject, content: readonly Line[]): void {
  const rows = content.map(({ text }) => text).filter(Boolean);
  for (const [index, row] of rows.entries()) {
    const [, name] = /^\.\. _([^:`]+):$/.exec(row) ?? [];
    const title = UNDERLINE.test(rows[index + 2] ?? "") ? rows[index + 1] : name;
    if (name !== undefined)
      hiddenLabels(project).push({ type: "label", name: name.toLowerCase(), title, to: project.here() });
  }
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
