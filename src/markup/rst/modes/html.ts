/** A web page: rules are easy to draw, and figures are numbered. */

import { childOf, descendantsOf, element } from "../../doctree/node.ts";
import { STANDARD_TRANSFORMS } from "../../doctree/transforms/index.ts";
import type { Transform } from "../../doctree/transforms/transform.ts";
import { add } from "../blocks/input.ts";
import type { BlockRule, RstDialect } from "../dialect.ts";
import { DOCUTILS } from "../dialects/docutils.ts";

const RULE = /^-{3,}$/;

/** Unlike a transition, it may stand in any block and needs no blank line around it. */
const rule: BlockRule = {
  marker: RULE,
  read(input, line) {
    const [title, underline] = input.lines.slice(input.at + 1, input.at + 3);
    const isOverline = underline?.text === line.text && !!title?.text && title.text.length <= line.text.length;
    if (isOverline && input.sections !== undefined) return false;
    input.at++;
    return add(input, element("transition"));
  },
};

const numberFigures: Transform = ({ document }) => {
  const captions = descendantsOf(document.root).flatMap(
    (node) => (node.tag === "figure" && childOf(node, "caption")) || [],
  );
  for (const [index, caption] of captions.entries())
    caption.children.unshift(element("strong", [`Figure ${index + 1}.`]), " ");
};

export const HTML: RstDialect = {
  ...DOCUTILS,
  blocks: [rule, ...DOCUTILS.blocks],
  interruptsParagraph: (text) => RULE.test(text),
  transforms: [numberFigures, ...STANDARD_TRANSFORMS],
};
