import { inlineSyntax, type RstScope } from "../dialect.ts";
import { interpreted } from "./interpreted.ts";
import { literal } from "./literal.ts";

const BACKQUOTES = inlineSyntax([literal, interpreted]);

/** A scope in which backquotes are the only inline markup: `*`, `_`, `|` and brackets are text. */
export function withBackquotesOnly({ dialect, document, depth }: RstScope): RstScope {
  return { dialect: { ...dialect, inlines: BACKQUOTES }, document, depth };
}
