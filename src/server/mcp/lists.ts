/** Lists of objects for an assistant: one line of Markdown each. */
import { shortened } from "../../render/text/layout.ts";
import type { SearchResult } from "../../search/search.ts";

const MAX_DECLARATION = 300;
const MAX_SUMMARY = 200;

export function listItem(declaration: string, summary: string): string {
  const oneLine = (text: string, width: number): string => shortened(text.replace(/\s+/g, " ").trim(), width);
  const code = oneLine(declaration, MAX_DECLARATION);
  const span = code.includes("`") ? `\`\` ${code} \`\`` : `\`${code}\``;
  return `- ${span} ${oneLine(summary, MAX_SUMMARY)}`.trimEnd();
}

export function hitsToMarkdown(query: string, { hits, total }: SearchResult): string {
  if (total === 0) return `Nothing matches '${query}'.`;
  const items = hits.map(({ name, signature, kind, summary }) => listItem(name + signature, `(${kind}) ${summary}`));
  return [...items, ...(total > hits.length ? ["", `The best ${hits.length} of ${total}.`] : [])].join("\n");
}
