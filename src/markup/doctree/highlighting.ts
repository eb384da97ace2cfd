/** What Sphinx decides for code that says nothing itself: its language, its line numbers, and whether doctest flags show. */

import type { Element } from "./node.ts";
import { descendantsOf, element } from "./node.ts";
import type { DocumentState } from "./state.ts";

const STRING_OR_COMMENT = /"""[\s\S]*?(?:"""|$)|'''[\s\S]*?(?:'''|$)|"[^"\n]*"?|'[^'\n]*'?|#.*/g;

/** Sphinx's `default` is Python, unless the text has a character that Python has no use for. */
function languageFor(text: string, language: string): string {
  if (language !== "default" && language !== "guess") return language;
  if (text.startsWith(">>>")) return "pycon";
  if (text.startsWith("$ ")) return "console";
  return /[$?`\u2500-\u257f]/.test(text.replace(STRING_OR_COMMENT, "")) ? "text" : "python";
}

/** With no `language`, that of the last `highlight` directive applies, or else the tree's. */
export function codeElement(text: string, language: string | undefined, { highlight, host }: DocumentState): Element {
  const chosen = language || highlight?.language || host.highlightLanguage;
  const isLong = highlight?.numberedFrom !== undefined && text.split("\n").length >= highlight.numberedFrom;
  return element("literal_block", [text], {
    ...(chosen && { classes: ["code", languageFor(text, chosen)] }),
    ...(isLong && { firstLine: 1 }),
  });
}

export function withoutDoctestFlags(session: string): string {
  return session.replace(/(?<![ \t])[ \t]*#[ \t]*doctest:.*$/gm, "").replace(/^[ \t]*<BLANKLINE>$/gm, "");
}

export function trimDoctestFlags(root: Element): void {
  for (const node of descendantsOf(root)) {
    const [text, ...markup] = node.children;
    const isCode = node.tag === "doctest_block" || node.tag === "literal_block";
    if (
      isCode &&
      typeof text === "string" &&
      markup.length === 0 &&
      text.startsWith(">>>") &&
      !node.attributes.keepsFlags
    )
      node.children = [withoutDoctestFlags(text)];
  }
}
