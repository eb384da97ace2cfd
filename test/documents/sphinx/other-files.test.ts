import { expect, test } from "vitest";
import { siteFrom } from "../../support/site.ts";
import { sphinxSite } from "../../support/sphinx-site.ts";

const TITLE = "Title\n=====\n\n";

test("mdinclude reads Markdown, with its headings", async () => {
  const site = await sphinxSite({
    "conf.py": "extensions = ['m2r2']\nexclude_patterns = ['*.md']",
    "index.rst": `${TITLE}.. mdinclude:: news.md\n   :start-line: 1`,
    "news.md": "Skipped\n## Version 2\n\nSee [this](https://example.org).",
  });
  expect([site.words("index"), site.warnings]).toEqual(["Title Version 2 See this.", []]);
  expect(site.ids("index")).toEqual(["title", "version-2"]);
});

test("a table comes from a CSV file, and characters from Docutils' sets", async () => {
  const site = await sphinxSite({
    "index.rst": `${TITLE}.. include:: <isonum.txt>\n.. include:: <isotech.txt>\n.. |reg| replace:: own

|copy| |rarr| |reg|\n\n.. csv-table::\n   :file: data.csv\n   :header-rows: 1`,
    "data.csv": 'Name,Size\r\n"a, *b*",1\r\n',
  });
  expect([site.words("index"), site.warnings]).toEqual(["Title © → own NameSizea, b1", []]);
  expect(site.read("index.html")).toContain("a, <em>b</em>");
});

test("a path in an included file or a docstring starts at the document", async () => {
  const site = await sphinxSite({
    "conf.py": "import sys\nsys.path.append('lib')\nexclude_patterns = ['parts']",
    "index.rst": `${TITLE}.. include:: parts/outer.rst\n.. automodule:: tool`,
    "parts/outer.rst": ".. include:: parts/inner.rst",
    "parts/inner.rst": "Inner.",
    "lib/tool.py": '".. literalinclude:: parts/example.txt"',
    "parts/example.txt": "Example.",
  });
  expect([site.words("index"), site.warnings]).toEqual(["Title Inner. Example.", []]);
});

test("a fence with no language has that of highlight_language", async () => {
  const page = async (language: string, conf: string) => {
    const site = await sphinxSite({
      "conf.py": `extensions = ['myst_parser']\n${conf}`,
      "index.md": `# Title\n\n\`\`\`${language}\nSELECT 1\n\`\`\``,
    });
    return /<pre.*<\/pre>/s.exec(site.read("index.html"))?.[0];
  };
  const sql = await page("sql", "");
  expect(await page("", "highlight_language = 'sql'")).toBe(sql);
  expect(await page("", "highlight_language = 'none'")).not.toBe(sql);
});

test("dollar signs make a formula only with an extension for that", async () => {
  const files = { "index.rst": `${TITLE}Its size is $|V|$.` };
  const site = await sphinxSite({ ...files, "conf.py": "extensions = ['sphinx_math_dollar']" });
  expect([site.read("index.html"), site.warnings]).toEqual([expect.stringContaining("<math"), []]);
  expect((await sphinxSite(files)).read("index.html")).not.toContain("<math");
});

test("no setting or toctree puts a script's address on a page", async () => {
  const site = await sphinxSite({
    "conf.py": `extensions = ["sphinx_reredirects"]
redirects = {"old": "javascript:alert(1)"}
html_css_files = ["javascript:alert(1)"]
html_logo = html_favicon = "javascript:alert(1)"`,
    "index.rst": `${TITLE}.. toctree::\n\n   Click <javascript://%0Aalert(1)>`,
  });
  expect(site.read("index.html")).not.toContain("javascript:");
  expect(site.warnings).toContain("conf.py:0: the redirect from 'old' leads to no document");
});

test("an inventory or a static folder outside the checkout is refused", async () => {
  const files = {
    "repo/.git/HEAD": "",
    "repo/docs/conf.py": `intersphinx_mapping = {"o": ("https://example.org", "../../other/objects.inv")}
html_static_path = ["../../other"]`,
    "repo/docs/index.rst": TITLE,
    "other/objects.inv": "",
  };
  const { diagnostics } = await siteFrom(files, { docs: "repo/docs", offline: true }, []);
  expect(diagnostics.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^the inventory .* is not read, because it is outside the checkout/),
    expect.stringMatching(/^'..\/..\/other' is left out, because it is outside the checkout/),
  ]);
});

test("the reference reports its docstrings only if it was asked for, and links to what the tree describes", async () => {
  const files = {
    "pyproject.toml": '[project]\nname = "tool"\nversion = "1"',
    "tool.py": '"""See :data:`LIMIT`."""',
    "docs/conf.py": "",
    "docs/index.rst": TITLE,
  };
  const options = { docs: "docs", offline: true };
  expect((await siteFrom(files, options, [])).diagnostics).toEqual([]);
  const asked = { ...options, reference: true };
  expect((await siteFrom(files, asked, [])).diagnostics).toMatchObject([{ code: "unresolved-reference" }]);
  const site = await siteFrom({ ...files, "docs/index.rst": `${TITLE}.. data:: LIMIT` }, asked, []);
  expect(site.diagnostics).toEqual([]);
  expect(site.read("tool.html")).toContain('href="index.html#LIMIT"');
});
