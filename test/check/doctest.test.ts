import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { findPython } from "../../scripts/support/pythons.ts";
import { check } from "../../src/index.ts";
import { folderWith } from "../support/folder.ts";
import { ENV } from "../support/project.ts";
import { checked } from "./checking.ts";

function ran(files: Record<string, string>, options = {}) {
  const { findings, examples } = checked(files, { doctest: true, select: ["doctest-failure"], ...options });
  return { examples, lines: findings.map(({ file, line, message }) => `${file}:${line}: ${message}`) };
}

const SOURCE = `"""
>>> 1 + 1
2
"""
import functools

def twice(f):
    return functools.wraps(f)(lambda: f())

@twice
def f():
    """One\\nline more.

    >>> f()
    1
    >>> f()
    2
    >>> 1 / 0
    """
    return 1

class A:
    @property
    def p(self):
        """
        >>> print("a\\\\nb")
        a
        """

#: >>> LIMIT
#: 4
LIMIT = 3

def bad():
    """
    Text.

    >>>oops
    """
__test__ = {"extra": """
>>> int("x")
Traceback (most recent call last):
KeyError: 1
"""}
`;

describe.each(["3.6", "3.13"])("Python %s", (version) => {
  const python = findPython(version);
  test.skipIf(!python)("each failure is at its line, whatever decorators and escapes do", () => {
    expect(ran({ "m.py": SOURCE }, { python })).toEqual({
      examples: 7,
      lines: [
        "m.py:16: the example gives '1', not '2'",
        "m.py:18: the example raises ZeroDivisionError: division by zero",
        "m.py:26: the example gives 'a\nb', not 'a'",
        "m.py:30: the example gives '3', not '4'",
        "m.py:38: the example lacks blank after >>>: '>>>oops'",
        "m.py:41: the example gives the exception 'ValueError: invalid literal for int() with base 10: 'x'', not the exception 'KeyError: 1'",
      ],
    });
  });
});

test("a crash, a hang and a failed import each cost one module", () => {
  const files = {
    "a.py": '"""\n>>> import os\n>>> os._exit(3)\n"""',
    "b.py": '""">>> while True: pass\n"""',
    "c.py": '">>> 1"\nimport absent_dependency',
    "d.py": '">>> 1"\nraise SystemExit(0)',
    "e.py": '">>> 1"\nprint("noise")',
  };
  expect(ran(files, { doctestTimeout: 2 }).lines).toEqual([
    "a.py:3: the example did not finish: Python ended with status 3",
    "b.py:1: the example did not finish: it was stopped after 2 s",
    "c.py:1: cannot load c to run its examples: ModuleNotFoundError: No module named 'absent_dependency'",
    "d.py:1: cannot load d to run its examples: SystemExit: 0",
    "e.py:1: the example gives '1', not nothing",
  ]);
});

test("only modules with examples are imported, only on request, and nothing is left behind", () => {
  const mark = (name: string) => `\nopen("${name}.ran", "w").close()`;
  const cwd = folderWith({ "a.py": `">>> pass"${mark("a")}`, "b.py": `"B."${mark("b")}` });
  check(["a.py", "b.py"], { cwd, env: ENV, select: ["all"] });
  expect(readdirSync(cwd).sort()).toEqual(["a.py", "b.py"]);
  check(["a.py", "b.py"], { cwd, env: ENV, doctest: true });
  expect(readdirSync(cwd).sort()).toEqual(["a.py", "a.ran", "b.py"]);
});

test("a project's module wins over one of that name that doctest has loaded", () => {
  expect(ran({ "difflib.py": '"""\n>>> mine\n1\n"""\nmine = 1' })).toEqual({ examples: 1, lines: [] });
});

test("option flags are doctest's own", () => {
  const files = { "m.py": '"""\n>>> list(range(9))\n[0, ...]\n>>> fail  # doctest: +SKIP\n"""' };
  expect(ran(files).lines).toHaveLength(1);
  expect(ran(files, { doctestOption: ["ELLIPSIS"] })).toEqual({ examples: 1, lines: [] });
  expect(() => ran(files, { doctestOption: ["DOTS"] })).toThrow(/doctest has no option 'DOTS'. It has .*ELLIPSIS/);
});
