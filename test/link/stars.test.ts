import { expect, onTestFinished, test } from "vitest";
import { Table } from "../../src/link/query/answers.ts";
import { load } from "../support/project.ts";

const range = (count: number) => Array.from({ length: count }, (_, index) => index);
const stars = (numbers: number[]) => numbers.map((number) => `from .m${number} import *\n`).join("");

/** A package of modules that each define one function, after the lines that `top` gives. */
function packageOf(count: number, init: string, top: (number: number) => string) {
  const modules = range(count).map((number) => [`pk/m${number}.py`, `${top(number)}def f${number}(): ...\n`]);
  return { "pk/__init__.py": init, ...Object.fromEntries(modules) };
}

const hub = (count: number, top = "from pk import *\n", init = "") =>
  packageOf(count, init + stars(range(count)), () => top);

function questionsAsked(files: Record<string, string>) {
  const { get } = Table.prototype;
  let count = 0;
  Table.prototype.get = function (key) {
    count++;
    return get.call(this, key);
  };
  onTestFinished(() => {
    Table.prototype.get = get;
  });
  load(files);
  Table.prototype.get = get;
  return count;
}

test.each([
  ["a package and its modules", hub],
  ["a package with __all__", (n) => hub(n, undefined, `__all__ = ${JSON.stringify(range(n).map((i) => `f${i}`))}\n`)],
  [
    "imports for type checkers",
    (n) => hub(n, "from typing import TYPE_CHECKING\nif TYPE_CHECKING:\n from pk import *\n"),
  ],
  ["modules that all import each other", (n) => packageOf(n, "", (i) => stars(range(n).filter((j) => j !== i)))],
  ["a ring", (n) => packageOf(n, "", (i) => stars([(i + 1) % n]))],
])("star imports among %s cost no more than the names that they bind", (_, filesFor) => {
  // Three times the modules bind nine times the names.
  expect(questionsAsked(filesFor(45)) / questionsAsked(filesFor(15))).toBeLessThan(10);
});

test("a module gets from its half-run package only what came before it", () => {
  const api = load(hub(3));
  expect(["pk", "pk.m0", "pk.m1"].map((name) => api.get(name).exports.toSorted())).toEqual([
    ["f0", "f1", "f2", "m0", "m1", "m2"],
    ["f0"],
    ["f0", "f1", "m0"],
  ]);
  expect(api.get("pk.m0.f0").publicName).toBe("pk.f0");
});

test("in a cycle, a name comes from the module that binds it last", () => {
  const api = load({
    "a.py": "from b import *",
    "b.py": "class X: ...\nfrom c import *\nclass Y: ...",
    "c.py": "from a import *\nclass X: ...\nclass Y: ...",
  });
  const { reexports, otherNames } = api.get("a");
  expect({ ...reexports, ...otherNames }).toEqual({ X: "c.X", Y: "b.Y" });
});

test("in a cycle, __all__ still holds back other names", () => {
  const api = load({
    "a.py": "from b import *",
    "b.py": "__all__ = ['C']\nfrom c import *\nclass B: ...",
    "c.py": "from a import *\nclass C: ...\nclass D: ...",
  });
  expect(api.get("a").exports).toEqual(["C"]);
});

test("a chain of star imports that is deeper than the call stack loses no name", () => {
  const api = load(packageOf(150, "", (number) => stars(number < 149 ? [number + 1] : [])));
  expect(api.get("pk.m0").exports).toHaveLength(150);
  expect(api.diagnostics).toEqual([]);
});

const aliases = (count: number, suffix: string) => ({
  "a.py": `from z import A${count}\nclass C(A${count}): ...`,
  "z.py": `class A0: ...\n${range(count)
    .map((number) => `A${number + 1} = A${number}${suffix}\n`)
    .join("")}`,
});

test.each(["", "[int]"])("a long chain of aliases such as B = A%s is followed to its end", (suffix) => {
  const api = load(aliases(1000, suffix));
  expect(api.get("a.C").mro).toContain("z.A0");
  expect(api.diagnostics).toEqual([]);
});

test("a chain that is cut gets a warning at the cut", () => {
  const { diagnostics } = load(aliases(6000, ""));
  expect(diagnostics).toMatchObject([{ file: "z.py", code: "too-large", message: expect.stringContaining("chain") }]);
  expect(diagnostics[0].line).toBeGreaterThan(1);
});
