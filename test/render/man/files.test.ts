import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { isInstalled, mandocFaults } from "../../../scripts/support/output-judges.ts";
import { convert } from "../../../src/index.ts";
import { articleToMan } from "../../../src/render/man/files.ts";
import { folderWith } from "../../support/folder.ts";
import { article, awkwardBlocks, built, projectSaying, SHOP } from "../../support/manuals.ts";
import { ENV } from "../../support/project.ts";

const man = { format: "man" } as const;
const withMandoc = test.skipIf(!isInstalled("mandoc"));

test("each module and class has a page in section 3, dated by SOURCE_DATE_EPOCH", async () => {
  const { names, read } = await built(SHOP, { ...man, env: { ...ENV, SOURCE_DATE_EPOCH: "86400" } });
  expect(names).toEqual(["shop.3", "shop.Cart.3", "shop.tax.3", "shop.tax.TaxedCart.3"]);
  expect(read("shop.Cart.3")).toMatch(
    /^\.TH "shop.Cart" "3" "1970-01-02" "shop" .*\.SH NAME\nshop.Cart \\- Holds what a customer chose\.\n/s,
  );
  expect(read("shop.tax.3")).toMatch(/^'\\" t\n.*\n\.TS\n/s);
});

const HOSTILE = [".so /etc/passwd", "'sy id", "\\fBx\\*[y]\\n(.g \\!z", 'T} "q" .TE', "=", "_"];

test("hostile text makes no request or escape of its own", async () => {
  const source = (await built(projectSaying(HOSTILE), man, ["."])).read("evil.3");
  const requests = new Set(source.match(/^[.']\S*/gm));
  expect([...requests].sort().join(" ")).toBe(`'\\" .IP .PP .RE .RS .SH .TE .TH .TS .ad .fi .nf .nh`);
  expect(source.replace(/^.*\n|\\(?:[e&-]|f[BIR]|f\(BI|\((?:aq|dq|bu))/g, "")).not.toContain("\\");
});

withMandoc("mandoc shows hostile text as it was written", async () => {
  const { entry } = await built(projectSaying(HOSTILE), man, ["."]);
  expect(mandocFaults([entry])).toEqual([]);
  const shown = execFileSync("mandoc", ["-Tascii", "-Owidth=200", entry], { encoding: "utf8" }).replace(/.[\b]/g, "");
  for (const text of HOSTILE) expect(shown).toContain(`- ${text}`.replace("-", "o"));
});

withMandoc("mandoc finds no error in any document", () => {
  const folder = folderWith({ "a.7": articleToMan(article(awkwardBlocks()), "a", "") });
  expect(mandocFaults([join(folder, "a.7")])).toEqual([]);
});

test("a document's headings become the page's sections", () => {
  const { output } = convert("# Tool\n\nIntro.\n\n## Options\n\n### Rare\n\nUse `--all`.\n", {
    from: "markdown",
    to: "man",
    file: "tool.md",
  });
  expect(output).toContain(
    '.SH NAME\ntool \\- Tool\n.SH "DESCRIPTION"\nIntro.\n.SH "OPTIONS"\n.SS "Rare"\nUse \\fB\\-\\-all\\fR.\n',
  );
});
