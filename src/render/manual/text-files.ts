/** A manual as plain text, set by the terminal's renderer: a file for each guide, module and class. */

import type { Block } from "../../markup/tree.ts";
import { textOf } from "../../markup/tree.ts";
import { blocksToText } from "../text/document.ts";
import { indented } from "../text/layout.ts";
import type { DeclaredMember } from "./content.ts";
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

function declared({ declaration, badges }: DeclaredMember): string[] {
  const note = badges.length > 0 ? `  [${badges.join(", ")}]` : "";
  return declaration.map((line, index) => textOf(line) + (index === declaration.length - 1 ? note : ""));
}

function set(blocks: readonly Flow[], depth: number): string[] {
  const options = { width: WIDTH - depth * INDENT.length, colour: false };
  return indented(blocksToText(blocks.map(forText), options), INDENT.repeat(depth));
}

/** The title of a field gets a colon, and a placed object keeps the lines of its declaration. */
function forText(block: Flow): Block {
  if (block.tag === "section") return { ...block, children: block.children.map(forText) };
  if (block.tag !== "definition_list") return block;
  const { member, role, items } = block;
  if (role === "fields") return { ...block, items: items.map((item) => ({ ...item, term: [...item.term, ":"] })) };
  if (member === undefined) return block;
  const signatures = declared(member).map((name) => ({ name }));
  const text = { body: member.body.map(forText), fields: [], children: [] };
  return { tag: "object", domain: "", type: "", fullName: member.label, ids: [], signatures, ...text };
}
