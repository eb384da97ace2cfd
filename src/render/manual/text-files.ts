/** A manual as plain text, set by the terminal's renderer: a file for each guide, module and class. */
import { textOf } from "../../markup/tree.ts";
import { blocksToText } from "../text/document.ts";
import { indented } from "../text/layout.ts";
import { type Flow, type Manual, pagesOf, type Topic } from "./content.ts";
import { frontPageOf } from "./front-page.ts";

const WIDTH = 80;
const INDENT = "    ";

export function textFiles(manual: Manual): Map<string, () => string> {
  return new Map(
    [frontPageOf(manual), ...pagesOf(manual)].map((topic) => [`${topic.id}.txt`, () => pageToText(topic)]),
  );
}

function pageToText(topic: Topic): string {
  const heading = (title: string): string[] => set([{ tag: "section", title: [title], children: [] }], 0);
  const parts = [
    heading(`${topic.keyword} ${topic.title}`.trim()),
    declared(topic),
    set(topic.body, 0),
    ...topic.groups.flatMap(({ title, overview, members }) => [
      [title.toUpperCase()],
      set(overview, 1),
      ...members.map((member) => [...indented(declared(member), INDENT), ...set(member.body, 2)]),
    ]),
  ];
  return `${parts.flatMap((lines) => (lines.length > 0 ? [lines.join("\n")] : [])).join("\n\n")}\n`;
}

function declared({ declaration, badges }: Topic): string[] {
  const note = badges.length > 0 ? `  [${badges.join(", ")}]` : "";
  return declaration.map((line, index) => textOf(line) + (index === declaration.length - 1 ? note : ""));
}

function set(blocks: readonly Flow[], depth: number): string[] {
  const labelled = blocks.map((block) =>
    block.tag === "definition_list" && block.role === "fields"
      ? { ...block, items: block.items.map((item) => ({ ...item, term: [...item.term, ":"] })) }
      : block,
  );
  return indented(
    blocksToText(labelled, { width: WIDTH - depth * INDENT.length, colour: false }),
    INDENT.repeat(depth),
  );
}
