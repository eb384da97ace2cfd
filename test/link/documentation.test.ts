import { expect, test } from "vitest";
import { folderWith } from "../support/folder.ts";
import { load, pyglass } from "../support/project.ts";

test.each([
  ["an assignment", 'def x(): "Old."\nx.__doc__ = "Doc" + "."'],
  ["another __doc__", 'def a(): "Doc"\ndef x(): ...\nx.__doc__ = a.__doc__ + "."'],
  ["an addition", 'def x(): "Doc"\nx.__doc__ += "."'],
  ["an instance's own __doc__", 'class A: "Class."\nx = A()\nx.__doc__ = "Doc."'],
  ["an instance's class", 'class A: "Doc."\nx = A()'],
  ["a field of the module", '"""M.\n\n@var x: Doc."""\n__docformat__ = "epytext"\nx = 1'],
  ["the function that it wraps", 'import functools\ndef a(): "Doc."\n@functools.wraps(a)\ndef x(): ...'],
  ["the comment above its decorator", "import a\n# Doc.\n@a.b\ndef x(): ..."],
])("docs come from %s", (_, source) => {
  expect(load({ "m.py": source }).get("m.x").docstring).toBe("Doc.");
});

test("a base class's docstring beats a comment", () => {
  const api = load({ "m.py": 'class A:\n def f(s): "Hi."\nclass B(A):\n # Faster.\n def f(s): ...' });
  expect(api.get("m.B.f")).toMatchObject({ docstring: "Hi.", docstringFrom: "m.A.f" });
});

test("a comment's code is marked, and its names that lead nowhere give no warning", () => {
  const { stdout, stderr } = pyglass(["build", "m.py", "--format", "markdown"], {
    cwd: folderWith({ "m.py": "# Copied from :attr:`nowhere`.\nx = 1\n" }),
  });
  expect(stdout + stderr).toMatch(/^Documented 1 module/);
  const api = load({ "m.py": "# Copied from ``y``.\nx = 1\n" });
  expect(api.get("m.x")).toMatchObject({ markup: "restructuredtext", summary: "Copied from y." });
});

test.each([
  ['param.Integer(0, doc="""\n    Doc.""")', "Doc."],
  ['Unicode("", help="Doc.").tag(config=True)', "Doc."],
  ['models.ForeignKey(User, help_text=_("Doc."))', "Doc."],
  ['Field(description="Doc.")', "Doc."],
  ['Parser(description="Of the program.")', null],
  ['Unicode(help="")', null],
])("the attribute %s has the docs %j", (value, docstring) => {
  expect(load({ "m.py": `class A:\n  x = ${value}` }).get("m.A.x").docstring).toBe(docstring);
});

test("a keyword of just any call does not describe a module's variable", () => {
  expect(load({ "m.py": 'x = parse(doc="<a/>")' }).get("m.x").docstring).toBeNull();
});

test("a class does not inherit its base's docstring", () => {
  expect(load({ "m.py": 'class A: "Hi."\nclass B(A): ...' }).get("m.B").docstring).toBeNull();
});

test("a package's markup holds for its modules, beats the option, and yields to a module's own", () => {
  const files = {
    "p/__init__.py": '__docformat__ = "Epytext en"',
    "p/a.py": '"Doc."',
    "p/b.py": '"Doc."\n__markup__ = "reST"',
    "q.py": '"Doc."',
  };
  const api = load(files, { docformat: "markdown" });
  expect(["p.a", "p.b", "q"].map((name) => api.get(name).markup)).toEqual(["epytext", "restructuredtext", "markdown"]);
});

test("an unknown markup warns at its line, and means plain text", () => {
  const api = load({ "m.py": '"I{x}"\n__docformat__ = "epytxet"' });
  expect(api.get("m")).toMatchObject({ markup: "plaintext", summary: "I{x}" });
  expect(api.diagnostics).toMatchObject([{ file: "m.py", line: 2, message: expect.stringContaining("'epytext'?") }]);
});

test("a broken file costs only what is broken", () => {
  const api = load({ "p/__init__.py": "", "p/a.py": "x = (\ndef f(): ...", "p/b.py": new Uint8Array([1, 2, 3, 0, 5]) });
  expect(api.get("p.a.f")).toBeDefined();
  expect(api.diagnostics.map(({ file, line, code }) => `${file}:${line} ${code}`).sort()).toEqual([
    "p/a.py:1 syntax-error",
    "p/b.py:0 unreadable",
  ]);
});

test.each(["p.m\n~~~~\n\nDoc.", "m.py\n\nDoc.", "m\n====\n\n:func:`Doc`."])(
  "a module's summary skips its name in %j",
  (text) => {
    expect(load({ "p/__init__.py": "", "p/m.py": `"""\n${text}\n"""` }).get("p.m").summary).toMatch(/^Doc/);
  },
);

test.each([
  ["Use ``None``.", "restructuredtext"],
  ["Use *args.", "plaintext"],
])("a grid table above %j is %s", (prose, markup) => {
  const text = `Values:\n\n+---+---+\n| a | b |\n+---+---+\n\n${prose}`;
  expect(load({ "m.py": `"""${text}"""` }).get("m").markup).toBe(markup);
});

test.each([
  ['def f(s, a: int):\n  """s.f(a)\n\n  Binds it.\n  """', "Binds it."],
  ['def f(s, a: int):\n  """f(a) -> Rect\n  f() -> Rect\n  Draws it.\n  """', "Draws it."],
  ['@property\n def f(s):\n  """f -> int\n  The width.\n  """', "The width."],
  [
    'def f(s, a: int):\n  """f(a) -> the sum of all that is in a\n\n  More.\n  """',
    "f(a) -> the sum of all that is in a",
  ],
  ['def f(s, a: int): "f(a)"', "f(a)"],
])("a signature in a docstring gives way to a sentence as the summary: %j", (source, summary) => {
  expect(load({ "m.py": `class A:\n ${source}` }).get("m.A.f").summary).toBe(summary);
});
