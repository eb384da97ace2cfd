import { expect, test } from "vitest";
import { mkdocsSite } from "./support.ts";

const CODE = {
  "kiln/__init__.py":
    '"""Top."""\nfrom ._oven import Oven, fire\nfrom os import path\n__all__ = ["Oven", "fire", "path"]',
  "kiln/_oven.py": `
class Base:
    def vent(self):
        """Vents."""

class Oven(Base):
    """Holds heat.

    ## Safety

    See [light][.light] and [fire][..fire].
    """
    size: int = Field(description="Litres.")
    def __init__(self, fuel: str):
        """Makes one.

        Args:
            fuel: What it burns.
        """
        self.heat = 0
        """Degrees."""
    def shut(self):
        """Shuts."""
    def light(self):
        """Lights."""
    def bare(self): ...
    def _poke(self):
        """Pokes."""

def fire():
    """Fires."""
`,
};

const siteWith = (page: string, options = "{}", files = {}) =>
  mkdocsSite(
    `markdown_extensions: [admonition, attr_list]\nplugins:\n- mkdocstrings: {handlers: {python: {options: ${options}}}}`,
    { ...CODE, "docs/index.md": page, ...files },
  );

test.each([
  ["{}", "heat __init__ light shut"],
  ["{members_order: source}", "heat __init__ shut light"],
  ["{group_by_category: false}", "__init__ heat light shut"],
  ["{members: [shut, bare, _poke]}", "shut bare _poke"],
  ["{members: false}", ""],
  ["{members: false, inherited_members: [vent]}", "vent"],
  ["{inherited_members: true, merge_init_into_class: true}", "heat light shut vent"],
  ["{show_if_no_docstring: true, filters: ['!^_']}", "heat size bare light shut"],
  ["{filters: ['^_']}", "__init__ _poke"],
  ["{filters: ['!t$', '^s']}", "__init__ _poke shut"],
])("with %s, a class shows: %s", async (options, names) => {
  const site = await siteWith(`::: kiln.Oven\n    options: ${options}`, "{relative_crossrefs: true}");
  const members = site.ids().flatMap((id) => /^kiln\.Oven\.(\w+)$/.exec(id)?.[1] ?? []);
  expect(members.join(" ")).toBe(names);
});

test("the inventory has each heading, and the object's other names with priority 2", async () => {
  const site = await siteWith("", "{}", {
    "docs/api.md": "::: kiln\n    options: {filters: ['^(Oven|fire|path|shut)$']}",
  });
  expect(site.inventory().sort()).toEqual([
    "kiln py:module 1 api/#kiln",
    "kiln.Oven py:class 1 api/#kiln.Oven",
    "kiln.Oven.shut py:method 1 api/#kiln.Oven.shut",
    "kiln._oven.Oven py:class 2 api/#kiln.Oven",
    "kiln._oven.Oven.shut py:method 2 api/#kiln.Oven.shut",
    "kiln._oven.fire py:function 2 api/#kiln.fire",
    "kiln.fire py:function 1 api/#kiln.fire",
  ]);
});

test("a merged __init__ gives the class its parameters, their anchors and its source", async () => {
  const options =
    "{merge_init_into_class: true, parameter_headings: true, docstring_options: {ignore_init_summary: true}}";
  const site = await siteWith("::: kiln.Oven", options);
  expect(site.ids()).toEqual(expect.arrayContaining(["kiln.Oven(fuel)", "kiln.Oven--safety"]));
  expect(site.words().replace(/Source code.*/, "")).toMatch(/^(?!.*Makes one).*fuel.*str.*What it burns/);
  expect(site.words()).toMatch(/Source code in kiln\/_oven\.py.*def __init__/);
});

test("a heading's level places the object among the page's sections, and level 1 gives the title", async () => {
  const site = await siteWith(
    "# ::: kiln.fire\n\n## More\n\n!!! note\n    ::: kiln.Oven.shut",
    "{show_root_heading: true}",
  );
  expect(site.main("index.html")).toMatch(/<h1[^>]*>kiln\.fire.*Fires.*<h2[^>]*>More.*admonition.*Shuts/s);
  expect(site.ids()).toEqual(["kiln.fire", "kiln.Oven.shut"]);
});

test("references lead to objects under any name, to headings and to anchors", async () => {
  const site = await siteWith(
    "[a][kiln.Oven] [b][kiln._oven.fire] [c][glazes] [Glazes][] [d][spot]",
    "{relative_crossrefs: true, show_source: false}",
    { "docs/api.md": "## Glazes\n\n[](){#spot}\n\n::: kiln" },
  );
  expect(site.links()).toEqual(["api/#kiln.Oven", "api/#kiln.fire", "api/#glazes", "api/#glazes", "api/#spot"]);
  expect(site.main("api/index.html")).toMatch(/#kiln\.Oven\.light">light<.*#kiln\.fire">fire</s);
  expect(site.faults).toEqual([]);
});

test("a name is not guessed from its last part, and the standard library needs no inventory", async () => {
  const site = await siteWith("[a][Oven] [b][pathlib.Path] [c][str]", "{}", { "docs/api.md": "::: kiln.Oven.shut" });
  expect(site.links()).toEqual([expect.stringContaining("#pathlib.Path"), expect.stringContaining("#str")]);
  expect(site.faults).toEqual([expect.stringContaining("docs/index.md:1: no page has 'Oven'")]);
});

test("members may be called y and n, which YAML 1.1 would read as true and false", async () => {
  const site = await siteWith("::: kiln.use\n    options: {members: [y, n], show_root_toc_entry: no}", "{}", {
    "kiln/use.py": "n = y = 1",
  });
  expect(site.ids()).toEqual(["kiln.use.y", "kiln.use.n"]);
});

test("a scoped reference is looked up as the code would", async () => {
  const site = await siteWith("::: kiln.use\n\n::: kiln.fire", "{scoped_crossrefs: true}", {
    "kiln/use.py": '"""See [it][burn]."""\nfrom kiln import fire as burn',
  });
  expect([site.links()[0], site.faults]).toEqual([expect.stringMatching(/#kiln\.fire$/), []]);
});

test("an unknown object or name is reported where it was written", async () => {
  const site = await siteWith("::: kiln.Ovne\n\n::: kiln.use", "{}", {
    "kiln/use.py": '"""Top.\n\nSee [it][kiln.gone].\n"""',
  });
  expect(site.faults).toEqual([
    "docs/index.md:1: the 'mkdocstrings' directive cannot find 'kiln.Ovne'. Did you mean 'kiln.Oven'?",
    expect.stringMatching(/^kiln\/use\.py:3: no page has 'kiln\.gone'/),
  ]);
});

test.each([
  ["numpy", "Parameters\n    ----------\n    n\n        How *many*."],
  ["sphinx", ":param n: How *many*."],
])("docstring_style: %s has Markdown between its fields", async (style, fields) => {
  const site = await siteWith("::: kiln.use.f", `{docstring_style: ${style}, show_source: false}`, {
    "kiln/use.py": `def f(n: int):\n    """See [it](https://example.org/).\n\n    ${fields}\n    """`,
  });
  expect(site.words()).toMatch(/See it\. Parameters n: int How many/);
});

test("in Google style, any heading over indented text makes an admonition", async () => {
  const site = await siteWith("::: kiln.use", "{}", {
    "kiln/use.py": '"""Top.\n\nGood to know:\n    One.\n\n    Two *more*.\n"""',
  });
  expect(site.main("index.html")).toMatch(/admonition.*Good to know<.*<p>Two <em>more/s);
});

test("with griffe-pydantic, a field's description is its docstring", async () => {
  const files = {
    "kiln/use.py":
      'from pydantic import BaseModel, Field\nclass M(BaseModel):\n  a: int = Field(description="One.")\n  b: str',
  };
  const site = await siteWith("::: kiln.use.M", "{extensions: [griffe_pydantic], show_source: false}", files);
  expect(site.ids()).toEqual(["kiln.use.M", "kiln.use.M.a"]);
  expect(site.words()).toMatch(/Fields\s*a: int One\. b: str/);
});

test("hostile options and docstrings stay text, and a filter cannot take for ever", async () => {
  const files = { "kiln/use.py": `"""<script>a()</script> [x](javascript:a())"""\ndef ${"a".repeat(60)}_(): "Hi."` };
  const page = `::: kiln.use\n    options: {show_root_heading: true, heading: "<img src=x onerror=a()>"}\n\n::: kiln.use\n    options: {filters: ["^(a+)+$"]}\n\n::: kiln.use\n    options: {filters: ["("]}`;
  const site = await siteWith(page, "{}", files);
  expect(site.main("index.html")).not.toMatch(/<script|<img|href="javascript/);
  expect(site.faults).toEqual([
    expect.stringContaining("takes too long"),
    expect.stringContaining("Invalid regular expression"),
  ]);
});
