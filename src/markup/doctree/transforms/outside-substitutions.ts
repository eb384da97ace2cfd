/** A docstring's `|Name|` is mostly defined where we cannot see, as a link to the object of that name. */

import { objectGuess } from "../cross-reference.ts";
import type { Element } from "../node.ts";
import type { Found } from "./transform.ts";

const CLASS_NAME = /^(?:\w+\.)*_?[A-Z](?=\w*[a-z]{2})\w+$/;
const BUILTIN_TYPE = /^(?:str|int|bool|float|bytes|list|dict|tuple|callable)$/;
const GREEK = /^(?:Gamma|Delta|Theta|Lambda|Sigma|Phi|Psi|Omega)(?![a-z])/;
const WORDS = /^[A-Za-z_][\w-]+(?:[ .][A-Za-z_][\w-]+)*$/;

/** Whether `|name|` is clearly a substitution, and not an absolute value or the size of a set. */
export function isSurelySubstitution(name: string): boolean {
  return BUILTIN_TYPE.test(name) || (CLASS_NAME.test(name) && !GREEK.test(name));
}

/** `|error|` may be an absolute value, so the bars are dropped only if the text clearly has other substitutions. */
export function showByName(uses: readonly Found[]): void {
  const nameOf = (node: Element): string => node.attributes.refname ?? "";
  const isSure = ({ node, parent }: Found): boolean => parent.tag === "reference" || isSurelySubstitution(nameOf(node));
  if (!uses.some(isSure)) return;
  for (const { node, parent } of uses) {
    const text = nameOf(node);
    if (!WORDS.test(text)) continue;
    // A link may not hold another.
    const shown = /[ -]/.test(text) || parent.tag === "reference" ? text : objectGuess(text, text, node.line);
    Object.assign(node, { tag: "inline", attributes: {}, children: [shown] });
  }
}
