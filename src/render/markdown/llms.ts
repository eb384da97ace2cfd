import type { SiteContents } from "../../pages/data/publishing.ts";
import { escaped, lineToMarkdown } from "./inline.ts";

/** As llmstxt.org lays it out: a title, a quoted summary, then sections that list links with a note each. */
export function llmsText({ name, summary, remark, sections }: SiteContents): string {
  const line = (text: string): string => lineToMarkdown([text.replace(/\s+/g, " ")], { stem: "" });
  const phrase = (text: string): string => escaped(text.replaceAll("\n", " "));
  const parts = [`# ${line(name).replace(/#$/, "\\#")}`];
  if (summary) parts.push(`> ${line(summary)}`);
  if (remark) parts.push(line(remark));
  for (const { title, pages } of sections) {
    const links = pages.map(
      (page) => `- [${phrase(page.title)}](${page.address})${page.summary && `: ${phrase(page.summary)}`}`,
    );
    if (links.length > 0) parts.push(`## ${title}`, links.join("\n"));
  }
  return `${parts.join("\n\n")}\n`;
}
