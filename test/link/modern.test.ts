import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith } from "../support/folder.ts";
import { load, pageOf, pyglass } from "../support/project.ts";

const shown = ({ name, kind, default: value }) =>
  ({ "keyword-only": "=>", "var-positional": "*", "var-keyword": "**" })[kind]?.concat(
    name,
    value ? `=${value}` : "",
  ) ?? name;
const parametersOf = (object) => object.parameters.map(shown).join(" ");

function siteOf(files, target) {
  const cwd = folderWith(files);
  const { status, stderr } = pyglass(["build", target, "-o", "site", "--inspect", "never"], { cwd });
  expect(status, stderr).toBe(0);
  return { stderr, read: (file) => readFileSync(join(cwd, "site", file), "utf8") };
}

describe("functions with arguments already given", () => {
  const head = 'from functools import partial\ndef f(a, b, c=1, *rest, d=2, **more): "Doc."\n';
  test.each([
    ["partial(f, 0)", "b c *rest =>d=2 **more"],
    ["partial(f, b=5)", "a =>b=5 =>c=1 =>d=2 **more"],
    ["partial(f, 0, 0, 0, 0, other=1)", "*rest =>d=2 **more"],
  ])("%s takes what inspect.signature says", (value, parameters) => {
    const x = load({ "m.py": `${head}x = ${value}` }).get("m.x");
    expect([parametersOf(x), x.docstring, x.wraps]).toEqual([parameters, "Doc.", "m.f"]);
  });

  test.each(["partial(f, *things)", "partial(f, **things)", "partial(x, 1)", "partial(unknown, 1)"])(
    "%s stays a variable",
    (value) => expect(load({ "m.py": `${head}x = ${value}` }).get("m.x").kind).toBe("variable"),
  );

  test("a method taken from its class is not bound, and one taken from an instance is", () => {
    const api = load({ "m.py": "class A:\n def f(self, n): ...\na = A()\nloose = A.f\nbound = a.f" });
    expect([api.get("m.loose").aliasOf, parametersOf(api.get("m.bound"))]).toEqual(["m.A.f", "n"]);
  });

  test("a wrapper that names its parameters keeps them", () => {
    const api = load({ "m.py": "import functools\ndef f(a): ...\n@functools.wraps(f)\ndef g(b): ..." });
    expect(parametersOf(api.get("m.g"))).toBe("b");
  });
});

describe("type comments", () => {
  const typesOf = ({ parameters, returns }) => [...parameters.map(({ annotation }) => annotation), returns];

  test.each([
    ["def f(self, a, *b):  # type: (Dict[str, int], *str) -> None\n  pass", [null, "Dict[str, int]", "str", "None"]],
    [
      "def f(self,\n a,  # type: int\n b=1  # type: str\n ):\n  # type: (...) -> bool\n  pass",
      [null, "int", "str", "bool"],
    ],
    ["def f(self, a):  # type: ignore[override]\n  pass", [null, null, null]],
    ["def f(self, a: str):\n  # type: (int) -> int\n  pass", [null, "str", null]],
  ])("%j", (method, types) => {
    expect(typesOf(load({ "m.py": `n = 0  # type: int\nclass A:\n ${method}` }).get("m.A.f"))).toEqual(types);
  });

  test("they type a variable, but make no field of a dataclass", () => {
    const api = load({ "m.py": "from dataclasses import dataclass\n@dataclass\nclass A:\n x = 0  # type: int" });
    expect([api.get("m.A.x").annotation, parametersOf(api.get("m.A.__init__"))]).toEqual(["int", "self"]);
  });
});

test("pydantic's alias generator is inherited, and gives way to a field's own alias", () => {
  const api = load({
    "m.py": `from typing import Annotated
from pydantic import BaseModel, Field, alias_generators
class A(BaseModel):
    first_name: str
class B(A, alias_generator=alias_generators.to_pascal): ...
class C(B):
    line_2_text: str
    zip_code: Annotated[str, Field(alias="zip")]`,
  });
  expect(parametersOf(api.get("m.C.__init__"))).toBe("self =>FirstName =>Line2Text =>zip");
});

test("a type variable is filled in through several bases, and links from the subclass", () => {
  const files = {
    "p/__init__.py": "",
    "p/a.py": "class _A[K, V]:\n def get(self, key: K) -> V: ...\nclass _B[T](_A[str, list[T]]): ...",
    "p/b.py": "from .a import _B\nclass Item: ...\nclass C(_B[Item]): ...",
  };
  expect(pageOf(files, "p.b.C.get")).toContain("get(self, key: str) -> list[Item]");
  expect(siteOf(files, "p").read("p.b.C.html")).toMatch(/list(?:<\/a>)?\[<a[^>]*href="p\.b\.Item\.html"/);
});

test("any text may be a key of a TypedDict", () => {
  const files = {
    "m.py": 'from typing import TypedDict\nT = TypedDict("T", {"*": int, "a.b": int, "<i> x": int, "from": int})',
  };
  expect(parametersOf(load(files).get("m.T.__init__"))).toBe("self =>* =>a.b =><i> x =>from");
  expect(siteOf(files, "m").read("m.T.html")).not.toContain("<i> x");
});

test("the dump has overloads' docstrings, registered types and unpacked keywords", () => {
  const api = load({
    "m.py": `from functools import singledispatch
from typing import NotRequired, TypedDict, Unpack, overload
class O(TypedDict):
    a: int
    b: NotRequired[str]
@overload
def f(x: int): "Number."
@overload
def f(x: str): ...
def f(x, **options: Unpack[O]): ...
@singledispatch
def g(x): ...
@g.register
def _(x: int): ...
g.register(str, print)`,
  });
  expect(api.get("m.f").overloads.map(({ docstring }) => docstring)).toEqual(["Number.", undefined]);
  expect(api.get("m.f").keywords).toEqual([
    { name: "a", annotation: "int", isRequired: true },
    { name: "b", annotation: "str", isRequired: false },
  ]);
  expect(api.get("m.g").registered).toEqual(["int", "str"]);
});

test("many overloads give way to an implementation that names its starred parameter", () => {
  const overloads = Array.from({ length: 13 }, (_, n) => `@overload\ndef f(a${n}): ...\n`).join("");
  const files = { "m.py": `from typing import overload\n${overloads}def f(*entities): ...` };
  expect(pageOf(files, "m.f")).toContain("f(*entities)  [13 overloads]");
  expect(siteOf(files, "m").read("m.html")).toContain("*entities");
});

describe("paths", () => {
  const files = {
    "m.py": `"""See :meth:\`Column.text.split\` and :meth:\`Column.other.text.split\`."""
class Accessor:
    "Caches."
    def __init__(self, held): self.held = held
    def __get__(self, instance, owner): ...
class Checked:
    "Checks."
    def __init__(self, kind): self.check = make(kind)
    def __get__(self, instance, owner): ...
class Text:
    "Text methods."
    def split(self): "Cuts."
class Column:
    text = Accessor(Text)
    checked = Checked(Text)
    other: "Column | None"
    either: "Column | Text"`,
  };

  test("references go through accessors and types, and an accessor lists its members", () => {
    const { read, stderr } = siteOf(files, "m");
    expect(stderr).not.toContain("cannot find");
    expect(read("m.html").match(/href="m\.Text\.html#split"/g).length).toBeGreaterThanOrEqual(2);
    expect(read("m.Column.html")).toMatch(/Members .*href="m\.Text\.html#split"/);
  });

  test("an accessor stands for its class, and another descriptor does not", () => {
    const api = load(files);
    expect(api.get("m.Column.text")).toMatchObject({ summary: "Text methods.", accessorOf: "m.Text" });
    expect(api.get("m.Column.checked").summary).toBe("Checks.");
    expect(pageOf(files, "m.Column.text")).toContain("Cuts.");
  });

  test("a choice of classes ends a path", () => {
    expect(() => pageOf(files, "m.Column.either.split")).toThrow("has no 'split'");
  });
});

test("an import for type checkers wins over its lazy stand-in", () => {
  const files = {
    "p/__init__.py": "",
    "p/frames.py": "class Frame: ...",
    "p/lazy.py":
      "from typing import TYPE_CHECKING\nif TYPE_CHECKING:\n from . import frames\nelse:\n frames, ok = load('frames')",
    "p/use.py": "from .lazy import frames as fr\ndef f(x: fr.Frame): ...",
  };
  expect(siteOf(files, "p").read("p.use.html")).toContain('href="p.frames.Frame.html"');
});

test("a stub's __all__ completes a computed one, and the former addresses still lead somewhere", () => {
  const { read } = siteOf(
    {
      "p/__init__.py": "from ._core import one, sin, Array\n__all__ = list({'one'})",
      "p/__init__.pyi": "__all__ = ['one', 'sin', 'Array']",
      "p/_core.py": "def one(): ...\ndef sin(): 'Sine.'\nclass Array: ...",
      "p/old.py": "from ._core import sin, Array\n__all__ = ['sin', 'Array']",
    },
    "p",
  );
  expect(read("p.old.html")).toMatch(/id="sin".*href="p\.html#sin"/s);
  expect(read("p.old.Array.html")).toContain("p.Array.html");
});

test("a stub passes on only what it imports under its own name", () => {
  const api = load({ "m.pyi": "import os as system\nfrom a import b as b, c as d\nx: int", "a.py": "b = c = 1" });
  expect(api.get("m").exports).toEqual(["b", "x"]);
});

test.each([
  ["m.py", "# Autogenerated by boilerplate.py.  Do not edit as changes will be lost.", null],
  ["m.py", "# This file was automatically generated by SWIG", null],
  ["m.py", "# The open tasks. Don't modify this directly.", "The open tasks. Don't modify this directly."],
  ["m.py", "# Generated from the user's key.", "Generated from the user's key."],
  ["m.pyi", "# keep in sync with `other`", null],
  ["m.pyi", "#: The size.", "The size."],
])("in %s, %j documents as %j", (file, comment, docstring) => {
  expect(load({ [file]: `import os\n${comment}\nx: int = 1` }).get("m.x").docstring).toBe(docstring);
});
