import { describe, expect, test } from "vitest";
import { flattened } from "../../src/model/outline.ts";
import { parseOutline } from "../../src/python/outline.ts";

const named = (source: string) => flattened(parseOutline(source).body).filter((statement) => "name" in statement);
const namesIn = (source: string) => named(source).map(({ name }) => name);
const first = (source: string) => parseOutline(source).body[0];

describe("signatures", () => {
  test("every kind of parameter, with its annotation and default as written", () => {
    expect(first("def f(a, /, b: int = 0x10, *rest, c={'k': (1, 2)}, **more) -> 'X': ...").signature).toEqual({
      parameters: [
        { name: "a", kind: "positional-only" },
        { name: "b", kind: "positional-or-keyword", annotation: "int", default: "0x10" },
        { name: "rest", kind: "var-positional" },
        { name: "c", kind: "keyword-only", default: "{'k': (1, 2)}" },
        { name: "more", kind: "var-keyword" },
      ],
      returns: "'X'",
    });
  });

  test("the commas and colon of a lambda stay in its default", () => {
    const { parameters } = first("def f(key=lambda a, b: a < b, x=1): ...").signature;
    expect(parameters.map((parameter) => parameter.default)).toEqual(["lambda a, b: a < b", "1"]);
  });

  test("comments and line breaks inside a default are dropped", () => {
    const { parameters } = first("def f(\n  x=[  # why\n    1,\n    2,\n  ],  # note\n): ...").signature;
    expect(parameters[0].default.replace(/\s/g, "")).toMatch(/^\[1,2,?\]$/);
  });

  test("type parameters, and a type statement", () => {
    const [fn, cls, alias] = parseOutline(
      "def f[T: int = int, *Ts](x: T): ...\nclass C[**P](B): ...\ntype A[T] = list[T]",
    ).body;
    expect(fn.signature.typeParameters).toBe("T: int = int, *Ts");
    expect(cls).toMatchObject({ typeParameters: "**P", bases: ["B"] });
    expect(alias).toMatchObject({ kind: "type", name: "A", typeParameters: "T", value: "list[T]" });
  });

  test("Python 2's tuple parameter is one parameter", () => {
    expect(first("def f(a, (b, c)=(1, 2)): pass").signature.parameters[1]).toMatchObject({
      name: "(b, c)",
      default: "(1, 2)",
    });
  });

  test("the line is the keyword's, not a decorator's", () => {
    expect(first("@a(\n 1)\n@b\nasync def f():\n  pass\n")).toMatchObject({
      line: 4,
      firstLine: 1,
      lastLine: 5,
      isAsync: true,
    });
  });
});

test.each([
  ["nested quotes in an f-string", `x = f"{d["k"]} {f'{"#"}'}"`],
  ["a comment and a line break in an f-string's field", 'x = f"{a # it\'s (\n}"'],
  ["a format with a quote for a fill", `x = f"{a:'>10} {b!r:{w}}"`],
  ["doubled braces", `x = f"{{ {a} }} '"`],
  ["a named character in an f-string", 'x = f"\\N{LEFT PARENTHESIS}"'],
  ["a t-string", `x = t"{a["b"]}"`],
  ["a raw string that ends in an escaped quote", `x = r"\\"" + br'\\''`],
  ["a definition inside a string", 'x = """\ndef hidden(): pass\n"""'],
  ["Python 2's print, backquotes, ur and except", "print >>f, `a`, ur'x', 0777L\ntry: exec 'a'\nexcept E, e: pass"],
  ["soft keywords as names", "match = 1\ntype = 2\nlazy = match(type)"],
  ["a continued line", "x = 1 + \\\n  2"],
  ["a form feed", "\f"],
])("%s does not disturb what follows", (_, source) => {
  const text = `${source}\ndef after(): pass\n`;
  expect(parseOutline(text).errors).toEqual([]);
  expect(named(text)).toMatchObject([{ name: "after", line: source.split("\n").length + 1 }]);
});

test("lazy imports are imports", () => {
  expect(parseOutline("lazy import a.b\nlazy from c import d as e").body).toMatchObject([
    { kind: "import", module: "a.b" },
    { kind: "from", module: "c", name: "d", alias: "e" },
  ]);
});

test("definitions in the cases of a match are found", () => {
  expect(namesIn("match x:\n case 1:\n  def a(): ...\n case {'k': v} if v:\n  def b(): ...")).toEqual(["a", "b"]);
});

test("names are normalised as Python does", () => {
  expect(namesIn("def ﬁle(): ...\nclass Größe: ...")).toEqual(["file", "Größe"]);
});

test("a tab indents to the next multiple of eight", () => {
  expect(first("class A:\n\tdef f(s): pass\n        def g(s): pass").body).toHaveLength(2);
});

test("a function's body gives only its assignments to self", () => {
  const [method] = first(
    "class A:\n def f(me, o):\n  def inner(): ...\n  if o:\n   me.a: int = 1\n  me.b, o.c = 2, 3\n  me.d.e = 4",
  ).body;
  expect(method.attributes).toMatchObject([
    { target: "a", annotation: "int" },
    { target: "b", value: "2" },
  ]);
});

describe("after a syntax error it resumes", () => {
  test.each([
    ["x = (1,", "'(' is never closed"],
    ["x = 'abc", "this string is never closed"],
    ['x = """abc', "this string is never closed"],
    ["x = 1)", "')' closes nothing"],
    ["def broken(a)\n  pass", "expected ':' at the end of this line"],
  ])("%j", (broken, message) => {
    const source = `def before(): pass\n${broken}\ndef after(): pass\n`;
    expect(namesIn(source)).toEqual(["before", "after"]);
    expect(parseOutline(source).errors).toEqual([{ line: 2, message }]);
  });

  test("a broken class line keeps its methods", () => {
    expect(first("class A(B\n  def f(self): pass")).toMatchObject({ name: "A", body: [{ name: "f" }] });
  });
});

describe("docstrings", () => {
  test("are cleaned, unescaped and joined, and know their first line", () => {
    expect(first('def f():\n  ("""\n  A\\tb\\x21\n    c\n  """ "d")').docstring).toMatchObject({
      text: "A     b!\n  c\nd",
      line: 3,
    });
  });

  test.each(['f"x"', 'b"x"', '"x".strip()', '"x" % y'])("%s is none", (text) => {
    expect(first(`def f():\n  ${text}`).docstring).toBeUndefined();
  });

  test.each([
    ["a string after it", 'x = 1\n"""Doc."""', "docstring"],
    ["#: above it", "#: Doc.\nx = 1", "doc-comment"],
    ["#: beside it", "x = 1  #: Doc.", "doc-comment"],
    ["a plain comment above it", "import a\n# Doc.\nx = 1", "comment"],
  ])("a variable takes %s", (_, source, kind) => {
    expect(parseOutline(source).body.at(-1).docstring).toMatchObject({ text: "Doc.", source: kind });
  });

  test.each([
    ["a licence", "# Copyright 2020 The Authors\ndef f(): ..."],
    ["a tool directive", "# pylint: disable=all\ndef f(): ..."],
    ["a banner", "# ---- Helpers ----\ndef f(): ..."],
    ["dead code", "# @cache\ndef f(): ..."],
    ["a decorator's inner comment", "@deco(\n  # Why.\n  1)\ndef f(): ..."],
    ["a comment with a gap below it", "# Far.\n\ndef f(): ..."],
  ])("%s documents nothing", (_, source) => {
    expect(parseOutline(`import a\n${source}`).body.at(-1).docstring).toBeUndefined();
  });
});
