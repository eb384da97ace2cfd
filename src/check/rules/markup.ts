import { syntaxFaults } from "../../link/docs/docstring-faults.ts";
import { parsedDocstringOf } from "../../link/docs/parsed-docstrings.ts";
import type { Rule } from "../finding.ts";

export const badMarkup: Rule = {
  codes: ["bad-markup", "unknown-field", "bad-field"],
  find({ linker }, object) {
    const parsed = parsedDocstringOf(linker, object);
    return parsed === undefined ? [] : syntaxFaults(parsed);
  },
};
