/** The directives that only Markdown has a use for. */
import type { Directive } from "../doctree/dialect.ts";
import { rowOf } from "../doctree/lines.ts";
import { childOf, childrenOf, element, isElement } from "../doctree/node.ts";
import { named } from "./directive.ts";
import { parsedIn } from "./include.ts";
import { objectReference } from "./roles/python.ts";

const evalRst: Directive = {
  content: "optional",
  isVerbatim: true,
  run(call) {
    const rst = call.scope.document.host.dialects?.rst;
    if (rst === undefined) return { refusal: "works only in a whole document" };
    return parsedIn(
      rst,
      call.content.flatMap((line) => rst.splitLines(rowOf(line), line.number)),
      call,
    );
  },
};

/** A picture in Markdown or HTML, and a caption. The argument is its label. */
const figureMd: Directive = {
  argument: "optional",
  acceptsAnyOption: true,
  content: "required",
  run(call) {
    const blocks = childrenOf(call.fill(element("container")));
    const image = childOf(blocks[0], "image");
    const isFigure = image !== undefined && blocks[0]?.children.length === 1;
    const node = isFigure ? element("figure", [image, ...blocks.slice(1)]) : element("container", blocks);
    return [named(call, node, call.argument || call.options.name)];
  },
};

/** `::: name` links to the object, and several in a row make one list. The content is the handler's options. */
const mkdocstrings: Directive = {
  argument: "required",
  content: "optional",
  run({ argument, line, parent }) {
    const item = element("list_item", [element("paragraph", [objectReference(argument, "obj", line)])]);
    const above = parent.children.at(-1);
    if (!isElement(above, "bullet_list") || !above.attributes.listsObjects)
      return [element("bullet_list", [item], { listsObjects: true })];
    above.children.push(item);
    return [];
  },
};

export const MARKDOWN_DIRECTIVES: Record<string, Directive> = {
  "eval-rst": evalRst,
  "figure-md": figureMd,
  mkdocstrings,
};
