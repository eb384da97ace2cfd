/** The directives that epydoc adds: Python code, and graphs. */

import type { Directive } from "../doctree/dialect.ts";
import { joinLines } from "../doctree/lines.ts";
import { element } from "../doctree/node.ts";
import { sharedBy } from "./directive.ts";
import { anyText, flag, oneOf } from "./options.ts";
import { codeDirective } from "./sphinx.ts";

const dir = oneOf("left", "right", "up", "down");

function graphOfObjects(options: Directive["options"]): Directive {
  return {
    argument: "optional",
    options,
    run({ name, argument, options }) {
      const objects = argument.match(/[^\s,]+/g) ?? [];
      return [element("graph", [], { ...options, kind: name, objects })];
    },
  };
}

const digraph: Directive = {
  argument: "optional",
  options: { caption: anyText, alt: anyText, align: anyText },
  content: "required",
  isVerbatim: true,
  run({ argument, options, content }) {
    const title = argument === "" ? {} : { title: argument };
    return [element("graph", [joinLines(content)], { ...options, ...title, kind: "digraph", objects: [] })];
  },
};

export const EPYDOC_DIRECTIVES: Record<string, Directive> = {
  ...sharedBy("classtree importgraph", graphOfObjects({ dir })),
  callgraph: graphOfObjects({ dir, add_callers: flag, add_callees: flag }),
  digraph,
  packagetree: graphOfObjects({ dir, style: oneOf("uml", "tree") }),
  python: { ...codeDirective("python"), argument: undefined },
};
