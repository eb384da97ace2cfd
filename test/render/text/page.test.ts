import { expect, test } from "vitest";
import { displayWidth } from "../../../src/render/text/layout.ts";
import { unpainted } from "../../../src/render/text/style.ts";
import { ENV, pageOf } from "../../support/project.ts";

const page = (source: string, name = "m", options = {}) =>
  pageOf({ "m.py": source }, name, options).replace(/\nFILE\n.*\n$/, "");
/** The lines under a heading, without their margin. */
const section = (text: string, title: string) =>
  new RegExp(`^${title}\\n((?: .*\\n|\\n)*)`, "m").exec(text)?.[1].replace(/^ {4}/gm, "").trimEnd();

test("a function's page says its summary once", () => {
  expect(page('def f(a, b=1):\n    """Adds.\n\n    Never fails."""', "m.f")).toBe(
    "NAME\n    m.f - Adds.\n\nSYNOPSIS\n    f(a, b=1)\n\nDESCRIPTION\n    Never fails.\n",
  );
});

test("a module has pydoc's sections in pydoc's order, without private names", () => {
  const text = page('"""Tools.\n\nMany."""\n__version__ = "2"\nLIMIT = 3\ndef f(): ...\ndef _g(): ...\nclass C: ...');
  expect(text.match(/^[A-Z ]+$/gm)).toEqual(["NAME", "DESCRIPTION", "CLASSES", "FUNCTIONS", "DATA", "VERSION"]);
  expect(text).not.toContain("_g");
});

test("a long signature is filled, or has a line for each parameter if they are annotated", () => {
  const synopsis = (parameters: string) => section(page(`def f(${parameters}): ...`, "m.f", { width: 34 }), "SYNOPSIS");
  expect(synopsis("first, second, third, fourth, fifth")).toBe("f(\n    first, second, third,\n    fourth, fifth,\n)");
  expect(synopsis("first: int, second: str = '', third=3")).toBe(
    "f(\n    first: int,\n    second: str = '',\n    third=3,\n)",
  );
});

const LONG = "self, first_argument: int = 1, second_argument: int = 2, third_argument: int = 3";

test.each(["m", "m.C", "m.D"])("the page of %s does not repeat a call signature under __init__", (name) => {
  const source = `class C:\n    def __init__(${LONG}):\n        "Sets it up."\n${name === "m.D" ? "class D(C): ..." : ""}`;
  const text = page(source, name);
  expect(text.match(/third_argument/g)).toHaveLength(1);
  expect(text).toMatch(/__init__\(…\)\n +Sets it up\./);
});

test("a constructor with nothing more to say is left out, but not its overloads", () => {
  expect(page("class C:\n    def __init__(self, a): ...", "m.C")).toBe(
    "NAME\n    m.C\n\nSYNOPSIS\n    class C\n        C(a)\n",
  );
  const overloads = ["a: int", "a: str"].map((a) => `    @overload\n    def __init__(self, ${a}): ...\n`).join("");
  expect(page(`from typing import overload\nclass C:\n${overloads}    def __init__(self, a): ...`, "m.C")).toContain(
    "a: str",
  );
});

test("attributes of which nothing is known share a line", () => {
  const source =
    "class C:\n    size = 3\n    def __init__(self):\n        self.a = self.b = 0\n        self.c = 0  #: Counts.";
  expect(section(page(source, "m.C"), "ATTRIBUTES")).toBe("size = 3\n\nc\n    Counts.\n\na, b");
});

test("inherited members are given in full on a class's page, and by name on its module's", () => {
  const source = 'class A:\n    def f(self):\n        "Works."\nclass B(A): ...';
  expect(section(page(source, "m.B"), "INHERITED FROM m.A")).toBe("f(self)\n    Works.");
  expect(page(source)).toMatch(/class B\(A\)\n +Inherited from m\.A:\n +f\n/);
});

test("submodules come with their summaries, unless that is only their name", () => {
  const files = {
    "p/__init__.py": "",
    "p/a.py": '"Reads files."',
    "p/sub/__init__.py": '"More."',
    "p/b.py": '"p.b"',
    "p/_c.py": "",
  };
  expect(section(pageOf(files, "p"), "PACKAGE CONTENTS")).toBe(
    "a              Reads files.\nsub (package)  More.\n\n_c  b",
  );
});

test("only a long page opens with an overview", () => {
  const functions = (count: number) => Array.from({ length: count }, (_, i) => `def f${i}():\n    "Doc."\n`).join("");
  expect(section(page(functions(60)), "OVERVIEW")).toMatch(/^Functions:\n {4}f0, f1, f10, /);
  expect(page(functions(5))).not.toContain("OVERVIEW");
});

test("a brief page has signatures and summaries only", () => {
  const source =
    '"""Tools.\n\nMore."""\nclass C:\n    "A class."\n    def g(self): ...\ndef f(a):\n    "Adds. Fast."\ndef h(): ...';
  expect(page(source, "m", { brief: true })).toBe(
    "NAME\n    m - Tools.\n\nCLASSES\n    class C\n        A class.\n\nFUNCTIONS\n    f(a)\n        Adds.\n    h()\n",
  );
});

test("plain text keeps its lines while they fit; otherwise prose and items are wrapped, and columns are not", () => {
  const body =
    "One two three four\nfive six seven eight nine ten.\n\n- an item that goes on and on and on\n- another\n\nname      a column that is too wide";
  const described = (width: number) =>
    section(page(`"""Title.\n\n${body}"""`, "m", { width, docformat: "plaintext" }), "DESCRIPTION");
  expect(described(80)).toBe(body);
  expect(described(29)).toBe(
    "One two three four five\nsix seven eight nine ten.\n\n- an item that goes on\n  and on and on\n- another\n\nname      a column that is too wide",
  );
});

test("wide characters count as two columns", () => {
  const text = page(`"""題。\n\n${"日本語の文章です。".repeat(12)}"""`, "m", { width: 40 });
  const widths = text.split("\n").map(displayWidth);
  expect(Math.max(...widths)).toBeGreaterThan(35);
  expect(Math.max(...widths)).toBeLessThanOrEqual(40);
});

test("colour adds nothing but escape codes, and none is left on at a line end", () => {
  const source = `X = '''a\nb'''\nclass C:\n    """Uses \`\`code\`\`.\n\n    >>> C("s")\n    """\n    def f(${LONG}, s='''x\ny''') -> int: ...`;
  const coloured = page(source, "m", { colour: true }).replace(/\n\S*FILE.*\n.*\n$/, "");
  expect(unpainted(coloured)).toBe(page(source));
  const lastCodes = coloured.split("\n").flatMap((line) => line.split("\x1b[").slice(1).at(-1) ?? []);
  expect(lastCodes.length).toBeGreaterThan(5);
  expect(lastCodes.filter((code) => !/^(?:2[234]|39|22;39)m/.test(code))).toEqual([]);
});

test("a standard module links to the library reference, or to PYTHONDOCS", () => {
  const reference = (name: string, PYTHONDOCS?: string) =>
    section(pageOf({}, name, { env: { ...ENV, PYTHONDOCS } }), "MODULE REFERENCE");
  expect(reference("json.scanner")).toMatch(/^https:\/\/docs\.python\.org\/3\.\d+\/library\/json\.html$/);
  expect(reference("html.entities", "http://localhost/docs/")).toBe("http://localhost/docs/html.entities.html");
  expect(reference("colorsys", "/usr/share/doc")).toBe("file:///usr/share/doc/colorsys.html");
  expect(page("")).not.toContain("MODULE REFERENCE");
});

test("long overloads give way to the implementation's signature, and follow the description", () => {
  const overloads = Array.from({ length: 4 }, (_, i) => `@overload\ndef f(${LONG}, x: T${i} = ...): ...\n`).join("");
  const source = `from typing import overload\n${overloads}def f(a, b=2):\n    """Adds.\n\n    More."""`;
  const text = page(source, "m.f");
  expect(section(text, "SYNOPSIS")).toBe("f(a, b=2)  [4 overloads]");
  expect(text).toMatch(/More\.\n\nOVERLOADS\n[\s\S]*T0[\s\S]*T3/);
  expect(page(source)).not.toContain("T0");
  expect(page(source.replace("(a, b=2)", "(*args)"))).toMatch(/T0 = \.\.\.,\n +\) {2}\[first of 4 overloads\]/);
});

test.each([false, true])("an annotation that is too long breaks at its bars and commas (colour: %s)", (colour) => {
  const text = page("def f(a: Callable[[First, Second], Third] | Fourth | None): ...", "m.f", { width: 40, colour });
  expect(section(unpainted(text), "SYNOPSIS")).toBe(
    "f(\n    a: Callable[[First, Second],\n        Third] | Fourth | None,\n)",
  );
});

test("lines that their author ended early are not run together", () => {
  const body = "Updates it.\nIf there are keys then it does one thing, and only that.\nElse another.";
  expect(section(page(`"""Title.\n\n${body}"""`, "m", { width: 44, docformat: "plaintext" }), "DESCRIPTION")).toBe(
    "Updates it.\nIf there are keys then it does one\nthing, and only that.\nElse another.",
  );
});

test.each([
  ['"""\n"""', '"""\\n"""'],
  ["r'''\\d\n'''", "'''\\\\d\\n'''"],
  ['"a\\\nb"', '"ab"'],
])("the default %j keeps its value on one line", (written, shown) => {
  expect(section(page(`def f(a=${written}): ...`, "m.f"), "SYNOPSIS")).toBe(`f(a=${shown})`);
});

test("in Google style a property opens with its type, and an attribute is not optional", () => {
  const source = `class C:
    """Counts.

    Args:
        n (int, optional): N.
    """
    def __init__(self, n): self.n = n
    @property
    def total(self): "float: The total."
    @property
    def old(self): "Note: Gone soon."`;
  expect(page(source, "m.C.total")).toMatch(/total - The total\.[\s\S]*total: float/);
  expect(page(source, "m.C.old")).toContain("Note");
  expect(section(page(source, "m.C.n"), "SYNOPSIS")).toMatch(/^n: int\b(?!,)/);
});

test("a NumPy entry may be optional and have no type", () => {
  const text = page(
    'def f(flag=1):\n  """F.\n\n  Parameters\n  ----------\n  flag, optional\n      Set.\n  """',
    "m.f",
  );
  expect(text).toMatch(/flag[^\n]*\n +Set\./);
  expect(text).not.toContain("flag, optional");
});

test("a built-in constant is told by its class, and a built-in method by position", () => {
  expect(pageOf({}, "True", { inspect: "auto" })).toContain("only two instances");
  expect(pageOf({}, "dict.pop", { inspect: "auto" })).not.toContain("self, /");
});

test("Doc in an annotation describes a parameter or a variable, and leaves the signature", () => {
  const source = `def f(x: Annotated[int, Doc("""\n    The **size**.\n    """)] = 1, y: Annotated[str, Gt(0), Doc("Why.")] = ""): ...
LIMIT: Annotated[int, Doc("The most.")] = 3`;
  const text = page(source, "m.f");
  expect(section(text, "SYNOPSIS")).toBe('f(x: int = 1, y: Annotated[str, Gt(0)] = "")');
  expect(text).toMatch(/x : int, default 1\n +The size\./);
  expect(page(source, "m.LIMIT")).toMatch(/LIMIT - The most\.[\s\S]*LIMIT: int = 3/);
});

test("a type alias that holds a class is looked up as the class, unless it says more itself", () => {
  const source = `from typing import TypeAlias
class Real:
  "The real one."
  def go(self): "Goes."
class Registry:
  Real: TypeAlias = Real
Bare: TypeAlias = Registry.Real
Told: TypeAlias = Real
"Its own words."
type Lazy = Real
Id: TypeAlias = int
`;
  expect(page(source, "m.Bare")).toMatch(/m.Bare - The real one\..*go\(self\)/s);
  expect(page(source, "m.Told")).toContain("m.Told - Its own words.");
  expect(page(source, "m.Told.go")).toContain("m.Told.go - Goes.");
  expect(page(source, "m.Lazy")).toContain("type Lazy = Real");
  expect(page(source, "m.Id")).toContain("type Id = int");
});
