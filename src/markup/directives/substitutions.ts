/** Directives that give the text of a substitution. */

import type { Directive } from "../doctree/dialect.ts";
import { append, childrenOf, element } from "../doctree/node.ts";
import { characterOrWord, flag } from "./options.ts";

function inSubstitution(directive: Directive): Directive {
  return {
    ...directive,
    run: (call) =>
      call.parent.tag === "substitution_definition"
        ? directive.run(call)
        : { refusal: `belongs in a substitution, as in '.. |name| ${call.name}:: …'` },
  };
}

const replace: Directive = {
  content: "required",
  run(call) {
    const blocks = childrenOf(call.fill(element("container")));
    const [only, ...others] = blocks.filter((block) => block.tag !== "system_message");
    if (only?.tag !== "paragraph" || others.length > 0) return { refusal: "must hold one paragraph" };
    append(call.parent.children, only.children);
    return blocks.filter((block) => block !== only);
  },
};

const unicode: Directive = {
  argument: "required",
  options: { trim: flag, ltrim: flag, rtrim: flag },
  run({ argument, options, parent }) {
    const [codes = ""] = argument.split(/(?:^|\s)\.\. /, 1);
    const characters = (codes.match(/\S+/g) ?? []).map(characterOrWord);
    if (!characters.every((text) => text !== undefined)) return { refusal: "is given a code that no character has" };
    append(parent.children, characters);
    for (const side of ["ltrim", "rtrim"]) if (options.trim ?? options[side]) parent.attributes[side] = 1;
    return [];
  },
};

/** The same text must always give the same page, so the format stands in for the date. */
const date: Directive = {
  content: "optional",
  run({ content, parent }) {
    parent.children.push(content.map((line) => line.text).join(" ") || "%Y-%m-%d");
    return [];
  },
};

export const SUBSTITUTION_DIRECTIVES: Record<string, Directive> = {
  date: inSubstitution(date),
  replace: inSubstitution(replace),
  unicode: inSubstitution(unicode),
};
