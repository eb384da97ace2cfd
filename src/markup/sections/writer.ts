/** What the readers of the Google and NumPy styles hand their sections to, in the order of the text. */
import type { AdmonitionKind, Inline } from "../tree.ts";
import type { Line } from "./lines.ts";

export interface SectionWriter {
  addProse(lines: readonly Line[]): void;
  addField(tag: string, item: Item): void;
  addSection(title: string, content: SectionContent): void;
  addAdmonition(kind: AdmonitionKind, title: string, content: SectionContent): void;
}

/** One entry of a section, in either style. */
export interface Item {
  name?: string | undefined;
  type?: string | undefined;
  description: Line[];
  line: number;
}

export type SectionContent =
  { lines: Line[] } | { code: string } | { definitions: { term: Inline[]; lines: Line[] }[] };

/** The tag of the field that gives the type of one with this tag. */
export function typeTagOf(tag: string): string {
  return tag === "return" ? "rtype" : tag === "yield" ? "ytype" : "type";
}
