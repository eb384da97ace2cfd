/** A described default that is not the signature's. Only literals are compared. */
import { faultAt } from "../../link/docs/parsed-docstrings.ts";
import type { Item } from "../../markup/fields/interpret.ts";
import { wordsOf } from "../../markup/walk.ts";
import { parseExpression } from "../../python/expression.ts";
import { type Fault, labelOf, type Rule } from "../finding.ts";
import { describedParameters } from "./parameters.ts";

const LITERAL = String.raw`-?\d+(?:\.\d+)?(?:e-?\d+)?|True|False|None|'[^']*'|"[^"]*"`;
/** It must be a whole clause: "defaults to 10 times the size" and "loops get the default 1" state no default. */
const STATED_DEFAULT = new RegExp(
  String.raw`(?:^|[(,.;]\s*|optional )(?:[Tt]he )?[Dd]efaults?(?: value)?(?: to| is)?\s*[:=]?\s*(${LITERAL})\s*(?:\.(?!\S)|\)|$)`,
);

export const wrongDefault: Rule = {
  codes: ["wrong-default"],
  find({ linker }, object) {
    const found = describedParameters(linker, object);
    if (found === undefined) return [];
    return found.described.flatMap(({ item, parameter: { name, kind, default: actual } }): Fault[] => {
      const stated = item.names.length === 1 && !kind.startsWith("var-") ? statedDefault(item) : undefined;
      if (stated === undefined || (actual !== undefined && !differ(stated, actual))) return [];
      const message = `${labelOf(object)} says that '${name}' defaults to ${stated}, but ${actual === undefined ? "it has no default" : `the default is ${actual}`}`;
      return [{ ...faultAt(found.parsed, item.line, message, "wrong-default"), subject: name }];
    });
  },
};

/** A description that speaks of several defaults is about cases, or about the keys of an option. */
function statedDefault({ type = [], body }: Item): string | undefined {
  const words = [wordsOf(type), wordsOf(body)].find((text) => /\bdefault/i.test(text)) ?? "";
  return words.match(/\bdefault/gi)?.length === 1 ? STATED_DEFAULT.exec(words)?.[1] : undefined;
}

/** `None` in a signature stands for a default that the body supplies, which is the one to describe. */
function differ(stated: string, actual: string): boolean {
  const [said, real] = [literalOf(stated), literalOf(actual)];
  return actual !== "None" && said !== undefined && real !== undefined && said !== real;
}

/** As text in which `1`, `1.0`, `True` and `'1'` are equal. */
function literalOf(text: string): string | undefined {
  const value = parseExpression(text.replace(/^-/, ""));
  if (value.kind !== "constant") return undefined;
  const plain = String(value.value ?? "None");
  return (text.startsWith("-") ? "-" : "") + plain.replace(/^true$/i, "1").replace(/^false$/i, "0");
}
