import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { seeded } from "../../scripts/fuzz/mutate.ts";
import { compareWithCPython, evaluated, evaluatedLazily, generatedProgram } from "../../scripts/fuzz/programs.ts";
import { findPython } from "../../scripts/support/pythons.ts";
import { plainData } from "../../src/python/evaluate/values.ts";

const python = findPython("3.13") ?? findPython("3.12");

/** The known part of `x`, and whether that is all of it. */
function x(program: string) {
  let isWhole = true;
  const value = plainData(evaluated(program).get("x"), () => {
    isWhole = false;
  });
  return isWhole ? value : { known: value };
}

test.skipIf(!python || process.platform === "win32")("an answer is CPython's or unknown, and few are unknown", () => {
  const random = seeded(1);
  const { compared, unknown, wrong } = compareWithCPython(
    python,
    Array.from({ length: 600 }, () => generatedProgram(random)),
  );
  expect(wrong).toEqual([]);
  expect(compared).toBeGreaterThan(4000);
  // Some programs use a module that the evaluator is not given.
  expect(unknown / compared).toBeLessThan(0.12);
});

test.skipIf(!python || process.platform === "win32").each([evaluated, evaluatedLazily])(
  "classes, descriptors, signatures and the library give CPython's answers (%#)",
  (evaluate) => {
    const programs = readFileSync(new URL("object-programs.txt", import.meta.url), "utf8").split("# ---\n");
    const whole = programs.map((program) => `i = s = l = m = d = e = 0\n${program}`);
    expect(compareWithCPython(python, whole, evaluate)).toEqual({
      compared: 7 * programs.length,
      unknown: 0,
      wrong: [],
    });
    for (const program of whole) plainData(evaluate(program).get("a"), (part) => expect.fail(JSON.stringify(part)));
  },
);

test("dedent keeps the line breaks that cleandoc drops", () => {
  const text = "'\\n    a\\n      b\\n'";
  expect(x(`import textwrap, inspect\nx = [textwrap.dedent(${text}), inspect.cleandoc(${text})]`)).toEqual([
    "\na\n  b\n",
    "a\n  b",
  ]);
});

test("an unknown value names its first cause and line", () => {
  expect(evaluated("import git\n\nv = git.describe()\nx = 'v' + v.strip()").get("x")).toMatchObject({
    kind: "unknown",
    cause: "calls code that is outside the project",
    code: "git.describe()",
    line: 3,
  });
});

test("decorators, factories, setattr and globals() are followed", () => {
  const program = `
def filled(**parts):
    def decorate(f):
        f.__doc__ = f.__doc__ % parts
        return f
    return decorate
@filled(what="sums")
def total(): "It %(what)s."
for name in ("a", "b"):
    globals()[name] = lambda: 0
    setattr(globals()[name], "__name__", name)
x = [total.__doc__, b.__name__]`;
  expect(x(program)).toEqual(["It sums.", "b"]);
});

test.each([
  ["x = ['a']\nif u: x.append('b')\nx.append('c')", { known: ["a", "c"] }],
  ["x = ['a']\nif u: x.remove('a')", { known: [] }],
  ["x = {'a': 1, 'b': 2}\nif u: x['b'] = 3", { known: { a: 1 } }],
  ["x = ['a']\ny = x if u else []\ny.clear()", { known: [] }],
  ["x = ['a']\nf = x.clear if u else print\nf()", { known: [] }],
  ["x = y = z = 0\nwhile u:\n    if y: x = 1\n    if z: y = 1\n    z = 1", { known: undefined }],
  ["x = 1\nmatch u:\n    case [x]: pass", { known: undefined }],
  ["x = 1\nif u: y = 2", 1],
  ["x = (lambda *a, k=2: [a, k])(1)", [[1], 2]],
  ["l = [1, 2]\nx = [0 < l.pop() < 3, l]", [true, [1]]],
])("what stays known after %j", (program, expected) => {
  expect(x(program)).toEqual(expected);
});

describe("within its budget", () => {
  test.each([
    "x = 1\nwhile True: pass",
    "x = [1]\nfor i in x: x.append(i)",
    "def f(): return f()\nx = f()",
    "def f(): return [f(), f()]\nx = f()",
    "def f(n):\n    if u: return 1\n    return f(n) + f(n)\nx = f(1)",
    "x = 'ab' * 10 ** 12",
    "x = 'ab'\nwhile True: x += x",
    "x = 9 ** 9 ** 9",
    "x = len(list(range(10 ** 12)))",
    "x = '%999999999d' % 1",
    "x = ('a' * 4000000).replace('a', 'b' * 4000000)",
    "a, b = [], []\nfor i in range(99): a, b = [a, a], [b, b]\nx = a == b",
    "a = []\nfor i in range(99): a = [a, a]\nx = str(a)",
    "x = []\nx.append(x)",
    "import re\nx = re.match('(a+)+$', 'a' * 99 + 'b')",
    "import re\nx = re.compile('((a{999}){999}){999}').pattern",
    "class A:\n    def __getattr__(self, name): return self.other\nx = A().x",
    "class A:\n    def __iter__(self): return self\nx = len(list(A()))",
    "def g():\n    while True: yield 1\nx = list(g())",
    "import copy\na = []\na.append(a)\nx = copy.deepcopy(a)",
    "import inspect\ndef f(): pass\nf.__wrapped__ = f\nx = len(inspect.signature(f).parameters)",
    "x = ('\\t' * 999).expandtabs(10 ** 6)",
    "x = 'eval(x)'\nx = eval(x)",
    `x = ${"[".repeat(5000)}${"]".repeat(5000)}`,
    `x = 1\nif x == 0: pass\n${"elif x == 0: pass\n".repeat(3000)}`,
    `x = 1\n${Array.from({ length: 300 }, (_, depth) => `${" ".repeat(depth)}if x:\n`).join("")}${" ".repeat(300)}x = 2`,
  ])("a runaway program gives an unknown (%#)", (program) => {
    expect(x(`x = 0\n${program}`)).toEqual({ known: undefined });
  });
});

test.each([
  "import os\nx = os.environ['PATH']",
  "import os\nx = os.getenv('PATH')",
  "x = open('package.json').read()",
  "x = ''.constructor",
  "x = {}.get('__proto__', u)",
])("nothing outside is reached by %j", (program) => {
  expect(x(program)).toEqual({ known: undefined });
});
