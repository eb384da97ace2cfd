/** The layout directives of sphinx-design, sphinx-tabs and the like. Their parts stand one below the other. */
import type { Directive } from "../doctree/dialect.ts";
import { element } from "../doctree/node.ts";
import { inlineElement, sharedBy, withCommonOptions } from "./directive.ts";
import { wrapper } from "./sphinx.ts";

/** A box whose title is the argument, if there is one. */
const panel: Directive = {
  argument: "optional",
  acceptsAnyOption: true,
  content: "optional",
  run(call) {
    const title = call.argument === "" ? [] : inlineElement(call, "title", call.argument);
    return [call.fill(withCommonOptions(call, element("admonition", title)))];
  },
};

export const DESIGN_DIRECTIVES: Record<string, Directive> = {
  ...sharedBy("card dropdown grid-item-card group-tab margin tab tab-item toggle", panel),
  ...sharedBy("card-carousel div grid grid-item tab-set tab-set-code tabs", { ...wrapper, argument: "optional" }),
};
