import { expect, test } from "vitest";
import { load } from "../support/project.ts";

const PARTS = { "p/a.py": "__all__ = ['A']\nclass A: ...\nclass Hidden: ...", "p/b.py": "def b(): ...\ndef _c(): ..." };

test.each([
  ["a tuple", "__all__ = 'x', 'y'", ["x", "y"]],
  ["a sum", "from . import a\n__all__ = ['x'] + a.__all__", ["A", "x"]],
  ["unpacking", "from .a import __all__ as theirs\n__all__ = [*theirs, 'x']", ["A", "x"]],
  ["methods", "__all__ = ['x', 'z']\n__all__.extend(['y'])\n__all__ += ['w']\n__all__.remove('z')", ["w", "x", "y"]],
  ["split", "__all__ = 'x y'.split()", ["x", "y"]],
  ["a condition", "import sys\n__all__ = ['x']\nif sys.version_info < (3,): __all__.append('y')", ["x"]],
  ["a comprehension over dir()", "x = _y = 1\n__all__ = [n for n in dir() if not n.startswith('_')]", ["x"]],
  ["a decorator", "__all__ = []\ndef export(f):\n __all__.append(f.__name__)\n return f\n@export\ndef x(): ...", ["x"]],
])("__all__ made by %s", (_, source, names) => {
  expect(
    load({ ...PARTS, "p/__init__.py": source })
      .get("p")
      .exports.toSorted(),
  ).toEqual(names);
});

test("a star import honours __all__, and otherwise skips private names", () => {
  const { reexports } = load({ ...PARTS, "p/__init__.py": "from .a import *\nfrom .b import *" }).get("p");
  expect(reexports).toMatchObject({ A: "p.a.A" });
  expect(Object.keys(reexports).sort()).toEqual(["A", "b"]);
});

test("a re-export is documented under the name that users import", () => {
  const api = load({
    "p/__init__.py": "from ._impl import Thing as Widget",
    "p/_impl.py": "class Thing:\n def f(s): ...",
  });
  expect(api.get("p._impl.Thing.f")).toMatchObject({ publicName: "p.Widget.f", isPublic: true });
});

test("what a module imports for its own use keeps its own name", () => {
  const api = load({
    "p/__init__.py": "",
    "p/a.py": "from .deep.b import B\ndef f(): ...",
    "p/deep/__init__.py": "",
    "p/deep/b.py": "class B: ...",
  });
  expect(api.get("p.deep.b.B").publicName).toBe("p.deep.b.B");
});

test("a function may share its submodule's name", () => {
  const { objects } = load({ "p/__init__.py": "from .plot import plot", "p/plot.py": "def plot(): ..." });
  expect(objects.map(({ name, kind }) => `${kind} ${name}`)).toEqual([
    "module p",
    "module p.plot",
    "function p.plot.plot",
  ]);
});

test("cyclic star imports bring in both sides", () => {
  const api = load({ "a.py": "from b import *\nclass A: ...", "b.py": "from a import *\nclass B: ..." });
  expect(["a", "b"].map((name) => api.get(name).exports.toSorted())).toEqual([
    ["A", "B"],
    ["A", "B"],
  ]);
});

test("a name that two modules import from each other leads nowhere, and ends", () => {
  const api = load({ "a.py": "from b import X\nclass C(X): ...", "b.py": "from a import X" });
  expect(api.get("a.C").mro[0]).toBe("a.C");
});

test.each([
  "__getattr__, __dir__, __all__ = lazy.attach(__name__, submodules=['b'], submod_attrs={'a': ['A']})",
  "__getattr__, __dir__, _ = lazy.attach(__name__, {'b'}, {'a': ['A'], **more})",
])("%s offers its names", (call) => {
  const api = load({ ...PARTS, "p/__init__.py": `import lazy_loader as lazy\n${call}` });
  expect(api.get("p").exports).toEqual(expect.arrayContaining(["A", "b"]));
  expect(api.get("p.a.A").publicName).toBe("p.A");
});

test("what a module's __getattr__ imports by name is offered, unless it warns", () => {
  const withBody = (more: string) =>
    load({
      ...PARTS,
      "p/__init__.py": `def __getattr__(name):\n from .b import b\n if name == "A":\n  from .a import A\n  ${more}return A`,
      "m.py": "import p\nclass B(p.A): ...",
    });
  expect(withBody("").get("m.B").mro).toContain("p.a.A");
  expect(withBody("").get("p.a.A").publicName).toBe("p.A");
  expect(withBody("").get("p.b.b").publicName).toBe("p.b.b");
  expect(withBody("warn('Moved.'); ").get("p.a.A").publicName).toBe("p.a.A");
});

test("what a stub defines is a member, though the source only imports it", () => {
  const api = load({
    "p/__init__.py": "",
    "p/_core.py": 'class JSONDecoder: "Decodes."\ndef helper(): ...',
    "p/json.py": "from ._core import JSONDecoder as Decoder, helper",
    "p/json.pyi": "class Decoder: ...",
  });
  expect(api.get("p.json").reexports).toEqual({ Decoder: "p._core.JSONDecoder" });
});

test.each([
  ["alone hides all", { "m.py": "__all__ = []\ndef f(): ..." }, false],
  ["that a call may replace hides nothing", { "m.py": "__all__ = ()\ndef f(): ...\nfill(globals())" }, true],
  ["in only the stub hides nothing", { "m.py": "def f(): ...", "m.pyi": "__all__ = []\ndef f(): ..." }, true],
])("an empty __all__ %s", (_, files, isPublic) => {
  expect(load(files).get("m.f").isPublic).toBe(isPublic);
});
