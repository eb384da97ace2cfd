/** Whole Markdown files: a page for each guide, module and class, a front page, and `llms.txt`. */

import { textOf } from "../../markup/tree.ts";
import type { Entry } from "../../pages/data/entry.ts";
import type { SiteContents } from "../../pages/data/publishing.ts";
import { LLMS_FILE } from "../../pages/data/publishing.ts";
import { type Article, type Manual, pagesOf, paragraph, styled, type Topic } from "../manual/content.ts";
import { frontPageOf } from "../manual/front-page.ts";
import { TopicWriter } from "../manual/topics.ts";
import { blocksToMarkdown, fenced, heading } from "./blocks.ts";
import { addressOf, anchor, fileOf, type MarkdownContext } from "./inline.ts";
import { llmsText } from "./llms.ts";

export function markdownFiles(manual: Manual): Map<string, () => string> {
  const pages = [frontPageOf(manual), ...pagesOf(manual)];
  const files = new Map(pages.map((topic) => [fileOf(topic.id), () => pageToMarkdown(topic)]));
  return files.set(LLMS_FILE, () => llmsText(contentsOf(manual)));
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

function contentsOf(manual: Manual): SiteContents {
  const sections = Object.entries({ guide: "Guides", module: "Modules", class: "Classes" }).map(([kind, title]) => ({
    title,
    pages: pagesOf(manual)
      .filter((topic) => topic.kind === kind)
      .map((topic) => ({ title: topic.title, address: addressOf(topic.id, ""), summary: textOf(topic.summary) })),
  }));
  const { name, summary, version } = manual;
  return { name, summary, remark: version && `The API reference of version ${version}.`, sections };
}
