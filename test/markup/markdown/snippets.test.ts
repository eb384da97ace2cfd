import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { TREE_DIALECT } from "../../../src/documents/dialect.ts";
import { readDocument } from "../../../src/documents/read.ts";
import { pythonMarkdownOptions } from "../../../src/markup/markdown/python-markdown.ts";
import { folderWith } from "../../support/folder.ts";
import { skeletonOfTree } from "./skeleton.ts";

const FILES = {
  "pyproject.toml": "",
  ".env": "SECRET",
  ".notes.md": "SECRET",
  "lines.txt": "a\nb\nc\nd\n",
  "loop.md": '--8<-- "loop.md"',
  "kiln.py": "class Kiln:\n    # --8<-- [start:fire]\n    def fire(): ...\n    # --8<-- [end:fire]\n",
  "docs/.snippets/words.md": "*[API]: Interface",
  "docs/.secret.txt": "SECRET",
};

function read(text, settings = {}) {
  const root = folderWith(FILES);
  symlinkSync(join(root, ".env"), join(root, "docs/.link.md"));
  const markdown = pythonMarkdownOptions(["abbr", "admonition", { "pymdownx.snippets": settings }]).options;
  const access = { folder: join(root, "docs"), boundary: { refusalOf: () => undefined } };
  const file = join(root, "docs/a.md");
  const { body, errors } = readDocument(text, { markup: "markdown", rst: TREE_DIALECT, markdown, file, access });
  return { body, shown: skeletonOfTree(body).join(" "), faults: errors.map(({ message }) => message) };
}

test.each([
  ['--8<-- "lines.txt:2:3"', "b c"],
  ["-8<- 'lines.txt:-1'", "d"],
  ['--8<-- "lines.txt::1,4:"', "a d"],
  ["--8<--\nlines.txt:4\n; lines.txt\nlines.txt::1\n--8<--", "d a"],
  ['!!! note\n    --8<-- "lines.txt:3"', "⟨box⟩ Note c d ⟨/⟩"],
  ['```\n--8<-- "kiln.py"\n```', "⟨pre⟩ class Kiln: def fire(): ... ⟨/⟩"],
  [';--8<-- "lines.txt"', '--8<-- "lines.txt"'],
])("%j shows %j", (text, shown) => {
  expect(read(text)).toMatchObject({ shown, faults: [] });
});

test("a section may lose its indentation", () => {
  const { body } = read('```py\n--8<-- "kiln.py:fire"\n```', { dedent_subsections: true });
  expect(body).toMatchObject([{ text: "def fire(): ..." }]);
});

test("an appended file is found in any of the folders, though hidden among the documents", () => {
  const settings = { base_path: [".", "docs/.snippets"], auto_append: ["words.md"] };
  expect(read("An API", settings)).toMatchObject({ shown: "An ⟨abbr⟩ API ⟨/⟩", faults: [] });
});

test.each([
  [".env", "it is hidden"],
  [".notes.md", "it is hidden"],
  ["docs/.secret.txt", "it is hidden"],
  ["docs/.link.md", "it is hidden"],
  ["loop.md", "it includes itself"],
  ["gone.md", "there is no such file"],
  ["https://docs.invalid/a.md", "snippets are never downloaded"],
])("%s is left out, because %s", (path, reason) => {
  expect(read(`--8<-- "${path}"`)).toMatchObject({
    shown: `⟨code⟩ ${path} ⟨/⟩`,
    faults: [`'${path}' is left out, because ${reason}`],
  });
});
