// Members, their types and their ids are those that Sphinx 8.2 gives the same files, unless a test says otherwise.
import { expect, test } from "vitest";
import { sphinxSite } from "../../support/sphinx-site.ts";

function documented(code: string, text: string, conf = "", files = {}) {
  return sphinxSite({
    "conf.py": `import sys\nsys.path.insert(0, ".")\n${conf}`,
    "m.py": code,
    "index.rst": `Title\n=====\n\n${text}`,
    ...files,
  });
}

const objects = (site) => site.ids("index").filter((id) => id.startsWith("m."));
const types = (site) => site.rows.map((row) => row.split(" ").slice(0, 2).join(" "));
const NAPOLEON = 'extensions = ["sphinx.ext.napoleon"]';

const BOX = `
class Base:
    "A base."
    def __init__(self, name):
        "Set up."
        #: The name.
        self.name = name
        self.plain = 1
    def run(self):
        "Run it."
    def shared(self):
        "Shared."
class Box(Base):
    "A box."
    size = 2
    def run(self): pass
    def bare(self): pass
    def _hidden(self):
        "Hidden."
    def shy(self):
        "Shy.\\n\\n:meta private:"
    def __len__(self):
        "Length."
    @property
    def area(self):
        "The area."
    @classmethod
    def create(cls):
        "Create."
`;

test.each([
  [":members:", "area create run"],
  [":members:\n   :member-order: bysource", "run area create"],
  [":members:\n   :member-order: groupwise", "create run area"],
  [":members: shared, _hidden, bare", "_hidden shared"],
  [":members:\n   :undoc-members:\n   :exclude-members: run", "area bare create size"],
  [":members:\n   :private-members:", "_hidden area create run shy"],
  [":special-members: __len__", "__len__"],
  [":inherited-members:", "area create name run shared"],
  [":members:\n   :inherited-members: Base", "area create name run"],
])("autoclass with %j shows %s", async (options, names) => {
  const site = await documented(BOX, `.. autoclass:: m.Box\n   ${options}\n`);
  expect(objects(site)).toEqual(["m.Box", ...names.split(" ").map((name) => `m.Box.${name}`)]);
});

test("default options can be cancelled and added to", async () => {
  const site = await documented(
    BOX,
    ".. autoclass:: m.Base\n   :no-members:\n.. autoclass:: m.Box\n   :exclude-members: +run\n",
    'autodoc_default_options = {"members": True, "exclude-members": "area"}',
  );
  expect(objects(site)).toEqual(["m.Base", "m.Box", "m.Box.create"]);
});

test("a module's members get their types, and a class its canonical name", async () => {
  const site = await documented(
    'from impl import *\n__all__ = ["Oops", "Old", "Point", "LIMIT", "BARE", "load", "Slotted"]\n#: The limit.\nLIMIT = 1\nBARE = 2\n',
    ".. automodule:: m\n   :members:\n   :undoc-members:\n",
    "",
    {
      "impl.py": `
import typing
class Oops(ValueError): pass
class Point(typing.NamedTuple):
    x: int
Old = Point
class Slotted:
    __slots__ = ("a",)
    def load(self, path): pass
Slotted = checked(frozen(Slotted))
_shared = Slotted()
load = _shared.load
`,
    },
  );
  expect(types(site)).toEqual([
    "py:attribute m.Old",
    "py:attribute m.Point.x",
    "py:attribute m.Slotted.a",
    "py:class impl.Point",
    "py:class impl.Slotted",
    "py:class m.Point",
    "py:class m.Slotted",
    "py:data m.LIMIT",
    "py:exception impl.Oops",
    "py:exception m.Oops",
    "py:function m.load",
    "py:method m.Slotted.load",
    "py:module m",
  ]);
  expect(site.words("index")).toMatch(/m\. ?load ?\(path\)/);
});

test("without __all__, imported members are shown only when asked for", async () => {
  const code = 'from other import theirs\ndef ours():\n    "Ours."\n';
  const files = { "other.py": 'def theirs():\n    "Theirs."\n' };
  const plain = await documented(code, ".. automodule:: m\n   :members:\n", "", files);
  const all = await documented(code, ".. automodule:: m\n   :members:\n   :imported-members:\n", "", files);
  expect([objects(plain), objects(all)]).toEqual([["m.ours"], ["m.ours", "m.theirs"]]);
});

test("a nested directive knows its class, and a reference finds the member before a standard module", async () => {
  const site = await documented(
    'class Lock:\n    "See :meth:`statistics`."\n    def statistics(self):\n        "Counts."\n',
    ".. currentmodule:: m\n\n.. autoclass:: Lock()\n\n   .. automethod:: statistics\n\n:mod:`statistics` :meth:`~.Lock.statistics` :func:`!len`",
  );
  expect(site.links("index").filter((link) => link.startsWith("statistics") && !link.includes("-> #"))).toEqual([
    "statistics() -> index.html#m.Lock.statistics",
    "statistics -> https://docs.python.org/3/library/statistics.html#module-statistics",
    "statistics() -> index.html#m.Lock.statistics",
  ]);
});

test("a docstring shares its document's labels and substitutions, and its names mean what its module imports", async () => {
  const site = await documented(
    'from other import Thing as T\ndef f():\n    """By |who|, see :ref:`guide` and :class:`T`.\n\n    Then *open\n    """\n',
    ".. |who| replace:: us\n.. _guide:\n\nGuide\n-----\n\n.. autofunction:: m.f\n.. autoclass:: other.Thing\n",
    "",
    { "other.py": "class Thing: pass\n" },
  );
  expect(site.words("index")).toContain("By us, see");
  expect(site.links("index")).toEqual(
    expect.arrayContaining(["Guide -> index.html#guide", "T -> index.html#other.Thing"]),
  );
  expect(site.warnings).toEqual([expect.stringMatching(/^m\.py:5: /)]);
});

test("each docstring has its own numbered notes, which Sphinx would refuse", async () => {
  const body = (name) => `def ${name}():\n    """See [1]_.\n\n    .. [1] Of ${name}.\n    """\n`;
  const site = await documented(body("f") + body("g"), ".. automodule:: m\n   :members:\n");
  expect(new Set(site.links("index").filter((link) => link.startsWith("[1]"))).size).toBe(2);
  expect(site.warnings).toEqual([]);
});

const TYPED =
  'import typing as t\nPath = t.Union[str, bytes]\nSIZE = 8\ndef f(a: Path, b: t.Optional["int"] = SIZE) -> t.Any:\n    ":param a: The a."\n';

test.each([
  ["", "m.f(a:str|bytes,b:int|None=8)->AnyParametersaThea."],
  ['autodoc_typehints = "none"', "m.f(a,b=8)ParametersaThea."],
  ['autodoc_typehints = "description"', "m.f(a,b=8)Parametersa:str|bytesThea.b:int|None=8ReturntypeAny"],
  ['extensions = ["sphinx_autodoc_typehints"]', "m.f(a,b=8)Parametersa:str|bytesThea.ReturntypeAny"],
  ['autodoc_typehints = "none"\nautodoc_preserve_defaults = True', "m.f(a,b=SIZE)ParametersaThea."],
])("types and defaults follow the settings: %j", async (conf, words) => {
  const site = await documented(TYPED, ".. autofunction:: m.f\n", conf);
  expect(
    site
      .words("index")
      .replace(/\s|^Title/g, "")
      .replace("&gt;", ">"),
  ).toBe(words);
});

test("a class may take its constructor's docstring, and a docstring may open with the signature", async () => {
  const site = await documented(
    'class A:\n    "Outer."\n    def __init__(self, *a):\n        """A(x, y)\n\n        Inner."""\n',
    ".. autoclass:: m.A\n   :show-inheritance:\n",
    'autoclass_content = "both"',
  );
  expect(site.words("index").replace(/\s/g, "")).toBe("Titleclassm.A(x,y)Bases:objectOuter.Inner.");
});

const GOOGLE = `
class A:
    """Summary.

    Args:
        n (int): A number.

    Example:
        Use it.

    Attributes:
        size (float): How big.

    Methods:
        go(far): Goes.
    """
`;

test("napoleon's Attributes and Methods sections describe objects, and fields stay in their place", async () => {
  const site = await documented(GOOGLE, ".. autoclass:: m.A\n", NAPOLEON);
  expect(types(site)).toEqual(["py:attribute m.A.size", "py:class m.A", "py:method m.A.go"]);
  expect(site.words("index")).toMatch(/Parameters.*A number.*Example.*Use it.*size.*float.*go.*far/);
  const asFields = await documented(GOOGLE, ".. autoclass:: m.A\n", `${NAPOLEON}\nnapoleon_use_ivar = True`);
  expect(objects(asFields)).toEqual(["m.A", "m.A.go"]);
});

test("numpydoc lists a class's methods, and gives citations its ids", async () => {
  const site = await documented(
    'class A:\n    """See [1]_.\n\n    References\n    ----------\n    .. [1] A book.\n    """\n    def go(self):\n        "Goes far."\n',
    ".. autoclass:: m.A\n",
    'extensions = ["numpydoc"]',
  );
  expect(site.words("index")).toMatch(/Methods.*go.*Goes far\./);
  expect(site.ids("index")).toContain("ra9b216e5867c-1");
});

test("what cannot be read keeps its anchor and content, with one warning for a package", async () => {
  const site = await documented(
    "from absent import A, B\n",
    ".. autoclass:: m.A\n\n   Kept.\n.. autoclass:: m.B\n.. autofunction:: m.typo\n",
  );
  expect(objects(site)).toEqual(["m.A", "m.B", "m.typo"]);
  expect(site.words("index")).toContain("Kept.");
  expect(site.warnings).toEqual([
    expect.stringMatching(/^index.rst:4: cannot find the package 'absent'/),
    expect.stringMatching(/^index.rst:8: cannot find 'm.typo'/),
  ]);
});

test("hand-written objects get their names, ids and links", async () => {
  const site = await documented(
    "",
    `.. module:: m

.. class:: Hand(a[, b])
           Hand(c)
   :canonical: impl.Hand

   .. method:: go(x: ~m.Hand = 3)

      :param Hand x: The <x>.

.. attribute:: Hand.at
   :type: int
.. decorator:: deco
.. function:: elsewhere()
   :module: n
.. function:: unlisted()
   :no-index:
`,
  );
  expect(types(site)).toEqual([
    "py:attribute m.Hand.at",
    "py:class impl.Hand",
    "py:class m.Hand",
    "py:function m.deco",
    "py:function n.elsewhere",
    "py:method m.Hand.go",
    "py:module m",
  ]);
  expect(site.words("index").replace(/\s/g, "")).toMatch(
    /classm\.Hand\(a\[,b\]\)classm\.Hand\(c\)go\(x:Hand=3\).*@m\.deco/,
  );
  expect(site.links("index").filter((link) => link === "Hand -> index.html#m.Hand")).toHaveLength(2);
  expect(site.read("index.html")).toContain("The &lt;x&gt;.");
});

test("a wrapper whose docstring cannot be followed has that of the function it wraps", async () => {
  const code = `import functools, shlex
def wrap(function):
    @functools.wraps(function)
    def wrapper(*args): pass
    wrapper.__doc__ = "Wraps. " + function.__doc__
    return wrapper
class Box:
    "A box."
    seal = wrap(shlex.quote)
`;
  const site = await documented(code, ".. autoclass:: m.Box\n   :members:\n");
  expect(objects(site)).toEqual(["m.Box", "m.Box.seal"]);
  expect(site.words("index")).toContain("shell-escaped");
});

test("what only import-time code makes is documented by following that code", async () => {
  const code = `from base import __doc__
def make():
    class Local:
        "Looks it up."
        def __call__(self, name=None): pass
        def clear(self, everything):
            "Forgets."
    return Local()
find = make()
_Lazy = None
def __getattr__(name):
    class Lazy:
        "Made late."
    return Lazy`;
  const text = ".. automodule:: m\n.. autofunction:: find\n.. automethod:: find.clear\n.. autoclass:: Lazy";
  const site = await documented(code, text, "", { "base.py": '"Imported text."' });
  expect(site.words("index").replaceAll(" ", "")).toMatch(
    /Importedtext\..*find\(name=None\)Looksitup\..*clear\(everything\)Forgets\..*LazyMadelate\./,
  );
  expect(site.warnings).toEqual([]);
});

test("a described descriptor and a documented stub for checkers are members", async () => {
  const code = `from typing import TYPE_CHECKING
class Trait:
    def __get__(self, instance, owner): pass
class Box:
    "A box."
    level = Trait(help="How loud.").tag(config=True)
    plain = dict(help="Not its docs.")
    if TYPE_CHECKING:
        def added(self):
            "Added at run time."
        def hint(self): ...`;
  const site = await documented(code, ".. autoclass:: m.Box\n   :members:");
  expect(objects(site)).toEqual(["m.Box", "m.Box.added", "m.Box.level"]);
});

test("signatures keep a module's name, and show the values behind names and behind an overload's dots", async () => {
  const code = `import ssl, typing as t
SIZES = {"a": (1, 2)}
class Box:
    @classmethod
    def open(cls, context: ssl.SSLContext, extra: t.Any = SIZES): "Opens."
@t.overload
def get(strict: t.Literal[False] = ...): ...
@t.overload
def get(strict: t.Literal[True]): ...
def get(strict=False): "Gets."`;
  const site = await documented(code, ".. automethod:: m.Box.open\n.. autofunction:: m.get");
  const words = site.words("index").replaceAll(" ", "");
  expect(words).toContain("open(context:ssl.SSLContext,extra:Any={'a':(1,2)})classmethod");
  expect(words).toContain("get(strict:Literal[False]=False)");
});

test("viewcode links a description that was written by hand", async () => {
  const site = await documented(
    "def f(): pass",
    ".. module:: m\n.. function:: f(x)",
    'extensions = ["sphinx.ext.viewcode"]',
  );
  expect(site.links("index").join()).toContain("_modules/m.html");
});

test("an undocumented alias is spelled out, unless it is public and only type checkers see it", async () => {
  const code = `from typing import TYPE_CHECKING
Plain = list[int]
if TYPE_CHECKING:
    Checked = list[str]
    _Private = list[bytes]
def f(a: Plain, b: Checked, c: _Private): "Text."`;
  const site = await documented(code, ".. autofunction:: m.f");
  expect(site.words("index").replaceAll(" ", "")).toContain("f(a:list[int],b:Checked,c:list[bytes])");
});
