// Addresses, ids and labels are those that Sphinx 8.2 and the extensions give.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sphinxSite } from "../../support/sphinx-site.ts";

const withExtension = (name: string, more = "") =>
  `import sys\nsys.path.insert(0, ".")\nextensions = ["${name}"]\n${more}`;
const titled = (text: string) => `Title\n=====\n\n${text}`;

test("documents that conf.py would copy or write are read, and nothing is written", async () => {
  const site = await sphinxSite({
    "conf.py": `import os, pathlib, shutil, other
def write(app):
    with open("table.rst", "w") as f:
        f.write("Table\\n=====\\n\\n")
        for name in ["one", "two"]:
            print("*", name, file=f)
    with open("partial.rst", "w") as f:
        f.write("Partial\\n=======\\n")
        for name in other.names():
            f.write("more")
pathlib.Path("short.rst").write_text("Short\\n=====\\n")
def setup(app):
    shutil.copy(os.path.join("..", "NEWS.rst"), "news.rst")
    shutil.copy("../.secret", "secret.rst")
    shutil.copytree("../guides", "guides")
    app.connect("builder-inited", write)`,
    "../pyproject.toml": "",
    "../NEWS.rst": "News\n====\n\nAll is new.",
    "../.secret": "Secret\n======",
    "../guides/first.rst": "First\n=====",
    "index.rst": titled(".. toctree::\n   :glob:\n\n   **"),
  });
  expect(site.links("index")).toEqual([
    "First -> guides/first.html",
    "News -> news.html",
    "Short -> short.html",
    "Table -> table.html",
  ]);
  expect(site.words("table")).toMatch(/one two/);
  expect(site.warnings).toEqual([expect.stringContaining("cannot work out the text that is written to 'partial.rst'")]);
});

test("the redirects that a handler would write, and pages made from templates, keep their addresses", async () => {
  const site = await sphinxSite({
    "conf.py": `html_additional_pages = {"contents": "contents.html"}
def finish(app, error):
    if error is None and app.builder.name == "html":
        path = app.outdir / "old" / "guide.html"
        path.parent.mkdir(parents=True)
        path.write_text('<script>alert(1)</script><meta http-equiv="refresh" content="0; url=../index.html#title">')
        (app.outdir / "other.html").write_text("<script>alert(1)</script>")
def setup(app):
    app.connect("build-finished", finish)`,
    "index.rst": titled("Text."),
  });
  expect(site.read("old/guide.html")).toContain("url=../index.html#title");
  expect(site.read("old/guide.html")).not.toContain("alert");
  expect(existsSync(join(site.folder, "other.html"))).toBe(false);
  expect(site.read("contents.html")).toContain("url=index.html");
  expect(site.warnings).toEqual([expect.stringContaining("the template 'contents.html' of html_additional_pages")]);
});

test("a gallery has a page for each example, with its text, code and labels", async () => {
  const site = await sphinxSite({
    "conf.py": withExtension("sphinx_gallery.gen_gallery"),
    "../pyproject.toml": "",
    "../examples/README.rst": "Examples\n========",
    "../examples/__init__.py": "",
    "../examples/plot_a.py": `"""\nFirst\n=====\n\nIt draws.\n"""\n# sphinx_gallery_thumbnail_number = 2\nimport m\n\n# %%\n# Then *this*:\nm.draw("a\\n")\n`,
    "../examples/more/README.txt": "More\n----",
    "../examples/more/b.py": '"""\nSecond\n======\n"""\n',
    "index.rst": titled(
      ":ref:`sphx_glr_auto_examples_plot_a.py`\n\n.. minigallery:: m.draw\n\n.. toctree::\n   :hidden:\n\n   auto_examples/index",
    ),
  });
  expect(site.links("index")).toEqual([
    "First -> auto_examples/plot_a.html#sphx-glr-auto-examples-plot-a-py",
    "First -> auto_examples/plot_a.html",
  ]);
  expect(site.words("auto_examples/index")).toMatch(/First ?: It draws\..*More.*Second/);
  expect(site.read("auto_examples/plot_a.html")).toMatch(/Then <em>this<\/em>:.*<pre.*a(?:<[^>]*>)?\\n/s);
  expect(site.words("auto_examples/plot_a")).not.toContain("thumbnail_number");
  expect(site.links("auto_examples/plot_a").join()).toMatch(/_downloads\/\w+\/plot_a\.py/);
  expect(site.read("auto_examples/more/sg_execution_times.html")).toContain("auto_examples/more/index.html");
  expect(site.warnings).toEqual(["conf.py:0: the gallery's examples are not run, so 1 of them lack their output"]);
});

test("a command or plot that is not run is shown, with one warning for each directive", async () => {
  const site = await sphinxSite({
    "conf.py": 'extensions = ["sphinxcontrib.programoutput", "matplotlib.sphinxext.plot_directive"]',
    "draw.py": "from_file()",
    "index.rst": titled(
      ".. program-output:: tool --help\n   :ellipsis: 2\n\n.. program-output:: tool -V\n\n.. plot:: draw.py\n\n   A caption.\n\n.. plot::\n   :include-source:\n\n   inline()",
    ),
  });
  expect(site.words("index").replaceAll(" ", "")).toContain("$tool--help$tool-Vfrom_file()Acaption.inline()");
  expect(site.warnings).toEqual([
    "index.rst:4: the directive 'program-output' is not run (met 2 times, first here), so the command stands in place of its output",
    "index.rst:9: the directive 'plot' is not run (met 2 times, first here), so the code stands in place of its picture",
  ]);
});

test("sphinx-argparse-cli labels each group and option", async () => {
  const site = await sphinxSite({
    "conf.py": withExtension("sphinx_argparse_cli"),
    "m.py": `import argparse, os
def make():
    parser = argparse.ArgumentParser(prog="tool")
    parser.add_argument("folder", default=os.getcwd(), help="where, as in --all")
    parser.add_subparsers().add_parser("run", add_help=False).add_argument("-V", action="store_true")
    return parser`,
    "index.rst": titled(":ref:`tool-run--_v`\n\n.. sphinx_argparse_cli::\n   :module: m\n   :func: make\n   :title:"),
  });
  expect(site.ids("index").join(" ")).toBe(
    "title tool-positional-arguments tool-folder tool-options tool--h tool---help tool-run tool-run-options tool-run--V",
  );
  expect(site.words("index")).toMatch(/where, as in --all \(default: ?\. ?\)/);
  expect(site.links("index")).toEqual([expect.stringMatching(/^tool run -V -> .*#tool-run--V$/)]);
});

test("a changelog groups its changes, and paramref leads to a parameter", async () => {
  const site = await sphinxSite({
    "conf.py": `extensions = ["changelog", "sphinx_paramlinks"]
changelog_sections = ["feature", "bug"]
changelog_render_ticket = "https://example.org/%s"`,
    "next/1.rst": ".. change::\n   :tags: feature\n\n   Waiting.",
    "api.rst": titled(".. function:: m.f(a, **kw)\n\n   :param int a: One.\n   :param \\**kw: More."),
    "index.rst": titled(`.. toctree::\n   :hidden:\n\n   api\n   next/1\n
.. changelog::
    :version: 1.0
    :include_notes_from: next

    .. change::
        :tags: bug, orm
        :tickets: 7

      Mends :paramref:\`.f.a\`.`),
  });
  expect(site.ids("index").join(" ")).toBe(
    "title change-1.0 change-1.0-feature change-1.0-0 change-1.0-bug change-1.0-1",
  );
  expect(site.words("index")).toMatch(/\[feature\] Waiting\..*\[bug\] \[orm\] Mends/);
  expect(site.links("index")).toEqual(["f.a -> api.html#m.f.params.a", "#7 -> https://example.org/7"]);
  expect(site.rows).toContain("py:parameter m.f.params.**kw api.html#m.f.params.**kw");
});

test("no id is repeated, no link leads to one that is absent, and a graph's addresses are links", async () => {
  const site = await sphinxSite({
    "conf.py": "nitpicky = True",
    "index.rst": titled(`.. module:: m\n   :synopsis: Has \`\`code\`\`.\n
\`Part <Part_>\`_, \`a <index.html#part>\`_ and \`b <index.html#gone>\`_

.. raw:: html

   <span id="part"></span><span id="old"></span><span id="old"></span>

Part
----

.. digraph:: g

   a [URL="https://example.org/"]; b [href="javascript:alert(1)"]`),
  });
  expect(site.ids("index").sort()).toEqual(["module-m", "old", "part", "title"]);
  expect(site.links("index").map((link) => link.replace("index.html#", "#"))).toEqual([
    "Part -> #part",
    "a -> #part",
    "b -> index.html",
    "a -> https://example.org/",
  ]);
  expect(site.words("py-modindex")).toContain("Has code.");
  expect(site.warnings).toEqual([expect.stringContaining("there is no '#gone' in index.rst")]);
});

test("a label is not called missing while the other projects' inventories are unknown", async () => {
  const site = await sphinxSite({
    "conf.py": "import registry\nintersphinx_mapping = registry.mapping()",
    "index.rst": titled(":ref:`elsewhere`"),
  });
  expect(site.warnings).toEqual([expect.stringContaining("cannot work out 'intersphinx_mapping'")]);
});

test("a label in content for another builder leads to its page, unless one that is shown has its name", async () => {
  const only = (tag: string, label: string) =>
    `.. only:: ${tag}\n\n   .. _${label}:\n\n   For ${tag}\n   ---------\n\n`;
  const site = await sphinxSite({
    "index.rst": titled(
      `:ref:\`print\` :ref:\`both\`\n\n${only("latex", "print")}${only("latex", "both")}${only("html", "both")}`,
    ),
  });
  expect(site.links("index")).toEqual(["For latex -> index.html", expect.stringMatching(/^For html -> .*#both$/)]);
  expect(site.warnings).toEqual([]);
});
