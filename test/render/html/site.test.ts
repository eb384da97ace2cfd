import { describe, expect, test } from "vitest";
import { checkLinks } from "../../../scripts/support/dead-links.ts";
import { HtmlSite } from "../../../src/build/html.ts";
import { localMaterials } from "../../../src/build/materials.ts";
import { pageMakerNamed, siteFiles } from "../../../src/build/site-files.ts";
import { openProject } from "../../../src/project/project.ts";
import { folderWith } from "../../support/folder.ts";
import { ENV, pageOf } from "../../support/project.ts";
import { siteFrom, wordsOn } from "../../support/site.ts";
import { GARDEN } from "../../web/garden.ts";

const FAMILY = {
  "m.py": `
class _Root:
    def hidden_origin(self): "From a private base."
class Base(_Root):
    def walk(self): "Walks."
    def run(self): "Runs."
    def _rest(self): ...
class Child(Base):
    def run(self): ...
`,
};

describe("a package's page", () => {
  const SHED = {
    "shed/__init__.py": 'from ._a import Saw\nfrom ._b import Axe\n__all__ = ["Saw", "Axe"]',
    "shed/_a.py": "class Saw: ...",
    "shed/_b.py": "class Axe: ...",
    "shed/__main__.py": "",
    "shed/work_bench.py": "class Vice: ...\nclass WorkBench: ...",
    "yard.py": "",
  };

  test("lists `__main__` last, and sorts by name only what is gathered from elsewhere", async () => {
    const site = await siteFrom(SHED, { private: false });
    expect(wordsOn(site.read("shed.html"))).toContain("Modules work_bench WorkBench, Vice __main__ Classes Axe Saw");
    expect(site.read("pyglass-modules.js")).toMatch(/work_bench.*__main__/);
    expect(wordsOn(site.read("shed.work_bench.html"))).toContain("Classes Vice WorkBench");
  });

  test("a few packages give the site their names, and one with no docstring is told by its exports", async () => {
    expect(wordsOn((await siteFrom(SHED)).read("index.html"))).toContain("shed, yard Modules shed Saw, Axe yard");
  });

  test("has its graphs after its members", async () => {
    const page = (await siteFrom(SHED, { graph: ["packagetree"] })).read("shed.html");
    expect(page).toMatch(/id="section-classes".*class="graph"/s);
  });
});

describe("a class's page", () => {
  test("puts closing version notes after the parameters, but not a deprecation", async () => {
    const notes = ".. deprecated:: 3\n\n.. versionchanged:: 2\n   Wider.\n\n.. versionadded:: 1";
    const site = await siteFrom({ "m.py": `class A:\n def f(self, x):\n  """F.\n\n:param x: Size.\n\n${notes}\n"""` });
    expect(wordsOn(site.read("m.A.html"))).toMatch(/Deprecated.* Parameters x Size\. Changed.* Wider\. Added/);
  });

  test("shows its signature once, with the constructor's words if it has any", async () => {
    const site = await siteFrom({
      "m.py":
        'class A:\n "An A."\n def __init__(self, x=1): ...\nclass B:\n def __init__(self, x=1):\n  ":param x: Size.\\n:type x: list[int], optional"',
    });
    expect(wordsOn(site.read("m.A.html"))).toMatch(/An A. class A A\(x=1\) $/);
    expect(site.read("m.A.html")).toContain('id="__init__"');
    expect(wordsOn(site.read("m.B.html"))).toMatch(
      /class B Constructor def __init__\(self, x=1\) .*Parameters x: list\[int\] = 1 Size\./,
    );
  });

  test("puts special methods after the others", async () => {
    const site = await siteFrom({ "m.py": "class A:\n def __len__(self): ...\n def go(self): ..." });
    expect(wordsOn(site.read("m.A.html"))).toMatch(/Methods def go.* Special Methods def __len__/);
  });

  test("has badges, and one parameter a line in a long signature", async () => {
    const page = (await siteFrom(GARDEN)).read("garden.tools.Hose.html");
    expect(page.replace(/<[^>]*>/g, "")).toContain("async def spray(\n    self,\n    target: str,\n    *,\n");
    expect(page.match(/(?<=class="badge[^>]*>)[^<]*/g)).toEqual(expect.arrayContaining(["async", "deprecated"]));
  });

  test("tells overrides both ways, and whose words it borrows", async () => {
    const site = await siteFrom(FAMILY);
    expect(wordsOn(site.read("m.Child.html"))).toContain("Runs. Overrides Base, as described there");
    expect(wordsOn(site.read("m.Base.html"))).toMatch(/Subclasses Child .*Runs. Overridden in Child/);
  });

  test("stands in for its own private base, but not for that of its public base", async () => {
    const site = await siteFrom(FAMILY);
    expect(wordsOn(site.read("m.Base.html"))).toContain("From a private base.");
    expect(wordsOn(site.read("m.Child.html"))).not.toContain("From a private base.");
  });

  test.each([
    ["listed", "Inherited From m.Base walk _rest"],
    ["grouped", "Inherited From m.Base walk Walks."],
    ["included", "def walk(self) source Walks. Inherited from Base"],
  ])("shows inherited members %s", async (inheritance, words) => {
    const site = await siteFrom(FAMILY, { inheritance });
    expect(wordsOn(site.read("m.Child.html"))).toContain(words);
    expect(checkLinks(site.folder).faults).toEqual([]);
  });
});

test("the front page has the metadata and the README without its badges", async () => {
  const readme = "[![Build](https://x.test/b.svg)](https://x.test)\n\nHow to grow.";
  const words = wordsOn((await siteFrom({ ...GARDEN, "README.md": readme }, {}, ["."])).read("index.html"));
  expect(words).toMatch(/garden Grows things. Version 2.0 How to grow. Modules garden /);
});

test("a version that only setup.py can compute is shown only when code may be run", async () => {
  const files = {
    "m.py": "",
    "setup.py":
      'import math\nfrom setuptools import setup\nsetup(name="m", version=f"1.{math.factorial(5)}", py_modules=["m"])',
  };
  const front = async (inspect) => wordsOn((await siteFrom(files, { inspect }, ["."])).read("index.html"));
  expect(await front("auto")).not.toContain("1.120");
  expect(await front("always")).toContain("Version 1.120");
});

test("terms and notes have indexes", async () => {
  const site = await siteFrom({
    "m.py":
      '__docformat__ = "epytext"\n__author__ = "Us"\ndef f():\n """An X{idiom}.\n\n @todo: Finish.\n @since: 1.2\n """',
  });
  expect(wordsOn(site.read("term-index.html"))).toContain("idiom m.f");
  expect(wordsOn(site.read("todo-index.html"))).toContain("m.f Finish.");
  expect(wordsOn(site.read("since-index.html"))).toContain("m.f 1.2");
  expect(wordsOn(site.read("bug-index.html"))).toContain("There are none.");
  expect(site.read("name-index.html").match(/\w+(?=-index\.html">[A-Z][a-z ]+<\/a>[,<])/g)).toEqual([
    "term",
    "todo",
    "since",
  ]);
  expect(checkLinks(site.folder).faults).toEqual([]);
});

test("a source page has an anchor for each line, and links names to their docs", async () => {
  const page = (await siteFrom({ "m.py": "class A: ...\ndef f():\n    return A() < 1 & 2\n" })).read("m-source.html");
  expect(page.match(/id="L\d+"/g)).toEqual(['id="L1"', 'id="L2"', 'id="L3"']);
  expect(page).toContain('<a href="m.html#f"><dfn>f</dfn></a>');
  expect(page).toContain('<a href="m.A.html">A</a>() &lt; <var>1</var> &amp; <var>2</var>');
});

describe("options", () => {
  const checkout = { ".git/HEAD": "", "src/m.py": "\ndef f():\n    pass" };

  test.each([
    ["https://forge.test/blob/main/", "https://forge.test/blob/main/src/m.py#L2"],
    ["https://forge.test/{path}?x#{line}:{last-line}", "https://forge.test/src/m.py?x#2:3"],
  ])("--source-url %s takes the place of source pages", async (sourceUrl, address) => {
    const site = await siteFrom(checkout, { sourceUrl }, ["src/m.py"]);
    expect(site.read("m.html")).toContain(`href="${address}"`);
    expect(site.files).not.toContain("m-source.html");
  });

  test("--no-private and --no-source leave no trace and no dead link", async () => {
    const site = await siteFrom(GARDEN, { private: false, source: false });
    const traces = site.files.filter((file) => /_soil|_drain|-source/.test(file + site.read(file)));
    expect(traces).toEqual([]);
    expect(checkLinks(site.folder).faults).toEqual([]);
  });

  test("--logo and --css are copied and used", async () => {
    const files = { "m.py": "", "a.SVG": "<svg/>", "a.css": ":root{--accent:red}" };
    const site = await siteFrom(files, { logo: "a.SVG", css: "a.css" });
    expect([site.read("pyglass-logo.svg"), site.read("pyglass-custom.css")]).toEqual([files["a.SVG"], files["a.css"]]);
    expect(site.read("m.html")).toMatch(/pyglass\.css.*pyglass-custom\.css.*<img src="pyglass-logo\.svg"/s);
  });

  test.each([
    ["m.Base", "<title>m.Base "],
    ["class-tree.html", "<title>Classes "],
    ["m.Base.walk", "url=m.Base.html#walk"],
    ["https://example.org/", "url=https://example.org/"],
  ])("--top %s is the first page", async (top, part) => {
    expect((await siteFrom(FAMILY, { top })).read("index.html")).toContain(part);
  });

  test.each([
    [{ top: "m.Bsae" }, "Did you mean 'm.Base'?"],
    [{ css: "no.css" }, "cannot read the style sheet no.css: no such file or directory."],
    [{ css: "m.py" }, "must be a .css file"],
    [{ logo: "m.py" }, "the logo m.py must be an SVG"],
    [{ sourceUrl: "javascript:alert(1)" }, "--source-url must start with https://"],
  ])("%j is an error", async (options, message) => {
    await expect(siteFrom(FAMILY, options)).rejects.toThrow(message);
  });
});

test("a page is the same in whichever order it is made, and can be made from its name alone", () => {
  const cwd = folderWith({ ...GARDEN, "garden/Tools.py": "class Pot: ...\nclass POT:\n class Lid: ..." });
  const fresh = () => {
    const project = openProject(["garden"], { cwd, env: ENV, inspect: "never" });
    return new HtmlSite(project.linker, {}, localMaterials(project, {}));
  };
  const forwards = new Map([...siteFiles(fresh())].map(([file, make]) => [file, make()]));
  expect(new Map([...siteFiles(fresh())].reverse().map(([file, make]) => [file, make()]))).toEqual(forwards);
  for (const file of [...forwards.keys()].filter((name) => name.startsWith("garden")))
    expect(pageMakerNamed(fresh(), file)?.(), file).toBe(forwards.get(file));
  expect(pageMakerNamed(fresh(), "garden.nothing.html")?.()).toBeUndefined();
});

test("the link checker finds dead files, dead anchors and doubled ids", () => {
  const folder = folderWith({
    "a.html":
      '<a href="b.html#x"></a><a href="b.html#y"></a><a href="c.html"></a><i id="i"></i><i id="i"></i><a href="#j">',
    "b.html": '<p id="x"><details data-prefix="b.html#"><summary>2</summary><p>x z </p></details>',
    "pyglass-modules.js": 'pyglassModules([["a",0,[["q",0]]]]);\n',
  });
  expect(checkLinks(folder).faults).toEqual([
    "a.html: two elements have the id i",
    "a.html: b.html#y",
    "a.html: c.html",
    "a.html: a.html#j",
    "b.html: b.html#z",
    "pyglass-modules.js: a.q.html",
  ]);
});

test("the index of things to do has those of a directive and of a section", async () => {
  const site = await siteFrom({
    "m.py":
      '__docformat__ = "google"\ndef f():\n """F.\n\n .. todo:: Sooner.\n """\ndef g():\n """G.\n\n Todo:\n     Later.\n """',
  });
  expect(wordsOn(site.read("todo-index.html"))).toContain("m.f Sooner. m.g Later.");
});

test("two bases of one name have an anchor each", async () => {
  const site = await siteFrom({
    "m.py": 'from collections import namedtuple\nclass A(namedtuple("A", "x")):\n def f(s): ...\nclass B(A): ...',
  });
  expect(site.read("m.B.html").match(/id="from-m[^"]*"/g)).toEqual(['id="from-m.A-2"', 'id="from-m.A"']);
});

test("subclasses and overrides of one name are told apart", async () => {
  const child = "from . import Base\nclass Child(Base):\n  def run(self): ...\n";
  const { read } = await siteFrom({
    "p/__init__.py": "class Base:\n  def run(self): ...\nclass Only(Base): ...",
    "p/a.py": child,
    "p/b.py": child,
    "p/c.py": "import p\nclass Base(p.Only):\n  def run(self): ...",
  });
  const words = wordsOn(read("p.Base.html"));
  expect(words).toContain("Only, p.a.Child, p.b.Child");
  expect(words).toContain("Overridden in p.c.Base, p.a.Child, p.b.Child");
  expect(wordsOn(read("p.c.Base.html"))).toContain("Overrides p.Base");
});

test("a module with only private members says why its page seems empty", async () => {
  const files = { "m.py": "__all__ = []\ndef f(): ...", "n.py": "def f(): ...\ndef _g(): ..." };
  const { read } = await siteFrom(files);
  expect(wordsOn(read("m.html"))).toContain("Nothing in this module is public. The Private switch");
  expect(wordsOn(read("n.html"))).not.toContain("Nothing in this module");
  expect(await pageOf(files, "m")).toContain("PRIVATE NAMES\n    f\n");
  expect(await pageOf(files, "n")).not.toContain("PRIVATE NAMES");
});

test("code in a deprecation's message is code, and the rest is text", async () => {
  const message = "Use `g(<a>)`, ``h`` or :func:`i`, *not* `this.";
  const { read } = await siteFrom({
    "m.py": `from warnings import deprecated\n@deprecated("${message}")\ndef f(): ...`,
  });
  for (const page of ["m.html", "deprecated-index.html"])
    expect(read(page)).toContain("Use <code>g(&lt;a&gt;)</code>, <code>h</code> or <code>i</code>, *not* `this.");
});

test("a reference leads through a type alias to its class's member", async () => {
  const source =
    '":meth:`Short.go`"\nfrom typing import TypeAlias\nclass Long:\n def go(s): ...\nShort: TypeAlias = Long';
  expect((await siteFrom({ "m.py": source })).read("m.html")).toMatch(/href="m.Long.html#go"[^>]*>(?:<code>)?Short.go/);
});
