import { expect, test } from "vitest";
import { sphinxSite } from "../../support/sphinx-site.ts";

const page = (title: string, text = "") => `${title}\n${"=".repeat(title.length)}\n\n${text}\n`;
const toctree = (...lines: string[]) => `.. toctree::\n${lines.map((line) => `   ${line}`).join("\n")}\n\n`;

const PAGES = {
  "guide/index.rst": page("Guide", `Steps\n-----\n\n${toctree(":glob:", ":reversed:", "", "*")}`),
  "guide/a.rst": page("First", ".. confval:: size"),
  "guide/b.rst": page("Second", "Deep\n----"),
};

test.each([
  [[], "Guide, Steps, Second, Deep, First, size"],
  [[":maxdepth: 3"], "Guide, Steps, Second, First"],
  [[":titlesonly:"], "Guide, Second, First"],
  [[":numbered: 2", ":maxdepth: 3"], "1. Guide, 1.1. Steps, Second, First"],
  [[":hidden:"], ""],
])("a toctree with %j lists %s", async (options, expected) => {
  const site = await sphinxSite({ ...PAGES, "index.rst": page("Home", toctree(...options, "", "guide/index")) });
  expect(
    site
      .links("index")
      .map((link) => link.split(" -> ")[0])
      .join(", "),
  ).toBe(expected);
  expect(site.warnings).toEqual([]);
});

test("entries may have titles, and name the document itself, a web address or the index", async () => {
  const entries = ["self", "Other <a.rst>", "Site <https://example.org/>", "genindex"];
  const site = await sphinxSite({
    "index.rst": page("Home", toctree(":caption: Start", ":name: start", "", ...entries)),
    "a.rst": page("A"),
  });
  expect(site.links("index")).toMatchInlineSnapshot(`
    [
      "Home -> index.html",
      "Other -> a.html",
      "Site -> https://example.org/",
      "Index -> genindex.html",
    ]
  `);
  expect(site.rows).toEqual(["std:label start index.html#start Start"]);
});

test("missing documents, cycles and documents in no toctree are reported once", async () => {
  const site = await sphinxSite({
    "conf.py": "exclude_patterns = ['drafts']",
    "index.rst": page("Home", `${toctree("", "first", "frist")}.. include:: part.rst`),
    "first.rst": page("First", toctree("", "index")),
    "part.rst": "Words.",
    "lost.rst": page("Lost"),
    "drafts/x.rst": page("X"),
  });
  expect(site.warnings.sort()).toMatchInlineSnapshot(`
    [
      "first.rst:4: the toctree lists 'index', which leads back here; the entry is left out",
      "index.rst:4: there is no document 'frist'. Did you mean 'first'?",
      "lost.rst:1: it is in no toctree; list it in one, or mark it :orphan:",
    ]
  `);
  expect(site.files).not.toContain("drafts");
});
