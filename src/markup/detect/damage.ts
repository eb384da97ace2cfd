/** Whether a docstring that may be plain prose would come to harm if it were read as markup. */
import { parseAs } from "../registry.ts";
import type { Dialect } from "./signs.ts";

const LIST_ITEM = /^(?:[-*+]|\d{1,3}[.)]) +(?=\S)/;
/** Columns set apart by spaces, `name -- meaning` lists, rules and boxes. */
const DRAWN = /\S {3,}\S|[^\s.:?!)"'] {2}\S.{0,200}\S {2}\S|\S\t|^[\w*, ]{1,24} -{1,2} |[-=_*~+|#]{4}|^\|/;
/** A line that stops this far short of the longest one was broken on purpose. */
const DELIBERATE_GAP = 24;

/** What each dialect would swallow or complain of. */
const HAZARDS: Record<Dialect, RegExp> = {
  restructuredtext: /\\|(?:^|[\s([{'"])[*|`]{1,2}[^\s*|`]|\w_(?!\w)/,
  markdown: /[\\*]/,
  epytext: /[{}]|^\s*(?:[-@]|\d+\.)|\n[ \t]/m,
  javadoc: /<\/?\w|&\w+;|^\s*(?:[-*@>]|\d+\.)/m,
};

/** Line breaks and spacing that carry meaning, which flowing the paragraphs would destroy. */
export function hasOwnLayout(text: string): boolean {
  const lines = text.split("\n");
  const width = lines.reduce((longest, line) => Math.max(longest, line.length), 0);
  let previous = "";
  /** Where the text of the open list item starts, or 0. */
  let margin = 0;
  /** Lines indented past this are a literal block. */
  let literalAfter = Number.POSITIVE_INFINITY;
  let isDoctest = false;
  for (const line of lines) {
    const content = line.trim();
    const indent = line.length - line.trimStart().length;
    isDoctest = content !== "" && (isDoctest || (previous === "" && content.startsWith(">>>")));
    if (content !== "" && !isDoctest && indent <= literalAfter) {
      const marker = LIST_ITEM.exec(content)?.[0];
      const rest = content.slice(marker?.length);
      if (DRAWN.test(rest) || rest.startsWith(">>>")) return true;
      if (marker !== undefined) {
        if (previous !== "" && margin === 0) return true;
        margin = indent + marker.length;
      } else {
        if (indent === 0 && previous === "") margin = 0;
        if (indent !== margin) return true;
        const nextWord = content.split(" ", 1)[0] ?? "";
        if (previous !== "" && endsEarly(previous, nextWord, width)) return true;
      }
      literalAfter = content.endsWith("::") ? indent : Number.POSITIVE_INFINITY;
    }
    previous = line.trimEnd();
  }
  return false;
}

/** A finished sentence may end its line anywhere and still flow. */
function endsEarly(line: string, nextWord: string, width: number): boolean {
  return !/[.?!]$/.test(line) && line.length + nextWord.length + DELIBERATE_GAP < Math.max(width, 2 * DELIBERATE_GAP);
}

export function wouldBeMisread(text: string, dialect: Dialect): boolean {
  if (!HAZARDS[dialect].test(text)) return false;
  if (dialect === "javadoc") return true;
  if (dialect === "markdown") return /\\\W|\w\*{1,2}\w/.test(outsideCode(text));
  if (dialect === "restructuredtext" && outsideCode(text).includes("\\")) return true;
  return parseAs(text, dialect).errors.length > 0;
}

function outsideCode(text: string): string {
  return text.replace(/`[^`]*`+|^(?:>>>|[ \t]).*/gm, "");
}
