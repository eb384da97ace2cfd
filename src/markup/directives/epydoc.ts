/** The directives that epydoc adds: Python code, and graphs. */

import type { Directive } from "../doctree/dialect.ts";
import { element } from "../doctree/node.ts";
import { codeDirective } from "./code.ts";
import { sharedBy } from "./directive.ts";
import { flag, oneOf } from "./options.ts";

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

export const EPYDOC_DIRECTIVES: Record<string, Directive> = {
  ...sharedBy("classtree importgraph", graphOfObjects({ dir })),
  callgraph: graphOfObjects({ dir, add_callers: flag, add_callees: flag }),
  packagetree: graphOfObjects({ dir, style: oneOf("uml", "tree") }),
  python: { ...codeDirective("python"), argument: undefined },
};
