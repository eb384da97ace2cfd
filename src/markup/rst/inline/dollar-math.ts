import { asWritten } from "../../doctree/characters.ts";
import { ESCAPE } from "../../doctree/lines.ts";
import { element } from "../../doctree/node.ts";
import { dollarFormula } from "../../dollar-math.ts";
import type { InlineRule } from "../dialect.ts";
import { emit } from "./input.ts";

/** `$x^2$`, which scientific projects teach Sphinx with an extension. */
export const dollarMath: InlineRule = {
  trigger: "$",
  read(input, at) {
    const formula = input.text[at - 1] === ESCAPE ? undefined : dollarFormula(input.text, at);
    return formula !== undefined && emit(input, at, formula.end, element("math", [asWritten(formula.tex)]));
  },
};
