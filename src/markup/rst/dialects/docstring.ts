import { guessedReference } from "../../directives/roles/python.ts";
import { docstringFieldList, startsKnownField } from "../blocks/docstring-fields.ts";
import { fieldList } from "../blocks/field-list.ts";
import { inlineSyntax, type RstDialect } from "../dialect.ts";
import { bracketMath } from "../inline/bracket-math.ts";
import { dollarMath } from "../inline/dollar-math.ts";
import { SPHINX } from "./sphinx.ts";

const PROMPT_OR_DIRECTIVE = /^(?:>>> |\.\. [\w:-]+::(?: |$))/;

/** Sphinx's dialect as people write it in docstrings, many of which no Sphinx has ever checked. */
export const DOCSTRING: RstDialect = {
  ...SPHINX,
  blocks: SPHINX.blocks.map((rule) => (rule === fieldList ? docstringFieldList : rule)),
  inlines: inlineSyntax([...SPHINX.inlines.rules, dollarMath, bracketMath]),
  defaultRole: guessedReference,
  isForgiving: true,
  interruptsParagraph: (text) => startsKnownField(text) || PROMPT_OR_DIRECTIVE.test(text),
};
