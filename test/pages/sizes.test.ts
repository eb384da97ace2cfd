import { expect, test } from "vitest";
import { show } from "../../src/index.ts";
import { folderWith } from "../support/folder.ts";
import { built } from "../support/manuals.ts";
import { ENV } from "../support/project.ts";
import { siteFrom, wordsOn } from "../support/site.ts";
import { inTerminal, PYGLASS } from "../support/terminal.ts";

const methods = Array.from({ length: 300 }, (_, n) => `  def step${n}(self):\n    "Does ${n}.\\n\\nSlowly."\n`);
const LARGE = { "m.py": `class Big:\n  "Is big."\n  def __init__(self, size): "Takes a size."\n${methods.join("")}` };

test("a summary has the object's own words and its constructor's, and only the names of the rest", () => {
  const options = { cwd: folderWith(LARGE), env: ENV, inspect: "never" } as const;
  const summary = show("m.Big", { ...options, summary: true });
  expect(summary).toMatch(/Is big.*Big\(size\).*Takes a size.*METHODS\n {4}step0, step1, /s);
  expect(summary).not.toContain("Does");
  expect(show("m.Big", options)).toContain("Does 299.");
});

test("a terminal gets the summary of a very long page, and is told how to get all", () => {
  const place = { cwd: folderWith(LARGE), env: { PAGER: "cat" } };
  const { text } = inTerminal([...PYGLASS, "m.Big"], place);
  expect(text).not.toContain("Does");
  expect(text.trimEnd()).toMatch(/For all: pyglass show --full m\.Big$/);
  expect(inTerminal([...PYGLASS, "show", "--full", "m.Big"], place).text).toContain("Does 299.");
});

test("a wall of decorators is named once in a manual, and can be unfolded on a site", async () => {
  const options = [..."abcdef"].map((name) => `@click.option("--${name}")\n`).join("");
  const files = { "m.py": `import click\n@click.command()\n${options}def main(): ...` };
  expect((await built(files, { format: "markdown" })).read("m.md")).toMatch(
    /@click\.command\(\)\n@click\.option\(\.\.\.\) {2}# 6 times\ndef main/,
  );
  expect((await siteFrom(files)).read("m.html")).toMatch(/<summary>All 7 decorators.*--f.*<\/details>/s);
});

test("a class shows what it has from a nameless base, and stored parameters after its methods", async () => {
  const files = {
    "p/__init__.py": "from ._impl import Model\n__all__ = ['Model']",
    "p/__version__.py": "__version__ = '1'",
    "p/_impl.py": `
class Mixin:
  def score(self): "Scores."
  def predict(self): "Predicts."
class Model(Mixin):
  def __init__(self, alpha):
    self.alpha = alpha
    self.history = []
  def fit(self): ...`,
  };
  expect(wordsOn((await siteFrom(files)).read("p.Model.html"))).toMatch(
    /Attributes history.*Methods def fit.*Predicts.*Scores.*Attributes from Parameters alpha/,
  );
  expect((await built(files, { format: "markdown" })).read("p.md")).not.toContain("p.__version__.md");
});
