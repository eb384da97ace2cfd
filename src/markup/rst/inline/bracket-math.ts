import { bracketFormula } from "../../bracket-math.ts";
import { asWritten } from "../../doctree/characters.ts";
import { ESCAPE } from "../../doctree/lines.ts";
import { element } from "../../doctree/node.ts";
import type { InlineRule } from "../dialect.ts";
import { emit } from "./input.ts";

/** A formula and its brackets are no longer than this. */
const MAX_LENGTH = 1004;

/** `\(x^2\)`, as it is written for MathJax. */
export const bracketMath: InlineRule = {
  trigger: ESCAPE,
  read(input, at) {
    if (input.text[at + 1] !== "(" && input.text[at + 1] !== "[") return false;
    const before = input.text[at - 1] ?? " ";
    const formula = bracketFormula(before + asWritten(input.text.slice(at, at + MAX_LENGTH)), 1);
    return formula !== undefined && emit(input, at, at + formula.end - 1, element("math", [formula.tex]));
  },
};
