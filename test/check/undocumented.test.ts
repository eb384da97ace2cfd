import { expect, test } from "vitest";
import { checked, found } from "./checking.ts";

const BOTH = "undocumented,undocumented-variable";

test("each kind of public object without docs is found at its line", () => {
  const source =
    "LIMIT = 3\nclass A:\n  size = 1\n  def f(self): ...\n  @property\n  def p(self): ...\ndef g(): ...\ntype T = int";
  expect(found(BOTH, source)).toEqual([
    "1: module 'm' is not documented",
    "1: variable 'LIMIT' is not documented",
    "2: class 'A' is not documented",
    "3: variable 'A.size' is not documented",
    "4: method 'A.f' is not documented",
    "6: property 'A.p' is not documented",
    "7: function 'g' is not documented",
    "8: type alias 'T' is not documented",
  ]);
});

test.each([
  ["a private name", "def _f(): ..."],
  ["a name that __all__ leaves out", "__all__ = []\ndef f(): ..."],
  ["special methods", 'class A:\n  "A."\n  def __init__(self): ...\n  def __len__(self): ...'],
  ["an override of what is documented", 'class _A:\n  def f(s): "F."\nclass B(_A):\n  "B."\n  def f(s): ...'],
  ["a marked override of an unreadable base", 'import x\nclass B(x.A):\n  "B."\n  @override\n  def f(s): ...'],
  ["an attribute set on self", 'class A:\n  "A."\n  def __init__(self): self.x = 1'],
  ["a type variable, a logger and metadata", 'T = TypeVar("T")\nlog = logging.getLogger(__name__)\n__version__ = "1"'],
  ["an annotation of an attribute set on self", 'class A:\n  "A."\n  x: int\n  def __init__(self): self.x = 1'],
  ["a value for a base's variable", 'class _A:\n  x = 1\nclass B(_A):\n  "B."\n  x = 2'],
  ["a stand-in for an import", "try:\n  import absent\nexcept ImportError:\n  absent = None"],
  ["a hook of another program", 'class A:\n  "A."\n  def _repr_html_(self): ...'],
  ["a second name", 'def f(): "F."\ng = f'],
  ["a variable with a doc comment or a string", '#: X.\nx = 1\ny = 2\n"Y."'],
  ["a variable that a field describes", 'class A:\n  """A.\n\n  @cvar x: X.\n  """\n  x = 1'],
  ["a field described as a parameter", '@dataclass\nclass A:\n  """A.\n\n  Args:\n      x: X.\n  """\n  x: int'],
  ["a docstring that a decorator writes", "@copy_doc(other)\ndef f(): ..."],
  ["a docstring that is computed", "def f(): ...\nf.__doc__ = make()"],
])("%s is no finding", (_, source) => {
  expect(found(BOTH, `"M."\n${source}`)).toEqual([]);
});

test("a blank docstring documents nothing", () => {
  expect(found(BOTH, '"M."\ndef f(): " "')).toEqual(["2: function 'f' is not documented"]);
});

test("what a package re-exports from a private module is public", () => {
  const files = { "p/__init__.py": '"P."\nfrom ._impl import f', "p/_impl.py": "def f(): ...\ndef g(): ..." };
  expect(checked(files).findings).toMatchObject([{ file: "p/_impl.py", line: 1, object: "p._impl.f" }]);
});

test("the stub of a compiled module says nothing about its docstrings", () => {
  expect(found(BOTH, { "fast.pyi": "def f(): ...", "fast.abi3.so": "" })).toEqual([]);
});

test("a package's __main__ is no interface", () => {
  expect(found(BOTH, { "p/__init__.py": '"P."', "p/__main__.py": "def main(): ..." })).toEqual([]);
});

test("private objects count on request", () => {
  expect(found(BOTH, '"M."\ndef _f(): ...', { private: true })).toEqual(["2: function '_f' is not documented"]);
});

test("coverage is rounded down, and does not depend on the selection", () => {
  const files = { "m.py": '"M."\ndef f(): "F."\nx = 1' };
  expect(checked(files, { select: ["bad-markup"] }).coverage).toMatchObject({ documented: 2, total: 3, percent: 66.6 });
  expect(checked(files, { ignore: ["undocumented-variable"] }).coverage).toMatchObject({ total: 2, percent: 100 });
});

test("with a required coverage, undocumented objects fail only by their share", () => {
  const files = { "m.py": '"M."\ndef f(): ...' };
  expect(checked(files).passed).toBe(false);
  expect(checked(files, { failUnder: 50 })).toMatchObject({ passed: true, findings: [{ code: "undocumented" }] });
  expect(checked(files, { failUnder: 50.1, ignore: ["undocumented"] }).passed).toBe(false);
  expect(checked({ "m.py": '"M."\n__all__ = ["x"]' }, { failUnder: 0 }).passed).toBe(false);
});
