/** NumPy style: a heading underlined with dashes, over a section that runs to the next heading. */

import * as google from "../google/entries.ts";
import { Draft } from "../sections/draft.ts";
import { givesFields, type Meaning, meaningOf } from "../sections/headings.ts";
import { fenceTracker, indentOf, isBlank, type Line, linesOf, withoutMargin } from "../sections/lines.ts";
import { type EntrySyntax, lowerSection } from "../sections/lower.ts";
import type { SectionWriter } from "../sections/writer.ts";
import type { Document, MarkupParser } from "../tree.ts";
import * as numpy from "./entries.ts";

/** A template may put its placeholder straight after the dashes. */
const UNDERLINE = /^ *(?:-{3,}|={3,}|~{3,}|\^{3,})(?:%\(\w+\)s|\{\w+\})?$/;

interface Heading {
  index: number;
  indent: number;
  title: string;
  /** The character that underlines it. */
  adornment: string;
  meaning: Meaning | undefined;
}

export function parseNumpy(text: string, parseProse: MarkupParser): Document {
  const draft = new Draft();
  return readNumpy(linesOf(text), draft) ? draft.finish(parseProse) : parseProse(text);
}

/** False if there is no section, and then nothing is written. */
export function readNumpy(lines: Line[], writer: SectionWriter, meanings = meaningOf): boolean {
  const headings = headingsOf(lines, meanings);
  const [first] = headings;
  if (first === undefined) return false;
  // A `%(placeholder)s` in column 0 keeps the rest of a docstring from being cleaned of its indentation.
  writer.addProse(withoutMargin(lines.slice(0, first.index), first.indent));
  for (const [position, { index, indent, title, meaning }] of headings.entries()) {
    const under = withoutMargin(lines.slice(index + 2, headings[position + 1]?.index), indent);
    const placeholder = lines[index + 1]?.text.replace(/^[ =~^-]+/, "");
    if (placeholder)
      under.unshift(...[placeholder, ""].map((text) => ({ text, number: lines[index + 1]?.number ?? 1 })));
    lowerSection({ title, meaning: meaning ?? { holds: "prose" }, lines: under }, syntaxOf(under), writer);
  }
  return true;
}

const TYPE_IN_BRACKETS = /^ *\*{0,2}\w+ \(.{1,200}\): \S/;
const INDENTED_SENTENCE = /^ +[\w.*[\]]{1,80}: [A-Z][a-z]* [a-z]/;

/** Linters' fixes underline the headings of Google style, and leave its entries as they were. */
function syntaxOf(section: readonly Line[]): EntrySyntax {
  const first = section.find((line) => !isBlank(line))?.text ?? "";
  return TYPE_IN_BRACKETS.test(first) || INDENTED_SENTENCE.test(first) ? google : numpy;
}

/** From the first known heading on, an unknown one ends a section too. Those before it are the prose's own. */
function headingsOf(lines: readonly Line[], meanings: typeof meaningOf): Heading[] {
  const headings: Heading[] = [];
  const isFenced = fenceTracker();
  let literalAfter = Infinity;
  for (const [index, line] of lines.entries()) {
    if (isFenced(line.text) || isBlank(line)) continue;
    const indent = indentOf(line);
    if (indent > literalAfter) continue;
    literalAfter = line.text.endsWith("::") || line.text.startsWith(".. code", indent) ? indent : Infinity;
    const underline = lines[index + 1];
    if (underline === undefined || !UNDERLINE.test(underline.text)) continue;
    const title = line.text.trim().replace(/:$/, "");
    const meaning = meanings(title);
    const last = headings.at(-1);
    if (last !== undefined && index < last.index + 2) continue;
    // Tildes mark the subsections of prose too, so only a heading of fields opens a run of them.
    const adornment = underline.text.trimStart().charAt(0);
    if ("~^".includes(adornment) && !givesFields(meaning) && adornment !== last?.adornment) continue;
    const isOwnHeading =
      indent === last?.indent &&
      isBlank(lines[index - 1]) &&
      /^[A-Z][A-Za-z0-9 ,/()'-]*$/.test(title) &&
      (underline.text.endsWith("-") || "~^".includes(adornment));
    if (meaning !== undefined || isOwnHeading) headings.push({ index, indent, title, adornment, meaning });
  }
  return headings;
}
