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
import { type Dialect, inlineSyntax } from "../dialect.ts";
import { BODY_DIRECTIVES } from "../directives/body.ts";
import { DOCUMENT_DIRECTIVES } from "../directives/document.ts";
import { IMAGE_DIRECTIVES } from "../directives/images.ts";
import { ROLE_DIRECTIVES } from "../directives/roles.ts";
import { SUBSTITUTION_DIRECTIVES } from "../directives/substitutions.ts";
import { TABLE_DIRECTIVES } from "../directives/tables.ts";
import { emphasis } from "../inline/emphasis.ts";
import { interpreted } from "../inline/interpreted.ts";
import { literal } from "../inline/literal.ts";
import { inlineTarget, noteReference, simpleReference, substitutionReference } from "../inline/references.ts";
import { standaloneLinks } from "../inline/standalone-links.ts";
import { STANDARD_ROLES, titleReference } from "../roles/standard.ts";
import { gridTable } from "../tables/grid-table.ts";
import { simpleTable } from "../tables/simple-table.ts";

/** reStructuredText as it is specified. */
export const DOCUTILS: Dialect = {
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
  roles: new Map(Object.entries(STANDARD_ROLES)),
  defaultRole: titleReference,
  directives: new Map(
    [
      BODY_DIRECTIVES,
      DOCUMENT_DIRECTIVES,
      IMAGE_DIRECTIVES,
      ROLE_DIRECTIVES,
      SUBSTITUTION_DIRECTIVES,
      TABLE_DIRECTIVES,
    ].flatMap((group) => Object.entries(group)),
  ),
  isConfigurable: false,
  isForgiving: false,
};
