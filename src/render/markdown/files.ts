/** Whole Markdown files: a page for each guide, module and class, a front page, and `llms.txt`. */

import { textOf } from "../../markup/tree.ts";
import type { Entry } from "../../pages/data/entry.ts";
import { type Article, type Manual, pagesOf, paragraph, styled, type Topic } from "../manual/content.ts";
import { frontPageOf } from "../manual/front-page.ts";
import { TopicWriter } from "../manual/topics.ts";
import { blocksToMarkdown, fenced, heading } from "./blocks.ts";
import { addressOf, anchor, escaped, fileOf, lineToMarkdown, type MarkdownContext } from "./inline.ts";

export function markdownFiles(manual: Manual): Map<string, () => string> {
  const pages = [frontPageOf(manual), ...pagesOf(manual)];
  const files = new Map(pages.map((topic) => [fileOf(topic.id), () => pageToMarkdown(topic)]));
  return files.set("llms.txt", () => llmsText(manual));
}

/** One object as a whole file, with its classes in full and no links to other files. */
export function entryToMarkdown(entry: Entry): string {
  return pageToMarkdown(new TopicWriter(new Map()).page(entry, ""), false);
}

export function articleToMarkdown({ title, hasOwnTitle, body }: Article): string {
  const context = { stem: "" };
  return file([
    ...(hasOwnTitle ? [heading(1, [title], context)] : []),
    ...blocksToMarkdown(body, context, hasOwnTitle ? 2 : 1),
  ]);
}

function pageToMarkdown(topic: Topic, hasAnchors = true): string {
  return file(topicParts(topic, { stem: topic.id }, 1, hasAnchors));
}

function file(parts: readonly string[]): string {
  return `${parts.filter((part) => part !== "").join("\n\n")}\n`;
}

function topicParts(topic: Topic, context: MarkdownContext, level: number, hasAnchors: boolean): string[] {
  const { id, title, label, declaration, badges, body, groups } = topic;
  const code = declaration.map(textOf).join("\n");
  return [
    // The dialects make different ids of a heading, so links lead to anchors of our own.
    hasAnchors && level > 1 ? anchor(id) : "",
    heading(level, [level === 1 ? title : styled("literal", label)], context),
    code === "" || code === label ? "" : fenced(code, "python"),
    ...blocksToMarkdown(
      badges.length > 0 ? [paragraph(styled("emphasis", badges.join(", "))), ...body] : body,
      context,
      level + 1,
    ),
    ...groups.flatMap((group) => [
      heading(level + 1, [group.title], context),
      ...blocksToMarkdown(group.overview, context, level + 2),
      ...group.members.flatMap((member) => topicParts(member, context, level + 2, hasAnchors)),
    ]),
  ];
}

/** As llmstxt.org lays it out: a title, a quoted summary, then sections that list links with a note each. */
function llmsText(manual: Manual): string {
  const context = { stem: "" };
  const link = ({ id, title, summary }: Topic): string =>
    `- [${escaped(title)}](${addressOf(id, "")})${summary.length > 0 ? `: ${escaped(textOf(summary).replaceAll("\n", " "))}` : ""}`;
  const sections = Object.entries({ guide: "Guides", module: "Modules", class: "Classes" }).flatMap(([kind, title]) => {
    const links = pagesOf(manual)
      .filter((topic) => topic.kind === kind)
      .map(link);
    return links.length > 0 ? [`## ${title}`, links.join("\n")] : [];
  });
  return file([
    heading(1, [manual.name], context),
    manual.summary ? `> ${lineToMarkdown([manual.summary], context)}` : "",
    manual.version ? lineToMarkdown([`The API reference of version ${manual.version}.`], context) : "",
    ...sections,
  ]);
}
