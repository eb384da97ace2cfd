import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { isInstalled, latexFaults } from "../../../scripts/support/output-judges.ts";
import { convert } from "../../../src/index.ts";
import { articleToLatex } from "../../../src/render/latex/files.ts";
import { folderWith } from "../../support/folder.ts";
import { article, awkwardBlocks, built, projectSaying, SHOP } from "../../support/manuals.ts";

const latex = { format: "latex" } as const;
const withTex = test.skipIf(!isInstalled("pdflatex") || !isInstalled("pdftotext"));

test("api.tex reads a file for each module, which holds its classes", async () => {
  const { names, read } = await built(SHOP, latex);
  expect(names).toEqual(["api.tex", "shop-module.tex", "shop.tax-module.tex"]);
  expect(read("api.tex")).toContain("\\input{./shop-module.tex}\n\\input{./shop.tax-module.tex}\n");
  expect(read("shop-module.tex")).toContain("\\label{shop.Cart}");
  expect(read("shop-module.tex")).toContain("\\hyperref[shop.tax:rate]");
  expect(read("shop.tax-module.tex")).toContain("\\(\\frac{a}{b}\\)");
});

test("with separate classes, each has a file that api.tex reads", async () => {
  const { names, read } = await built(SHOP, { ...latex, separateClasses: true });
  expect(names).toEqual([
    "api.tex",
    "shop-module.tex",
    "shop.Cart-class.tex",
    "shop.tax-module.tex",
    "shop.tax.TaxedCart-class.tex",
  ]);
  expect(read("api.tex")).toContain("\\input{./shop-module.tex}\n\\input{./shop.Cart-class.tex}\n");
  expect(read("shop-module.tex")).not.toContain("\\label{shop.Cart}");
});

const HOSTILE = [
  "\\input{/etc/passwd}",
  "\\immediate\\write18{id}",
  "^^5cinput x",
  "} $ % # & ~ _ --x <<",
  "\\end{document}",
];

test("hostile text holds no command of its own", async () => {
  const { read } = await built(projectSaying(HOSTILE), latex, ["."]);
  expect(read("evil-module.tex")).toContain("\\textbackslash{}input\\{/etc/passwd\\}");
  expect(read("evil-module.tex")).not.toMatch(/\\(?:input|immediate|write|end\{document)|\^\^/);
  expect(read("api.tex")).not.toMatch(/\\input\{\/|\\write|\^\^/);
});

withTex("TeX prints hostile text as it was written", async () => {
  const { folder } = await built(projectSaying(HOSTILE), latex, ["."]);
  expect(latexFaults(folder, "api", "pdflatex", 1)).toEqual([]);
  const shown = execFileSync("pdftotext", [join(folder, "api.pdf"), "-"], { encoding: "utf8" });
  for (const text of HOSTILE) expect(shown).toContain(text);
});

withTex("TeX sets any document without an error", () => {
  const folder = folderWith({ "a.tex": articleToLatex(article(awkwardBlocks()), "letter") });
  expect(latexFaults(folder, "a", "pdflatex", 1)).toEqual([]);
});

test("a link cannot open a file, nor a picture come from outside the folder", () => {
  const { output } = convert("[a](run.sh) ![b](../b.png) ![c](/c.png) ![d](img/d.png)", {
    from: "markdown",
    to: "latex",
  });
  expect(output).toContain("\na b c \\pgpicture{img/d.png}{d}\n");
});

test("a book's page break clears the page", () => {
  expect(convert("One.\n\n.. newpage::\n\nTwo.\n", { mode: "book", to: "latex" }).output).toContain(
    "One.\n\n\\clearpage\n\nTwo.",
  );
});

withTex("an indented value with no blank in it breaks within the page", async () => {
  const { folder } = await built({ "m.py": `X = [\n${" ".repeat(12)}"${"0".repeat(200)}",\n]\n` }, latex);
  expect(latexFaults(folder, "api", "pdflatex", 1)).toEqual([]);
});
