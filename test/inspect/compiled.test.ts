import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { installed } from "../../scripts/support/pythons.ts";
import { dump, show } from "../../src/index.ts";
import { folderWith } from "../support/folder.ts";
import { ENV, load } from "../support/project.ts";
import { BOTH, NEWEST } from "./pythons.ts";

describe.each(BOTH)("%s", (python) => {
  const options = () => ({ python, env: ENV, cwd: folderWith() });
  const record = (name: string) => dump([name], options()).objects[0];
  const parameters = (name: string) => record(name).parameters.map((one) => [one.name, one.kind, one.default]);

  test("a compiled function has its docstring and its __text_signature__", () => {
    expect(record("math.sin")).toMatchObject({
      summary: expect.stringContaining("sine"),
      origins: { definition: "interpreter" },
    });
    expect(parameters("math.sin")).toEqual([["x", "positional-only", null]]);
    expect(parameters("dict.get")).toEqual([
      ["self", "positional-only", null],
      ["key", "positional-only", null],
      ["default", "positional-only", "None"],
    ]);
    expect(record("dict.fromkeys").role).toBe("class-method");
  });

  test("a signature in a docstring's first line becomes the signature", () => {
    expect(record("time.strftime").parameters).toMatchObject([
      { name: "format" },
      { name: expect.stringMatching(/^(time_)?tuple$/), default: "..." },
    ]);
    expect(show("time.strftime", options()).match(/strftime\(format/g)).toHaveLength(1);
  });

  test("data descriptors are properties, and a class has the name that it gives itself", () => {
    expect(record("collections.deque.maxlen")).toMatchObject({ kind: "property", name: "collections.deque.maxlen" });
    expect(record("datetime.datetime").mro).toEqual(["datetime.datetime", "datetime.date", "builtins.object"]);
    expect(show("datetime.datetime", options())).toContain("INHERITED FROM datetime.date");
  });

  test("a module's data shows numbers, but no paths and no addresses in memory", () => {
    expect(record("math.pi").value).toBe("3.141592653589793");
    expect(record("sys.maxsize").value).toBe("9223372036854775807");
    expect(record("_ctypes._memmove_addr")).toMatchObject({ value: null, annotation: "int" });
    expect(record("sys.executable")).toMatchObject({ value: null, annotation: "str" });
  });

  test("classes that derive from dict or Exception inherit from them", () => {
    const api = load(
      { "m.py": "class D(dict):\n  def get(self, key): ...\nclass E(KeyError): pass" },
      { inspect: "auto", python },
    );
    expect(api.get("m.D").inherited["builtins.dict"]).toContain("setdefault");
    expect(api.get("m.D.get")).toMatchObject({ overrides: "builtins.dict.get", docstringFrom: "builtins.dict.get" });
    expect(api.get("m.E").mro.slice(1, 4)).toEqual(["builtins.KeyError", "builtins.LookupError", "builtins.Exception"]);
    expect(api.get("m.E").inherited["builtins.BaseException"].toSorted()).toEqual(
      expect.arrayContaining(["args", "with_traceback"]),
    );
  });

  test("a name that the standard library makes at run time is found", () => {
    expect(show("random.randint", options())).toContain("randint(a, b)");
    expect(show("signal.Signals.SIGINT", options())).toContain("SIGINT = 2");
  });
});

function withoutSource(files: Record<string, string>) {
  const folder = folderWith(files);
  execFileSync(NEWEST, ["-m", "compileall", "-qb", "fast.py"], { cwd: folder });
  rmSync(join(folder, "fast.py"));
  return folder;
}

test("a stub gives a compiled module its types, and the interpreter the rest", () => {
  const folder = withoutSource({
    "fast.py": 'def f(x, n=None):\n  "Live."\ndef unlisted(): ...\nclass C:\n  def m(self): "Em."',
    "fast.pyi":
      "def f(x: int, n: int | None = ...) -> str: ...\ndef gone() -> None: ...\nclass C:\n  def m(self) -> int: ...",
  });
  const { objects } = dump(["fast"], {
    python: NEWEST,
    cwd: folderWith(),
    env: { ...ENV, PYTHONPATH: folder },
    cache: false,
  });
  expect(objects.map(({ name }) => name)).toEqual(["fast", "fast.f", "fast.C", "fast.C.m", "fast.unlisted"]);
  expect(objects[1]).toMatchObject({
    docstring: "Live.",
    returns: "str",
    parameters: [{ annotation: "int" }, { default: "None" }],
    origins: { parameters: "stub", docstring: "interpreter" },
  });
  expect(objects[3]).toMatchObject({ docstring: "Em.", returns: "int" });
});

test("a compiled module in the current folder is not run, and a warning says how to", () => {
  const cwd = withoutSource({ "fast.py": '"Live."' });
  const messages = [];
  const options = { python: NEWEST, cwd, env: ENV, onDiagnostic: ({ message }) => messages.push(message) };
  expect(show("fast", options)).not.toContain("Live.");
  expect(messages).toEqual([expect.stringContaining("--inspect always")]);
  expect(show("fast", { ...options, inspect: "always" })).toContain("Live.");
});

const corpus = installed("corpus");
test.skipIf(!corpus).each([
  ["numpy.zeros", "Return a new array of given shape and type, filled with zeros"],
  ["numpy.add.reduce", "dimension by one"],
  ["numpy.ma.MaskType", "stored as a byte"],
  ["numpy.matrix.getA", "Return self as an ndarray"],
  ["numpy.ma.abs", "absolute value element-wise"],
])("%s has the docs that NumPy adds at run time", (name, text) => {
  expect(show(name, { python: corpus.python, cwd: folderWith(), env: ENV, width: 200 })).toContain(text);
});

test.each([
  ["collections.ChainMap.get", "d defaults to None"],
  ["difflib.Match.size", "field number 2"],
  ["struct", "convert between Python values and C structs"],
  ["dict", "new empty dictionary"],
  ["tarfile.TarInfo.mode", "Permission bits"],
  ["email.policy.Compat32.fold", "Given the header name and the value"],
])("the page of %s says '%s'", (name, text) => {
  expect(show(name, { python: NEWEST, cwd: folderWith(), env: ENV, width: 200 })).toContain(text);
});

test("a module's dump has what it offers from its compiled half", () => {
  const { objects } = dump(["collections"], { python: NEWEST, cwd: folderWith(), env: ENV });
  const names = objects.map(({ publicName }) => publicName);
  expect(names).toEqual(expect.arrayContaining(["collections.OrderedDict", "collections.deque.append"]));
});
