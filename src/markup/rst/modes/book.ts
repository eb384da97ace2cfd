/** A book: page breaks, and numbered parts, chapters and appendices. */

import type { Directive } from "../../doctree/dialect.ts";
import { referenceName } from "../../doctree/names.ts";
import { childOf, descendantsOf, element, plainText } from "../../doctree/node.ts";
import { STANDARD_TRANSFORMS } from "../../doctree/transforms/index.ts";
import type { Transform } from "../../doctree/transforms/transform.ts";
import type { RstDialect } from "../dialect.ts";
import { DOCUTILS } from "../dialects/docutils.ts";

const DIVISION = /^(?:(Part|Chapter)(?: +(\d{1,6}))?|(Appendix)(?: +([A-Z]{1,2}))?): */;
const LETTERS = 26;

function lettersOf(count: number): string {
  const rest = Math.floor((count - 1) / LETTERS);
  return (rest > 0 ? lettersOf(rest) : "") + String.fromCharCode(65 + ((count - 1) % LETTERS));
}

function countOf(label: string): number {
  return /^\d/.test(label)
    ? Number(label)
    : [...label].reduce((sum, letter) => sum * LETTERS + letter.charCodeAt(0) - 64, 0);
}

/** A division with no number follows the last of its kind. A link may name it by its number, its name or both. */
const numberDivisions: Transform = ({ document, report }) => {
  const last = new Map<string, number>();
  const taken = new Set<string>();
  for (const section of descendantsOf(document.root)) {
    const title = section.tag === "section" ? childOf(section, "title") : undefined;
    const start = title?.children[0];
    const match = typeof start === "string" ? DIVISION.exec(start) : null;
    if (title === undefined || match === null) continue;
    const [kind, given] = [match[1] ?? "Appendix", match[2] ?? match[4]];
    const count = given === undefined ? (last.get(kind) ?? 0) + 1 : countOf(given);
    const label = `${kind} ${kind === "Appendix" ? lettersOf(count) : count}`;
    last.set(kind, count);
    if (taken.size === taken.add(label).size) report(section.line - 1, `there is already a title numbered '${label}'`);
    title.children[0] = match.input.slice(match[0].length);
    const name = plainText(title.children);
    title.children.unshift(`${label}: `);
    for (const alias of [label, name, `${label}: ${name}`].map(referenceName))
      if (!document.names.has(alias)) document.names.set(alias, { owner: section, isExplicit: false });
  }
};

const newpage: Directive = { run: () => [element("transition", [], { breaksPage: true })] };

export const BOOK: RstDialect = {
  ...DOCUTILS,
  directives: new Map([...DOCUTILS.directives, ["newpage", newpage]]),
  transforms: [numberDivisions, ...STANDARD_TRANSFORMS],
};
