import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findPython } from "../../scripts/support/pythons.ts";
import { folderWith } from "../support/folder.ts";
import { ENV, load } from "../support/project.ts";
import { BOTH, mark, NEWEST } from "./pythons.ts";

const KEPT = 'def kept():\n  "From source."\n';
const COMPUTED = 'def f(): ...\nf.__doc__ = "".join(reversed(".eviL"))\n';

describe.each(BOTH)("%s", (python) => {
  const always = { inspect: "always", python } as const;

  test.each([
    ["prints", 'print("{}" * 100000)', "importing it prints"],
    ["exits", "raise SystemExit(3)", "not inspected: importing it exits (3)"],
    ["raises", 'raise ValueError("no key\\nmore")', "not inspected: importing it raises ValueError: no key"],
    ["reads its input", "input()", "not inspected: importing it reads standard input"],
    // A real crash signals the thread that caused it. `os.kill` may hit the probe's timer, which has no line to tell.
    [
      "crashes",
      "import signal; signal.raise_signal(11)",
      "not inspected: importing it crashes the interpreter (SIGSEGV)",
    ],
  ])("a module that %s costs one warning, at its line", (_, statement, message) => {
    const api = load({ "a.py": COMPUTED, "bad.py": `${KEPT}${statement}\n`, "z.py": COMPUTED }, always);
    expect(api.diagnostics).toMatchObject([{ file: "bad.py", line: 3, message }]);
    expect(["a.f", "bad.kept", "z.f"].map((name) => api.get(name).docstring)).toEqual([
      "Live.",
      "From source.",
      "Live.",
    ]);
  });

  test("a module that ends the process without a word is still named", () => {
    const api = load({ "bad.py": `${KEPT}import os; os._exit(4)`, "z.py": COMPUTED }, always);
    expect(api.diagnostics).toMatchObject([{ file: "bad.py", message: "not inspected: importing it exits (4)" }]);
    expect(api.get("z.f").docstring).toBe("Live.");
  });

  test("a module that hangs is waited for once, however many import it", () => {
    const log = join(folderWith(), "log");
    const files = {
      "a.py": "import slow",
      "b.py": "import slow",
      "slow.py": `${KEPT}${mark(log)}__import__("time").sleep(99)`,
      "z.py": COMPUTED,
    };
    const api = load(files, { ...always, env: { ...ENV, PYGLASS_INSPECT_TIMEOUT: "3" } });
    expect(api.diagnostics).toMatchObject([
      { file: "slow.py", line: 4, message: expect.stringContaining("more than 3 s") },
    ]);
    expect(readFileSync(log, "utf8")).toBe("ran\n");
    expect([api.get("slow.kept").docstring, api.get("z.f").docstring]).toEqual(["From source.", "Live."]);
  });

  test("threads, forks and closed descriptors do not disturb the answer", () => {
    const unruly = `import os, threading, time\nos.fork()\nthreading.Thread(target=time.sleep, args=[99]).start()\nos.closerange(0, 50)\n`;
    const api = load({ "a.py": unruly + COMPUTED, "z.py": COMPUTED }, always);
    expect([api.get("a.f").docstring, api.get("z.f").docstring, api.diagnostics]).toEqual(["Live.", "Live.", []]);
  });

  test("no property, __getattr__ or __class__ is called", () => {
    const log = join(folderWith(), "log");
    const source = `
def touch(*args):
  ${mark(log)}  raise AttributeError
class Meta(type):
  __getattr__ = touch
  size = property(touch)
class Lazy(metaclass=Meta):
  __getattr__ = __call__ = touch
  __class__ = __wrapped__ = __name__ = __dict__ = property(touch)
  def __repr__(self): touch()
class Computed:
  __get__ = touch
class Holder:
  value = Computed()
  proxy = Lazy()
proxy = Lazy()
def g(x=proxy): ...
__all__ = ["f", "later"]
__getattr__ = touch
`;
    const api = load({ "m.py": source + COMPUTED }, always);
    expect([api.get("m.f").docstring, existsSync(log)]).toEqual(["Live.", false]);
  });

  test("a target may have the name of a module that the probe itself uses", () => {
    const api = load({ "json.py": COMPUTED, "inspect.py": COMPUTED, "z.py": COMPUTED }, always);
    expect(["json.f", "inspect.f", "z.f"].map((name) => api.get(name).docstring)).toEqual(["Live.", "Live.", "Live."]);
  });
});

test("a package is imported once for all its modules, and its __main__ never", () => {
  const log = join(folderWith(), "log");
  const files = { "p/__init__.py": mark(log), "p/a.py": COMPUTED, "p/b.py": COMPUTED, "p/__main__.py": mark(log) };
  const api = load(files, { inspect: "always", python: NEWEST });
  expect([api.get("p.b.f").docstring, readFileSync(log, "utf8")]).toEqual(["Live.", "ran\n"]);
});

const old = findPython("3.7") ?? findPython("2.7");
test.skipIf(!old)("an interpreter that is too old is refused only if inspection was asked for", () => {
  expect(load({ "m.py": KEPT }, { inspect: "auto", python: old }).get("m.kept").docstring).toBe("From source.");
  expect(() => load({ "m.py": KEPT }, { inspect: "always", python: old })).toThrow("needs Python 3.8 or later");
});
