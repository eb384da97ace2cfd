import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { build } from "../../src/index.ts";
import { ENV } from "../support/project.ts";
import { wordsOn } from "../support/site.ts";
import { served } from "./served.ts";

const METADATA = `Metadata-Version: 2.1
Name: Clay-Kit
Version: 1.2
Summary: Shapes <b>clay</b>.
License: MIT
Author: The Example Team
Project-URL: Tracker, https://example.org/issues
Requires-Dist: water>=2
`;

const FILES = {
  "kiln/__init__.py": '"""Fires pots."""\nfrom ._oven import Oven\n__all__ = ["Oven"]\n',
  "kiln/_oven.py": 'from clay import Pot\nclass Oven(Pot):\n  def cool(self): "Let the heat out."\n',
  "search.py": '"""A module with the name of a route."""',
  "secret.txt": "hidden words",
  "lib/site-packages/clay/__init__.py": 'class Pot:\n  """Holds *water."""\n__docformat__ = "restructuredtext"\n',
  "lib/site-packages/clay_kit-1.2.dist-info/METADATA": METADATA,
  "lib/site-packages/clay_kit-1.2.dist-info/RECORD": "clay/__init__.py,,\n",
};
const FACTS = /Version 1\.2 Licence MIT Authors The Example Team Links Tracker Requires water>=2/;

describe("with no target", () => {
  test("the index lists modules by location and distribution", async () => {
    const { text, cwd } = await served(FILES);
    const words = wordsOn(await text("/"));
    expect(words).toContain(
      `This folder ${cwd} kiln search Installed ${cwd}/lib/site-packages clay Clay-Kit 1.2 Shapes <b>clay</b>.`,
    );
    expect(words).toMatch(/Standard library .* json .* Built in .* sys /);
    expect(wordsOn(await text("/distribution?key=clay_kit"))).toMatch(FACTS);
  });

  test("pydoc's routes answer, with true status codes", async () => {
    const { ask } = await served(FILES);
    const answerTo = async (path: string) => {
      const { status, headers, text } = await ask(path);
      return `${status} ${headers.location ?? /<title>(.*?)(?: ·| &middot;|<)/.exec(text)?.[1] ?? headers["content-type"]}`;
    };
    const expected = {
      "/index.html": "200 All modules",
      "/json.html": "200 json",
      "/json": "302 /json.html",
      "/kiln.Oven.html": "200 kiln.Oven",
      "/kiln._oven.Oven.html": "302 /kiln.Oven.html",
      "/kiln.Oven.cool.html": "302 /kiln.Oven.html#cool",
      "/kiln._oven-source.html": "200 Source of kiln._oven",
      "/get?key=kiln.Oven.cool": "302 /kiln.Oven.html#cool",
      "/get?key=": "302 /index.html",
      "/get.html?key=while": "200 while",
      "/topic?key=%2B": "200 +",
      "/topic?key=kiln": "302 /kiln.html",
      "/topics.html": "200 Topics",
      "/keywords.html": "200 Keywords",
      "/search.html": "200 search",
      "/class-tree.html?in=kiln": "200 Classes",
      "/pydoc_data/_pydoc.css": "200 text/css; charset=utf-8",
      "/kiln.Ovne.html": "404 Not found",
      "/topic?key=NOTHING": "404 Not found",
      "/distribution?key=nothing": "404 Not found",
      "/%E0%A4%A": "400 text/plain; charset=utf-8",
    };
    for (const [path, answer] of Object.entries(expected)) expect([path, await answerTo(path)]).toEqual([path, answer]);
    expect((await ask("/klin.Oven.html")).text).toContain('Did you mean <a href="get?key=kiln.Oven">');
  });

  test("a name that a module lacks leads to the module, and to the command that imports it", async () => {
    const { ask } = await served(FILES);
    expect((await ask("/kiln.Lazy.html")).text).toMatch(/<code>pyglass kiln\.Lazy<.*<a href="get\?key=kiln">/s);
    expect((await ask("/get?key=kiln.a;b")).text).not.toContain("<code>pyglass");
  });

  test("a name of another package leads to its page on this server", async () => {
    const { text, ask } = await served(FILES);
    expect(await text("/kiln.Oven.html")).toContain('<a href="get?key=clay.Pot">');
    expect((await ask("/get?key=clay.Pot")).headers.location).toBe("/clay.Pot.html");
  });

  test("an oddly named module has a page, and an excluded one has none, in a draft or not", async () => {
    const clay = { "lib/site-packages/clay/table-1-0.py": '"Odd."', "lib/site-packages/clay/tests.py": "x = 1" };
    const { ask } = await served({ ...FILES, ...clay }, [], { exclude: ["*.tests", "kiln"] });
    const statuses = () =>
      Promise.all(
        ["clay.table-1-0", "clay.tests-source", "kiln"].map(async (name) => (await ask(`/${name}.html`)).status),
      );
    expect(await statuses()).toEqual([200, 404, 404]);
    await ask("/class-tree.html?in=clay");
    expect(await statuses()).toEqual([200, 404, 404]);
  });

  test("faults show beside the user's own docstrings, and not on other people's", async () => {
    const { text } = await served({
      ...FILES,
      "mine.py": '__docformat__ = "restructuredtext"\ndef f():\n  "Holds *water."\n',
    });
    expect(await text("/mine.html")).toMatch(/id="f".*<ul class="faults"[^>]*><li>mine\.py:3: .*\[bad-markup\]/s);
    expect(await text("/clay.Pot.html")).not.toContain('class="faults"');
  });

  test("a module that is added, edited or removed shows as it now is, and a broken one as it was", async () => {
    const { ask, text, cwd } = await served(FILES);
    const path = join(cwd, "glaze.py");
    expect((await ask("/glaze.html")).status).toBe(404);
    writeFileSync(path, '"""Shiny."""');
    await expect.poll(() => text("/glaze.html")).toContain("Shiny.");
    expect(await text("/")).toContain('href="glaze.html"');
    writeFileSync(path, '"""Matte."""\ndef (:\n');
    await expect.poll(() => text("/glaze.html")).toMatch(/Shiny\..*glaze\.py:2: .*\[syntax-error\]/s);
    rmSync(path);
    await expect.poll(async () => (await ask("/glaze.html")).status).toBe(404);
  });
});

describe("with targets", () => {
  const subclasses = Array.from({ length: 40 }, (_, n) => [
    `big/m${n}.py`,
    `from .base import Base\nclass C${n}(Base): ...`,
  ]);
  const LARGE = { "big/__init__.py": "", "big/base.py": 'class Base: "The base."', ...Object.fromEntries(subclasses) };
  const mainOf = (page: string) => page.slice(page.indexOf("<main"), page.indexOf("</main>"));

  test("every page is that of the built site, guides included", async () => {
    const { text, cwd } = await served({ ...FILES, "docs/use.md": "# Use\n\nAn `Oven`." }, ["kiln"], { pages: "docs" });
    await build(["kiln"], {
      cwd,
      env: { ...ENV, PYTHONPATH: join(cwd, "lib/site-packages") },
      inspect: "never",
      pages: "docs",
    });
    for (const name of ["index.html", "kiln.Oven.html", "kiln._oven-source.html", "name-index.html", "use-guide.html"])
      expect(mainOf(await text(`/${name}`))).toBe(mainOf(readFileSync(join(cwd, "site", name), "utf8")));
    writeFileSync(join(cwd, "docs/use.md"), "# Use\n\nRewritten.");
    await expect.poll(() => text("/use-guide.html")).toContain("Rewritten.");
  });

  test("a browser's request for the next revision waits for an edit, and a tree's guide is then new", async () => {
    const files = { "mkdocs.yml": "site_name: Kiln", "docs/index.md": "# Kiln\n\nCold." };
    const { cwd, text } = await served(files, [], { docs: "mkdocs.yml", offline: true });
    for (const page of ["# Kiln\n\nWarm.", "# Oven\n\nHot."]) {
      const shown = await text("/page-edition.txt?in=");
      const next = text(`/page-edition.txt?in=&shown=${shown}`);
      await text("/");
      writeFileSync(join(cwd, "docs/index.md"), page);
      expect(await next).not.toBe(shown);
      await expect.poll(() => text("/")).toContain(page.split("\n")[2]);
    }
  });

  test("a large package answers from a draft, which is completed once a page is open", async () => {
    const { text } = await served(LARGE, ["big"]);
    expect(wordsOn(await text("/big.base.Base.html"))).toMatch(/The base\. class Base This is a draft\./);
    const draft = await text("/page-edition.txt?in=");
    await expect.poll(() => text("/page-edition.txt?in="), { timeout: 20_000 }).not.toBe(draft);
    expect(wordsOn(await text("/big.base.Base.html"))).toContain("Subclasses C0, C1");
  });

  test("a draft shows no source outside its targets", async () => {
    const { ask } = await served({ ...LARGE, "other.py": "x = 1" }, ["big"]);
    for (const path of ["/other.html", "/other-source.html"]) expect((await ask(path)).status).toBe(404);
  });

  test("a wheel is served with its metadata", async () => {
    const wheel = zipSync({
      "clay/__init__.py": strToU8('"""Wet."""'),
      "clay_kit-1.2.dist-info/METADATA": strToU8(METADATA),
    });
    const { text } = await served({ "clay_kit-1.2-py3-none-any.whl": wheel }, ["clay_kit-1.2-py3-none-any.whl"]);
    expect(wordsOn(await text("/"))).toMatch(FACTS);
    expect(await text("/clay-source.html")).toContain("Wet.");
  });

  test("search lists names, and modules as -k does, and follows edits", async () => {
    const { text, cwd } = await served(FILES, ["kiln"]);
    const found = async (words: string) => wordsOn(await text(`/search?key=${words}`));
    await expect.poll(() => found("heat"), { timeout: 30_000 }).toContain("kiln.Oven.cool method Let the heat out.");
    expect(await found("RES+PO")).toContain("Modules kiln Fires pots.");
    expect(await text("/search?key=%3Cscript%3Ex")).not.toContain("<script>x");
    writeFileSync(join(cwd, "kiln/vent.py"), 'def draught(): "Airs."');
    await expect.poll(() => found("draught"), { timeout: 30_000 }).toContain("kiln.vent.draught");
    writeFileSync(join(cwd, "kiln/air.py"), '"Needs a vent."');
    await expect.poll(() => found("vent"), { timeout: 30_000 }).toMatch(/Modules kiln\.vent kiln\.air/);
  });

  test("a target that goes away is said to, and comes back", async () => {
    const { ask, cwd } = await served({ "one.py": '"One."' }, ["one.py"]);
    rmSync(join(cwd, "one.py"));
    await expect.poll(async () => (await ask("/one.html")).status).toBe(404);
    writeFileSync(join(cwd, "one.py"), '"Again."');
    await expect.poll(async () => (await ask("/one.html")).text).toContain("Again.");
  });

  test("a wrong target stops it before it listens", async () => {
    await expect(served(FILES, ["klin"])).rejects.toThrow(/no module named 'klin'.*Did you mean 'kiln'/);
  });
});

describe("no file outside the documented sources is served", () => {
  const files = { ...FILES, "deep/er/private.py": '"""hidden words"""', "kiln/notes.txt": "hidden words" };
  const paths = (cwd: string) => [
    "/secret.txt",
    "/kiln/notes.txt",
    "/kiln/../secret.txt",
    "/..%2fsecret.txt",
    "/pydoc_data/../secret.txt",
    "/last-build/secret.txt",
    "/last-build/..%2fsecret.txt",
    "/deep%2fer%2fprivate.html",
    "/deep%5cer%5cprivate.html",
    "/secret.txt%00.html",
    ...["get?key=", "topic?key=", "class-tree.html?in=", "pyglass-modules.js?in=", "index-2.html?in="].flatMap(
      (route) => [`${cwd}/deep/er/private.py`, "deep/er/private", "secret.txt"].map((key) => `/${route}${key}`),
    ),
  ];

  test.each([[[]], [["kiln"]]])("with the targets %j", async (targets) => {
    const { ask, cwd } = await served(files, targets);
    for (const path of paths(cwd)) {
      const { text, status, headers } = await ask(path);
      expect([path, /hidden words|private\.html/.test(text + headers.location), status === 500]).toEqual([
        path,
        false,
        false,
      ]);
    }
  });

  test("nor one that a target only imports", async () => {
    const { ask } = await served(FILES, ["kiln"]);
    for (const path of [
      "/clay.html",
      "/clay-source.html",
      "/search-source.html",
      "/json-source.html",
      "/get?key=clay.Pot",
    ])
      expect([path, (await ask(path)).status]).toEqual([path, 404]);
  });
});

test("a package's page comes in two parts the first time, which make up the same page as later", async () => {
  const { ask } = await served({
    "lib/site-packages/tools/__init__.py": '"Tools & more."\nfrom ._saw import saw\n',
    "lib/site-packages/tools/_saw.py": 'def saw(): "Cuts wood."\n',
  });
  const [first, second] = [await ask("/tools.html"), await ask("/tools.html")];
  expect([first.headers["transfer-encoding"], second.headers["transfer-encoding"]]).toEqual(["chunked", undefined]);
  expect(first.text).toMatch(/Tools &amp; more.*Cuts wood.*<\/html>/s);
  expect(first.text).toBe(second.text);
});
