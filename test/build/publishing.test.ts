import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { type BuildOptions, build } from "../../src/index.ts";
import { accentStyle } from "../../src/render/html/accent.ts";
import { sitemapFiles } from "../../src/render/html/publishing.ts";
import { served } from "../server/served.ts";
import { folderWith } from "../support/folder.ts";
import { ENV } from "../support/project.ts";
import { siteFrom } from "../support/site.ts";

const PROJECT = {
  "pyproject.toml": '[project]\nname = "kiln"\nversion = "1.0"\ndescription = "Fires <pots>."\nreadme = "README.md"',
  "README.md": "Hello.",
  "kiln/__init__.py": '"Kilns."\nclass Oven: "Is [hot]."\nclass _Door: pass\n',
};
const all = (page: string, pattern: RegExp) => [...page.matchAll(pattern)].map(([, found]) => found);
const canonicalOf = (page: string) => all(page, /rel="canonical" href="([^"]*)"/g).join();
const editLinkOf = (page: string) => all(page, /href="([^"]*)">Edit this page/g).join();

test("--site-url gives canonical links, previews, a sitemap and a 404 page", async () => {
  const files = { ...PROJECT, "guides/use.md": '# Use\n\nLoad "it". Then wait.' };
  const options = {
    siteUrl: "https://example.org/kiln",
    pages: "guides",
    sourceUrl: "https://github.com/a/b/blob/main",
  };
  const { read } = await siteFrom(files, options, ["."]);
  const pages = ["", "use-guide.html", "kiln.html", "kiln.Oven.html", "kiln._Door.html"];
  expect(all(read("sitemap.xml"), /<loc>https:\/\/example.org\/kiln\/([^<]*)/g)).toEqual(pages);
  for (const page of [...pages, "class-tree.html", "name-index.html"])
    expect(canonicalOf(read(page || "index.html"))).toBe(`https://example.org/kiln/${page}`);
  expect(read("use-guide.html")).toContain('<meta property="og:description" content="Load &quot;it&quot;.">');
  expect(editLinkOf(read("use-guide.html"))).toBe("https://github.com/a/b/edit/main/guides/use.md");
  expect(all(read("404.html"), /(?:href|src)="(?!\/kiln\/)([^"]*)"/g)).toEqual(["data:,", "#page-content"]);
  expect(read("llms.txt")).toContain("- [Use](https://example.org/kiln/use-guide.html): Load");
  await expect(siteFrom(PROJECT, { siteUrl: "example.org" }, ["."])).rejects.toThrow("must be a whole address");
});

test("a very large sitemap is split", () => {
  const addresses = Array.from({ length: 50_001 }, (_, number) => `${number}.html`);
  const files = new Map(sitemapFiles("https://example.org/", addresses));
  expect(all(files.get("sitemap.xml")(), /org\/([^<"]*)</g)).toEqual(["sitemap-1.xml", "sitemap-2.xml"]);
  expect(all(files.get("sitemap-2.xml")(), /<loc>([^<]*)/g)).toEqual(["https://example.org/50000.html"]);
});

test("llms.txt lists the public pages, and gives way to a manual's or the user's", async () => {
  const { read, folder, files } = await siteFrom(PROJECT, {}, ["."]);
  expect(files.filter((name) => /^(?:404|sitemap)/.test(name))).toEqual([]);
  expect(read("llms.txt")).toBe(
    "# kiln\n\n> Fires &lt;pots&gt;.\n\nThe documentation of version 1.0.\n\n## Modules\n\n- [kiln](kiln.html): Kilns.\n\n" +
      "## Classes\n\n- [kiln.Oven](kiln.Oven.html): Is \\[hot\\].\n",
  );
  const options = { cwd: join(folder, ".."), env: ENV };
  for (const format of ["markdown", "html", "markdown"] as const) await build(["."], { ...options, format });
  expect(read("llms.txt")).toContain("(kiln.md)");
  writeFileSync(join(folder, "llms.txt"), "Mine.");
  await build(["."], options);
  expect(read("llms.txt")).toBe("Mine.");
});

test.each([
  [
    'html_theme_options = {"source_repository": "https://github.com/a/b/", "source_branch": "main"}',
    "https://github.com/a/b/edit/main/docs/x/y.rst",
  ],
  [
    'html_theme_options = {"repository_url": "https://gitlab.com/a/b", "path_to_docs": "doc"}',
    "https://gitlab.com/a/b/-/edit/main/doc/x/y.rst",
  ],
  [
    'html_context = dict(github_user="a", github_repo="b", github_version="v", conf_py_path="/d/")',
    "https://github.com/a/b/edit/v/d/x/y.rst",
  ],
  ['html_theme_options = {"source_edit_link": "javascript:{filename}"}', ""],
])("a Sphinx tree with %s", async (setting, link) => {
  const conf = `html_baseurl = "https://example.org/"\n${setting}`;
  const files = { ...PROJECT, "docs/conf.py": conf, "docs/index.rst": "Top\n===", "docs/x/y.rst": "Y\n=" };
  const page = (await siteFrom(files, { docs: "docs", dirUrls: true }, [])).read("x/y/index.html");
  expect([canonicalOf(page), editLinkOf(page)]).toEqual(["https://example.org/x/y/", link]);
});

test("a MkDocs tree has its edit links, its colour and, without an address, a 404 page", async () => {
  const settings = "site_name: K\nrepo_url: https://github.com/a/b\ntheme: {name: material, palette: {primary: teal}}";
  const { read } = await siteFrom({ ...PROJECT, "mkdocs.yml": settings, "docs/index.md": "# K" }, { docs: "." }, []);
  expect(editLinkOf(read("index.html"))).toBe("https://github.com/a/b/edit/master/docs/index.md");
  expect(all(read("404.html"), /(?:href|src)="([^"]*)"/g)).toEqual(["/"]);
  expect(read("index.html")).toContain('<link rel="stylesheet" href="pyglass-accent.css">');
  expect(read("pyglass-accent.css")).toContain("--accent");
});

test("an accent is darkened or lightened only as far as it must be", () => {
  expect(all(accentStyle("#ffeb3b"), /--accent: (#\w+)/g)).toEqual(["#7a711c", "#ffeb3b", "#ffeb3b"]);
  expect(all(accentStyle("rgb(63, 81, 181)"), /--accent: (#\w+)/g)[0]).toBe("#3f51b5");
  expect(["#000", "red;}body{display:none"].map(accentStyle)).toEqual([undefined, undefined]);
});

const PICTURED = {
  ...PROJECT,
  "README.md": "[![Logo](art/logo.png)](https://example.org)\n\n![Far](https://example.org/a.png)",
  "art/logo.png": "logo",
  "kiln/curve.png": "curve",
  "kiln/heat.py": '__docformat__ = "restructuredtext"\ndef up():\n  """Up.\n\n  .. image:: curve.png\n  """\n',
};
const picturesOn = (page: string) => all(page, /<img[^>]* src="([^"]*)"/g);

test("local pictures are shown, and a rebuild follows them", async () => {
  const cwd = folderWith(PICTURED);
  const shown = async (options: BuildOptions = {}) => {
    await build(["."], { cwd, env: { ...ENV, PYGLASS_CACHE_DIR: join(cwd, "cache") }, inspect: "never", ...options });
    const read = (name: string) => readFileSync(join(cwd, "site", name), "utf8");
    const names = ["index.html", "kiln.heat.html"].flatMap((page) => picturesOn(read(page)));
    expect(readdirSync(join(cwd, "site")).filter((name) => name.endsWith(".png"))).toEqual(names.toSorted());
    return names.map(read);
  };
  expect(await shown()).toEqual(["logo", "curve"]);
  writeFileSync(join(cwd, "kiln/curve.png"), "steeper");
  expect(await shown()).toEqual(["logo", "steeper"]);
  writeFileSync(join(cwd, "kiln/heat.py"), PICTURED["kiln/heat.py"].replace("curve", "art/late"));
  expect(await shown()).toEqual(["logo"]);
  writeFileSync(join(cwd, "art/late.png"), "late");
  expect(await shown()).toEqual(["logo", "late"]);

  rmSync(join(cwd, "art/late.png"));
  symlinkSync(join(folderWith({ "private.png": "secret" }), "private.png"), join(cwd, "art/late.png"));
  const codes = [];
  for (const _ of [1, 2]) expect(await shown({ onDiagnostic: ({ code }) => codes.push(code) })).toEqual(["logo"]);
  expect(codes).toEqual(["outside-checkout", "outside-checkout"]);
});

test("a Markdown manual has a docstring's picture", async () => {
  const { read, folder } = await siteFrom(PICTURED, { format: "markdown" }, ["."]);
  expect(all(read("kiln.heat.md"), /!\[[^\]]*\]\(([^)]*)/g).map((name) => existsSync(join(folder, name)))).toEqual([
    true,
  ]);
});

test("the server follows a picture", async () => {
  const { cwd, text } = await served(PICTURED, ["."]);
  const shown = async () => text(`/${picturesOn(await text("/kiln.heat.html"))[0]}`);
  expect(await shown()).toBe("curve");
  writeFileSync(join(cwd, "kiln/curve.png"), "steeper");
  await expect.poll(shown, { timeout: 5000 }).toBe("steeper");
});
