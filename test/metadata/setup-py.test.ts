import { symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ProjectFolder } from "../../src/metadata/project-folder.ts";
import { readSettings } from "../../src/metadata/read-settings.ts";
import { checkoutBoundary } from "../../src/storage/boundary.ts";
import { FileTree } from "../../src/storage/file-tree.ts";
import { environmentWith } from "../discover/fixtures.ts";
import { folderWith } from "../support/folder.ts";

const FILES = {
  "p/VERSION": "1.5\n",
  "p/pkg/__init__.py": "import missing\nfrom .about import __version__\nmissing.start()\n",
  "p/pkg/about.py": "INFO = (1, 5)\n__version__ = '.'.join(map(str, INFO))\n",
  "p/one.py": "# A module.\n__version__ = '1.5'\n",
  "outside.txt": "private",
};

function read(code: string, prepare = (_folder: string) => {}) {
  const folder = join(folderWith({ ...FILES, "p/setup.py": `from setuptools import setup\n${code}\n` }), "p");
  prepare(folder);
  const settings = readSettings(new ProjectFolder(folder, new FileTree(checkoutBoundary(folder))), environmentWith());
  return {
    version: settings.get("version"),
    problems: settings.problems.map(({ line, message }) => `${line}: ${message}`),
  };
}

test.each([
  "A, B = 1, 5\nsetup(version='%d.%d' % (A, B))",
  "A: int = 1\nsetup(version=f'{A}.' + '{x}'.format(x=5))",
  "setup(version=open('VERSION').read().strip())",
  "from pathlib import Path\nsetup(version=(Path(__file__).parent / 'VERSION').read_text()[:-1])",
  "import pkg\nsetup(version=pkg.__version__)",
  "about = {}\nwith open('pkg/about.py') as f:\n    exec(f.read(), about)\nsetup(version=about['__version__'])",
  "import re\nsetup(version=re.search(r\"(?m)^__version__ = '(?P<v>.*)'$\", open('one.py').read())['v'])",
  "def v(name='one.py'):\n for l in open(name):\n  if l.startswith('__v'): return eval(l.split('=')[1])\nsetup(version=v())",
  "import sys\nk = dict(version='0')\nif sys.version_info[:2] >= (3, 9): k.update(version='1.5')\nsetup(**k)",
  "def main():\n    setup(version='.'.join([c for c in '1x5' if c != 'x']))\nif __name__ == '__main__':\n    main()",
  "try:\n    from distutils.core import setup as s\nexcept ImportError:\n    s = None\ns(version='1.5')",
  "v = '1'\ndef f():\n    global v\n    v = str(1.5)\nf()\nsetup(version=v)",
  "try:\n    v = open('MISSING').read()\nexcept IOError:\n    v = '1.5'\nsetup(version=v)",
])("the version is followed in %j", (code) => {
  expect(read(code)).toEqual({ version: "1.5", problems: [] });
});

test.each([
  "v = '1'\nif unknown():\n    v = '2'\nsetup(version=v)",
  "v = ['1']\nif unknown: v.append('2')\nsetup(version='.'.join(v))",
  "v = ['1']\nx = change(v)\nsetup(version=v[0])",
  "k = {'version': '1'}\nwhile unknown:\n    k['version'] = '2'\nsetup(**k)",
  "def v():\n    if unknown:\n        return '2'\n    return '1'\nsetup(version=v())",
  "v = '1'\nfor c in 'ab':\n    if unknown: break\n    v += c\nsetup(version=v)",
  "v = '1'\ndef f():\n    global v\n    v = '2'\nif unknown: f()\nsetup(version=v)",
  "import os\nsetup(version=os.environ.get('HOME', '1'))",
  "setup(version=open('../outside.txt').read())",
  "def f(): return f()\nsetup(version=f())",
  `v = 'ab'\n${"v = v + v\n".repeat(40)}setup(version=v)`,
])("no version is guessed in %j", (code) => {
  expect(read(code)).toEqual({
    version: undefined,
    problems: expect.arrayContaining([expect.stringMatching(/'version' is computed/)]),
  });
});

test("a computed value is named, with its line", () => {
  expect(read("import git\nsetup(\n  name='p',\n  version=git.describe(),\n)").problems[0]).toBe(
    "5: 'version' is computed (git.describe())",
  );
});

test("code that might do anything is noted, though every value is known", () => {
  expect(read("open('made.py', 'w').write('')\nsetup(version='1')")).toEqual({
    version: "1",
    problems: ["2: cannot tell what 'open('made.py', 'w')' does"],
  });
});

test.skipIf(process.platform === "win32")("a link does not lead out of the project", () => {
  const link = (folder: string) => symlinkSync("../outside.txt", join(folder, "link"));
  expect(read("setup(version=open('link').read())", link).version).toBeUndefined();
});

test.each([`import re\nre.search('(a+)+$', '${"a".repeat(60)}b')`, `x = [1 ${"for a in '0123456789' ".repeat(12)}]`])(
  "endless work is given up (%#)",
  (code) => {
    expect(read(`${code}\nsetup(version='1')`).problems).toEqual([expect.stringMatching(/too long/)]);
  },
);

test("no jumble of Python makes the reader throw", () => {
  const words =
    "setup ( ) [ ] { } , : = += . * ** x 'a' 1 if else for in def return with as try import from pkg lambda % open exec".split(
      " ",
    );
  const word = fc.constantFrom(...words, "\n", "\n ", "\n");
  fc.assert(
    fc.property(fc.array(word, { maxLength: 14 }), (parts) => Array.isArray(read(parts.join(" ")).problems)),
    { seed: 9, numRuns: 300 },
  );
});

const readWithClass = (code: string) => read(`V = ['1']\n${code}\nsetup(version='.'.join(V))`);

test.each([
  ["class C: V.append('5')", "1.5"],
  ["class C:\n  V += ['5']", "1.5"],
  ["class C:\n  class D:\n    W = V\n    if True:\n      W.append('5')", "1.5"],
  ["def more(): V.append('5')\nclass C:\n  x = more()", "1.5"],
  ["def base(): V.append('5')\nclass C(base()): pass", "1.5"],
  ["class C:\n  V = []\n  V.append('5')", "1"],
  ["class C(Exception): ...", "1"],
  ["class C:\n  global V\n  V = ['2']", "2"],
  ["class C:\n  def f(): V.append('5')\n  f()", "1.5"],
  ["class C:\n  W = V\nclass D:\n  C.W.append('5')", "1.5"],
  ["class C(B):\n  'Doc.'\n  o = B.o + [('a', 'b')]\n  o += f()\n  n: int\n  @staticmethod\n  def f(): V.clear()", "1"],
  ["class C(B):\n  if hasattr(B, 'f'):\n    async def f(self):\n      V.clear()\n  p = property(f)", "1"],
])("a class body is followed as far as it bears on the script in %j", (code, version) => {
  expect(readWithClass(code)).toEqual({ version, problems: [] });
});

test.each(["class C:\n  x = unknown(V)", "class C:\n  x = unknown()\n  V.append(x)"])(
  "a class body that may change a value is refused in %j",
  (code) => {
    expect(readWithClass(code).problems.join()).toContain("cannot tell what");
  },
);
