import { describe, expect, test } from "vitest";
import { found } from "./checking.ts";

const PARAMETERS = "unknown-parameter,missing-parameter,repeated-parameter";
const indented = (text: string) => text.replace(/^(?=.)/gm, "    ");
const def = (header: string, fields: string, body = "print()") =>
  `${header}:\n    """Does it.\n\n${indented(fields)}\n    """\n${indented(body)}\n`;

describe.each([
  ["epytext", "@param widht: W.\n@param b: B.\n@return: R.", 4, 6],
  ["restructuredtext", ":param widht: W.\n:param b: B.\n:return: R.", 4, 6],
  ["javadoc", "@param widht W.\n@param b B.\n@return R.", 4, 6],
  ["google", "Args:\n    widht: W.\n    b: B.\n\nReturns:\n    R.", 5, 9],
  ["google-markdown", "Args:\n    widht: W.\n    b: B.\n\nReturns:\n    R.", 5, 9],
  ["numpy", "Parameters\n----------\nwidht : int\n    W.\nb : int\n    B.\n\nReturns\n-------\nint\n    R.", 6, 13],
])("%s", (docformat, fields, parameterLine, resultLine) => {
  test("a misspelled parameter and a result that is not there", () => {
    expect(found(`${PARAMETERS},spurious-return`, def("def f(width, b)", fields), { docformat })).toEqual([
      "1: f describes other parameters, but not 'width'",
      `${parameterLine}: f has no parameter 'widht'. Did you mean 'width'?`,
      `${resultLine}: f describes a result, but returns none`,
    ]);
  });
});

test.each([
  ["no parameter is described", def("def f(a, b)", "@return: R.")],
  ["stars and underscores are left out", def("def f(a, _cache=None, *args, **kw)", "@param a: A.")],
  ["**kwargs takes the name", def("def f(a, **kw)", "@param a: A.\n@param other: O.")],
  ["only keywords of **kwargs are described", def("def f(a, **kw)", "@param other: O.")],
  ["one has only its type", def("def f(a, b)", "@param a: A.\n@type b: int")],
  ["several share one field", def("def f(a, b)", "@param a, b: Both.")],
  ["a decorator fills in more", def("def f(a, b)", "Parameters\n----------\na : int\n    A.\n%(more)s")],
  ["a parameter's items are named", def("def f(arrays)", "Parameters\n----------\narrays, a2, ... : array\n    A.")],
  [
    "the base describes the others",
    `class A:\n${indented(def("def f(s, a)", "@param a: A."))}class B(A):\n${indented(def("def f(s, a, b)", "@param b: B."))}`,
  ],
  [
    "the class describes the others",
    def("class A", "@ivar a: A.\n@param b: B.", def("def __init__(s, a, b, c)", "@param c: C.")),
  ],
])("parameters are in order when %s", (_, source) => {
  expect(found(PARAMETERS, source)).toEqual([]);
});

test("a class's parameters are its constructor's, generated or written", () => {
  const fields = "Args:\n    a: A.\n    gone: G.";
  const expected = ["1: A describes other parameters, but not 'b'", "6: A has no parameter 'gone'"];
  const dataclass = `from dataclasses import dataclass\n@dataclass\n${def("class A", fields, "a: int\nb: int")}`;
  expect(found(PARAMETERS, dataclass)).toEqual([expected[0].replace("1", "3"), expected[1].replace("6", "8")]);
  expect(found(PARAMETERS, def("class A", fields, "def __init__(self, a, b): ..."))).toEqual([
    expected[1],
    expected[0].replace("1", "8"),
  ]);
});

test("a zope interface's methods have no self", () => {
  const source = `from zope.interface import Interface\nclass I(Interface):\n${indented(def("def f(a, b)", "@param b: B."))}`;
  expect(found(PARAMETERS, source)).toEqual(["3: I.f describes other parameters, but not 'a'"]);
});

test("a keyword or a type for what is not there is found, once", () => {
  expect(found(PARAMETERS, def("def f()", "@keyword a: A.\n@type a: int\n@type b: int"))).toEqual([
    "4: f has no parameter 'a'",
    "6: f has no parameter 'b'",
  ]);
});

test("a parameter described twice is one finding", () => {
  expect(found("default", `"M."\n${def("def f(a)", "Args:\n    a (int): A.\n    a (int): Again.")}`)).toEqual([
    "7: the parameter 'a' is described twice",
  ]);
});

test.each([
  ["a bare return", "def f()", "if x:\n    return\nprint()"],
  ["return None", "def f()", "print()\nreturn None"],
  ["only a nested function returns", "def f()", "def g():\n    return 1\nuse(g)"],
  ["the word stands in a string", "def f()", "print('return 1')"],
  ["an annotation says None", "def f() -> None", "..."],
])("a result is spurious after %s", (_, header, body) => {
  expect(found("spurious-return", def(header, "@return: R.", body))).toEqual([
    "4: f describes a result, but returns none",
  ]);
});

test.each([
  ["it returns a value", def("def f()", "@return: R.", "if x: print(); return 1")],
  ["it yields", def("def f()", "@return: R.", "x = yield")],
  ["it is a placeholder", def("def f()", "@return: R.", "pass")],
  ["it ends by raising", def("def f()", "@return: R.", "log()\nraise NotImplementedError")],
  ["the docs say None", def("def f()", "@return: C{None}, always.")],
  ["the type is None", def("def f()", "@return: When done.\n@rtype: L{None}")],
  ["an annotation promises one", def("def f() -> int", "@return: R.")],
  ["it is a coroutine", def("async def f()", "@return: A coroutine.")],
  ["a decorator may give one", `@deferred\n${def("def f()", "@return: R.")}`],
  ["a subclass gives one", `class A:\n${indented(def("def f(s)", "@return: R."))}class B(A):\n    def f(s): return 1`],
])("a result is not spurious when %s", (_, source) => {
  expect(found("spurious-return", source)).toEqual([]);
});

describe("on request", () => {
  test("every parameter and result needs a description", () => {
    const source = def("def f(a)", "@note: N.", "return 1") + def("def g() -> None", "@note: N.");
    expect(found("undocumented-parameter,undocumented-return", source)).toEqual([
      "1: f does not describe its parameter 'a'",
      "1: f does not describe its result",
    ]);
    expect(found("default", `"M."\n${source}`)).toEqual([]);
  });

  test("a type may be an annotation or a field", () => {
    const source = `${def("def f(a: int, b, c)", "@type b: int", "return 1")}x = 1\ny: int = 1\nz = 1\n"@type: int"`;
    expect(found("missing-type", source)).toEqual([
      "1: the parameter 'c' of f has no type",
      "1: the result of f has no type",
      "7: variable 'x' has no type",
    ]);
  });

  test("fields alone are no description", () => {
    expect(found("missing-description", 'def f(a): "@param a: A."')).toEqual([
      "1: function 'f' has fields, but no description",
    ]);
  });

  test("a package's author and version may be fields or variables, and speak for its modules", () => {
    const codes = "missing-author,missing-version";
    expect(found(codes, { "p/__init__.py": "", "p/m.py": "" })).toEqual([
      "1: package 'p' names no author",
      "1: package 'p' names no version",
    ]);
    expect(found(codes, { "p/__init__.py": '"@author: The team"\n__version__ = read()', "p/m.py": "" })).toEqual([]);
    expect(found(codes, { "p/__init__.py": '"@author: The team"\nfrom ._v import __version__' })).toEqual([]);
  });
});
