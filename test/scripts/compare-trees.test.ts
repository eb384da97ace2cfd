import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { deflateSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { compareSites, missedTargets, shareOfWords } from "../../scripts/compare/trees/compare.ts";
import { projectsNamed } from "../../scripts/compare/trees/projects.ts";
import { details } from "../../scripts/compare/trees/report.ts";
import { readSite, readSiteCached } from "../../scripts/compare/trees/site.ts";

const scratch = mkdtempSync(join(tmpdir(), "pyglass-trees-"));
afterAll(() => rmSync(scratch, { recursive: true }));

function folderOf(files) {
  const folder = mkdtempSync(join(scratch, "site-"));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

const sphinx = (body) => `<body><nav id="menu">Menu</nav><div role="main" id="theme">${body}</div></body>`;
const ours = (body) => `<body><nav>Sidebar</nav><main>${body}</main></body>`;
const inventory = (...rows) =>
  Buffer.concat([
    Buffer.from("# Sphinx inventory version 2\n# Project: p\n# Version: \n# zlib\n"),
    deflateSync(rows.join("\n")),
  ]);
const compare = (theirs, mine) => compareSites(readSite(folderOf(theirs)), readSite(folderOf(mine)));
const comparePage = (theirs, mine) => compare({ "a.html": sphinx(theirs) }, { "a.html": ours(mine) });

test("the same content in another look misses no target", () => {
  const comparison = comparePage(
    `<section id="f"><h1>Title<a class="headerlink">link</a></h1><span class="viewcode-link">[source]</span>
     <dt>x<span class="classifier">int</span></dt><pre><span class="linenos">1</span><b>un</b>split</pre>
     <input id="__tabbed_1_1"><span id="__codelineno-0-1"></span><a id="m.f--__codelineno-0-2"></a>
     <div class="related-pages">Next</div></section>`,
    `<h1 id="f">TITLE</h1><span>x</span><span>int</span><pre>un<wbr>split</pre>`,
  );
  expect(comparison.words).toMatchObject([{ total: 4, missing: 0 }]);
  expect(comparison.anchors).toEqual({ total: 1, misses: [] });
  expect(missedTargets(comparison, 0, true)).toEqual([]);
  expect(missedTargets(comparison, 1, true)).toEqual(["links"]);
});

test("a missing page costs its words and anchors, and source pages count", () => {
  const { pages, anchors, words } = compare(
    { "_modules/m.html": sphinx('<p id="f">def f</p>'), "genindex.html": sphinx("A B"), "_static/x.html": "" },
    { "genindex.html": ours("") },
  );
  expect(pages).toEqual({ total: 2, misses: [{ cause: "viewcode's source page", what: "_modules/m.html" }] });
  expect(anchors.misses).toEqual([{ cause: "the page is missing", what: "_modules/m.html#f" }]);
  expect(shareOfWords(words)).toBe(0);
});

test("a repeated word must be there as often, and the lost one is shown in context", () => {
  const { words } = comparePage("<p>the cat sat</p><p>the dog ran</p>", "<p>the dog ran</p>");
  expect(words).toMatchObject([{ total: 6, missing: 3, passages: ["⟦the cat sat⟧ the dog ran"] }]);
});

test("words in our sidebar do not make up for content", () => {
  expect(comparePage("Sidebar", "").words).toMatchObject([{ missing: 1 }]);
});

test("a redirect's notice and an unresolved link's target are not content, but subscripts in code are", () => {
  const redirect = '<meta http-equiv="refresh" content="0; url=b.html"><body>Redirecting</body>';
  expect(compare({ "a.html": redirect }, { "a.html": ours("") }).words).toMatchObject([{ total: 0 }]);
  expect(comparePage("[<code>Path</code>][pathlib.Path] <code>a[i][j]</code>", "Path a i").words).toMatchObject([
    { counts: [["j", 1]] },
  ]);
});

test("formulas and diagrams count by what the reader sees", () => {
  const theirs = String.raw`<span class="math">\(\frac{ab}{2}\)</span><pre class="mermaid">graph TD
    A[Start] --> B[End]</pre>`;
  const drawn = "<math><mi>a</mi><mi>b</mi><mn>2</mn></math><div class='mermaid'><svg><text>Start</text></svg></div>";
  expect(comparePage(theirs, drawn).words).toMatchObject([{ total: 5, counts: [["end", 1]] }]);
});

test("missing anchors are grouped by cause", () => {
  const { anchors } = compare(
    {
      "a.html": sphinx('<i id="id1"></i><i id="index-0"></i><i id="m.f"></i><i id="usage"></i>'),
      "objects.inv": inventory("m.f py:function 1 a.html#$ -"),
    },
    { "a.html": ours("") },
  );
  expect(anchors.misses.map(({ cause }) => cause)).toEqual([
    "Docutils' automatic id",
    "index entry",
    "target of a py:function row",
    "heading, label or other",
  ]);
});

test("an inventory row needs its name, type and address", () => {
  const { rows } = compare(
    {
      "objects.inv": inventory(
        "f py:function 1 a.html#$ -",
        "g py:function 1 a.html#$ -",
        "h py:data 1 a.html#$ -",
        "two words std:term -1 a.html#t Two words",
      ),
    },
    { "objects.inv": inventory("f py:function 1 a.html#f -", "g py:function 1 b.html#$ -", "h py:class 1 a.html#$ -") },
  );
  expect(rows).toEqual({
    total: 4,
    misses: [
      { cause: "py:function at another address", what: "g → a.html#g (ours: b.html#g)" },
      { cause: "py:data is py:class in ours", what: "h → a.html#h" },
      { cause: "std:term is absent", what: "two words → a.html#t" },
    ],
  });
});

test.each([":func:`f`", ".. note:: x", "{ref}`x`", "::: m.f", "!!! note", '=== "Tab"', "{: .wide }", "[f][m.f]"])(
  "%s is raw markup, except in code or where the oracle shows it too",
  (markup) => {
    expect(comparePage("", `<p>${markup}</p>`).rawMarkup).toHaveLength(1);
    expect(comparePage("", `<code>${markup}</code>`).rawMarkup).toEqual([]);
    expect(comparePage(`<p>${markup}</p>`, `<p>${markup}</p>`).rawMarkup).toEqual([]);
  },
);

test("one thin page fails a Sphinx project, but not a MkDocs one", () => {
  const long = "word ".repeat(200);
  const comparison = compare(
    { "a.html": sphinx(long), "b.html": sphinx("lost") },
    { "a.html": ours(long), "b.html": ours("") },
  );
  expect(missedTargets(comparison, 0, true)).toEqual(["words"]);
  expect(missedTargets(comparison, 0, false)).toEqual([]);
  const result = { name: "p", comparison, deadLinks: [], warnings: [], missed: [], seconds: { ours: 1, oracle: 2 } };
  expect(details(result, {})).toContain("## b.html: 0.0%, lacks 1 of 1\n  ⟦lost⟧");
});

test("an oracle's pages are parsed once", () => {
  const folder = folderOf({ "a.html": sphinx("first") });
  readSiteCached(folder);
  writeFileSync(join(folder, "a.html"), sphinx("second"));
  expect(readSiteCached(folder).pages["a.html"].words).toEqual(["first"]);
});

test("the unseen projects run only when named", () => {
  const usual = projectsNamed([]);
  expect(projectsNamed(["unseen"]).filter((project) => !usual.includes(project))).toHaveLength(8);
  expect(() => projectsNamed(["flsak"])).toThrow("There is no project 'flsak'");
});
