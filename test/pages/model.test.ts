import { describe, expect, test } from "vitest";
import { HtmlSite } from "../../src/build/html.ts";
import { gatherMaterials } from "../../src/build/materials.ts";
import { show } from "../../src/index.ts";
import { findModule } from "../../src/link/names/modules.ts";
import { isContainer } from "../../src/model/objects.ts";
import { terminalEntry } from "../../src/pages/alone.ts";
import { frontPage } from "../../src/pages/site/front-page.ts";
import { guidePage } from "../../src/pages/site/guide-pages.ts";
import { objectPage } from "../../src/pages/site/object-page.ts";
import { shownObjectsOf } from "../../src/pages/site/site.ts";
import { sourcePage } from "../../src/pages/site/source-page.ts";
import { openProject } from "../../src/project/project.ts";
import { objectPageToHtml } from "../../src/render/html/object-page.ts";
import { pageToText } from "../../src/render/text/page.ts";
import { folderWith } from "../support/folder.ts";
import { built, SHOP } from "../support/manuals.ts";
import { ENV } from "../support/project.ts";
import { siteFrom, wordsOn } from "../support/site.ts";

test("every kind of page survives structuredClone, and its copy is written alike", async () => {
  const cwd = folderWith({ ...SHOP, "docs/index.md": "# Start\n\nSee `shop.Cart`.\n" });
  const options = { cwd, env: ENV, inspect: "never", pages: "docs", graph: ["classtree"] } as const;
  const project = openProject(["shop"], options);
  const site = new HtmlSite(project.linker, options, await gatherMaterials(project, options));
  const modules = ["shop", "shop.tax"].map((name) => findModule(project.linker, name));
  const containers = modules.flatMap((module) => shownObjectsOf(site, module)).filter(isContainer);
  expect(containers).toHaveLength(4);
  for (const container of containers) {
    const page = objectPage(site, container);
    expect(structuredClone(page)).toStrictEqual(page);
    expect(objectPageToHtml(site.frame, structuredClone(page))).toBe(objectPageToHtml(site.frame, page));
    const entry = terminalEntry(project.linker, container, container.name);
    const terminal = { width: 80, colour: false };
    expect(pageToText(structuredClone(entry), terminal)).toBe(pageToText(entry, terminal));
  }
  const [guide] = site.documents.router.tree.documents.values();
  for (const page of [frontPage(site, site.documents), sourcePage(site, modules[1]), guidePage(site.documents, guide)])
    expect(structuredClone(page)).toStrictEqual(page);
});

describe("every output says the same", () => {
  const files = {
    "m.py": `
class Box:
    def __repr__(self): "For people."
    def open(self, force=False):
        """Open it.

        Args:
            force (bool, optional): Break the lock.
        """
    def __init__(self, size): "Make one."
`,
  };
  test.each([
    ["the site", async () => wordsOn((await siteFrom(files)).read("m.Box.html"))],
    ["a manual", async () => (await built(files, { format: "markdown" })).read("m.Box.md")],
    ["the terminal", async () => show("m.Box", { cwd: folderWith(files), env: ENV, inspect: "never" })],
  ])(
    "in %s, the constructor and special methods stand apart, and a default is not also 'optional'",
    async (_, page) => {
      const text = await page();
      expect(text).toMatch(/constructor.*Make one.*methods.*Open it.*special methods.*For people/is);
      expect(text).toContain("bool");
      expect(text).not.toContain("optional");
    },
  );
});

test.each([
  ['dict[Literal["Foo"], "Foo"]', 1],
  ['Annotated["Foo", "Foo"] | "list[Foo]"', 2],
  ['typing.Literal["Foo", "Foo"]', 0],
  ['Callable[["Foo"], "Literal[\'Foo\']"]', 1],
])("in %s, only forward references are links", async (annotation, count) => {
  const { read } = await siteFrom({ "m.py": `class Foo: ...\ndef f(x: ${annotation}): ...` });
  const declaration = /<div class="member" id="f">.*?<\/h3>/s.exec(read("m.html"))[0];
  expect(declaration.split('href="m.Foo.html"')).toHaveLength(count + 1);
});

test("no control character reaches a site's files", async () => {
  const source = 'X = "\x1b[31m"\x0c\ndef f(a="\x7f"):\n    "Rings \\x07 and \\x9b, in ``\\x1b`` and :math:`\\x02`."\n';
  const { read, files } = await siteFrom({ "m.py": source });
  for (const file of files.filter((name) => /\.html$|^search/.test(name)))
    expect(read(file), file).not.toMatch(/[^\P{Cc}\t\n]/u);
  expect(wordsOn(read("m.html"))).toContain("Rings \\x07 and \\x9b");
});
