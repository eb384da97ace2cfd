import { describe, expect, test } from "vitest";
import { ENV, load, pageOf } from "../support/project.ts";
import { BOTH, minorOf, NEWEST } from "./pythons.ts";

const NO = 'int("0")';

describe.each(BOTH)("%s", (python) => {
  const merged = (source: string, options = {}) => load({ "m.py": source }, { inspect: "always", python, ...options });

  test("computed docstrings win, and say where they came from", () => {
    const api = merged(`
import functools
def shout(f):
  f.__doc__ = f.__doc__.upper()
  return f
def careless(f):
  def wrapper(*args):
    "Of the wrapper."
  return wrapper
class Meta(type):
  def __init__(cls, *args): cls.__doc__ = "Made for " + cls.__name__
class Unit:
  "Any unit."
  def __init__(self, doc): self.__doc__ = doc
class Told:
  __doc__ = property(lambda self: "By a descriptor.")
@shout
def loud(): "Hi."
@careless
def wrapped(a, b=1): "Its own."
@functools.wraps(loud)
def copy(): ...
class Thing(metaclass=Meta): pass
metre = Unit("Length.")
told = Told()
#: From the comment.
second = Unit("Time.")
def twice(): "Once."
twice.__doc__ += " Again."
`);
    const docs = (name: string) => [api.get(`m.${name}`).docstring, api.get(`m.${name}`).origins.docstring];
    expect(["loud", "wrapped", "copy", "Thing", "metre", "told", "second", "twice"].map(docs)).toEqual([
      ["HI.", "interpreter"],
      ["Its own.", "source"],
      ["HI.", "interpreter"],
      ["Made for Thing", "interpreter"],
      ["Length.", "interpreter"],
      ["By a descriptor.", "interpreter"],
      ["From the comment.", "source"],
      ["Once. Again.", "interpreter"],
    ]);
    expect(api.get("m.wrapped").parameters.map(({ name }) => name)).toEqual(["a", "b"]);
  });

  test("the interpreter decides what exists, and the source in which order", () => {
    const api = merged(`
def z(): ...
if ${NO}:
  def never(): ...
  def pick(wrong): ...
else:
  def pick(right): ...
if not ${NO}:
  def first(right): ...
else:
  def first(wrong): ...
class A:
  def __hidden(self): ...
  if ${NO}:
    def absent(self): ...
setattr(A, "added", lambda self, n=2: n)
def _make():
  def made(x, y=3): "Made."
  return made
built = _make()
globals()["conjured"] = _make()
__all__ = [name for name in sorted(globals()) if name[0] in "bc"]
`);
    expect(api.childrenOf("m")).toEqual(["z", "pick", "first", "A", "_make", "built", "conjured"]);
    expect(api.childrenOf("m.A")).toEqual(["__hidden", "added"]);
    expect([api.get("m.pick").parameters[0].name, api.get("m.first").parameters[0].name]).toEqual(["right", "right"]);
    expect(api.get("m.built")).toMatchObject({
      kind: "function",
      docstring: "Made.",
      line: 20,
      parameters: [{ name: "x" }, { default: "3" }],
    });
    expect(api.get("m.conjured").origins.definition).toBe("interpreter");
    expect(api.get("m")).toMatchObject({ exports: ["built", "conjured"], origins: { exports: "interpreter" } });
  });

  test("the MRO is the live one, with bases that no module holds", () => {
    const api = merged(`
import collections
def mixin():
  class Made(dict):
    def extra(self): "Extra."
  return Made
class A(mixin()): pass
class P(collections.namedtuple("P", "x y")): pass
`);
    expect(api.get("m.A")).toMatchObject({
      mro: ["m.A", "m.Made", "builtins.dict", "builtins.object"],
      inherited: { "m.Made": ["extra"], "builtins.dict": expect.arrayContaining(["get"]) },
      origins: { definition: "source", mro: "interpreter" },
    });
    expect(Object.values(api.get("m.P").inherited)[0]).toEqual(expect.arrayContaining(["x", "y"]));
  });

  test.each(["always", "only"])("with --inspect %s no value of the environment is shown", (inspect) => {
    const source = `
import dataclasses, functools, os
KEY = os.environ["SECRET"]
globals()["PORT"] = int(os.environ["PORT"])
def f(key=KEY, port=PORT, mode="r"): ...
def _make():
  def made(key=KEY, port=PORT): ...
  return made
g = _make()
h = functools.partial(f, key=KEY)
@dataclasses.dataclass
class Settings:
  key: str = KEY
  port: int = PORT
`;
    const api = merged(source, { inspect, env: { ...ENV, SECRET: "hunter2", PORT: "54321" } });
    expect(JSON.stringify(api.objects.map(({ file, ...facts }) => facts))).not.toMatch(/hunter2|54321/);
    expect(api.get("m.f").parameters.map((parameter) => parameter.default)).toEqual(
      inspect === "only" ? ["...", "...", "'r'"] : ["KEY", "PORT", '"r"'],
    );
    expect(api.get("m.PORT").kind).toBe("variable");
  });

  test("a class that is defined twice gets the comments of the definition that ran", () => {
    const twice = (name: string, first: string, second: string) =>
      `if not ${NO}:\n class ${name}:\n  ${first}\n  x = 1  #: First.\nelse:\n class ${name}:\n  ${second}\n  x = 2  #: Second.\n`;
    const api = merged(
      `import os\nclass Meta(type):\n def __init__(cls, *args): cls.added = lambda self: 0\n${[
        twice("ByMethod", "def f(self): ...", "def f(self): ..."),
        twice("ByProperty", "p = property(lambda self: 0)", "pass"),
        twice("ByDocstring", '"One."', '"Two."'),
        twice("Foreign", '"One."; join = os.path.join', '"Two."'),
        twice("Bare", "pass", "pass"),
      ].join("")}`,
    );
    const hasFirstLine = api.get("m.Bare").line === api.get("m.Foreign").line + 8;
    expect(
      ["ByMethod", "ByProperty", "ByDocstring", "Foreign"].map((name) => api.get(`m.${name}.x`).docstring),
    ).toEqual(Array(4).fill("First."));
    expect(hasFirstLine).toBe(minorOf(python) >= 13);
    expect(api.get("m.Bare.x").docstring).toBe(hasFirstLine ? "First." : "Second.");
  });

  test("properties, overloads, records and enums come through merging as the source has them", () => {
    const source = `
import dataclasses, enum, typing
class A:
  __slots__ = ("s",)
  @property
  def p(self) -> int: "P."
  @p.setter
  def p(self, value): ...
  @typing.overload
  def f(self, x: int): ...
  @typing.overload
  def f(self, x: str): ...
  def f(self, x): "F."
  g = f
  def old(cls): ...
  old = classmethod(old)
@dataclasses.dataclass
class D:
  x: list = dataclasses.field(default_factory=list)
for scratch in "ab": pass
class E(enum.Enum):
  "Of the class, not of each member."
  ONE = 1  #: One.
  TWO = 2
class T(typing.TypedDict):
  a: int
class U(T):
  b: int
N = typing.NamedTuple("N", [("a", int)])
Alias = A
`;
    const facts = ({ objects }) => objects.map(({ file, origins, inherited, exports, ...rest }) => rest);
    expect(facts(merged(source))).toEqual(facts(merged(source, { inspect: "never" })));
  });
});

test("--inspect only leaves out what only the source has", () => {
  const files = { "m.py": '#: Comment.\nX = 1\nclass A:\n  def f(self, n=1):\n    "Doc."\n' };
  const api = load(files, { inspect: "only", python: NEWEST });
  expect(api.get("m.X")).toMatchObject({ docstring: null, annotation: "int" });
  expect(api.get("m.A.f")).toMatchObject({
    docstring: "Doc.",
    line: 4,
    role: "method",
    origins: { definition: "interpreter" },
  });
});

test("a look-up merges the modules of a class's bases too", () => {
  const files = {
    "p/__init__.py": "from .impl import B",
    "p/base.py": 'class A:\n  def f(self): ...\n  f.__doc__ = "".join(reversed(".eviL"))',
    "p/impl.py": "from .base import A\nclass B(A): pass",
  };
  expect(pageOf(files, "p.B", { inspect: "always", python: NEWEST })).toContain("Live.");
});

test("excludeInspect keeps a module to its source", () => {
  const source = 'def f(): "Own."\nimport codecs\nf.__doc__ = codecs.decode("Yvir.", "rot13")';
  const api = load({ "a.py": source, "b.py": source }, { inspect: "always", python: NEWEST, excludeInspect: ["a"] });
  expect([api.get("a.f").docstring, api.get("b.f").docstring]).toEqual(["Own.", "Live."]);
});

test("a class that another module's function made has no line in this module", () => {
  const files = {
    "maker.py": "import sys\n\n\n\n\ndef export(name):\n  class Show: pass\n  sys.modules[name].Show = Show\n",
    "m.py": "import maker\nmaker.export(__name__)\n",
  };
  expect(load(files, { inspect: "only", python: NEWEST }).get("m.Show").line).toBeFalsy();
});
