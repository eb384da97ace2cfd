/** `--8<-- "path"` stands for the lines of that file, wherever it is, before anything is parsed. */
import { notRead } from "../directives/include.ts";
import type { Refusal } from "../doctree/dialect.ts";
import type { Line } from "../doctree/lines.ts";
import { type Attributes, append, type Element } from "../doctree/node.ts";
import { fenceTracker } from "../sections/lines.ts";
import { MAX_NESTING } from "../tree.ts";
import type { MarkdownScope } from "./options.ts";
import { splitLines } from "./source.ts";

/** Without a path, it opens or closes a list of paths. A semicolon escapes it. */
const SNIPPET = /^(;*)-+8<-+(?: +(?:"(.+)"|'(.+)'))?\s*$/;
const SECTION_MARKER = /(?<![;-])-+8<-+ +\[ *(?:start|end) *: *[\w-]+ *\]/;
const ESCAPED_MARKER = /;(?=-{1,9}8<-+ +\[ *(?:start|end) *:)/;
/** Every included line gets the indentation of its snippet, which must not multiply the file's size. */
const MAX_INDENT = 100;

export function withSnippets(lines: readonly Line[], scope: MarkdownScope, messages: Element[]): readonly Line[] {
  if (!lines.some(({ text }) => text.includes("8<"))) return lines;
  const expanded: Line[] = [];
  const isFenced = fenceTracker();
  let isInList = false;
  for (const line of lines) {
    const isCode = isFenced(line.text);
    const [whole, semicolons, double, single] = SNIPPET.exec(line.text) ?? [];
    const path = whole === undefined && isInList ? line.text.trim() : (double ?? single);
    if (semicolons) expanded.push({ ...line, text: line.text.slice(1) });
    else if (whole !== undefined && path === undefined) isInList = !isInList;
    else if (path && !path.startsWith(";"))
      append(expanded, linesOf(path, line, isCode ? { code: "" } : {}, scope, messages));
    else if (!path && !SECTION_MARKER.test(line.text))
      expanded.push({ ...line, text: line.text.replace(ESCAPED_MARKER, "") });
  }
  return expanded;
}

/** The files of `auto_append`, to follow the line `last`. */
export function appendedSnippets(last: number, scope: MarkdownScope, messages: Element[]): Line[] {
  const blank = { indent: 0, text: "", number: last };
  const paths = scope.dialect.markdown.snippets?.appended ?? [];
  return paths.flatMap((path) => [blank, ...linesOf(path, blank, { isAppended: true }, scope, messages)]);
}

function linesOf(written: string, line: Line, options: Attributes, scope: MarkdownScope, messages: Element[]): Line[] {
  const included = readSnippet(written, line.number, options, scope);
  if ("refusal" in included) {
    const unread = notRead({ line: line.number, scope }, written, included.refusal);
    append(
      messages,
      unread.map((message) => ({ ...message, children: [] })),
    );
    return options.isAppended ? [] : [{ ...line, text: "code" in options ? written : `\`${written}\`` }];
  }
  const own = splitLines(included.text.trimEnd(), included.firstNumber);
  const lines =
    "code" in options
      ? own.filter(({ text }) => !SECTION_MARKER.test(text))
      : withSnippets(own, { ...scope, depth: scope.depth + 1 }, messages);
  const indent = Math.min(line.indent, MAX_INDENT);
  return lines.map((each) => (each.text === "" ? each : { ...each, indent: each.indent + indent }));
}

function readSnippet(
  written: string,
  line: number,
  options: Attributes,
  { depth, dialect, document }: MarkdownScope,
): { text: string; firstNumber: number } | Refusal {
  if (/^https?:\/\//.test(written)) return { refusal: "snippets are never downloaded" };
  if (depth >= MAX_NESTING) return { refusal: "it is nested too deeply" };
  const { folders = ["."], dedentsSections = false } = dialect.markdown.snippets ?? {};
  const colon = written.indexOf(":");
  const path = colon < 0 ? written : written.slice(0, colon);
  const part = colon < 0 ? {} : { ...partNamed(written.slice(colon + 1)), ...(dedentsSections && { dedent: "" }) };
  const search = { searchPath: [...folders], mayBeHiddenPage: dialect.markdown.snippets !== undefined };
  const found = document.host.readFile?.(path, { ...options, ...part, ...search }, line);
  return found ?? { refusal: "this markup may not read files or URLs" };
}

/** The options of `include` for a section's name, or for lines such as `4:6`, `-3` and `1:2,8:`. */
function partNamed(part: string): Attributes {
  if (!/^[\d:,-]*$/.test(part)) return { "start-after": `[start:${part}]`, "end-before": `[end:${part}]` };
  const ranges = part.split(",").map((range) => range.split(":"));
  if (ranges.length > 1) return { lines: ranges.map(([first, last = ""]) => `${first}-${last}`).join(",") };
  const [first = "", last = ""] = ranges[0] ?? [];
  const start = Number(first) > 0 ? Number(first) - 1 : Number(first);
  return { "start-line": String(start), ...(last !== "" && { "end-line": last }) };
}
