import { expect, test } from "vitest";
import { changes, compared } from "./comparing.ts";

const A = (body: string) => `class A:\n  ${body.replaceAll("\n", "\n  ")}`;
const PROPERTY = "@property\ndef x(self): ...";

test.each([
  ["def f(): ...", "", ["! m.f: function removed"]],
  [A("def f(s): ...\nx = 1"), "", ["! m.A: class removed"]],
  [A("def __len__(s): ..."), A("pass"), ["! m.A.__len__: method removed"]],
  [A("def __init__(s): s.x = 1"), A("pass"), ["! m.A.x: attribute removed"]],
  ["log = logging.getLogger(__name__)\nT = TypeVar('T')", "", ["m.T: variable removed", "m.log: variable removed"]],
  ["__all__ = ['T']\nT = TypeVar('T')", "__all__ = []", ["! m.T: variable removed"]],
  [A("log = getLogger()"), A("pass"), ["! m.A.log: attribute removed"]],
  ["def f(): ...", "f = 3", ["! m.f: changed from function to variable"]],
  [A("def x(self): ..."), A(PROPERTY), ["! m.A.x: changed from method to property"]],
  [A(`${PROPERTY}\n@x.setter\ndef x(self, v): ...`), A(PROPERTY), ["! m.A.x: can no longer be assigned to"]],
  ["class A(ValueError): ...", "class A(Exception): ...", ["! m.A: no longer derives from ValueError"]],
  ["x = 1", "x = 2", ["m.x: value changed from 1 to 2"]],
  ["", A("def f(s): ..."), ["m.A: new class"]],
  ["def f(): ...", "def __getattr__(name): ...", ["! m.f: function removed, unless __getattr__ supplies it"]],
  ["__all__ = ['x']\nx = 1", "__all__ = ['x']", ["! m.x: variable removed"]],
  [
    "__all__ = ['x']\nx = 1",
    "__all__ = []\nx = 1",
    ["! m.x: not in __all__ any more, though it can still be imported"],
  ],
  ["x = 1", "__all__ = []\nx = 1", ["m.x: not in __all__ any more, though it can still be imported"]],
])("from %j to %j", (old, now, expected) => {
  expect(changes(old, now)).toEqual(expected);
});

test.each([
  ["a private name goes", "def _f(): ...", ""],
  ["an import for its own use goes", "import os\nfrom json import dumps\nx = 1", "x = 1"],
  ["what __all__ left out goes", "__all__ = []\ndef f(): ...", "__all__ = []"],
  ["an override goes that object supplies", A("def __repr__(s): ..."), A("pass")],
  ["a member moves to a base", A("def f(s): ..."), "class _B:\n  def f(s): ...\nclass A(_B): ..."],
  ["a private base or object goes", "class _B: ...\nclass A(_B, object): ...", "class A: ..."],
  ["a base gets more specific", "class A(LookupError): ...", "class A(KeyError): ..."],
  ["a class attribute becomes a property", A("x = 1"), A(PROPERTY)],
  ["a method was a second name", A("def _g(s): ...\ne = (\n  f\n) = _g"), A("def e(s): ...\ndef f(s): ...")],
  ["the version and the docs change", '__version__ = "1"\ndef f(): "Old."', '__version__ = "2"\ndef f(): "New."'],
])("there is no change when %s", (_, old, now) => {
  expect(changes(old, now)).toEqual([]);
});

test("an enum member's value is part of the interface", () => {
  const colour = (value: number) => `import enum\nclass Colour(enum.Enum):\n  RED = ${value}`;
  expect(changes(colour(1), colour(2))).toEqual(["! m.Colour.RED: value changed from 1 to 2"]);
});

test.each([
  ["from ._impl import f, A\ndef _own(): ..."],
  ["from ._impl import *"],
  ["from . import _impl\nf = _impl.f\nA = _impl.A"],
  ["from ._impl import f as f, A as A\n__all__ = ['f', 'A']"],
])("an object that moved is no change while %j keeps its name", (stub) => {
  const source = "def f(a): ...\nclass A:\n  def g(s): ...";
  const heir = { "p/__init__.py": "", "p/n.py": "from .m import A\nclass B(A): ..." };
  const old = { ...heir, "p/m.py": source };
  expect(changes(old, { ...heir, "p/m.py": stub, "p/_impl.py": source })).toEqual([]);
  expect(changes(old, { ...heir, "p/m.py": stub, "p/_impl.py": source.replace("(a)", "()") })).toEqual([
    "! p.m.f: parameter a removed",
  ]);
});

test("a renamed class that keeps its old name is an addition, and its alias may be deprecated", () => {
  expect(changes("class Old: ...", 'class New: ...\nOld = New\n"@deprecated: Use New."')).toEqual([
    "m.New: new class",
    "m.Old: Use New.",
  ]);
});

test("an object that moved without leaving its name says where it is now", () => {
  const [old, now] = [
    { "p/a.py": "def f(): ...", "p/b.py": "" },
    { "p/a.py": "", "p/b.py": "def f(): ..." },
  ];
  expect(changes({ "p/__init__.py": "", ...old }, { "p/__init__.py": "", ...now })).toEqual([
    "! p.a.f: function removed; there is now p.b.f",
    "p.b.f: new function",
  ]);
});

test("a change is told once, under the object's public name, however many names and heirs it has", () => {
  const version = (members: string) => ({
    "p/__init__.py": "from .core import Base, Heir",
    "p/core.py": `class Base${members}\nclass Heir(Base): ...`,
  });
  expect(changes(version("(dict):\n  def f(s, a): ...\n  def g(s): ..."), version(":\n  def f(s): ..."))).toEqual([
    "! p.Base: no longer derives from dict",
    "! p.Base.f: parameter a removed",
    "! p.Base.g: method removed",
  ]);
});

test("a member of a private base is told at the public class", () => {
  expect(changes("class _B:\n  def f(s): ...\nclass A(_B): ...", "class _B: ...\nclass A(_B): ...")).toEqual([
    "! m.A.f: method removed",
  ]);
});

test("each heir that loses a member is told, where its base keeps it", () => {
  const version = (base: string) => `class _B:\n  def f(s): ...\nclass A${base}: ...\nclass C${base}: ...`;
  expect(changes(version("(_B)"), version(""))).toEqual(["! m.A.f: method removed", "! m.C.f: method removed"]);
});

test("a re-export that is dropped is a break, though the object stays", () => {
  const rest = { "p/core.py": "def f(): ..." };
  expect(changes({ ...rest, "p/__init__.py": "from .core import f" }, { ...rest, "p/__init__.py": "" })).toEqual([
    "! p.f: function removed; there is now p.core.f",
  ]);
});

test("a package that goes is one change; private and excluded modules are passed over", () => {
  const old = { "p/__init__.py": "", "p/a/__init__.py": "", "p/a/b.py": "x = 1", "p/_c.py": "", "p/tests.py": "" };
  expect(compared(old, { "p/__init__.py": "" }, { exclude: ["*.tests"] })).toMatchObject({
    isBreaking: true,
    changes: [{ name: "p.a", kind: "removed", file: "p/a/__init__.py", line: 1 }],
  });
});

test("new deprecations are listed, by decorator or by docstring, and break nothing", () => {
  const old = 'def f(): ...\ndef g(): ...\ndef h(): "@deprecated: Long ago."';
  const now = '@deprecated("Use g.")\ndef f(): ...\ndef g(): ".. deprecated:: 2.0"\ndef h(): "@deprecated: Long ago."';
  expect(compared(old, now)).toMatchObject({
    isBreaking: false,
    changes: [
      { name: "m.f", kind: "deprecated", new: "Use g." },
      { name: "m.g", kind: "deprecated", new: expect.stringContaining("2.0") },
    ],
  });
});

test("a class that contains itself is walked once", () => {
  const version = (more: string) => `class A:\n  class B:${more}\n    pass\n  B.Outer = None\n  Self = B\nAlias = A`;
  expect(changes(version("\n    x = 1"), version(""))).toEqual(["! m.A.B.x: attribute removed"]);
});

const E = (base: string, body = "pass") => `class E(${base}):\n  ${body}`;
const ENUM = (base: string, members: string) => `from enum import *\nclass C(${base}):\n  ${members}`;
const RECORD = (decorator: string, body = "x: int") =>
  `import attr, attrs, dataclasses\n@${decorator}\nclass R:\n  ${body}`;

test.each([
  [E("ValueError"), E("ValueError", "def __init__(s, code): ..."), ["! m.E.__init__: new required parameter code"]],
  [E("Exception", "def __init__(s, *, code=1): ..."), E("Exception"), ["! m.E.__init__: parameter code removed"]],
  [E("dict"), E("dict", "def __init__(s, a=1): ..."), ["m.E.__init__: new parameter a"]],
  [E("object", "def __init__(s, *a, **k): ..."), E("object"), []],
  [
    E("object", "def __init__(self): self.x = 1"),
    E("object", "def __init__(self):\n    object.__setattr__(self, 'x', 1)"),
    [],
  ],
  ["def f(a): ...", "f = wrap(_f)", ["m.f: changed from function to variable, which may be called alike"]],
  ["def f(a): ...", "f = Thing()", ["! m.f: changed from function to variable"]],
  [
    RECORD("dataclasses.dataclass"),
    RECORD("dataclasses.dataclass(frozen=True)"),
    ["! m.R.x: can no longer be assigned to"],
  ],
  [RECORD("attrs.frozen"), RECORD("attrs.define"), []],
  [RECORD("dataclasses.dataclass(order=True)"), RECORD("dataclasses.dataclass"), ["! m.R: ordering removed"]],
  [RECORD("attr.s(auto_attribs=True)"), RECORD("attrs.define"), ["! m.R: ordering removed"]],
  [RECORD("attr.s(auto_attribs=True, eq=False)"), RECORD("attrs.define"), []],
  [RECORD("dataclasses.dataclass(order=True)"), RECORD("attrs.define(order=True)"), []],
  [
    RECORD("attrs.define(order=True)", "x: int"),
    RECORD("attrs.define", "x: int\n  def __lt__(s, o): ..."),
    ["m.R.__lt__: new method"],
  ],
  [
    RECORD("attrs.define", "x: list = attrs.field(factory=list)"),
    RECORD("attrs.define", "x: list = attrs.Factory(list)"),
    [],
  ],
  [
    ENUM("IntEnum", "A = 5; B = auto()"),
    ENUM("IntEnum", "A = 5; N = auto(); B = auto()"),
    ["! m.C.B: value changed from 6 to 7", "m.C.N: new enum member"],
  ],
  [ENUM("IntFlag", "A = auto(); B = auto(); D = auto()"), ENUM("IntFlag", "A = 1 << 0; B = 2; D = 2 ** 2"), []],
  [ENUM("Enum", "A = auto(); B = auto()"), ENUM("Enum", "B = auto(); A = auto()"), []],
  [ENUM("Enum", "A = 1"), ENUM("Enum", "A: int"), ["! m.C.A: changed from enum member to attribute"]],
  ["_S = object()\ndef f(a=_S): ...", "_M = object()\ndef f(a=_M): ...", []],
  ["def f(a=(1,2), b='a' 'b', c=dict(), d=60*60): ...", "def f(a=(1, 2,), b='ab', c={}, d=3600): ...", []],
  ["def f(a=(1)): ...", "def f(a=(1,)): ...", ["! m.f: default of a changed from (1) to (1,)"]],
  [
    'def f(a="""a b"""): ...',
    'def f(a="""a\nb"""): ...',
    ['! m.f: default of a changed from """a b""" to """a\\nb"""'],
  ],
  ["", "TYPE_CHECKING = False", []],
])("from %j to %j", (old, now, expected) => {
  expect(changes(old, now)).toEqual(expected);
});
