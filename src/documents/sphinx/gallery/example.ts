/** An example of sphinx-gallery: a docstring with a title, then code, among which comments may hold more text. */
import { parseOutline } from "../../../python/outline.ts";
import { Scanner } from "../../../python/scanner.ts";

export interface Example {
  /** Its docstring and its parts, as reStructuredText. */
  text: string;
  /** The paragraph below its title. */
  summary: string;
}

/** `# %%`, or a row of 20 hashes or more. */
const STARTS_TEXT = /^(?:# ?%%|#{20,}\s*$)/;
const SETTING = /^\s*# ?sphinx_gallery_\w+ *=/;
const IGNORED_CODE = /^\s*# ?sphinx_gallery_(start|end)_ignore/;
const UNDERLINE = /^([^\w\s])\1{2,}\s*$/m;

/** Undefined if it has no docstring. */
export function readExample(source: string): Example | undefined {
  const docstring = parseOutline(source).docstring?.text;
  if (docstring === undefined) return undefined;
  const paragraphs = docstring.split(/\n\s*\n/).filter((each) => !each.startsWith(".. "));
  const summary = paragraphs.find((each) => !UNDERLINE.test(each) && /^\S/.test(each)) ?? "";
  return {
    text: [docstring, ...partsOf(belowDocstring(source))].join("\n\n"),
    summary: summary.replace(/\s+/g, " ").replace(/::$/, "."),
  };
}

function belowDocstring(source: string): string[] {
  const scanner = new Scanner(source);
  for (let token = scanner.next(); token !== "string" && token !== "end"; ) token = scanner.next();
  return source.slice(scanner.end).split("\n").slice(1);
}

function partsOf(rows: readonly string[]): string[] {
  const parts: { isText: boolean; rows: string[] }[] = [{ isText: false, rows: [] }];
  let isIgnored = false;
  for (const row of rows) {
    const mark = IGNORED_CODE.exec(row)?.[1];
    if (mark !== undefined) isIgnored = mark === "start";
    if (isIgnored || mark !== undefined || SETTING.test(row)) continue;
    if (STARTS_TEXT.test(row)) {
      parts.push({ isText: true, rows: [] });
      continue;
    }
    if (parts.at(-1)?.isText && !row.startsWith("#")) parts.push({ isText: false, rows: [] });
    parts.at(-1)?.rows.push(row);
  }
  return parts.flatMap(({ isText, rows }) => {
    if (rows.every((row) => row.trim() === "")) return [];
    if (isText) return rows.map((row) => row.replace(/^# ?/, "")).join("\n");
    // The empty comment ends a literal block or directive of the text above.
    return `..\n\n.. code-block:: python\n\n${rows.map((row) => `   ${row}`).join("\n")}`;
  });
}
