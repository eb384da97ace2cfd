// Ids, inventory rows and the words of links are those that Sphinx gives the same files.
import { expect, test } from "vitest";
import { writeSphinxInventory } from "../../../src/render/inventory.ts";
import { sphinxSite } from "../../support/sphinx-site.ts";

const TITLE = "Title\n=====\n\n";

test("labels, sections, notes and index entries get Sphinx's ids", async () => {
  const site = await sphinxSite({
    "index.rst": `:orphan:

${TITLE}.. _usage:
.. _Second Name:

Usage
-----

.. index:: pair: a; b

:ref:\`second name\`, :ref:\`words <plain>\`, [#]_, [Knuth]_ and :pep:\`8\`.

.. _plain:

.. table:: Sizes

   = =
   a b
   = =

1999
----

.. [#] Note.
`,
    "other.rst": `:orphan:\n\n${TITLE}.. [Knuth] A book.`,
  });
  expect(site.ids("index").sort()).toMatchInlineSnapshot(`
    [
      "id1",
      "id2",
      "id3",
      "id4",
      "id5",
      "id6",
      "index-0",
      "index-1",
      "plain",
      "second-name",
      "title",
      "usage",
    ]
  `);
  expect(site.rows).toMatchInlineSnapshot(`
    [
      "std:label knuth other.html#knuth",
      "std:label plain index.html#plain Sizes",
      "std:label second name index.html#second-name Usage",
      "std:label usage index.html#usage Usage",
    ]
  `);
  expect(site.links("index")).toMatchInlineSnapshot(`
    [
      "Usage -> index.html#second-name",
      "words -> index.html#plain",
      "[1] -> #id5",
      "[Knuth] -> other.html#knuth",
      "PEP 8 -> https://peps.python.org/pep-0008",
    ]
  `);
  expect(site.words("index")).not.toContain("orphan");
  expect(site.warnings).toEqual([]);
});

test("terms, options, variables, settings, tokens and declared types are described and linked", async () => {
  const site = await sphinxSite({
    "conf.py": `def setup(app):
    app.add_object_type("hook", "hook", "pair: %s; hook")
    app.add_crossref_type("topic-name", "about")`,
    "index.rst": `${TITLE}.. glossary::
   :sorted:

   Zebra
   zed : z
      An animal.

   apple pie
      Food.

.. program:: tool run

.. option:: -o FILE, --output=FILE
.. option:: path

.. envvar:: TOOL_HOME
.. confval:: line_length
   :default: 80

.. hook:: on-start
.. topic-name:: caching

.. productionlist:: tool
   sum: \`number\` "+" \`number\`
   number: "1"

.. rst:directive:: box

   .. rst:directive:option:: wide

:term:\`zebra\` :option:\`--output=x\` :option:\`tool run path\` :envvar:\`TOOL_HOME\` :confval:\`line_length\`
:hook:\`on-start\` :about:\`caching\` :token:\`~tool:sum\` :rst:dir:\`box\` :any:\`TOOL_HOME\` :term:\`!apple pie\`
`,
  });
  expect(site.rows).toMatchInlineSnapshot(`
    [
      "rst:directive box index.html#directive-box",
      "rst:directive:option box:wide index.html#directive-option-box-wide",
      "std:cmdoption tool-run.--output index.html#cmdoption-tool-run-o",
      "std:cmdoption tool-run.-o index.html#cmdoption-tool-run-o",
      "std:cmdoption tool-run.path index.html#cmdoption-tool-run-arg-path",
      "std:confval line_length index.html#confval-line_length",
      "std:envvar TOOL_HOME index.html#envvar-TOOL_HOME",
      "std:hook on-start index.html#hook-on-start",
      "std:term Zebra index.html#term-Zebra",
      "std:term apple pie index.html#term-apple-pie",
      "std:term zed index.html#term-zed",
      "std:token tool:number index.html#grammar-token-tool-number",
      "std:token tool:sum index.html#grammar-token-tool-sum",
      "std:topic-name caching index.html#std-topic-name-caching",
    ]
  `);
  expect(site.links("index")).toMatchInlineSnapshot(`
    [
      "-o -> #cmdoption-tool-run-o",
      "path -> #cmdoption-tool-run-arg-path",
      "TOOL_HOME -> #envvar-TOOL_HOME",
      "line_length -> #confval-line_length",
      "on-start -> #hook-on-start",
      "number -> index.html#grammar-token-tool-number",
      "number -> index.html#grammar-token-tool-number",
      ".. box:: -> #directive-box",
      ":wide: -> #directive-option-box-wide",
      "zebra -> index.html#term-Zebra",
      "--output=x -> index.html#cmdoption-tool-run-o",
      "tool run path -> index.html#cmdoption-tool-run-arg-path",
      "TOOL_HOME -> index.html#envvar-TOOL_HOME",
      "line_length -> index.html#confval-line_length",
      "on-start -> index.html#hook-on-start",
      "caching -> index.html#std-topic-name-caching",
      "sum -> index.html#grammar-token-tool-sum",
      "box -> index.html#directive-box",
      "TOOL_HOME -> index.html#envvar-TOOL_HOME",
    ]
  `);
  expect(site.words("index")).toMatch(/apple pie Food\. Zebra ?zed An animal/);
  expect(site.words("genindex")).toContain("tool-run command line option");
  expect(site.warnings).toEqual([]);
});

test("figures, listings and equations are numbered along the toctree", async () => {
  const listing = (name: string) => `.. code-block:: text\n   :caption: Code\n   :name: ${name}\n\n   x\n\n`;
  const site = await sphinxSite({
    "conf.py": "numfig = True",
    "index.rst": `${TITLE}.. toctree::\n   :numbered:\n   :hidden:\n\n   b\n   a\n
:numref:\`in-a\`, :numref:\`no. %s <second>\`, :numref:\`part\`, :eq:\`euler\``,
    "a.rst": `A\n=\n\n${listing("in-a")}.. math:: e^x\n   :label: euler`,
    "b.rst": `B\n=\n\n${listing("first")}.. _part:\n\nPart\n----\n\n${listing("second")}`,
  });
  expect(site.links("index")).toMatchInlineSnapshot(`
    [
      "Listing 2.1 -> a.html#in-a",
      "no. 1.2 -> b.html#second",
      "Section 1.1 -> b.html#part",
      "(2.1) -> a.html#equation-euler",
    ]
  `);
  expect(site.words("b")).toMatch(/1\. B.*Listing 1\.1 Code.*1\.1\. Part.*Listing 1\.2 Code/);
  expect(site.words("a")).toContain("(2.1)");
});

test("conf.py's prolog, default role, version and tags reach every document", async () => {
  const site = await sphinxSite({
    "conf.py": `extensions = ["sphinx.ext.ifconfig"]
release = "2.1"
today = "a fine day"
default_role = "doc"
rst_prolog = ".. |name| replace:: Tool"
rst_epilog = ".. _home: https://example.org/"
tags.add("draft")`,
    "index.rst": `${TITLE}|name| |release|, |today|: "it's" -- \`index\`... \`\`--x\`\` home_

.. only:: html and (draft or epub)

   Shown
   -----

.. meta::
   :description: In short.

.. only:: not html

   Hidden.

.. ifconfig:: release.startswith("1")

   Old.
`,
  });
  expect(site.words("index")).toBe("Title Tool 2.1, a fine day: “it’s” – Title… --x home Shown");
  expect(site.ids("index")).toContain("shown");
  expect(site.read("index.html")).toContain('<meta name="description" content="In short.">');
  expect(site.warnings).toEqual([]);
});

const INVENTORY = writeSphinxInventory("Other", "1", [
  { domain: "std", type: "label", name: "intro", address: "intro.html#intro", label: "Introduction" },
  { domain: "std", type: "doc", name: "guide", address: "guide.html", label: "Guide" },
  { domain: "std", type: "term", name: "Widget", address: "terms.html#term-Widget" },
  { type: "module", name: "time", address: "time.html#module-time" },
  { type: "function", name: "time", address: "time.html#time" },
]);

test("other projects' inventories are read by role", async () => {
  const site = await sphinxSite({
    "conf.py": `extensions = ["sphinx.ext.intersphinx"]
intersphinx_mapping = {"other": ("https://example.org/", "other.inv")}`,
    "other.inv": INVENTORY,
    "index.rst": `.. _intro:\n\n${TITLE}:ref:\`intro\` :external:ref:\`intro\` :term:\`widget\` :mod:\`time\` :func:\`other:time\`
:doc:\`other:guide\` :external+other:doc:\`guide\` :doc:\`guide\``,
  });
  expect(site.links("index")).toMatchInlineSnapshot(`
    [
      "Title -> index.html#intro",
      "Introduction -> https://example.org/intro.html#intro",
      "widget -> https://example.org/terms.html#term-Widget",
      "time -> https://example.org/time.html#module-time",
      "time() -> https://example.org/time.html#time",
      "Guide -> https://example.org/guide.html",
      "Guide -> https://example.org/guide.html",
    ]
  `);
  expect(site.warnings).toEqual(["index.rst:7: there is no document 'guide'"]);
});

test("a name that an unreachable inventory may have keeps its words and is no fault", async () => {
  const site = await sphinxSite({
    "conf.py": `nitpicky = True\nintersphinx_mapping = {"other": ("https://example.invalid/", None)}`,
    "index.rst": `${TITLE}:ref:\`words <far>\` :class:\`Far\` :doc:\`other:far\` :doc:\`near\``,
  });
  expect(site.words("index")).toBe("Title words Far other:far near");
  expect(site.warnings).toEqual(["index.rst:4: there is no document 'near'"]);
});

test("Python names are faults only under nitpicky, unless they are ignored or suppressed", async () => {
  const files = { "index.rst": `${TITLE}:class:\`A\` :class:\`B\` :func:\`c.d\` :ref:\`gone\`` };
  expect((await sphinxSite(files)).warnings).toEqual(["index.rst:4: there is no label 'gone'"]);
  const conf = `nitpicky = True
nitpick_ignore = [("py:class", "B")]
nitpick_ignore_regex = [("py:.*", r"c\\..*")]
suppress_warnings = ["ref.ref"]`;
  expect((await sphinxSite({ ...files, "conf.py": conf })).warnings).toEqual(["index.rst:4: cannot find 'A'"]);
});

test("MyST's links find documents, headings, labels, files and inventories", async () => {
  const site = await sphinxSite({
    "conf.py": `extensions = ["myst_parser", "sphinx.ext.intersphinx"]
myst_heading_anchors = 2
intersphinx_mapping = {"other": ("https://example.org/", "other.inv")}`,
    "other.inv": INVENTORY,
    "data.csv": "1",
    "index.md":
      "# Title\n\n[](b.md) [x](b.md#v12) [](#far) [y](far) [data](data.csv) <inv:other:std#intro> [gone](gone.md)",
    "b.md": "---\norphan: true\n---\n# B\n\n(far)=\n## V1.2",
  });
  expect(site.links("index")).toMatchInlineSnapshot(`
    [
      "B -> b.html",
      "x -> b.html#v1-2",
      "V1.2 -> b.html#far",
      "y -> b.html#far",
      "data -> _downloads/b87775cb83cbf0511096cfb67074662a/data.csv",
      "Introduction -> https://example.org/intro.html#intro",
    ]
  `);
  expect(site.ids("b")).toEqual(expect.arrayContaining(["v1-2", "v12", "far"]));
  expect(site.warnings).toEqual(["index.md:3: cannot find 'gone.md'"]);
});

test("headings inside `only` and inside descriptions have underlines of their own", async () => {
  const site = await sphinxSite({
    "index.rst": `${TITLE}.. only:: html\n\n   Draft\n   ^^^^^\n\nOne\n---\n\n.. confval:: x\n\n   Example\n   -------\n\nTwo\n~~~`,
  });
  expect(site.ids("index")).toEqual(["title", "draft", "one", "confval-x", "example", "two"]);
  expect(site.warnings).toEqual([]);
});

test("MyST's labelled equations are numbered", async () => {
  const site = await sphinxSite({
    "conf.py": "extensions = ['myst_parser']\nmyst_enable_extensions = ['dollarmath']",
    "index.md": "# Title\n\n$$ e $$ (energy)\n\n{eq}`energy`",
  });
  expect(site.links("index")).toEqual(["(1) -> index.html#equation-energy"]);
});
