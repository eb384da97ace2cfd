/** Whole man pages: section 3 for each module and class, and section 7 for a guide or any other text. */

import { textOf } from "../../markup/tree.ts";
import { type Article, type Flow, type Manual, pagesOf, styled, type Topic, termList } from "../manual/content.ts";
import { blocksToRoff, closeUp, declared, memberToRoff, unfilled } from "./blocks.ts";
import { escaped, guarded, lineToRoff } from "./inline.ts";

export function manFileOf(topic: Topic): string {
  return `${topic.id}.${sectionOf(topic)}`;
}

function sectionOf({ kind }: Topic): number {
  return kind === "guide" ? 7 : 3;
}

/** `date` is for the foot of each page. */
export function manFiles(manual: Manual, date: string): Map<string, () => string> {
  const source = [manual.name, manual.version ?? ""].join(" ").trim();
  const pages = pagesOf(manual);
  const first = pages.find(({ kind }) => kind === "module");
  const page = (topic: Topic): string => {
    const { kind, title, summary, keyword, body, groups } = topic;
    const purpose = textOf(summary).replaceAll("\n", " ") || `Python ${keyword}`;
    return file(
      [kind === "guide" ? topic.id : title, String(sectionOf(topic)), date, source, "API Reference"],
      [
        ...(kind === "guide" ? named(topic.id, title) : named(title, purpose)),
        ...section("SYNOPSIS", synopsis(topic)),
        ...(kind === "guide" ? prose(body) : section("DESCRIPTION", blocksToRoff(body))),
        ...groups.flatMap(({ title, overview, members }) =>
          section(title.toUpperCase(), [...blocksToRoff(overview), ...members.flatMap(memberToRoff)]),
        ),
        ...section("PROJECT", blocksToRoff(termList("fields", topic === first ? manual.facts : []))),
      ],
    );
  };
  return new Map(pages.map((topic) => [manFileOf(topic), () => page(topic)]));
}

/** `name` is the page's own, as `man` is asked for it. */
export function articleToMan({ title, body }: Article, name: string, date: string): string {
  const hasName = body.some((block) => block.tag === "section" && textOf(block.title).toUpperCase() === "NAME");
  return file([name, "7", date], [...(hasName ? [] : named(name, title)), ...prose(body)]);
}

function file(header: readonly string[], lines: readonly string[]): string {
  // A date has to keep its plain hyphens to be read as one.
  const fields = header.map((field, index) => `"${index === 2 ? field : escaped(field)}"`);
  return `${lines.includes(".TS") ? `'\\" t\n` : ""}.TH ${fields.join(" ")}\n.nh\n.ad l\n${lines.join("\n")}\n`;
}

function named(name: string, purpose: string): string[] {
  return [".SH NAME", guarded(`${escaped(name)} \\- ${escaped(purpose.trim())}`)];
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [`.SH "${escaped(title)}"`, ...closeUp(lines)];
}

/** The outermost two levels of a text's headings become the page's own. */
function prose(blocks: readonly Flow[]): string[] {
  const headed = (parts: readonly Flow[], open: (title: string, children: readonly Flow[]) => string[]): string[] =>
    parts.flatMap((block) =>
      block.tag === "section" ? open(textOf(block.title).replace(/\s+/g, " "), block.children) : blocksToRoff([block]),
    );
  const start = blocks.findIndex(({ tag }) => tag === "section");
  const lead = start < 0 ? blocks : blocks.slice(0, start);
  return [
    ...section("DESCRIPTION", blocksToRoff(lead)),
    ...headed(blocks.slice(lead.length), (title, children) => [
      `.SH "${escaped(title.toUpperCase())}"`,
      ...closeUp(
        headed(children, (subtitle, inner) => [`.SS "${escaped(subtitle)}"`, ...closeUp(blocksToRoff(inner))]),
      ),
    ]),
  ];
}

function synopsis(topic: Topic): string[] {
  return topic.kind === "module" ? unfilled([lineToRoff(["import ", styled("strong", topic.title)])]) : declared(topic);
}
