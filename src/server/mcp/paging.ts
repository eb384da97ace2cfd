/** Keeps each answer within a size, since an assistant pays for every character that it reads. */
import { PyglassError } from "../../model/diagnostic.ts";

/** In characters, with the note about further pages. Some 3,000 tokens. */
export const MAX_ANSWER = 12_000;
/** Leaves room for that note, and for a code fence that is closed on one page and opened again on the next. */
const MAX_BODY = MAX_ANSWER - 400;
/** A longer line is broken, so that any line fits on a page. */
const PIECE_OF_LINE = /.{1,2000}/gsu;
/** Its indentation and backticks, then its language. */
const FENCE = /^( {0,40}`{3,40})([\w+-]{0,40})$/;

/** Pages count from 1. */
export function pageOf(markdown: string, number: number): string {
  const pages = splitIntoPages(markdown);
  const page = pages[number - 1];
  if (page === undefined) throw new PyglassError("usage", `there is no page ${number}: the last is ${pages.length}.`);
  if (pages.length === 1) return page;
  const next = number < pages.length ? ` For the next, call again with page=${number + 1}.` : "";
  return `${page}\n\nPage ${number} of ${pages.length}.${next}`;
}

function splitIntoPages(markdown: string): string[] {
  const pages: string[] = [];
  let page = "";
  let openFence: { line: string; marks: string } | undefined;
  const lines = markdown.trimEnd().split("\n");
  for (const line of lines.flatMap((whole) => whole.match(PIECE_OF_LINE) ?? "")) {
    const closesFence = line === openFence?.marks;
    if (page.length + line.length > MAX_BODY && !closesFence) {
      pages.push(page + (openFence?.marks ?? ""));
      page = openFence ? `${openFence.line}\n` : "";
    }
    page += `${line}\n`;
    const marks = FENCE.exec(line)?.[1];
    if (closesFence) openFence = undefined;
    else if (marks !== undefined) openFence ??= { line, marks };
  }
  return [...pages, page].map((each) => each.trimEnd());
}
