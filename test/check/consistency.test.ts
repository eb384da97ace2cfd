import { expect, test } from "vitest";
import { checked, found } from "./checking.ts";

const numpy = (signature: string, sections: string, body = "return g()") =>
  `def f(${signature}:\n    """Do.\n\n${sections.replace(/^(\w[\w ]*):$/gm, (_, title) => `${title}\n${"-".repeat(title.length)}`).replace(/^(?=.)/gm, "    ")}\n    """\n${body.replace(/^/gm, "    ")}\n`;
const messages = (code: string, source: string) => found(code, source).map((line) => line.replace(/^\d+: /, ""));

test("only 'recommended' or their names turn the codes on", () => {
  const files = { "m.py": `"M."\nX = 1\n${numpy("n: int = 3)", "Parameters:\nn : str, default 10\n    Count.")}` };
  const codes = (select: string[]) => checked(files, { select }).findings.map(({ code }) => code);
  expect(codes(["recommended"])).toEqual(["wrong-type", "wrong-default"]);
  expect(codes(["default"])).toEqual(["undocumented-variable"]);
  expect(codes(["all"]).filter((code) => code.startsWith("wrong-"))).toEqual([]);
});

test.each([
  ["Parameters:\nb : int\na : int\nc : int", ["f describes 'a' after 'b', but takes it before"]],
  ["Parameters:\na, c : int\nb : int", []],
  ["Parameters:\nb : int\n\nOther Parameters:\na : int", []],
])("parameter-order: %j", (sections, expected) => {
  expect(messages("parameter-order", numpy("a, b, c)", sections))).toEqual(expected);
});

test.each([
  ["int", "str", true],
  ["Optional[bytes]", "string or None", true],
  ["'set[int]'", "list of int or tuple", true],
  ["A", "int", true],
  ["float", "int", false],
  ["int | str", "str or None", false],
  ["A", "B", false],
  ["Sequence[int]", "list of int", false],
  ["int", "array_like", false],
  ["ctypes.c_int", "int", false],
  ["Alias", "str", false],
])("wrong-type: %s described as %s", (annotation, described, isWrong) => {
  const head = "import ctypes\nfrom typing import *\nclass A: ...\nclass B(A): ...\nAlias = Union[int, str]\n";
  const source =
    head +
    numpy(`x: ${annotation}) -> ${annotation}`, `Parameters:\nx : ${described}\n\nReturns:\n${described}\n    It.`);
  expect(found("wrong-type", source)).toHaveLength(isWrong ? 2 : 0);
});

test.each([
  ["x=3", "int, default 10", ["f says that 'x' defaults to 10, but the default is 3"]],
  [
    "x=True",
    "bool\n    Whether. Defaults to ``False``.",
    ["f says that 'x' defaults to False, but the default is True"],
  ],
  ["x", "int (default: -1)", ["f says that 'x' defaults to -1, but it has no default"]],
  ['x="a"', "str, default 'a'", []],
  ["x=1.0", "float, default=1", []],
  ["x=None", "int, default 10", []],
  ["x=LIMIT", "int, default 10", []],
  ["x=2", "int\n    Defaults to 10 times the size.", []],
  ["x='key'", "str\n    Loops are drawn with the default 'loop'.", []],
])("wrong-default: %s described as %j", (parameter, described, expected) => {
  expect(messages("wrong-default", numpy(`${parameter})`, `Parameters:\nx : ${described}`))).toEqual(expected);
});

test("an exception that is not described is reported once, at its raise", () => {
  const source = numpy("x)", "Parameters:\nx : int", "if x:\n    raise KeyError(x)\nraise KeyError");
  expect(found("missing-exception", source)).toEqual(["9: f raises KeyError, but does not say so"]);
});

test.each([
  ["Raises:\nLookupError\n    If so.", "raise KeyError(x)"],
  ["Raises:\nIOError\n    If so.", "raise FileNotFoundError(x)"],
  ["Parameters:\nx : int\n    Zero gives a KeyError.", "raise KeyError(x)"],
  ["Parameters:\nx : int", "try:\n    raise KeyError(x)\nexcept LookupError:\n    pass"],
  ["Parameters:\nx : int", "def inner():\n    raise KeyError(x)\nreturn inner"],
  ["Parameters:\nx : int", "raise NotImplementedError"],
  ["Parameters:\nx : int", "raise x"],
  ["Only prose.", "raise KeyError(x)"],
])("missing-exception passes %j over %j", (sections, body) => {
  expect(found("missing-exception", numpy("x)", sections, body))).toEqual([]);
});

test.each([
  ["TypeError", "if x < 0:\n    raise ValueError(str(x))", ["f says that it raises TypeError, but raises ValueError"]],
  ["ValueError", "return x + 1", ["f says that it raises ValueError, but never does"]],
  ["TypeError", "return x + 1", []],
  ["ValueError", "return int(x)", []],
  ["KeyError", "return x[0]", []],
  ["EnvironmentError", "raise OSError(1)", []],
  ["ValueError", "raise NotImplementedError", []],
  ["ValueError", "pass", []],
])("spurious-exception: %s over %j", (name, body, expected) => {
  expect(messages("spurious-exception", numpy("x)", `Raises:\n${name}\n    If so.`, body))).toEqual(expected);
});

test.each([
  ["Returns:\nint\n    A number.", "yield 1", 1],
  ["Returns:\niterator of int\n    Numbers.", "yield 1", 0],
  ["Yields:\nint\n    A number.", "found = []\nreturn found", 1],
  ["Yields:\nint\n    A number.", "return (x for x in g())", 0],
  ["Yields:\nint\n    A number.", "return g()", 0],
])("wrong-result-kind: %j over %j", (sections, body, count) => {
  expect(found("wrong-result-kind", numpy(")", sections, body))).toHaveLength(count);
});

test("a described attribute must be set somewhere", () => {
  const cls = (header: string, rest = "") =>
    `class ${header}:\n    """A.\n\n    :ivar width: W.\n    :ivar heigth: H.\n    """\n    def __init__(self):\n        self.width = self.height = 1\n${rest}`;
  expect(found("unknown-attribute", cls("A"))).toEqual(["5: A has no attribute 'heigth'. Did you mean 'height'?"]);
  for (const source of [
    cls("A(unknown.Base)"),
    cls("A", "    def __getattr__(self, name): ..."),
    cls("A", "class B(A):\n    heigth = 1"),
    cls("A", "def fill(a):\n    a.heigth = 1"),
  ])
    expect(found("unknown-attribute", source)).toEqual([]);
  expect(found("unknown-attribute", '"""M.\n\n:var a: A.\n:var gone: B.\n"""\na = 1')).toEqual([
    "4: m has no attribute 'gone'",
  ]);
});
