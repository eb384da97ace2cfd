import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { findPython } from "../../scripts/support/pythons.ts";
import { changes, compared } from "./comparing.ts";

const between = (old: string, now: string, above = "") =>
  changes(`${above}\ndef f(${old}): ...`, `${above}\ndef f(${now}): ...`).map((line) => line.replace("m.f: ", ""));

test.each([
  ["a, b", "a", ["! parameter b removed"]],
  ["a, b", "a, c", ["! parameter b renamed to c"]],
  ["a, b", "b, a", ["! parameter a moved from position 1 to 2", "! parameter b moved from position 2 to 1"]],
  ["a=1", "a", ["! parameter a is now required"]],
  ["a", "a, b", ["! new required parameter b"]],
  ["a", "*, a", ["! parameter a is now keyword-only"]],
  ["a", "a, /", ["! parameter a is now positional-only"]],
  ["*, a", "a, /", ["! parameter a is now positional-only"]],
  ["a=1", "a=2", ["! default of a changed from 1 to 2"]],
  ["a='1'", "a=b'1'", ["! default of a changed from '1' to b'1'"]],
  ["*args, **kw", "*args", ["! parameter **kw removed"]],
  ["a, *rest", "a, b=0, *rest", ["! parameter *rest moved from position 2 to 3", "new parameter b"]],
  ["a=0", "**kw", ["! parameter a removed", "new parameter **kw"]],
  ["a=0", "b=''", ["! parameter a removed", "new parameter b"]],
  ["a", "a, b=0", ["new parameter b"]],
  ["*, a=0", "**kw", ["new parameter **kw"]],
])("from (%s) to (%s)", (old, now, expected) => {
  expect(between(old, now)).toEqual(expected);
});

test.each([
  ["a, /", "b, /"],
  ["__a", "b, /"],
  ["a, /, *, b", "a, b"],
  ["*, a, b", "*, b, a"],
  ["a", "a=0"],
  ["a: int", "a: 'int'"],
  ["*args, **kw", "*items, **options"],
  ["a='x', b=1_000, c=[1,2,], d=0x10", 'a=u"x", b=1000, c=[1, 2], d=16'],
  ["a=30", "a=TIMEOUT"],
  ["a=os.sep", "a=sep"],
  ["a=5", "a=..."],
  ["a, _cache={}", "a"],
])("from (%s) to (%s) is no change", (old, now) => {
  expect(between(old, now, "import os\nfrom os import sep\nTIMEOUT = 30")).toEqual([]);
});

test("a default changes with the constant that it names, unless that is a version", () => {
  const version = (value: number) => `_LIMIT = ${value}\n__version__ = "${value}"\ndef f(a=_LIMIT, b=__version__): ...`;
  expect(changes(version(1), version(2))).toEqual(["! m.f: default of a changed from 1 to 2"]);
});

test("self and the operands of an operator have no names for a caller", () => {
  const cls = (body: string) => `class A:\n  ${body}`;
  expect(changes(cls("def __add__(self, other): ..."), cls("def __add__(this, right): ..."))).toEqual([]);
  expect(changes(cls("def f(self, a): ..."), cls("@staticmethod\n  def f(a): ..."))).toEqual([]);
  expect(changes(cls("@classmethod\n  def f(cls): ..."), cls("def f(self): ..."))).toEqual([
    "! m.A.f: changed from class method to method",
  ]);
});

test("a constructor counts though it is implicit, inherited or generated", () => {
  expect(changes("class A: ...", "class A:\n  def __init__(self, a): ...")).toEqual([
    "! m.A.__init__: new required parameter a",
  ]);
  expect(changes("class A:\n  def __init__(self, a=0): ...", "class A: ...")).toEqual([
    "! m.A.__init__: parameter a removed",
  ]);
  const record = (fields: string) => `from dataclasses import dataclass\n@dataclass\nclass A:\n  ${fields}`;
  expect(changes(record("a: int = 0"), record("a: int"))).toEqual(["! m.A.__init__: parameter a is now required"]);
});

test("in a stub, each old overload needs a new one that accepts it", () => {
  const stub = (...lists: string[]) => ({
    "m.pyi": `from typing import overload\n${lists.map((list) => `@overload\ndef f(${list}): ...`).join("\n")}`,
  });
  expect(changes(stub("a", "a, b"), stub("a, b", "a"))).toEqual([]);
  expect(changes(stub("a", "a, b"), stub("a", "a, c"))).toEqual(["! m.f: parameter b removed"]);
});

test("overloads above an unchanged implementation are no change", () => {
  const implementation = "def f(*args, **kw): pass";
  const overloads = "from typing import overload\n@overload\ndef f(a: int): ...\n@overload\ndef f(*, b: str): ...";
  expect(changes(implementation, `${overloads}\n${implementation}`)).toEqual([]);
});

test("sync and async are different calls", () => {
  expect(changes("def f(): ...\nasync def g(): ...", "async def f(): ...\ndef g(): ...")).toEqual([
    "! m.f: is now async",
    "! m.g: is no longer async",
  ]);
});

/** Tries every call of up to four positional and three named arguments on both versions. Only `z` goes to `**kw`. */
const REFEREE = `
import inspect, itertools, json, sys
def accepts(f, count, names):
    try: f(*range(count), **dict.fromkeys(names)); return True
    except TypeError: return False
calls = [(n, names) for n in range(5) for k in range(4) for names in itertools.combinations("abcz", k)]
def breaks(old, new):
    old, new = eval(f"lambda {old}: 0"), eval(f"lambda {new}: 0")
    named = {p.name for p in inspect.signature(old).parameters.values() if p.kind != p.POSITIONAL_ONLY} | {"z"}
    return any(named >= set(names) and accepts(old, n, names) and not accepts(new, n, names) for n, names in calls)
print(json.dumps([breaks(*pair) for pair in json.load(sys.stdin)]))
`;
const python = findPython("3.13");

test.skipIf(!python)("whenever Python refuses a call that it took before, a break is reported", () => {
  const cut = fc.nat(3);
  const list = fc
    .tuple(fc.shuffledSubarray(["a", "b", "c"]), cut, cut, cut, fc.boolean(), fc.boolean())
    .map(([names, slash, star, optionalFrom, hasArgs, hasKeywords]) => {
      const written = names.map((name, index) => (index >= optionalFrom ? `${name}=0` : name));
      const [positional, named] = [written.slice(0, star), written.slice(star)];
      if (slash > 0 && slash <= positional.length) positional.splice(slash, 0, "/");
      const divider = hasArgs ? ["*args"] : named.length > 0 ? ["*"] : [];
      return [...positional, ...divider, ...named, ...(hasKeywords ? ["**kw"] : [])].join(", ");
    });
  const pairs = fc.sample(fc.tuple(list, list), { numRuns: 1500, seed: 8 });
  const verdicts = JSON.parse(spawnSync(python, ["-c", REFEREE], { input: JSON.stringify(pairs) }).stdout.toString());
  const module = (side: number) => pairs.map((pair, index) => `def f${index}(${pair[side]}): ...`).join("\n");
  const reported = new Set(compared(module(0), module(1)).changes.flatMap((c) => (c.isBreaking ? c.name : [])));
  expect(verdicts.filter(Boolean).length).toBeGreaterThan(500);
  expect(pairs.filter((_, index) => verdicts[index] && !reported.has(`m.f${index}`))).toEqual([]);
});
