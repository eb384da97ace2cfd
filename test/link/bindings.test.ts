import { expect, test } from "vitest";
import { load } from "../support/project.ts";

const winner = (source: string) => load({ "m.py": source }).get("m.f")?.docstring;
const either = (test: string, imports = "import sys") =>
  winner(`${imports}\nif ${test}:\n def f(): "then"\nelse:\n def f(): "else"`);

test("the last definition wins", () => {
  expect(winner('def f(): "first"\ndef f(): "second"')).toBe("second");
});

test("a deleted name is gone, and may come back", () => {
  expect(load({ "m.py": "a = b = c = 1\ndel a, b\nb = 2" }).childrenOf("m").sort()).toEqual(["b", "c"]);
});

test.each([
  ["0", "else"],
  ["not False", "then"],
  ["sys.version_info >= (3, 0)", "then"],
  ["sys.version_info[0] == 2", "else"],
  ["sys.version_info.major > 2 and sys.version_info < (4,)", "then"],
  [`sys.platform == "${process.platform}"`, "then"],
  ["sys.platform.startswith('java')", "else"],
])("if %s takes the %s branch", (test, branch) => {
  expect(either(test)).toBe(branch);
});

test("a condition may rest on another module's constant", () => {
  const api = load({
    "p/__init__.py": "",
    "p/compat.py": "import sys\nPY2 = sys.version_info[0] == 2",
    "p/m.py": 'from .compat import PY2\nif not PY2:\n def f(): "three"\nelse:\n def f(): "two"',
  });
  expect(api.get("p.m.f").docstring).toBe("three");
});

test("what only a type checker sees is no member", () => {
  const source = "from typing import TYPE_CHECKING\nif TYPE_CHECKING:\n class Hint: ...\nreal = 1";
  expect(load({ "m.py": source }).childrenOf("m")).toEqual(["real"]);
});

test("the fallback of an import counts only where the import fails", () => {
  const source = (module: string) =>
    `try:\n from ${module} import dumps as f\nexcept ImportError:\n def f(): "fallback"`;
  expect(winner(source("no_such_module"))).toBe("fallback");
  expect(winner(source("json"))).toBeUndefined();
});

test("nothing under the __main__ guard counts", () => {
  expect(
    load({ "m.py": "a = 1\nif __name__ == '__main__':\n def main(): ...\n a = 2" }).objects.slice(1),
  ).toMatchObject([{ name: "m.a", value: "1" }]);
});

test("a loop's variables are no members", () => {
  expect(load({ "m.py": "T = {}\nfor k, v in x:\n w = v" }).childrenOf("m")).toEqual(["T"]);
});

test("an alias points to what it names, and borrows its docs", () => {
  expect(load({ "m.py": 'class A: "Doc."\nB = A' }).get("m.B")).toMatchObject({ aliasOf: "m.A", docstring: "Doc." });
});

test("an alias that may or may not be made does not hide a definition", () => {
  expect(winner('def f(): "real"\ndef g(): ...\nif probe():\n f = f\nelse:\n f = g')).toBe("real");
});

test("a def for type checkers describes the method that a call makes at run time", () => {
  const source = (made: string) =>
    `from typing import TYPE_CHECKING\nclass C:\n  if TYPE_CHECKING:\n    def wait(self, delay): "Waits."\n  else:\n    wait = ${made}`;
  expect(load({ "m.py": source("Bound(Timeout)") }).get("m.C.wait")).toMatchObject({
    kind: "function",
    docstring: "Waits.",
  });
  expect(load({ "m.py": source("3") }).get("m.C.wait")).toMatchObject({ kind: "variable", value: "3" });
});

test.each([
  ["V = (1, 2)\nV += (3,)", "(1, 2) + (3,)"],
  ["V = 1, 2\nV += 3,\nV += (4,)\nV *= 1 + 1", "((1, 2) + (3,) + (4,)) * (1 + 1)"],
  ["V = [1]\nif f():\n V += [2]\nfor x in y:\n V += [x]", "[1] + ..."],
  ["V = 1\nV += 2\nV = 5", "5"],
])("the value after %j is %s", (source, value) => {
  expect(load({ "m.py": source }).get("m.V").value).toBe(value);
});

test("a block that ends in raise leaves no variable behind", () => {
  const source = "a = 1\nif old():\n msg = 'Too old.'\n raise ImportError(msg)";
  expect(load({ "m.py": source }).childrenOf("m")).toEqual(["a"]);
});

test("a bare definition under a switch does not hide the documented one", () => {
  expect(winner('def f(a): "Real."\nif tracing():\n def f(*args): ...')).toBe("Real.");
  expect(winner('def f(a): "Real."\nif True:\n def f(*args): ...')).toBe(null);
});

test.each([
  ["no_such_b", "False"],
  ["json", "True"],
])("an import of %s in the handler of an inner try decides the outer one", (fallback, value) => {
  const source = `try:\n  try:\n    import no_such_a\n  except ImportError:\n    import ${fallback}\n  HAS = True\nexcept ImportError:\n  HAS = False`;
  expect(load({ "m.py": source }).get("m.HAS").value).toBe(value);
});
