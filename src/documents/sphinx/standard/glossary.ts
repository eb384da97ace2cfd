/** `glossary` and `productionlist`, which define terms and grammar tokens. */
import { inlineElement } from "../../../markup/directives/directive.ts";
import { glossaryEntries } from "../../../markup/directives/sphinx.ts";
import type { Directive } from "../../../markup/doctree/dialect.ts";
import { dedent } from "../../../markup/doctree/lines.ts";
import { append, type Child, type Element, element } from "../../../markup/doctree/node.ts";
import { parseInto } from "../../../markup/doctree/parse.ts";
import { sortedByText } from "../../../model/lists.ts";
import { makeId } from "../ids.ts";
import { pendingReference } from "../links.ts";
import type { SphinxProject } from "../project.ts";
import { wordsIn } from "./labels.ts";
import { addTarget } from "./targets.ts";

function onLines(lines: readonly Child[][]): Child[] {
  return lines.flatMap((line, index) => (index === 0 ? line : [element("line_break"), ...line]));
}

export function glossary(project: SphinxProject): Directive {
  return {
    acceptsAnyOption: true,
    content: "optional",
    run(call) {
      const messages: Element[] = [];
      const entries = glossaryEntries(call.content).map(({ terms, definition }) => {
        const nodes = terms.map(({ text, number }) => {
          // What follows a colon only groups the term in the index.
          const [term, ...problems] = inlineElement(call, "inline", text.split(/ +: +/, 1)[0] ?? "", number);
          append(messages, problems);
          const name = wordsIn(term);
          const id = makeId(call.scope.document, "term", name);
          term.attributes.ids = [id];
          addTarget(project, { type: "term", name, to: project.here(id), line: number });
          project.indexEntries.push({ term: name, to: project.here(id), isMain: true });
          return [term];
        });
        const description = parseInto(element("description"), dedent(definition), call.scope);
        const item = element("definition_list_item", [element("term", onLines(nodes)), description]);
        return { item, key: wordsIn(nodes[0]?.[0]).toLowerCase().normalize("NFD") };
      });
      const ordered = "sorted" in call.options ? sortedByText(entries, ({ key }) => key) : entries;
      const items = ordered.map(({ item }) => item);
      return items.length === 0 ? [] : [element("definition_list", items), ...messages];
    },
  };
}

/** Backquoted names are tokens: of the list's own group, or with `other:` or a bare colon of another. */
function withTokenLinks(text: string, group: string, line: number): Child[] {
  return text.split(/`((?:~?[\w-]*:)?\w+)`/).map((part, index) => {
    if (index % 2 === 0) return part;
    const reftarget = part.includes(":") ? part.replace(/^~?:?/, "") : group + part;
    const words = /^[~:]/.test(part) ? part.slice(part.indexOf(":") + 1) : part;
    return pendingReference([words], { refdomain: "std", reftype: "token", reftarget, refexplicit: true }, line);
  });
}

export function productionList(project: SphinxProject): Directive {
  return {
    argument: "required",
    content: "optional",
    run({ argument, content, scope, line }) {
      const rows = [argument, ...content.map(({ text }) => text)].join("\n").replaceAll("\\\n", "").split("\n");
      const name = rows[0]?.includes(":") ? "" : (rows.shift()?.trim() ?? "");
      const group = name === "" ? "" : `${name}:`;
      const rules = rows.filter((row) => row.trim() !== "").map((row) => row.split(/:(.*)/s));
      const width = rules.reduce((most, [token = ""]) => Math.max(most, token.trim().length), 0);
      const lines = rules.map(([written = "", definition = ""]): Child[] => {
        const token = written.trim();
        const padding = "\u00a0".repeat(width - token.length + 1);
        const rest = withTokenLinks(definition, group, line);
        if (token === "") return [element("literal", [`${padding}\u00a0\u00a0\u00a0`, ...rest])];
        const id = makeId(scope.document, `grammar-token-${name}`, token);
        addTarget(project, { type: "token", name: group + token, to: project.here(id), line });
        const head = element("inline", [element("strong", [token])], { ids: [id] });
        return [element("literal", [head, `${padding}::=`, ...rest])];
      });
      return [element("paragraph", onLines(lines))];
    },
  };
}
