/** `sphinx.ext.todo`: notes that show only under `todo_include_todos`, and a list of them all. */

import { basename } from "node:path";
import { placeOf } from "../../../includes/sources.ts";
import { memo } from "../../../link/query/memo.ts";
import { withCommonOptions } from "../../../markup/directives/directive.ts";
import { COMMON_OPTIONS } from "../../../markup/directives/options.ts";
import { lowerBlocks } from "../../../markup/doctree/lower/blocks.ts";
import { newId } from "../../../markup/doctree/names.ts";
import { type Element, element } from "../../../markup/doctree/node.ts";
import type { Block } from "../../../markup/tree.ts";
import type { DocumentTarget } from "../../model.ts";
import type { SphinxExtension } from "../extension.ts";
import { linkTo } from "../links.ts";
import type { SphinxProject } from "../project.ts";

interface Todo {
  node: Element;
  to: DocumentTarget;
  file: string;
  line: number;
}

const todosOf = memo((_: SphinxProject): Todo[] => []);

/** A copy without ids, whose links do not depend on the page that it stands on. */
function quotation(node: Element): Element {
  return {
    ...node,
    attributes: { ...node.attributes, ids: undefined, refid: undefined, isGuess: true },
    head: node.head && { ...node.head, ids: [] },
    children: node.children.map((child) => (typeof child === "string" ? child : quotation(child))),
  };
}

export const todo: SphinxExtension = (project) => {
  const { todo_include_todos, todo_link_only, todo_emit_warnings } = project.settings;
  const todos = todosOf(project);
  const listed = ({ node, to, file, line }: Todo): Block[] => {
    const link = linkTo(to, ["original entry"]);
    const place = todo_link_only ? link : ["(The ", ...link, ` is in ${basename(file)}, line ${line}.)`];
    return [...lowerBlocks([quotation(node)], { errors: [] }), { tag: "paragraph", children: place }];
  };
  return {
    directives: {
      todo: {
        options: COMMON_OPTIONS,
        content: "required",
        run(call) {
          const { line, content, scope } = call;
          if (todo_emit_warnings) project.warn({ line, message: `to do: ${content[0]?.text}`, code: "todo" });
          const node = withCommonOptions(call, element("admonition", [element("title", ["Todo"])]));
          node.attributes.ids ??= [newId(scope.document, "todo")];
          if (!todo_include_todos) return [element("target", [], { ids: node.attributes.ids })];
          todos.push({ node, to: project.here(node.attributes.ids[0]), ...placeOf(project.current.sources, line) });
          return [call.fill(node)];
        },
      },
      todolist: { run: () => [{ ...element("lowered"), block: project.deferred(() => todos.flatMap(listed)) }] },
    },
  };
};
