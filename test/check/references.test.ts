import { expect, test } from "vitest";
import { checked, found } from "./checking.ts";

const REFERENCES = "unresolved-reference,ambiguous-reference";
const PACKAGE = {
  "p/__init__.py": "",
  "p/a.py": "class Key: ...\nclass Widget:\n  def render(self): ...\ndefault = Widget()\nmade = factory()",
  "p/b.py": "class Key: ...\nfrom unittest import SkipTest\n__all__ = ['Key', 'SkipTest']",
  "p/lazy.py": "def __getattr__(name): ...",
  "p/swap.py": "import sys\ndel sys.modules['p.swap']",
};
const from = (source: string, options = {}) => found(REFERENCES, { ...PACKAGE, "p/m.py": source }, options);

test.each([
  ["epytext", "L{Widgit}"],
  ["restructuredtext", ":class:`Widgit`"],
  ["google", ":class:`Widgit`"],
  ["numpy", ":class:`Widgit`"],
  ["markdown", "[`Widgit`][p.a.Widgit]"],
  ["javadoc", "{@link Widgit}"],
])("in %s a broken reference is found on its line, with the nearest name", (docformat, reference) => {
  expect(from(`"""First.\n\nSecond\nand ${reference}.\n"""`, { docformat })).toEqual([
    expect.stringMatching(/^4: cannot find '(p\.a\.)?Widgit'\. Did you mean '\1Widget'\?$/),
  ]);
});

test.each([
  ["Widget.rendre", "Did you mean 'Widget.render'?"],
  ["Widgte.render", "Did you mean 'Widget.render'?"],
  ["p.Widget", "Did you mean 'p.a.Widget'?"],
  ["render", "Did you mean 'p.a.Widget.render'?"],
  ["elsewhere.render", "If it is in a package that is not installed, add --external elsewhere"],
])("the advice on %s", (name, advice) => {
  expect(from(`"L{${name}}"`)).toEqual([`1: cannot find '${name}'. ${advice}`]);
});

test("a name that is like no other gets no suggestion", () => {
  expect(from('"L{Gadget}"')).toEqual(["1: cannot find 'Gadget'"]);
});

test("a name that fits two objects says which", () => {
  const { findings } = checked({ ...PACKAGE, "p/m.py": '"L{Key}"' }, { select: [REFERENCES] });
  expect(findings).toMatchObject([{ code: "ambiguous-reference", message: "'Key' could be p.a.Key or p.b.Key" }]);
});

test.each([
  ["it is in a module that the writer imports", '"L{Key}"\nfrom p import b'],
  ["it is re-exported from another package", '"L{SkipTest}"'],
  ["it is a member of a class in the same module", '"L{run}"\nclass A:\n  def run(self): ...'],
  ["it is an attribute of a value", '"L{p.a.default.render} L{p.a.made.anything}"'],
  ["its module makes names as it runs", '"L{p.lazy.anything} L{p.swap.anything}"'],
  ["its package is imported in a function", '"L{optional.Thing}"\ndef f():\n  import optional'],
  ["it is a built-in or a parameter", 'def f(a): "L{a} L{int} L{__import__}"'],
  ["it is only in backquotes", '__docformat__ = "rst"\ndef f(): "`Nothing`"'],
  ["its module is abbreviated", '__docformat__ = "rst"\ndef f(): ":class:`_b.Key` :paramref:`_a.Widget.render.x`"'],
])("a reference is in order when %s", (_, source) => {
  expect(from(source)).toEqual([]);
});

test("a package can be taken on trust", () => {
  expect(from('"L{far.Thing} L{farther.Thing}"', { external: ["far"] })).toEqual([expect.stringContaining("farther")]);
});

test("a fatal markup error is one finding, whatever follows from it", () => {
  const source = '"""A C{brace.\n\nAnd B{another.\n\n@param x: X.\n"""';
  expect(found("default", source, { docformat: "epytext" })).toEqual([expect.stringMatching(/^1: .*plain text$/)]);
});

test("unknown and misplaced fields are found", () => {
  expect(found("default", '"""M.\n\n@retrun: R.\n@param x: X.\n"""')).toEqual([
    "3: unknown field 'retrun'. Did you mean 'return'?",
    "4: the field 'param' does not belong in the docstring of a module",
  ]);
});

test("a file that cannot be read whole is a finding, and the rest is checked", () => {
  const { findings } = checked({ "m.py": '"M."\nx = (\ndef f(): ...' });
  expect(findings.map(({ line, code }) => `${line} ${code}`)).toEqual(["2 syntax-error", "3 undocumented"]);
});

test("a name in __all__ that does not exist is found on its own line", () => {
  const files = {
    "p/__init__.py": 'from .a import real, gone\n__all__ = [\n "real",\n "a",\n "rael2",\n "gone",\n]\nreal2 = 1',
    "p/a.py": "real = 1",
  };
  expect(found("undefined-export", files)).toEqual([
    "5: 'rael2' is in __all__, but does not exist. Did you mean 'real2'?",
    "6: 'gone' is in __all__, but does not exist",
  ]);
  expect(found("undefined-export", "__all__ = ['x']\nx = 1\ndel x")).toHaveLength(1);
});

test.each([
  "import sys\nif sys.platform == 'plan9':\n  x = 1",
  "def __getattr__(name): ...",
  "from unreadable import *",
  "def setup():\n  global x\n  x = 1",
  "def setup():\n  globals()['x'] = 1",
  "with open('f') as x: pass",
  "from optional import x",
])("an exported name may exist after %j", (source) => {
  expect(found("undefined-export", `__all__ = ['x']\n${source}`)).toEqual([]);
});

test("attributes that Python gives every object are found", () => {
  expect(from('""":attr:`__doc__`, :attr:`p.a.Key.__name__` and :attr:`Nowhere.__doc__`."""')).toEqual([
    expect.stringContaining("cannot find 'Nowhere.__doc__'"),
  ]);
});

test("a submodule named for a package that it imports does not hide that package", () => {
  const files = { ...PACKAGE, "p/absent.py": '""":class:`absent.Array` and :class:`a.Array`."""\nimport absent as ab' };
  expect(found(REFERENCES, files)).toEqual([expect.stringContaining("cannot find 'a.Array'")]);
});
