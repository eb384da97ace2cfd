/** Docutils' directives to which Sphinx adds options. */

import type { Directive } from "../doctree/dialect.ts";
import { joinLines, splitAtBlanks } from "../doctree/lines.ts";
import { element } from "../doctree/node.ts";
import { admonition, math, specificAdmonition } from "./body.ts";
import { sharedBy, withCommonOptions } from "./directive.ts";
import { oneOf } from "./options.ts";

function collapsible(base: Directive): Directive {
  return {
    ...base,
    options: { ...base.options, collapsible: (text) => (text === "" ? "open" : oneOf("open", "closed")(text)) },
    run(call) {
      const nodes = base.run(call);
      const fold = call.options.collapsible;
      if (fold !== undefined && Array.isArray(nodes) && nodes[0] !== undefined) nodes[0].attributes.fold = fold;
      return nodes;
    },
  };
}

/** Equations that share a label are one block, since they share its number. The tree gives that number. */
const labelledMath: Directive = {
  ...math,
  acceptsAnyOption: true,
  run(call) {
    const label = call.options.label ?? call.options.name;
    if (typeof label !== "string" || label === "") return math.run(call);
    const equations = splitAtBlanks(call.content).map(joinLines);
    const node = withCommonOptions(call, element("math_block", [equations.join(" \\\\\n")], { label }, call.line));
    node.attributes.ids = [`equation-${label}`.replace(/[^\w.]+/g, "-"), ...(node.attributes.ids ?? [])];
    return [node];
  },
};

export const SPHINX_BODY_DIRECTIVES: Record<string, Directive> = {
  ...sharedBy(
    "attention caution danger error hint important note seealso tip warning",
    collapsible(specificAdmonition),
  ),
  admonition: collapsible(admonition),
  math: labelledMath,
};
