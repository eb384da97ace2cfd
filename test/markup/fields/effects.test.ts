import { expect, test } from "vitest";
import { load, pageOf } from "../../support/project.ts";

const page = (source: string, name = "m") => pageOf({ "m.py": source }, name).replace(/\s+/g, " ");
const inOrder = (text: string, ...words: string[]) => expect(text).toMatch(new RegExp(words.join(".*"), "i"));
const FUNCTIONS = "def alpha(): ...\ndef get_a(): ...\ndef get_b(): ...\ndef omega(): ...";

test("@group gathers members under its title, with wildcards", () => {
  inOrder(page(`"@group Readers: get_*"\n${FUNCTIONS}`), "Readers", "get_a", "get_b", "Functions", "alpha", "omega");
});

test.each(["@group Two Words: a", "@undocumented: a", "@contact: a", "@precondition: a", "@newfield a: A"])(
  "%s alone shows that a docstring is epytext",
  (field) => expect(load({ "m.py": `"${field}"` }).get("m").markup).toBe("epytext"),
);

test("#{ and #} make a group too", () => {
  const source = FUNCTIONS.replace("def get_a", "#{ Readers\ndef get_a").replace("def omega", "#}\ndef omega");
  inOrder(page(source), "Readers", "get_a", "get_b", "Functions", "alpha", "omega");
});

test("@sort puts members first, and the rest stay in source order", () => {
  inOrder(page(`"@sort: omega, *_b"\n${FUNCTIONS}`), "omega", "get_b", "alpha", "get_a");
});

test("@undocumented drops members and submodules", () => {
  const api = load({
    "p/__init__.py": `"@undocumented: get_*, tests"\n${FUNCTIONS}`,
    "p/tests.py": "",
    "p/kept.py": "",
  });
  expect(api.objects.map(({ name }) => name)).toEqual(["p", "p.alpha", "p.omega", "p.kept"]);
});

test("@summary replaces the first sentence, and @return stands in for a missing one", () => {
  const api = load({ "m.py": 'def f():\n """Long.\n\n @summary: Short.\n """\ndef g(): "@return: A list."' });
  expect([api.get("m.f").summary, api.get("m.g").summary]).toEqual(["Short.", "Returns: A list."]);
});

test("@newfield holds in its docstring and in everything inside, and adds a variable", () => {
  const files = {
    "p/__init__.py": '"""\n@owner: Core\n@newfield owner: Team, Teams, short\n"""',
    "p/a.py": '__docformat__ = "epytext"\n__owner__ = ["Web", "Data"]\ndef f(): "@owner: Tools"',
    "q.py": '"@owner: Nobody"\n__docformat__ = "epytext"',
  };
  expect(pageOf(files, "p")).toMatch(/Team\W+Core/i);
  expect(pageOf(files, "p.a")).toMatch(/Teams\W+Web, Data/i);
  expect(pageOf(files, "p.a.f")).toMatch(/Team\W+Tools/i);
  expect(load(files).diagnostics).toMatchObject([{ file: "q.py", code: "unknown-field" }]);
});

test.each([
  ["__deprecated__", "Deprecated"],
  ["__version__", "Version"],
  ["__date__", "Date"],
  ["__author__", "Author"],
  ["__authors__", "Author"],
  ["__contact__", "Contact"],
  ["__copyright__", "Copyright"],
  ["__license__", "License"],
  ["__credits__", "Credits"],
])("%s is a note in a module and in a class, and leaves the listing", (variable, label) => {
  for (const text of [page(`${variable} = "Words"`), page(`class A:\n  ${variable} = "Words"`, "m.A")]) {
    expect(text).toMatch(new RegExp(`${label}\\W+Words`, "i"));
    expect(text).not.toContain(variable);
  }
});

test("a field beats a variable, and a documented variable stays in the listing", () => {
  expect(page('"@version: 2.0"\n__version__ = "1.0"')).not.toContain("1.0");
  inOrder(page("#: Read by the installer.\n__version__ = (1, 2)"), "__version__", "Read by the installer");
  expect(page("__version__ = (1, 2)")).toMatch(/Version\W+1\.2/i);
});

test("notes come in a fixed order, and @todo takes a version", () => {
  const text = page('"""\n@todo 2.0: T.\n@note: N.\n@note: O.\n@bug: B.\n"""');
  inOrder(text, "Bug", "Notes", "To Do \\(2.0\\)");
});

test("variable fields describe members, and make those that source does not show", () => {
  const source = '"@var g: G."\nclass A:\n """\n @ivar i: I.\n @type i: int\n @cvar c: C.\n """\n x = 1\n "@ivar: X."';
  const api = load({ "m.py": source });
  expect(["m.g", "m.A.i", "m.A.c", "m.A.x"].map((name) => `${api.get(name).role} ${api.get(name).summary}`)).toEqual([
    "module G.",
    "instance I.",
    "class C.",
    "instance X.",
  ]);
  expect(page(source, "m.A")).toContain("i: int");
});

test("a class's parameters and exceptions move to its __init__", () => {
  const source = 'class A:\n """\n @param a: Size.\n @raise E: Full.\n """\n def __init__(self, a): ...';
  inOrder(page(source, "m.A"), "__init__", "Size", "Full");
});

test("a first line that is a signature replaces the written one", () => {
  expect(page('def f(*args):\n """f(a[, b]) -> int\n\n Adds."""', "m.f")).toMatch(/f\(a.*b.*\) -> int/);
});

test("a variable's docs are the string after it, or #: comments above or beside it", () => {
  const api = load({ "m.py": 'a = 1\n"A."\n#: B.\nb = 1\nc = 1 #: C.\nclass K:\n def __init__(s):\n  s.d = 1 #: D.' });
  expect(["m.a", "m.b", "m.c", "m.K.d"].map((name) => api.get(name).docstring)).toEqual(["A.", "B.", "C.", "D."]);
});

test("__docformat__ counts by its first word, in any case", () => {
  expect(load({ "m.py": '"Text."\n__docformat__ = "reStructuredText en"' }).get("m").markup).toBe("restructuredtext");
});

test("__all__ decides what is public, else underscores and :meta: do", () => {
  const publicIn = (source: string) =>
    load({ "m.py": source }).objects.flatMap(({ name, isPublic }) => (isPublic && name !== "m" ? name : []));
  expect(publicIn("__all__ = ['_a']\n_a = b = 1")).toEqual(["m._a"]);
  expect(publicIn("_a = _b_ = __c = __extra_epydoc_fields__ = 1")).toEqual(["m._b_"]);
  expect(publicIn('def f(): ":meta private:"\ndef _g(): ":meta public:"')).toEqual(["m._g"]);
});

test("definitions count in branches and handlers, but not under the __main__ guard", () => {
  const source = "if x:\n a = 1\nelse:\n b = 1\ntry:\n c = f()\nexcept E:\n d = 1\nfinally:\n e = 1\n";
  const rest = "for i in y:\n j = 1\nif __name__ == '__main__':\n k = 1";
  expect(load({ "m.py": source + rest }).childrenOf("m")).toEqual(["a", "b", "c", "d", "e"]);
});
