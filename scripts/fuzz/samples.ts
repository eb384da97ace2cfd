/** Real inputs to mutate, from a folder of Python packages. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { detectedMarkup } from "../../src/convert/docstring.ts";
import { flattened, type Statement } from "../../src/model/outline.ts";
import { parseOutline } from "../../src/python/outline.ts";

const MAX_SOURCE = 12_000;
const ENOUGH = 200;

export function sourcesIn(folder: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".py"));
  return names.sort().map((name) => readFileSync(join(folder, name), "utf8"));
}

export function shortSources(sources: readonly string[]): string[] {
  return sources.filter(({ length }) => length > 100 && length < MAX_SOURCE);
}

/** Those written in the markup; where the packages have too few, any that have some markup. */
export function docstringsFor(markup: string, sources: readonly string[]): string[] {
  const texts = (body: readonly Statement[]): string[] =>
    flattened(body).flatMap((statement) => [
      ...("docstring" in statement && statement.docstring ? [statement.docstring.text] : []),
      ...(statement.kind === "class" ? texts(statement.body) : []),
    ]);
  const all = sources.flatMap((source) => texts(parseOutline(source).body)).filter(({ length }) => length > 80);
  const markups = all.map(detectedMarkup);
  const own = all.filter((_, index) => markups[index]?.includes(markup));
  if (own.length >= ENOUGH) return own;
  const marked = all.filter((_, index) => markups[index] !== "plaintext");
  return markup === "javadoc" ? marked.map(asJavadoc) : marked;
}

/** No package of the corpus is written in Javadoc, but epytext is close to it. */
function asJavadoc(text: string): string {
  return text
    .replace(/L\{/g, "{@link ")
    .replace(/C\{([^{}]*)\}/g, "<code>$1</code>")
    .replace(/^(@\w+[^:\n]*):/gm, "$1")
    .replace(/^ *- /gm, "<ul><li>")
    .replaceAll("\n\n", "\n<p>\n");
}

/** Texts that use all of Python-Markdown's syntax. */
export function recordedCases(): { text: string }[] {
  const file = new URL("../../test/markup/markdown/python-markdown-cases.json", import.meta.url);
  return JSON.parse(readFileSync(file, "utf8")).cases;
}
