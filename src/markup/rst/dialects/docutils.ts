import { DOCUTILS_REGISTRY } from "../../directives/registry.ts";
import { splitLines } from "../../doctree/lines.ts";
import { blockQuote } from "../blocks/block-quote.ts";
import { bulletList } from "../blocks/bullet-list.ts";
import { definitionList } from "../blocks/definition-list.ts";
import { enumeratedList } from "../blocks/enumerated-list.ts";
import { explicitMarkup } from "../blocks/explicit-markup.ts";
import { fieldList } from "../blocks/field-list.ts";
import { lineBlock } from "../blocks/line-block.ts";
import { doctestBlock } from "../blocks/literal-block.ts";
import { optionList } from "../blocks/option-list.ts";
import { paragraph } from "../blocks/paragraph.ts";
import { adornedBlock, underlinedTitle } from "../blocks/section.ts";
import { inlineSyntax, type RstDialect } from "../dialect.ts";
import { emphasis } from "../inline/emphasis.ts";
import { interpreted } from "../inline/interpreted.ts";
import { literal } from "../inline/literal.ts";
import { parseInline } from "../inline/parse-inline.ts";
import { inlineTarget, noteReference, simpleReference, substitutionReference } from "../inline/references.ts";
import { standaloneLinks } from "../inline/standalone-links.ts";
import { readBlocks } from "../parse.ts";
import { gridTable } from "../tables/grid-table.ts";
import { simpleTable } from "../tables/simple-table.ts";

/** reStructuredText as it is specified. */
export const DOCUTILS: RstDialect = {
  ...DOCUTILS_REGISTRY,
  readBlocks,
  readInline: parseInline,
  splitLines,
  blocks: [
    blockQuote,
    bulletList,
    enumeratedList,
    fieldList,
    optionList,
    doctestBlock,
    lineBlock,
    gridTable,
    simpleTable,
    explicitMarkup,
    adornedBlock,
    underlinedTitle,
    definitionList,
    paragraph,
  ],
  inlines: inlineSyntax([
    emphasis,
    literal,
    interpreted,
    inlineTarget,
    simpleReference,
    noteReference,
    substitutionReference,
  ]),
  textRules: [standaloneLinks],
  isForgiving: false,
};
