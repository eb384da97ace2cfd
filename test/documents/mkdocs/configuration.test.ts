import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { openWithDocs } from "../../../src/build/docs.ts";
import { DocumentEditor } from "../../../src/documents/editor.ts";
import type { NavigationEntry } from "../../../src/documents/model.ts";
import { folderWith } from "../../support/folder.ts";
import { ENV } from "../../support/project.ts";
import { mkdocsSite } from "./support.ts";

afterEach(() => vi.unstubAllEnvs());

async function docsIn(cwd: string, file = "mkdocs.yml") {
  const project = await openWithDocs([], { cwd, env: ENV, inspect: "never", docs: file, onDiagnostic: () => {} });
  if (project.docs === undefined) throw new Error("no docs");
  const { docs } = new DocumentEditor(project.docs.source, { ...project.docs.host, inventories: [] });
  const lines = ({ path, url, title, children }: NavigationEntry, indent = ""): string[] => [
    `${indent}${title ?? docs.documents.get(path ?? "")?.title}: ${path ?? url ?? ""}`.trimEnd(),
    ...children.flatMap((child) => lines(child, `${indent}  `)),
  ];
  return { ...docs, menu: docs.navigation.flatMap((entry) => lines(entry)) };
}

const docsOf = (yaml: string, files: Record<string, string> = {}) =>
  docsIn(folderWith({ "pyproject.toml": "", "mkdocs.yml": yaml, "docs/index.md": "", ...files }));

const PAGES = {
  "docs/z-last.md": "## Not a title\n",
  "docs/a.md": "---\ntitle: Stated\n---\n# Heading\n",
  "docs/user_guide/README.md": "# Guide\n",
  "docs/user_guide/fire.md": "# Firing\n",
};

test("without nav, a folder's pages come before its folders, and titles follow MkDocs", async () => {
  expect((await docsOf("site_name: K", PAGES)).menu).toEqual([
    ...["Home: index.md", "Stated: a.md", "Z last: z-last.md"],
    ...["User guide:", "  Guide: user_guide/README.md", "  Firing: user_guide/fire.md"],
  ]);
});

test("nav gives sections, titles and outside links, and a section's index becomes its link", async () => {
  const nav = `
theme: {features: [navigation.indexes]}
nav:
- Start: index.md
- <b>Use</b>: [user_guide/README.md, {Fire: user_guide/fire.md}]
- Forum: https://example.org/
- Attack: javascript:alert(1)`;
  const { menu, documents } = await docsOf(nav, PAGES);
  expect(menu).toEqual([
    ...["Start: index.md", "Use: user_guide/README.md", "  Fire: user_guide/fire.md"],
    "Forum: https://example.org/",
  ]);
  expect(documents.get("user_guide/fire.md")).toMatchObject({ title: "Fire", heading: ["Firing"] });
});

test("literate-nav reads a folder's list, and a pattern adds the pages that it does not name", async () => {
  const { menu } = await docsOf("plugins: [literate-nav]\nnav: [{Use: user_guide/}]", {
    ...PAGES,
    "docs/user_guide/SUMMARY.md": "* Basics\n    * [Fire](fire.md)\n* *.md\n",
  });
  expect(menu).toEqual(["Use:", "  Basics:", "    Fire: user_guide/fire.md", "  Guide: user_guide/README.md"]);
});

test.each([
  ["awesome-nav", ".nav.yml", "'*'"],
  ["awesome-pages", ".pages", "..."],
])("%s takes each folder's order and title from its %s", async (plugin, file, rest) => {
  const { menu } = await docsOf(`plugins: [${plugin}]`, {
    ...PAGES,
    [`docs/${file}`]: `nav:\n- user_guide\n- ${rest}\n- Last: a.md`,
    [`docs/user_guide/${file}`]: "title: Use",
  });
  expect(menu.filter((line) => !line.startsWith(" "))).toEqual([
    "Use:",
    "Home: index.md",
    "Z last: z-last.md",
    "Last: a.md",
  ]);
});

test("exclude_docs, draft_docs and not_in_nav are read as .gitignore is", async () => {
  const { documents, files, menu } = await docsOf(
    "exclude_docs: |\n  *.py  # scripts\n  /a.md\n  !.well-known\ndraft_docs: user_guide/\nnot_in_nav: z-*",
    { ...PAGES, "docs/b/a.md": "", "docs/x.py": "", "docs/.env": "", "docs/.well-known/key": "", "docs/CNAME": "" },
  );
  expect([...documents.keys()]).toEqual(["index.md", "z-last.md", "b/a.md"]);
  expect([...files.keys()].sort()).toEqual([".well-known/key", "CNAME"]);
  expect(menu).toEqual(["Home: index.md", "B:", "  A: b/a.md"]);
});

test("tags are inert: !ENV gives its default, and Python is never named", async () => {
  vi.stubEnv("SECRET", "leaked");
  const { about } = await docsOf(`
site_name: !ENV [SECRET, Kiln]
site_description: !ENV SECRET
copyright: !!python/object/apply:os.getenv [SECRET]
site_url: javascript:alert(1)
extra_javascript: [https://example.org/a.js]
theme: {palette: [{primary: "red;}body{display:none"}, {primary: deep orange}]}`);
  expect(about).toMatchObject({ name: "Kiln", accent: "#ff5722", siteUrl: undefined, scripts: undefined });
  expect(JSON.stringify(about)).not.toContain("leaked");
});

test("the logo stands on the colour of Material's header, since it may be white", async () => {
  const site = await mkdocsSite("theme: {logo: a.svg, palette: {primary: teal}}", { "docs/a.svg": "<svg/>" });
  expect(site.read("index.html")).toMatch(/<img src="a\.svg"[^>]*background: #009688/);
});

test("INHERIT merges mappings and replaces lists", async () => {
  const { about } = await docsOf("INHERIT: base.yml\ntheme: {logo: a.png}\nextra_css: [b.css]", {
    "base.yml": "site_name: Kiln\ntheme: {favicon: a.png}\nextra_css: [a.css]",
    ...{ "docs/a.png": "", "docs/a.css": "", "docs/b.css": "" },
  });
  expect(about).toMatchObject({ name: "Kiln", logo: "a.png", icon: "a.png", styleSheets: ["b.css"] });
});

test.each([
  ["", "https://github.com/a/b/edit/master/docs/index.md"],
  ["edit_uri: blob/main/text", "https://github.com/a/b/blob/main/text/index.md"],
  ["edit_uri_template: 'https://example.org/{path_noext}'", "https://example.org/index"],
  ["edit_uri: ''", undefined],
  ["edit_uri: 'javascript:alert(1)//'", undefined],
])("with %j, a page is edited at %s", async (setting, url) => {
  const { documents } = await docsOf(`repo_url: https://github.com/a/b\n${setting}`);
  expect(documents.get("index.md")?.editUrl).toBe(url);
});

test("zensical.toml says the same under [project]", async () => {
  const toml = '[project]\nsite_name = "Kiln"\ndocs_dir = "text"\nnav = [{ "Start" = "index.md" }]';
  const docs = await docsIn(
    folderWith({ "pyproject.toml": "", "zensical.toml": toml, "text/index.md": "" }),
    "zensical.toml",
  );
  expect([docs.about.name, ...docs.menu]).toEqual(["Kiln", "Start: index.md"]);
});

test.each([
  ["site_name: K\nnav: [a\nx: 1", /mkdocs\.yml:3: invalid YAML/],
  ["- a", /mkdocs\.yml:1: it must hold/],
  ["\nINHERIT: mkdocs.yml", /mkdocs\.yml:2: INHERIT leads in a circle/],
  ["INHERIT: ../outside.yml", /mkdocs\.yml:1: cannot read/],
  ["\ndocs_dir: ..", /mkdocs\.yml:2: cannot read the docs_dir '\.\.'/],
  ["nav: &a [*a]", /mkdocs\.yml: invalid YAML/],
])("%j is refused, with its place", async (yaml, message) => {
  await expect(docsOf(yaml)).rejects.toThrow(message);
});

test("a link out of the checkout is not published, and one in a circle is not followed", async () => {
  const cwd = folderWith({ "pyproject.toml": "", "mkdocs.yml": "", "docs/index.md": "" });
  symlinkSync(folderWith({ "secret.txt": "" }), join(cwd, "docs/out"));
  symlinkSync(join(cwd, "docs"), join(cwd, "docs/again"));
  const { files, documents } = await docsIn(cwd);
  expect([...files.keys(), ...documents.keys()]).toEqual(["index.md"]);
});

test("each hook, unknown plugin and missing page gets one line", async () => {
  const { faults } = await mkdocsSite(
    "hooks: [h.py]\nplugins:\n- search\n- magic\n- off: {enabled: false}\nnav:\n- gone.md",
    {},
  );
  expect(faults).toEqual([
    "mkdocs.yml:1: the hook 'h.py' is not run",
    "mkdocs.yml:4: the plugin 'magic' is not run",
    "mkdocs.yml:7: the navigation names 'gone.md', which is no page",
  ]);
});

test.each([
  [true, "user_guide/fire/index.html", ["../../user_guide/", "../../a/#heading", "../../data.csv"]],
  [false, "user_guide/fire.html", ["../user_guide/index.html", "../a.html#heading", "../data.csv"]],
])("with use_directory_urls: %s, pages and links have MkDocs' addresses", async (flag, page, links) => {
  const site = await mkdocsSite(`use_directory_urls: ${flag}`, {
    ...PAGES,
    "docs/data.csv": "1",
    "docs/user_guide/fire.md": "[a](README.md) [b](../a.md#heading) [c](../data.csv)",
  });
  expect([site.links(page), site.faults]).toEqual([links, []]);
});

test("a link that MkDocs leaves to the browser is taken from the page's address", async () => {
  const site = await mkdocsSite("", { ...PAGES, "docs/a.png": "", "docs/b.md": '[a](../a/) <img src="../a.png">' });
  expect([site.links("b/index.html"), site.faults]).toEqual([["../a/"], []]);
  expect(site.main("b/index.html")).toContain('src="../a.png"');
});

test("redirects forward inside the site or to the web, and nowhere else", async () => {
  const maps = "{old.md: a.md, web.md: 'https://example.org/', ../up.md: a.md, js.md: 'javascript:alert(1)'}";
  const site = await mkdocsSite(`plugins: [{redirects: {redirect_maps: ${maps}}}]`, PAGES);
  expect(site.read("old/index.html")).toContain("url=../a/");
  expect(site.read("web/index.html")).toContain("url=https://example.org/");
  expect([site.has("../up/index.html"), site.has("js/index.html"), site.faults.length]).toEqual([false, false, 2]);
});

test("include-markdown takes a part of a file, whose links and faults stay its own", async () => {
  const site = await mkdocsSite("plugins: [include-markdown]", {
    "docs/a.md": "",
    ".env": "secret",
    "README.md": "Before\n<!--s-->\n# Use\n[a](docs/a.md) [b](gone.md)\n<!--e-->\nAfter",
    "docs/index.md": `# K\n\n{% include-markdown "../README.md" start="<!--s-->" end="<!--e-->" heading-offset=1 %}\n\n{% include "../.env" %}`,
  });
  expect(site.main("index.html")).toMatch(/<h2[^>]*>Use/);
  expect(site.words()).not.toMatch(/Before|After|secret/);
  expect(site.links()).toContain("a/");
  expect(site.faults).toEqual([
    "docs/index.md:5: cannot include '../.env': it is hidden",
    expect.stringMatching(/^README\.md:4: there is no guide '.*gone\.md'/),
  ]);
});

test("the base_path of snippets may name a single file", async () => {
  const site = await mkdocsSite("markdown_extensions: [{pymdownx.snippets: {base_path: [TERMS.md]}}]", {
    "TERMS.md": "Free.",
    "docs/index.md": '--8<-- "TERMS.md"',
  });
  expect([site.words(), site.faults]).toEqual([expect.stringContaining("Free."), []]);
});

test("macros fill in the values under extra, as text", async () => {
  const site = await mkdocsSite("plugins: [macros]\nextra: {v: {n: 2}, x: <script>a()</script>}", {
    "docs/index.md": "Is {{ v.n }} {% raw %}{{ v.n }}{% endraw %} {{ run() }} {{ x }} {{ constructor.name }}",
  });
  expect(site.words()).toContain("Is 2 {{ v.n }} {{ run() }}");
  expect(site.main("index.html")).not.toMatch(/<script|Object/);
  expect(site.faults).toEqual([expect.stringContaining("docs/index.md:1: '{{ run() }}' stays as it is")]);
});

const KILN = { "src/kiln/__init__.py": '"""Top."""', "src/kiln/oven.py": '"""Hot."""', "src/kiln/_x.py": "" };

test("a gen-files script is followed, not run, and its pages get the addresses that it gives", async () => {
  const script = `
import os, mkdocs_gen_files
from pathlib import Path
nav = mkdocs_gen_files.Nav()
src = Path(__file__).parent / "src"
for path in sorted(src.rglob("*.py")):
    parts = path.relative_to(src).with_suffix("").parts
    page = path.relative_to(src).with_suffix(".md")
    if parts[-1] == "__init__":
        parts, page = parts[:-1], page.with_name("index.md")
    elif parts[-1].startswith("_"):
        continue
    nav[parts] = page.as_posix()
    with mkdocs_gen_files.open("api" / page, "w") as fd:
        print("::: " + ".".join(parts), file=fd)
with mkdocs_gen_files.open("api/SUMMARY.txt", "w") as fd:
    fd.writelines(nav.build_literate_nav())
mkdocs_gen_files.open("../escape.md", "w").write("x")
`;
  const plugins =
    "[{gen-files: {scripts: [gen.py]}}, {literate-nav: {nav_file: SUMMARY.txt}}, section-index, {mkdocstrings: {handlers: {python: {paths: [src]}}}}]";
  const { menu, documents, namedTargets } = await docsOf(`nav: [{API: api/}]\nplugins: ${plugins}`, {
    ...KILN,
    "gen.py": script,
  });
  expect(menu).toEqual(["API:", "  kiln: api/kiln/index.md", "    oven: api/kiln/oven.md"]);
  expect([documents.size, ...namedTargets.map(({ name }) => name)]).toEqual([3, "kiln", "kiln.oven"]);
});

test("api-autonav gives each public module a page", async () => {
  const { menu } = await docsOf(
    "nav: [API Reference, index.md]\nplugins: [{api-autonav: {modules: [src/kiln]}}]",
    KILN,
  );
  expect(menu).toEqual([
    "API Reference:",
    "  kiln: reference/kiln/index.md",
    "    oven: reference/kiln/oven.md",
    "Home: index.md",
  ]);
});

test("mkdocs-jupyter shows a notebook's cells and stored outputs", async () => {
  const cells = [
    { cell_type: "markdown", source: "# Trial" },
    { cell_type: "code", source: "6 * 7", outputs: [{ output_type: "stream", text: "forty-two" }] },
  ];
  const site = await mkdocsSite("plugins: [mkdocs-jupyter]", { "docs/n.ipynb": JSON.stringify({ cells }) });
  expect(site.words("n/index.html")).toMatch(/Trial.*6 \* 7.*forty-two/);
});

test("the exclude plugin leaves out pages and files", async () => {
  const files = { "docs/old/deep/a.md": "# A\n", "docs/b.tmp": "", "docs/kept/old/c.md": "# C\n" };
  const site = await mkdocsSite("plugins: [{exclude: {glob: ['old/*'], regex: ['.*[.]tmp$', 'old']}}]", files);
  expect(["old/deep/a/index.html", "b.tmp", "kept/old/c/index.html"].map(site.has)).toEqual([false, false, true]);
  await expect(mkdocsSite("\nplugins: [{exclude: {regex: '('}}]", files)).rejects.toThrow(
    /mkdocs.yml:2: cannot exclude/,
  );
});

test("a redirect of one anchor leaves its page's own redirect alone", async () => {
  const maps = "{gone.md: index.md, 'gone.md#part': other.md}";
  const site = await mkdocsSite(`plugins: [{redirects: {redirect_maps: ${maps}}}]`, { "docs/other.md": "# Other\n" });
  expect(site.read("gone/index.html")).not.toContain("other/");
});

test("a fence whose formatter is the project's own code is named", async () => {
  const fences = "[{name: mermaid, class: mermaid}, {name: chart, class: chart}]";
  const site = await mkdocsSite(`markdown_extensions: [{pymdownx.superfences: {custom_fences: ${fences}}}]`, {});
  expect(site.faults).toEqual(["mkdocs.yml:1: the formatter of 'chart' fences is not run"]);
});
