/** MyST's fenced directives, rewritten line for line into the Markdown that docstrings use. */
import { fenceTracker } from "../../markup/sections/lines.ts";

const OPENING = /^( *)(`{3,}|:{3,}) *\{([\w:-]+)\} *(.*)$/;
const COMMENT_OR_ATTRIBUTES = /^% |^\{\.[\w .-]+\}$/;
const OPTION = /^:([\w-]+):(?: +(.*))?$/;
const ADMONITION =
  /^(?:admonition|attention|caution|danger|error|hint|important|note|seealso|tip|todo|warning|dropdown|tab|tab-item|topic|sidebar)$/;
const CODE = /^(?:code|code-block|code-cell|sourcecode|doctest|testcode|testoutput|math|eval-rst)$/;
/** Set-up that Sphinx does not show either. */
const HIDDEN = /^(?:testsetup|testcleanup|currentmodule|module|highlight|index|meta|contents)$/;
const VERSION_NOTES = new Map([
  ["versionadded", 'version-added "Added in version'],
  ["versionchanged", 'version-changed "Changed in version'],
  ["deprecated", 'version-deprecated "Deprecated since version'],
]);

/** The language of the code blocks that are reST to be read. */
export const EVALUATED_RST = "eval-rst";

/** A directive that it does not know is left as it is, unless its fence is of colons, which hold prose. */
export function withPlainDirectives(lines: readonly string[], depth = 0): string[] {
  const isFenced = fenceTracker();
  const result: string[] = [];
  for (let line = lines[0]; line !== undefined; line = lines[result.length]) {
    const [, indent = "", fence = "", name, argument = ""] = (!isFenced("") && depth < 8 && OPENING.exec(line)) || [];
    if (name === undefined || name === "toctree" || !isRead(name, fence)) {
      result.push(!isFenced(line) && COMMENT_OR_ATTRIBUTES.test(line) ? "" : line);
      continue;
    }
    const start = result.length + 1;
    let end = start;
    while (end < lines.length && !closes(lines[end] ?? "", fence, indent)) end++;
    const content = lines.slice(start, end);
    const options = content.findIndex((text) => !OPTION.test(text.trim()));
    content.fill("", 0, options < 0 ? undefined : options);
    const [head, body, foot] = rewritten(name, argument.trim(), content, depth);
    for (const text of [head && indent + head, ...body, foot && indent + foot]) result.push(text);
  }
  return result;
}

function isRead(name: string, fence: string): boolean {
  const isKnown = [ADMONITION, CODE, HIDDEN, /^(?:image|figure)$/].some((names) => names.test(name));
  return isKnown || VERSION_NOTES.has(name) || fence.startsWith(":");
}

function closes(line: string, fence: string, indent: string): boolean {
  return !line.startsWith(`${indent}    `) && line.trim().startsWith(fence) && /^(?:`+|:+)$/.test(line.trim());
}

function rewritten(
  name: string,
  argument: string,
  content: string[],
  depth: number,
): [head: string, body: string[], foot: string] {
  if (HIDDEN.test(name)) return ["", content.fill(""), ""];
  if (CODE.test(name)) {
    const language =
      name === "math" || name === EVALUATED_RST ? name : argument || (name === "testoutput" ? "text" : "python");
    // Blank lines at the top of a fence would be shown.
    const blank = Math.max(
      0,
      content.findIndex((text) => text.trim() !== ""),
    );
    const opening = `${"`".repeat(12)}${language}`;
    const margin = /^ */.exec(content[blank] ?? "")?.[0] ?? "";
    return blank === 0
      ? [opening, content, "`".repeat(12)]
      : ["", content.with(blank - 1, margin + opening), "`".repeat(12)];
  }
  const prose = withPlainDirectives(name === "glossary" ? content.map(glossaryLine) : content, depth + 1);
  if (name === "image" || name === "figure") return [`![](<${argument}>)`, prose, ""];
  const version = VERSION_NOTES.get(name);
  if (version === undefined && !ADMONITION.test(name)) return [argument, prose, ""];
  const indented = prose.map((text) => text && `    ${text}`);
  return [
    `!!! ${version ? `${version} ${argument}"` : `${name} "${argument || (name === "seealso" ? "See also" : "")}"`}`,
    indented,
    "",
  ];
}

/** A term stands at the margin, and its definition is indented below it. */
function glossaryLine(text: string): string {
  return /^\S/.test(text) ? `**${text.trim()}**\\` : text.replace(/^ {1,4}/, "");
}
