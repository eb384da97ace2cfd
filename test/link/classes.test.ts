import { expect, test } from "vitest";
import { load, pageOf } from "../support/project.ts";

const mro = (source: string) => load({ "m.py": source }).get("m.C").mro.slice(1, -1);

test.each([
  ["a diamond", "class O: ...\nclass A(O): ...\nclass B(O): ...\nclass C(A, B): ...", ["m.A", "m.B", "m.O"]],
  ["an alias", "class A: ...\nB = A\nclass C(B): ...", ["m.A"]],
  ["with_metaclass", "import six\nclass A: ...\nclass C(six.with_metaclass(type, A)): ...", ["m.A"]],
  ["a base that is rebound later", "class A: ...\nB = A\nclass C(B): ...\nB = int", ["m.A"]],
  ["a base of the same name", "from json import JSONDecoder as C\nclass C(C): ...", ["json.decoder.JSONDecoder"]],
  [
    "a redundant Generic",
    "from typing import Generic\nclass A(Generic[T]): ...\nclass C(Generic[T], A[T]): ...",
    ["m.A", "typing.Generic"],
  ],
  ["type parameters", "class C[T]: ...", ["typing.Generic"]],
  ["typing's aliases", "from typing import List\nclass C(List[int]): ...", ["builtins.list", "typing.Generic"]],
  [
    "a built-in exception",
    "class C(KeyError): ...",
    ["builtins.KeyError", "builtins.LookupError", "builtins.Exception", "builtins.BaseException"],
  ],
  ["a base that is not installed", "import absent\nclass C(absent.Base): ...", ["absent.Base"]],
])("the MRO through %s", (_, source, expected) => {
  expect(mro(source)).toEqual(expected);
});

test("bases that C3 refuses still give every ancestor once", () => {
  expect(mro("class A: ...\nclass B(A): ...\nclass C(A, B): ...").sort()).toEqual(["m.A", "m.B"]);
});

test("inherited members, overrides and subclasses are known across modules", () => {
  const api = load({
    "a.py": "class A:\n def f(s): ...\n def g(s): ...",
    "b.py": "import a\nclass B(a.A):\n def g(s): ...",
  });
  expect(api.get("b.B").inherited).toEqual({ "a.A": ["f"] });
  expect(api.get("b.B.g").overrides).toBe("a.A.g");
  expect(api.get("a.A").subclasses).toEqual(["b.B"]);
});

test("methods of every sort", () => {
  const api = load({
    "m.py": `import abc, functools
from warnings import deprecated
class A:
 @classmethod
 def a(cls): ...
 def b(): ...
 b = staticmethod(b)
 @abc.abstractmethod
 async def c(self): ...
 @deprecated("Use a.")
 def d(self): ...
 @functools.cached_property
 def e(self) -> int: ...
 def _get(self): "Got."
 f = property(_get, _get)`,
  });
  expect([..."abcdef"].map((name) => api.get(`m.A.${name}`))).toMatchObject([
    { role: "class-method" },
    { role: "static-method" },
    { isAbstract: true, isAsync: true },
    { deprecated: "Use a." },
    { kind: "property", isCached: true, annotation: "int" },
    { kind: "property", hasSetter: true, docstring: "Got." },
  ]);
});

test("a class whose constructor has only overloads is called in each of their ways", () => {
  const overload = (parameter: string) => ` @overload\n def __init__(self, ${parameter}): ...\n`;
  const stub = `from typing import overload\nclass A:\n${overload("size: int")}${overload("name: str")}`;
  expect(pageOf({ "m.pyi": stub }, "m.A")).toMatch(/class A\n +A\(size: int\)\n +A\(name: str\)/);
});

test("overloads are gathered on their implementation", () => {
  const source =
    'import typing as t\n@t.overload\ndef f(x: int): ...\n@t.overload\ndef f(x: str): ...\ndef f(x): "Doc."';
  expect(load({ "m.py": source }).get("m.f")).toMatchObject({ line: 6, docstring: "Doc.", overloads: [{}, {}] });
});

test.each([
  [
    "a dataclass",
    "from dataclasses import *\n@dataclass\nclass B:\n a: int\n@dataclass\nclass C(B):\n n: ClassVar[int] = 0\n x: int = field(init=False)\n _: KW_ONLY\n b: str = field(default='s')",
    "a b='s'",
  ],
  ["attrs", "import attr\n@attr.s\nclass C:\n _a = attr.ib()\n b = attr.ib(default=2)\n c = 3", "a b=2"],
  [
    "pydantic",
    "from pydantic import BaseModel, Field\nclass C(BaseModel):\n a: int = Field(...)\n b: int = Field(2)\n _c: int = 3",
    "a b=2",
  ],
  ["a NamedTuple", "from typing import NamedTuple\nclass C(NamedTuple):\n a: int\n b: int = 2", "a b=2"],
  ["a TypedDict", "from typing import TypedDict\nclass C(TypedDict):\n a: int", "a"],
])("the constructor of %s is generated", (_, source, expected) => {
  const made = load({ "m.py": source }).objects.find((object) => object.parent === "m.C" && object.isGenerated);
  const shown = made.parameters.slice(1).map((parameter) => [parameter.name, parameter.default ?? []].flat().join("="));
  expect(shown.join(" ")).toBe(expected);
});

test("variables know their roles", () => {
  const api = load({
    "m.py": "import enum\nclass E(enum.Enum):\n A = 1\nclass C:\n k = 1\n def __init__(self):\n  self.i = 2",
  });
  expect(["m.E.A", "m.C.k", "m.C.i"].map((name) => api.get(name).role)).toEqual(["enum-member", "class", "instance"]);
});

test("an implementer of a zope interface takes its docs", () => {
  const api = load({
    "m.py":
      'from zope.interface import Interface, implementer\nclass I(Interface):\n def f(): "Doc."\n@implementer(I)\nclass C:\n def f(self): ...',
  });
  expect(api.get("m.I")).toMatchObject({ role: "interface", implementers: ["m.C"] });
  expect(api.get("m.C.f")).toMatchObject({ docstring: "Doc.", docstringFrom: "m.I.f" });
});

test("a stub gives the types, and the source the docs", () => {
  const api = load({ "m.py": 'def f(x=1): "Doc."', "m.pyi": "def f(x: int = ...) -> str: ..." });
  expect(api.get("m.f")).toMatchObject({
    docstring: "Doc.",
    returns: "str",
    parameters: [{ annotation: "int", default: "1" }],
  });
});

test("the standard library's shortcut makes an enum", () => {
  const source = "from enum import IntEnum, _simple_enum\n@_simple_enum(IntEnum)\nclass C:\n OK = 200";
  expect(load({ "m.py": source }).get("m.C.OK").role).toBe("enum-member");
});

test("a subclass may add a setter to its base's property", () => {
  const api = load({
    "m.py": 'class A:\n @property\n def p(s) -> int: "P."\nclass B(A):\n @A.p.setter\n def p(s, v): ...',
  });
  expect(api.get("m.B.p")).toMatchObject({
    kind: "property",
    line: 6,
    hasSetter: true,
    annotation: "int",
    docstring: "P.",
  });
  expect(api.get("m.A.p").hasSetter).toBe(false);
});

test.each([
  ["import attrs\n@attrs.define\nclass C:\n  x: int = attrs.field()\n  @x.default\n  def _x(self): ...", ["x=..."]],
  ["import attrs\n@attrs.define\nclass C:\n  x: list = attrs.Factory(list)", ["x=list()"]],
  [
    "from pydantic import *\nimport pydantic\nclass C(pydantic.BaseModel):\n  x: Annotated[int, Field(default=1)]",
    ["x=1"],
  ],
  [
    "from dataclasses import dataclass\n@dataclass\nclass B:\n  a: int = 0\n  b: int = 1\n@dataclass\nclass C(B):\n  b: bool",
    ["a=0", "b=1"],
  ],
  ["import msgspec\nclass C(msgspec.Struct):\n  a: str\n  b: int = msgspec.field(default=2)", ["a=null", "b=2"]],
])("the constructor of %j", (source, expected) => {
  const { parameters } = load({ "m.py": source }).get("m.C.__init__");
  expect(parameters.slice(1).map((each) => `${each.name}=${each.default}`)).toEqual(expected);
});

test.each(["'scratch, other'", "['scratch', 'other']"])("an enum drops the names in _ignore_ = %s", (names) => {
  const body = `\n _ignore_ = ${names}\n scratch = other = 0\n A = 1`;
  const api = load({ "m.py": `import enum\nclass E(enum.Enum):${body}\nclass Plain:${body}` });
  expect(api.childrenOf("m.E")).toEqual(["A"]);
  expect(api.childrenOf("m.Plain")).toHaveLength(4);
});

test("a project's own maker of properties may take the docs in any place", () => {
  const api = load({ "m.py": "class A:\n id = item_property('options.id', 'The task id.')" });
  expect(api.get("m.A.id")).toMatchObject({ kind: "property", docstring: "The task id.", hasSetter: false });
});
