import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { shortParameters } from "../../../src/documents/sphinx/autosummary/table.ts";
import { parseParameters } from "../../../src/python/signature-line.ts";
import { sphinxSite } from "../../support/sphinx-site.ts";

const CODE = {
  "../pyproject.toml": '[project]\nname = "shop"\n',
  "../shop/__init__.py": '"""A shop."""\nfrom .cart import Cart\nfrom os import getcwd\n',
  "../shop/cart.py": `"""Carts."""
from .tools.maths import total
LIMIT = 3
"""The most items."""
class Base:
    "Has a docstring."
    def close(self): ...
class Cart(Base):
    def __init__(self, owner):
        self.owner = owner
        if owner:
            self.maybe = 1
    def add(self, item, count=1) -> int:
        "Adds an item, e.g. a pear. Then more."
    def _check(self): ...
`,
  "../shop/tools/__init__.py": "",
  "../shop/tools/maths.py": 'def total(): "Sums."\n',
  "../shop/_hidden.py": "",
};
const PATH = "import os, sys\nsys.path.insert(0, os.path.abspath('..'))\n";
const siteWith = (settings, index, files = {}) =>
  sphinxSite({ ...CODE, "conf.py": settings, "index.rst": `Top\n===\n\n${index}`, ...files });
const namesIn = (site) => site.rows.map((row) => row.split(" ", 2).join(" "));

test.each([
  ["a, b=1, *args, c=2", 40, "(a[, b, c])"],
  ["a, /, *, b", 40, "(a, /, *, b)"],
  ["first=1, second=2, third=3", 22, "([first, ...])"],
  ["*args, **kwargs", 40, "(*args, **kwargs)"],
])("(%s) is shortened", (parameters, width, expected) => {
  expect(shortParameters(parseParameters(parameters), width)).toBe(expected);
});

test("autosummary makes pages recursively, and writes none into the project", async () => {
  const site = await siteWith(
    PATH,
    ".. autosummary::\n   :toctree: api\n   :recursive:\n\n   shop\n   ~shop.Cart\n   shop.lost\n",
  );
  expect(site.links("index")).toEqual(["shop -> api/shop.html#module-shop", "Cart -> api/shop.Cart.html#shop.Cart"]);
  expect(site.links("api/shop")).toEqual([
    "cart -> ../api/shop.cart.html#module-shop.cart",
    "tools -> ../api/shop.tools.html#module-shop.tools",
  ]);
  expect(site.words("api/shop.tools.maths")).toMatch(/total\(\) ?Sums\./);
  expect(site.words("api/shop.Cart")).toMatch(/add\(item\[, count\]\) ?Adds an item, e\.g\. a pear\. ?close\(\)/);
  expect(site.warnings).toEqual(["index.rst:10: cannot find 'shop.lost' in the code"]);
  expect(existsSync(join(site.folder, "../docs/api"))).toBe(false);
});

test("the project's templates may extend ours, and a faulty one is reported", async () => {
  const site = await siteWith(
    `${PATH}templates_path = ['_t']\nautosummary_context = {'word': 'Mine'}\nautosummary_filename_map = {'shop.Cart': 'big'}`,
    ".. autosummary::\n   :toctree:\n\n   shop.Cart\n\n.. autosummary::\n   :toctree:\n   :template: bad.rst\n\n   shop.cart\n",
    {
      "_t/autosummary/class.rst":
        '{% extends "!autosummary/class.rst" %}{% block methods %}\n   {{ word }} {{ inherited_members }}{% endblock %}',
      "_t/bad.rst": '\n{% include "../conf.py" %}',
    },
  );
  expect(site.words("big")).toContain("Mine [");
  expect(site.words("big")).toContain("close");
  expect(site.words("shop.cart")).toMatch(/LIMIT ?The most items/);
  expect(site.warnings).toEqual([
    "_t/bad.rst:2: there is no template '../conf.py'; 'shop.cart' gets the default template",
  ]);
});

test.each([
  ["", "Carts."],
  ["autosummary_generate_overwrite = False", "Stored"],
  ["autosummary_generate = False", "Stored"],
])("a stored page with %j shows %j", async (setting, expected) => {
  const site = await siteWith(PATH + setting, ".. autosummary::\n   :toctree: api\n\n   shop.cart\n", {
    "api/shop.cart.rst": "Stored\n======\n",
  });
  expect(site.words("api/shop.cart")).toContain(expected);
});

test("a template cannot ask for pages without end", async () => {
  const listing = ".. autosummary::\n   :toctree: more\n\n   shop\n";
  const site = await siteWith(`${PATH}templates_path = ['_t']`, listing, {
    "_t/autosummary/module.rst": `T\n=\n\n${listing}`,
  });
  expect(site.warnings).toEqual([expect.stringContaining("the templates ask for pages without end")]);
});

test.each([
  "extensions = ['sphinx.ext.apidoc']\napidoc_modules = [{'path': '../shop', 'destination': 'api', 'exclude_patterns': ['../shop/*/maths.py']}]",
  "extensions = ['sphinxcontrib.apidoc']\napidoc_module_dir = '../shop'\napidoc_excluded_paths = ['tools/maths.py']",
  `def run(app):
    from sphinx.ext.apidoc import main
    main(['-f', '-o', app.srcdir + '/api', '../shop', '../shop/tools/m*'])
def setup(app):
    app.connect('builder-inited', run)`,
  "import os\nos.system('sphinx-apidoc -o api ../shop ../shop/tools/maths.py')",
])("apidoc's pages are made for %j", async (settings) => {
  const site = await siteWith(settings, ".. toctree::\n\n   api/modules\n");
  expect(site.rows.filter((row) => row.startsWith("py:module"))).toEqual([
    "py:module shop api/shop.html#module-shop",
    "py:module shop.cart api/shop.html#module-shop.cart",
    "py:module shop.tools api/shop.tools.html#module-shop.tools",
  ]);
  expect(site.warnings).toEqual([]);
});

const AUTOAPI = "extensions = ['autoapi.extension']\nautoapi_dirs = ['../shop']\n";

test("AutoAPI shows imports only in packages, and a constructor's plain attributes", async () => {
  const site = await siteWith(AUTOAPI, ".. toctree::\n");
  const members = ["py:attribute %.owner", "py:class %", "py:method %._check", "py:method %.add"];
  expect(namesIn(site)).toEqual(
    [
      ...["shop.Cart", "shop.cart.Cart"].flatMap((name) => members.map((row) => row.replace("%", name))),
      ...["shop", "shop._hidden", "shop.cart", "shop.tools", "shop.tools.maths"].map((name) => `py:module ${name}`),
      ...[
        "py:class shop.cart.Base",
        "py:method shop.cart.Base.close",
        "py:data shop.cart.LIMIT",
        "py:function shop.tools.maths.total",
      ],
    ].sort(),
  );
  expect(site.links("index")).toContain("API Reference -> autoapi/index.html");
  expect(site.ids("autoapi/shop/cart/index")).toEqual(
    expect.arrayContaining(["module-shop.cart", "classes", "module-contents"]),
  );
  expect(site.words("autoapi/shop/index")).toMatch(/Cart ?Has a docstring/);
  expect(site.warnings).toEqual([]);
});

test("AutoAPI heeds its options, page level and templates", async () => {
  const site = await siteWith(
    `${AUTOAPI}autoapi_root = 'ref'\nautoapi_options = ['undoc-members', 'inherited-members']\nautoapi_own_page_level = 'class'\nautoapi_template_dir = '_t'\ntemplates_path = ['_t']`,
    ".. autoapifunction:: shop.tools.maths.total\n   :no-index:\n",
    { "_t/python/method.rst": ".. py:method:: {{ obj.short_name }}({{ obj.args }})\n\n   Says {{ obj.summary }}" },
  );
  expect(site.rows).toContain("py:method shop.cart.Cart.close ref/shop/cart/Cart.html#shop.cart.Cart.close");
  expect(namesIn(site).join()).not.toMatch(/_check|_hidden|shop\.Cart/);
  expect(site.words("ref/shop/cart/Cart")).toMatch(/add\(item, count=1\).*Says Adds an item/);
  expect(site.words("index")).toContain("Sums.");
});

test("automodapi gives each class a page, and may skip several", async () => {
  const site = await siteWith(
    `${PATH}extensions = ['sphinx_automodapi.automodapi']`,
    ".. automodapi:: shop.cart\n   :skip: Base\n   :skip: other\n   :no-inheritance-diagram:\n",
  );
  expect(namesIn(site).filter((name) => name.includes("cart."))).toEqual([
    "py:class shop.cart.Cart",
    "py:method shop.cart.Cart.add",
  ]);
  expect(site.links("index")).toContain("Cart -> api/shop.cart.Cart.html#shop.cart.Cart");
});

test("an AutoAPI template that renders itself gives way to the default", async () => {
  const site = await siteWith(`${AUTOAPI}autoapi_template_dir = '_t'\ntemplates_path = ['_t']`, ".. toctree::\n", {
    "_t/python/class.rst": "{{ obj.render() }}{{ obj.render() }}",
  });
  expect(site.warnings).toEqual([
    expect.stringMatching(/^_t.python.class.rst:1: the template takes too long or nests/),
  ]);
  expect(namesIn(site)).toContain("py:class shop.Cart");
});

test("a class with no constructor of its own gets its page without a warning", async () => {
  const site = await siteWith(PATH, ".. autosummary::\n   :toctree:\n\n   shop.cart.Base\n");
  expect(namesIn(site)).toContain("py:method shop.cart.Base.__init__");
  expect(site.warnings).toEqual([]);
});
