import type { Inline } from "../tree.ts";

const START = /(?<![^\s([{])/.source;
const END = /(?![^\s.,;:!?)\]}-])/.source;
const URL_END = /[^\s"<>]{0,2000}[\w/#=]/.source;

/** No span reads past the next of its own delimiter, which keeps the scan linear. */
const SPAN = new RegExp(
  [
    `${START}'(?<code>[^\\s'](?:[^'\\n]*[^\\s'])?)'${END}`,
    `${START}\\*\\*(?<strong>[^\\s*](?:[^*]*[^\\s*])?)\\*\\*${END}`,
    `${START}\\*(?<emphasis>[^\\s*](?:[^*]*[^\\s*])?)\\*${END}`,
    `${START}_(?<underlined>[^\\s_](?:[^_]*[^\\s_])?)_${END}`,
    `"(?<alt>[^"]+)":img:(?<image>${URL_END})`,
    `"(?<label>[^"]+)"(?::|,\\s{1,99}(?=https?:|ftp:|mailto:))(?<uri>${URL_END})`,
    `${START}\\[(?<note>[\\w.-]+)\\]${END}`,
    `${START}(?<bare>(?:https?|ftp)://${URL_END})`,
  ].join("|"),
  "g",
);

export function noteId(label: string): string {
  return `note-${label.toLowerCase()}`;
}

/** `notes` are the labels that the document defines; other bracketed words are text. */
export function parseInline(text: string, notes: ReadonlySet<string>): Inline[] {
  const content: Inline[] = [];
  let done = 0;
  for (const { 0: whole, index, groups = {} } of text.matchAll(SPAN)) {
    const node = lowerSpan(groups, notes);
    if (node === undefined) continue;
    if (index > done) content.push(text.slice(done, index));
    content.push(node);
    done = index + whole.length;
  }
  if (done < text.length) content.push(text.slice(done));
  return content;
}

/** A span cannot hold its own delimiter, so the recursion is at most a few deep. */
function lowerSpan(groups: Record<string, string | undefined>, notes: ReadonlySet<string>): Inline | undefined {
  const { code, strong, alt = "", image, label = "", uri, note, bare } = groups;
  const emphasis = groups.emphasis ?? groups.underlined;
  if (code !== undefined) return { tag: "literal", children: [code] };
  if (strong !== undefined) return { tag: "strong", children: parseInline(strong, notes) };
  if (emphasis !== undefined) return { tag: "emphasis", children: parseInline(emphasis, notes) };
  if (image !== undefined) return { tag: "image", uri: image, alt };
  if (uri !== undefined) return { tag: "reference", uri, children: [label] };
  if (bare !== undefined) return { tag: "reference", uri: bare, children: [bare] };
  return note !== undefined && notes.has(note)
    ? { tag: "footnote_reference", id: noteId(note), label: note }
    : undefined;
}
