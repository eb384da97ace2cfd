import { expect, test } from "vitest";
import { sphinxSite } from "../../support/sphinx-site.ts";

const TITLE = "Title\n=====\n\n";

test("a role of conf.py that makes a link is followed, and any other keeps its words", async () => {
  const site = await sphinxSite({
    "conf.py": `from docutils import nodes
from sphinx.util.nodes import split_explicit_title
import requests
release = "2.0"
def source(name, rawtext, text, lineno, inliner, options={}, content=[]):
    _, words, path = split_explicit_title(text)
    release = inliner.document.settings.env.config.release
    return [nodes.reference(rawtext, words, refuri=f"https://example.org/{release}/{path}", **options)], []
def fetched(name, rawtext, text, lineno, inliner):
    return [nodes.Text(requests.get(text).text)], []
def endless(name, rawtext, text, lineno, inliner):
    while True: pass
def setup(app):
    app.add_role("src", source)
    app.add_role("fetched", fetched)
    app.add_role("endless", endless)
    app.add_generic_role("loud", nodes.strong)`,
    "index.rst": `${TITLE}:src:\`a.py\` :src:\`the tests <tests>\` :fetched:\`one\` :endless:\`two\` :loud:\`three\``,
  });
  expect(site.links("index")).toEqual([
    "a.py -> https://example.org/2.0/a.py",
    "the tests -> https://example.org/2.0/tests",
  ]);
  expect(site.words("index")).toBe("Title a.py the tests one two three");
  expect(site.read("index.html")).toContain("<strong>three</strong>");
  expect(site.warnings).toEqual([expect.stringContaining("'fetched'"), expect.stringContaining("'endless'")]);
});

test("a directive that is one of Sphinx's under another name does the same", async () => {
  const site = await sphinxSite({
    "conf.py": `from sphinx.directives.code import CodeBlock
from sphinx.domains.std import Cmdoption
class Shell(CodeBlock): pass
def setup(app):
    app.add_directive("flag", Cmdoption)
    app.add_directive("shell", Shell)`,
    "index.rst": `${TITLE}.. flag:: --fast\n\n.. shell::\n\n   ls`,
  });
  expect(site.rows).toEqual(["std:cmdoption --fast index.html#cmdoption-fast"]);
  expect(site.warnings).toEqual([
    "conf.py:0: the code of the directive 'shell' is not run, so it is read as 'code-block'",
  ]);
});

test("a handler that would change the pages gets a warning", async () => {
  const conf = `def setup(app):
    app.connect("autodoc-skip-member", print)
    app.connect("build-finished", print)
`;
  expect((await sphinxSite({ "conf.py": conf, "index.rst": TITLE })).warnings).toEqual([
    "conf.py:0: the handler of 'autodoc-skip-member' is not run, so the directives' options alone choose the members",
  ]);
});

test("conf.py may assign to a slice of sys.path, and ask for Sphinx's version", async () => {
  const site = await sphinxSite({
    "conf.py": `import sys, sphinx
sys.path[:0] = ["lib"]
parts = ["a", "x", "y", "d"]
parts[1:-1] = ["b"]
del parts[2:]
rst_epilog = "".join(parts) if sphinx.version_info >= (8, 1) else "old"`,
    "lib/tool.py": '"Tools."',
    "index.rst": `${TITLE}.. automodule:: tool\n`,
  });
  expect([site.words("index"), site.warnings]).toEqual(["Title Tools. ab", []]);
});

test("a method that only type checkers see is no member", async () => {
  const site = await sphinxSite({
    "conf.py": "import sys\nsys.path.append('.')",
    "tool.py":
      "from typing import TYPE_CHECKING\nclass A:\n  def a(self): ...\n  if TYPE_CHECKING:\n    def b(self): ...",
    "index.rst": `${TITLE}.. autoclass:: tool.A\n   :members:\n   :undoc-members:`,
  });
  expect(site.ids("index")).toEqual(["title", "tool.A", "tool.A.a"]);
});

test("autoattribute accepts an attribute of instances that has no comment", async () => {
  const site = await sphinxSite({
    "conf.py": "import sys\nsys.path.append('.')",
    "tool.py": "class A:\n  def __init__(self):\n    self.size = 1\nclass B(A): ...",
    "index.rst": `${TITLE}.. autoattribute:: tool.B.size\n.. autoattribute:: tool.B.gone`,
  });
  expect(site.warnings).toEqual([expect.stringContaining("cannot find 'tool.B.gone'")]);
});

test("AutoAPI says when inherited members are lost with a package that is not installed", async () => {
  const site = await sphinxSite({
    "conf.py": `extensions = ["autoapi.extension"]
autoapi_dirs = ["lib"]
autoapi_options = ["members", "undoc-members", "inherited-members"]`,
    "lib/tool.py": "import absent\nclass A(absent.Base): ...",
    "index.rst": `${TITLE}.. toctree::`,
  });
  expect(site.warnings).toEqual([expect.stringContaining("cannot find the package 'absent'")]);
});
