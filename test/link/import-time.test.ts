import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { projectObjects } from "../../src/link/classes/hierarchy.ts";
import { doubtsAbout } from "../../src/link/live/doubts.ts";
import { openProject } from "../../src/project/project.ts";
import { Program } from "../../src/python/evaluate/program.ts";
import { folderWith } from "../support/folder.ts";
import { ENV, load, targetsOf } from "../support/project.ts";

const parametersOf = (object) => object.parameters.map(({ name }) => name).join();

function doubtsIn(files) {
  const { linker } = openProject(targetsOf(files), { cwd: folderWith(files), env: ENV, inspect: "never" });
  return projectObjects(linker).flatMap((object) =>
    doubtsAbout(linker, object).map((doubt) => `${object.name} ${doubt}`),
  );
}

test("an instance of a decorator class in another module fills a docstring from what was registered with it", () => {
  const api = load({
    "p/__init__.py": "",
    "p/_docs.py": `class Filler:
  def __init__(self): self.parts = {}
  def __call__(self, f):
    f.__doc__ %= self.parts
    return f
fill = Filler()`,
    "p/m.py": `from . import _docs
_docs.fill.parts.update(who="all")
class A:
  @_docs.fill
  def f(self): "For %(who)s."
_docs.fill.parts.update(who="nobody")`,
  });
  expect(api.get("p.m.A.f").docstring).toBe("For all.");
});

test("a decorator's signature counts, unless it takes anything", () => {
  const api = load({
    "m.py": `import functools, inspect
def verbose(f):
  old = inspect.signature(f)
  more = inspect.Parameter("loud", inspect.Parameter.KEYWORD_ONLY, default=False)
  f.__signature__ = old.replace(parameters=[*old.parameters.values(), more])
  return f
def logged(f):
  def wrapper(*args, **kwargs): "The wrapper."
  wrapper.__signature__ = inspect.signature(wrapper)
  return wrapper
@verbose
def f(x: int = LIMIT): pass
@logged
def g(y): "G."`,
  });
  expect(api.get("m.f").parameters).toMatchObject([
    { name: "x", annotation: "int", default: "LIMIT" },
    { name: "loud", kind: "keyword-only", default: "False" },
  ]);
  expect([parametersOf(api.get("m.g")), api.get("m.g").docstring]).toEqual(["y", "G."]);
});

test("a base's __init_subclass__ gives a class methods through a descriptor", () => {
  const api = load({
    "m.py": `class Setter:
  def __init__(self, name): self.name = name
  def __get__(self, instance, owner):
    def method(self, value): pass
    method.__doc__ = f"Sets {self.name} of {owner.__name__}."
    return method
class Base:
  def __init_subclass__(cls):
    for name in cls.fields: setattr(cls, "set_" + name, Setter(name))
class Pot(Base):
  fields = ["size"]`,
  });
  expect(api.get("m.Pot.set_size")).toMatchObject({ role: "method", docstring: "Sets size of Pot." });
});

test("globals() makes functions, and a loop documents those that are written", () => {
  const api = load({
    "m.py": `def _make(unit):
  def convert(length): pass
  convert.__doc__ = f"To {unit}."
  return convert
for _unit in ["feet"]: globals()["to_" + _unit] = _make(_unit)
def a(): "Is {}."
_ALL = [a]
for _f in _ALL: _f.__doc__ = _f.__doc__.format(_f.__name__)`,
  });
  expect([api.get("m.to_feet").docstring, parametersOf(api.get("m.to_feet"))]).toEqual(["To feet.", "length"]);
  expect(api.get("m.a").docstring).toBe("Is a.");
});

test("what cannot be followed stays as it was, and is in doubt, as is a copy of it", () => {
  const files = {
    "m.py": `import outside
def noted(text):
  def decorate(f):
    f.__doc__ = (f.__doc__ or "") + text
    return f
  return decorate
@noted(" Known.")
@noted(outside.text)
def partly(): "Start."
@noted(partly.__doc__)
def copied(): pass
@noted(" Known.")
def whole(): "Start."
class Open: pass
for name in outside.names: setattr(Open, name, whole)`,
  };
  expect(load(files).get("m.copied").docstring).toBe("Start. Known.");
  expect(doubtsIn(files)).toEqual(["m.partly docs", "m.copied docs", "m.Open names"]);
});

test("code that computes no docs is not followed", () => {
  const started = vi.spyOn(Program.prototype, "module");
  onTestFinished(() => started.mockRestore());
  const source = `import functools
def logged(f):
  @functools.wraps(f)
  def wrapper(*args): return f(*args)
  return wrapper
class A:
  @logged
  def f(self): "F."
default = A()
print(A)`;
  load({ "m.py": source });
  expect(started).not.toHaveBeenCalled();
  load({ "m.py": source.replace("return wrapper", "wrapper.__doc__ += '!'; return wrapper") });
  expect(started).toHaveBeenCalled();
});

describe("the source stands, in doubt", () => {
  const decorated = (body: string) => ({
    "m.py": `import os, re\ndef d(f):\n  ${body.replaceAll("\n", "\n  ")}\n  return f\n@d\ndef f(): "Written."`,
  });

  test.each([
    "while True: f.__doc__ = 'x'",
    "f.__doc__ = 'x' * 10 ** 12",
    "while True: f.__doc__ += f.__doc__",
    "f.__doc__ = d(f).__doc__",
    "f.__doc__ = re.sub('(a+)+$', '', 'a' * 99 + 'b')",
    "f.__doc__ = os.environ['PATH']",
    "f.__doc__ = os.getenv('PATH')",
    "f.__doc__ = open('m.py').read()",
    "f.__doc__ = __import__('os').getcwd()",
  ])("after %j", (body) => {
    expect(load(decorated(body)).get("m.f").docstring).toBe("Written.");
    expect(doubtsIn(decorated(body))).toEqual(["m.f docs"]);
  });

  test("where the text comes from an installed package", () => {
    const installed = folderWith({ "site-packages/other.py": "TEXT = 'Outside.'" });
    const files = decorated("import other\nf.__doc__ = other.TEXT");
    const env = { ...ENV, PYTHONPATH: join(installed, "site-packages") };
    expect(load(files, { env }).get("m.f").docstring).toBe("Written.");
    expect(load({ ...files, "other.py": "TEXT = 'Beside.'" }).get("m.f").docstring).toBe("Beside.");
  });
});

test("a named tuple gets the docstring that a call gives it", () => {
  const source = `from collections import namedtuple
def _document(cls, text): cls.__doc__ = text
Point = namedtuple("Point", "x y")
_document(Point, "A place.")`;
  expect(load({ "m.py": source }).get("m.Point").docstring).toBe("A place.");
});

test("an instance that takes a function's place may compute its docstring in a property", () => {
  const source = `class dispatched:
  def __init__(self, f): self.text, self.__signature__ = f.__doc__, None
  @property
  def __doc__(self): return self.text + " Dispatched."
@dispatched
def f(): "F."`;
  expect(load({ "m.py": source }).get("m.f").docstring).toBe("F. Dispatched.");
  expect(doubtsIn({ "m.py": source })).toEqual(["m.f docs"]);
});
