import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { convert } from "../../src/index.ts";
import { folderWith } from "../support/folder.ts";
import { pyglass } from "../support/project.ts";

const asText = (text: string, from: string) => convert(text, { from, to: "text" });

test("Markdown's front matter gives the title, and is not shown", () => {
  const { output } = convert("---\ntitle: Front\n---\nText.", { from: "markdown" });
  expect(output).toContain("<title>Front</title>");
  expect(output).not.toContain("title: Front");
});

test("two spaces break a line of Markdown, and leave code alone", () => {
  expect(asText("one  \ntwo\nthree\n```\na  \nb\n```", "markdown").output).toBe("one\ntwo three\n\n    a\n    b\n");
});

test("links between files that are converted together lead to their outputs", () => {
  const cwd = folderWith({ "a.md": "[b](sub/b.rst#part) [c](c.md)", "sub/b.rst": "B" });
  pyglass(["convert", "a.md", "sub/b.rst", "-o", "out"], { cwd });
  expect(readFileSync(join(cwd, "out/a.html"), "utf8")).toContain('<a href="b.html#part">b</a> <a href="c.md">c</a>');
});

test("an option that only Sphinx knows is a fault, and stays out of the code", () => {
  const { output, errors } = asText(".. code-block:: python\n   :linenos:\n\n   x = 1", "rst");
  expect([String(output).trim(), errors.length]).toEqual(["1  x = 1", 1]);
});

test("the document's title is neither numbered nor listed", () => {
  const { output } = asText("Title\n=====\n\n.. contents::\n.. sectnum::\n\nA\n-\n\nB\n-\n", "rst");
  expect(
    String(output)
      .replace(/[^\w.]+/g, " ")
      .trim(),
  ).toBe("Title Contents 1 A 2 B 1 A 2 B");
});
