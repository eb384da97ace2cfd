import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { build, show } from "../../src/index.ts";
import { chooseMarkup, gatherEvidence } from "../../src/markup/detect/index.ts";
import { parseAs } from "../../src/markup/registry.ts";
import { summaryOf } from "../../src/markup/summary.ts";
import { textOf } from "../../src/markup/tree.ts";
import { inlinesTagged, wordsOf } from "../../src/markup/walk.ts";
import { folderWith } from "../support/folder.ts";
import { ENV, load, pageOf } from "../support/project.ts";

const nothing = () => gatherEvidence([]);
const read = (text: string) =>
  parseAs(text, chooseMarkup(text, { declared: undefined, module: nothing, package: nothing }));
const fieldsOf = (text: string) =>
  read(text).fields.map(({ tag, argument, body }) => `${tag} ${argument ?? ""}: ${wordsOf(body)}`);

test.each([
  ["Do.\n\nargs:\n    x: One.\nreturns:\n    int: Two.", ["param x: One.", "return : Two.", "rtype : int"]],
  ["Do.\n\nparameters\n----------\nx : int\n    One.", ["param x: One.", "type x: int"]],
  ["Do.\n\nParameters\n~~~~~~~~~~\nx\n    One.\n\nNotes\n~~~~~\nMore", ["param x: One."]],
  ["Do.\n\nArgs:\n    x (float in [0, 1[): One.", ["param x: One.", "type x: float in [0, 1["]],
  ["Do.\n\nReturns\n-------\n:\n    One.\n : int\n    Two.", ["return : One.", "return : Two.", "rtype : int"]],
  ["算。\n\n参数：\n    x（int）：宽。\n    y：高\n        度。", ["param x: 宽。", "type x: int", "param y: 高度。"]],
  ["計算。\n\n戻り値:\n    面積。", ["return : 面積。"]],
  ["What the function\nreturns:\n    a: b", []],
  ["Do.\n\nExamples\n~~~~~~~~\nSome.", []],
])("the fields of %j", (text, fields) => expect(fieldsOf(text)).toEqual(fields));

describe.each(["restructuredtext", "markdown"])("in %s", (markup) => {
  const formulas = (text: string) => inlinesTagged(parseAs(text, markup).body, "math").map(({ tex }) => tex);

  test("LaTeX's brackets hold a formula, unless they are escapes or a pattern", () => {
    expect(formulas(String.raw`For \(x\), \( \alpha_i^2 \).`)).toEqual(["x", String.raw`\alpha_i^2`]);
    expect(formulas(String.raw`Not \(really\), \(\d+\), \(.*\) or \[bold\].`)).toEqual([]);
  });

  test("a line break is no space in Chinese or Japanese, but is in Korean", () => {
    expect(wordsOf(parseAs("源代码里\n换行。\nかな\n한글\n한글", markup).body)).toBe("源代码里换行。かな 한글 한글");
  });

  test("click's mark keeps the lines of one paragraph", () => {
    expect(parseAs("One\ntwo.\n\n\b\n* a\n  b\n\f\nThree.", markup).body).toMatchObject([
      { tag: "paragraph" },
      { tag: "plain_text", text: "* a\n  b" },
      { tag: "paragraph", children: ["Three."] },
    ]);
  });
});

test("a formula is enough to read a docstring as markup", () => {
  expect(inlinesTagged(read(String.raw`Gives \(x^2\).`).body, "math")).toHaveLength(1);
});

test("markup may touch Chinese letters, but a lone star there multiplies", () => {
  const { body, errors } = parseAs("调用:func:`f()`或``g()``，**注意**长*宽*高", "restructuredtext");
  expect([wordsOf(body), errors]).toEqual(["调用f()或g()，注意长*宽*高", []]);
});

test.each([
  ["As A. B. Lindqvist does. More.", "As A. B. Lindqvist does."],
  ["The method of Donald E. Knuth. More.", "The method of Donald E. Knuth."],
  ["Uses J. Smith's rule. More.", "Uses J. Smith's rule."],
  ["Invert the matrix A. Raises if singular.", "Invert the matrix A."],
  ["See Appendix B. Nothing else.", "See Appendix B."],
])("the summary of %j", (text, summary) => expect(textOf(summaryOf(read(text).body).summary)).toBe(summary));

test("a named character is itself, unless the string is raw or the name unknown", () => {
  const source = String.raw`"\N{MICRO SIGN}\N{em dash}\N{NBSP}\N{SNAKE}\N{CJK UNIFIED IDEOGRAPH-4E00}" r"\N{BEL}" "\N{NO SUCH}"`;
  expect(load({ "m.py": source }).get("m").docstring).toBe("µ—\u00a0🐍一\\N{BEL}\\N{NO SUCH}");
});

describe("a docstring's include", () => {
  const files = {
    "pyproject.toml": '[project]\nname = "pkg"',
    "README.md": "# Title\n\nSee [the guide](https://example.org).\n\n<!-- end -->\nHidden.",
    "pkg/__init__.py": '"""Top.\n\n.. include:: ../README.md\n   :end-before: <!-- end -->\n"""',
  };

  test("reads a file of the project in that file's markup", () => {
    const page = pageOf(files, "pkg");
    expect(page).toContain("See the guide");
    expect(page).not.toContain("Hidden");
  });

  test("reads no hidden file and none outside the checkout", () => {
    const outer = folderWith({
      "secret.txt": "SECRET",
      "repo/.git/HEAD": "",
      "repo/.token": "SECRET",
      "repo/m.py": '"""Top.\n\n.. include:: ../secret.txt\n\n.. include:: .token\n"""',
    });
    const lines: number[] = [];
    const page = show("m", { cwd: join(outer, "repo"), env: ENV, onDiagnostic: ({ line }) => lines.push(line) });
    expect([page.includes("SECRET"), lines]).toEqual([false, [3, 5]]);
  });

  test("is followed by a rebuild", async () => {
    const cwd = folderWith(files);
    await build(["pkg"], { cwd, env: ENV });
    writeFileSync(join(cwd, "pkg/part.rst"), "Old words.");
    writeFileSync(join(cwd, "pkg/m.py"), 'def f():\n  """Do.\n\n  .. include:: part.rst\n  """');
    await build(["pkg"], { cwd, env: ENV });
    writeFileSync(join(cwd, "pkg/part.rst"), "New words.");
    await build(["pkg"], { cwd, env: ENV });
    expect(readFileSync(join(cwd, "site/pkg.m.html"), "utf8")).toContain("New words.");
  });
});
