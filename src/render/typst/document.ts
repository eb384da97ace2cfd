/** A whole manual or article as Typst source. */

import type { Article, IndexEntry, Manual, Term, Topic } from "../manual/content.ts";
import { levelOf, startsPage } from "../manual/content.ts";
import { initialOf } from "../manual/manual.ts";
import { lastLetters, type Paper, TEXT_WIDTH, termWidth } from "../manual/measure.ts";
import { blocksToTypst, declarationToTypst, enlarged, memberToTypst, narrowed } from "./blocks.ts";
import { type Abilities, phrasesToTypst, quoted, type TypstContext } from "./inline.ts";
import { template } from "./template.ts";

/** Warnings about a text name the place where it was written. */
export type AbilitiesAt = (source: Topic["source"] | undefined) => Abilities;

export function manualToTypst(manual: Manual, paper: Paper, abilitiesAt: AbilitiesAt): string {
  const { name, version, summary = "", facts, chapters, index } = manual;
  const context = { abilities: abilitiesAt(undefined), room: TEXT_WIDTH };
  const words = (text: string, times: number): string => phrasesToTypst([text], enlarged(context, times));
  const edition = version === undefined ? name : `${name} ${version}`;
  const parts = [
    `set document(title:${quoted(edition)},date:none)`,
    `set page(header:running(${head(edition, 30, context)}),footer:folio)`,
    `title-page(${words(name, 3.2)},${words(`API Reference${version === undefined ? "" : ` · Version ${version}`}`, 1.6)},${words(summary, 1.3)},${factsTable(facts, context)})`,
    `[#heading(outlined:false,bookmarked:true,"Contents")#metadata("Contents")#label("/head")]`,
    "outline(title:none,depth:2,indent:14pt)",
    ...chapters.flatMap(({ topic, classes }, at) => [
      ...(startsPage(chapters, at) ? ["pagebreak(weak:true)"] : []),
      ...[topic, ...classes].flatMap((page) => pageParts(page, abilitiesAt)),
    ]),
    ...(index.length > 0
      ? ["pagebreak(weak:true)", `titled(1,"/index","Index","Index")`, indexColumns(index, context)]
      : []),
  ];
  return source(paper, parts);
}

export function articleToTypst({ title, hasOwnTitle, body }: Article, paper: Paper, abilities: Abilities): string {
  const context = { abilities, room: TEXT_WIDTH };
  const heading = `block(below:22pt,text(size:24pt,weight:"bold",fill:accent,${phrasesToTypst([title], enlarged(context, 2.4))}))`;
  return source(paper, [
    `set document(title:${quoted(title)},date:none)`,
    "set page(footer:folio)",
    ...(hasOwnTitle ? [heading] : []),
    blocksToTypst(body, context, hasOwnTitle ? 2 : 1),
  ]);
}

function source(paper: Paper, parts: readonly string[]): string {
  return `${template(paper)}#{\n${parts.join("\n")}\n}\n`;
}

function head(title: string, length: number, { abilities }: TypstContext): string {
  return quoted(lastLetters(abilities.showable(title), length));
}

function factsTable(facts: readonly Term[], context: TypstContext): string {
  const width = termWidth(facts, context.room);
  const row = ({ term, children }: Term): string =>
    `text(fill:faint,${phrasesToTypst(term, narrowed(context, context.room - width))}),${blocksToTypst(children, narrowed(context, width + 14))}`;
  return `facts(${[`${width}pt`, ...facts.map(row)].join(",")})`;
}

function pageParts(topic: Topic, abilitiesAt: AbilitiesAt): string[] {
  const { kind, id, title, keyword, body, groups } = topic;
  const context = { abilities: abilitiesAt(topic.source), room: TEXT_WIDTH };
  const name = phrasesToTypst([title], enlarged(context, kind === "class" ? 1.6 : 2.2));
  return [
    `titled(${levelOf(topic)},${quoted(id)},${head(title, 60, context)},${kind === "class" ? `{kind("${keyword} ");${name}}` : name})`,
    ...(kind === "class" ? [declarationToTypst(topic, "none", context)] : []),
    blocksToTypst(body, context, kind === "guide" ? levelOf(topic) + 1 : undefined),
    ...groups.flatMap(({ title, overview, members }) => {
      const words = phrasesToTypst([title], enlarged(context, 1.6));
      return [
        kind === "module" && members.length > 0 ? `heading(level:2,${words})` : `group(${words})`,
        blocksToTypst(overview, context),
        ...members.map((member) => memberToTypst(member, { abilities: abilitiesAt(member.source), room: TEXT_WIDTH })),
      ];
    }),
  ];
}

function indexColumns(index: readonly IndexEntry[], outer: TypstContext): string {
  const context = { abilities: outer.abilities, room: TEXT_WIDTH / 2 - 30 };
  const lines = index.flatMap((entry, at) => {
    const { id, name, owner } = entry;
    const above = index[at - 1];
    const line = `entry(${quoted(id)},${phrasesToTypst([name], context)},${phrasesToTypst(owner ? [` (${owner})`] : [], context)})`;
    return above && initialOf(above) === initialOf(entry) ? [line] : [`group("${initialOf(entry)}")`, line];
  });
  return `index({${lines.join("\n")}})`;
}
