import { expect, test } from "vitest";
import { registerDirective, registerRole } from "../../../src/index.ts";
import { sphinxSite } from "../../support/sphinx-site.ts";

const TITLE = "Title\n=====\n\n";

test("extlinks, sphinx-issues and autosectionlabel make links", async () => {
  const site = await sphinxSite({
    "conf.py": `extensions = ["sphinx.ext.extlinks", "sphinx_issues", "sphinx.ext.autosectionlabel"]
extlinks = {"wiki": ("https://example.org/%s", "page %s")}
issues_github_path = "me/tool"
autosectionlabel_prefix_document = True`,
    "index.rst": `${TITLE}:wiki:\`A\` :issue:\`1, you/other#2\` :user:\`Ann <ann>\` :ref:\`index:what's new\`\n\nWhat's new\n----------`,
  });
  expect(site.links("index")).toMatchInlineSnapshot(`
    [
      "page A -> https://example.org/A",
      "#1 -> https://github.com/me/tool/issues/1",
      "you/other#2 -> https://github.com/you/other/issues/2",
      "Ann -> https://github.com/sponsors/ann",
      "What’s new -> index.html#what-s-new",
    ]
  `);
});

test("to-do notes show, and are listed, only if conf.py asks", async () => {
  const files = { "index.rst": `${TITLE}.. todolist::\n\n.. todo:: Write it.` };
  const conf = "extensions = ['sphinx.ext.todo']\n";
  expect((await sphinxSite({ ...files, "conf.py": conf })).words("index")).toBe("Title");
  const site = await sphinxSite({ ...files, "conf.py": `${conf}todo_include_todos = True` });
  expect(site.words("index")).toBe("Title Todo Write it. (The original entry is in index.rst, line 6.) Todo Write it.");
  expect(site.ids("index")).toEqual(["title", "id1"]);
});

test("redirects, static files and GitHub's marker are published", async () => {
  const site = await sphinxSite({
    "conf.py": `extensions = ["sphinx_reredirects", "sphinxext.rediraffe", "sphinx.ext.githubpages"]
redirects = {"old/page": "../index.html#title"}
rediraffe_redirects = {"older.rst": "oldest.rst", "oldest.rst": "index.rst"}
html_static_path = ["_static"]
html_extra_path = ["robots.txt"]`,
    "index.rst": TITLE,
    "_static/a/b.css": "b {}",
    "robots.txt": "Allow",
  });
  expect(site.read("old/page.html")).toContain('url=../index.html#title"');
  expect(site.read("older.html")).toContain('url=index.html"');
  expect([site.read("_static/a/b.css"), site.read("robots.txt"), site.read(".nojekyll")]).toEqual([
    "b {}",
    "Allow",
    "",
  ]);
});

test("towncrier's fragments are listed by type", async () => {
  const site = await sphinxSite({
    "conf.py": "extensions = ['sphinxcontrib.towncrier']",
    "../pyproject.toml": "[tool.towncrier]\ndirectory = 'news'",
    "../news/12.bugfix.rst": "Mend *it*.\n",
    "index.rst": `${TITLE}.. towncrier-draft-entries::`,
  });
  expect(site.words("index")).toBe("Title Unreleased changes Bugfixes Mend it. (#12)");
});

test("what is unknown is said once, and its text is kept", async () => {
  const site = await sphinxSite({
    "conf.py": "extensions = ['sphinx_rtd_theme', 'sphinx_copybutton', 'magic']",
    "index.rst": `${TITLE}.. run::\n\n   print("a\\n", *args)\n\n.. run:: again\n\n:odd:\`some words <x>\` |lost|`,
  });
  expect(site.words("index")).toContain('print("a\\n", *args)');
  expect(site.words("index")).toContain("some words");
  expect(site.warnings).toMatchInlineSnapshot(`
    [
      "conf.py:0: the extension 'magic' is not built in, and is not run",
      "index.rst:10: the substitution 'lost' is not defined",
      "index.rst:4: the directive 'run' is unknown (met 2 times, first here); its body is shown as written. A --plugin can add it",
      "index.rst:10: the role 'odd' is unknown (met once); its words are kept. A --plugin can add it",
    ]
  `);
});

test("a plugin's directives and roles work in reST and MyST, and a bad result keeps the text", async () => {
  registerDirective("pitfall", ({ argument, options, body }) => [
    { tag: "admonition", kind: "warning", title: [`${argument} ${options.level}`], children: [body] },
  ]);
  registerDirective("broken", () => [{ tag: "raw", html: "<script>" }]);
  registerRole("ticket", ({ target }) => [
    { tag: "reference", uri: `https://example.org/${target}`, children: [target] },
  ]);
  const site = await sphinxSite({
    "conf.py": "extensions = ['myst_parser']",
    "index.rst": `${TITLE}.. pitfall:: Mind\n   :level: 2\n\n   :doc:\`b\` :ticket:\`7\`\n\n.. broken::\n\n   kept`,
    "b.md": "---\norphan: true\n---\n# B\n\n```{pitfall} Too\n:level: 1\n{ticket}`8`\n```",
  });
  expect(site.words("index")).toMatch(/Mind 2 B 7 kept/);
  expect(site.links("index")).toEqual(["B -> b.html", "7 -> https://example.org/7"]);
  expect(site.words("b")).toBe("B Too 1 8");
  expect(site.warnings).toEqual(["index.rst:9: the 'broken' directive did not give a list of document nodes"]);
});

test("BibTeX's works are cited by their labels, and only the cited ones are listed", async () => {
  const site = await sphinxSite({
    "conf.py": "extensions = ['sphinxcontrib.bibtex']\nbibtex_bibfiles = ['refs.bib']",
    "refs.bib": String.raw`@string{j = "Journal"}
@article{g31, author = {G{\"o}del, Kurt}, title = "On {PM}", journal = j # " One", pages = {1--2}, year = 1931}
@book{two, author = {Ann Bell and {The Group}}, title = {Sets}, year = {2001}}
@misc{unused, title = {Never`,
    "index.rst": `${TITLE}:cite:\`g31\` :cite:t:\`two\` :cite:p:\`gone\`\n\n.. bibliography::`,
  });
  expect(site.words("index")).toMatchInlineSnapshot(
    `"Title [Göd31] Bell and The Group [BT01] [gone] [BT01] Ann Bell and The Group. Sets. 2001. [Göd31] Kurt Gödel. On PM. Journal One, 1–2, 1931."`,
  );
  expect(site.links("index")).toMatchInlineSnapshot(`
    [
      "Göd31 -> index.html#id6",
      "BT01 -> index.html#id5",
    ]
  `);
  expect(site.warnings).toEqual(["index.rst:4: there is no citation 'gone'"]);
});
