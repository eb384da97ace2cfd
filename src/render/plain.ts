/** Finds the parts of unmarked text that should not be set as prose. */

export interface PlainRun {
  kind: "prose" | "fixed" | "session";
  text: string;
}

/** An indented line, columns (a gap of three, since two follow a full stop), a rule, or a table's border. */
const NEEDS_FIXED_PITCH = /^[ \t|]|\S(?: {3}|\t)|[-=~_*#]{4}|^[-=~]{3}|[\u2500-\u257f]/m;
const PROMPT = /^ *>>>(?: |$)/m;

/** Runs are whole paragraphs, but that a session or an indented part may begin below a paragraph's first line. */
export function plainRuns(text: string): PlainRun[] {
  if (!NEEDS_FIXED_PITCH.test(text) && !PROMPT.test(text)) return [{ kind: "prose", text }];
  const runs: PlainRun[] = [];
  let gap = "";
  const add = (kind: PlainRun["kind"], lines: readonly string[]): void => {
    if (lines.length === 0) return;
    const last = runs.at(-1);
    if (last?.kind === kind) last.text += `\n${gap}${lines.join("\n")}`;
    else runs.push({ kind, text: lines.join("\n") });
    gap = "";
  };
  let paragraph: string[] = [];
  for (const line of [...text.split("\n"), ""]) {
    if (line.trim() !== "") {
      paragraph.push(line.trimEnd());
      continue;
    }
    const session = indexOrEnd(paragraph, PROMPT);
    const lines = paragraph.slice(0, session);
    const fixed = startOfFixedPitch(lines);
    add("prose", lines.slice(0, fixed));
    add("fixed", lines.slice(fixed));
    add("session", paragraph.slice(session));
    paragraph = [];
    gap += "\n";
  }
  return runs;
}

/** Prose that leads in with a colon stays prose. Otherwise the lines above may be a table's head, or a title. */
function startOfFixedPitch(lines: readonly string[]): number {
  const first = indexOrEnd(lines, NEEDS_FIXED_PITCH);
  return first === lines.length || lines[first - 1]?.endsWith(":") ? first : 0;
}

function indexOrEnd(lines: readonly string[], pattern: RegExp): number {
  const index = lines.findIndex((line) => pattern.test(line));
  return index < 0 ? lines.length : index;
}

/** Calls `visit` with each stretch of the text in turn, saying whether it is a web address. */
export function splitAtUrls(text: string, visit: (part: string, isUrl: boolean) => void): void {
  let done = 0;
  if (text.includes("://")) {
    for (const match of text.matchAll(/\b(?:https?|ftp):\/\/[\w[][^\s<>"`]*/g)) {
      const url = withoutClosingPunctuation(match[0]);
      visit(text.slice(done, match.index), false);
      visit(url, true);
      done = match.index + url.length;
    }
  }
  visit(text.slice(done), false);
}

function withoutClosingPunctuation(url: string): string {
  let unopened = url.split(")").length - url.split("(").length;
  let end = url.length;
  while (".,;:!?']}".includes(url.charAt(end - 1)) || (url[end - 1] === ")" && unopened-- > 0)) end--;
  return url.slice(0, end);
}
