/** What the fuzzer feeds: each parser, and everything that then reads its result. A fault is thrown. */

import { HtmlSite } from "../../src/build/html.ts";
import { siteFiles } from "../../src/build/site-files.ts";
import { parseDocstring } from "../../src/convert/docstring.ts";
import { TREE_DIALECT } from "../../src/documents/dialect.ts";
import { readDocument } from "../../src/documents/read.ts";
import { dumpObject } from "../../src/dump/records.ts";
import { projectObjects } from "../../src/link/classes/hierarchy.ts";
import { reportDocstringFaults } from "../../src/link/docs/docstring-faults.ts";
import { Linker } from "../../src/link/query/linker.ts";
import { pythonMarkdownOptions } from "../../src/markup/markdown/python-markdown.ts";
import { simplifyDeeply } from "../../src/markup/simplify.ts";
import { isDocument } from "../../src/markup/validate.ts";
import { NO_SOURCES } from "../../src/pages/routers/reference.ts";
import { decodeSource } from "../../src/python/decode.ts";
import { parseOutline } from "../../src/python/outline.ts";

export function readAsMarkup(text: string, markup: string): void {
  const parsed = parseDocstring(text, markup);
  const failure = parsed.errors.find(({ message }) => message.includes("parser failed"));
  if (failure !== undefined) throw new Error(failure.message);
  if (!isDocument({ body: parsed.body, fields: parsed.fields, errors: parsed.errors })) throw new Error("a bad tree");
  if (/<script/i.test(parsed.toHtml())) throw new Error("a script got through");
  parsed.toText();
}

const { options: EVERY_EXTENSION } = pythonMarkdownOptions([
  ..."admonition callouts extra smarty".split(" "),
  ..."arithmatex blocks.tab caret critic details emoji inlinehilite keys mark quotes smartsymbols snippets tabbed tasklist tilde"
    .split(" ")
    .map((name) => `pymdownx.${name}`),
  { "pymdownx.magiclink": { repo_url_shorthand: true, repo_url_shortener: true, user: "a", repo: "b" } },
]);

export function readAsMkDocsPage(text: string): void {
  const settings = {
    markup: "markdown",
    rst: TREE_DIALECT,
    markdown: EVERY_EXTENSION,
    file: "a.md",
    access: undefined,
  };
  const { body, errors } = readDocument(text, settings);
  const failure = errors.find(({ message }) => message.includes("parser failed"));
  if (failure !== undefined) throw new Error(failure.message);
  if (!isDocument({ body: simplifyDeeply(body), fields: [], errors })) throw new Error("a bad tree");
}

/** From bytes to a dump and a whole site. */
export function readAsPython(source: string): void {
  const { text } = decodeSource(Buffer.from(source));
  const outline = parseOutline(text);
  const location = { name: "m", isPackage: false, source: "m.py", folders: [], root: "", origin: "local" as const };
  const linker = new Linker({
    runtime: { version: [3, 13, 0], platform: "linux" },
    knowsInstalledModules: false,
    roots: ["m"],
    docformat: undefined,
    isExcluded: () => false,
    locate: (name) => (name === "m" ? location : undefined),
    submodules: () => [],
    outline: () => outline,
    sourceText: () => text,
    inspect: () => undefined,
    report: () => {},
  });
  for (const object of projectObjects(linker)) dumpObject(linker, object);
  reportDocstringFaults(linker);
  const site = new HtmlSite(linker, {}, { metadata: undefined, sources: { ...NO_SOURCES, textOf: () => text } });
  for (const make of siteFiles(site).values()) make();
}
