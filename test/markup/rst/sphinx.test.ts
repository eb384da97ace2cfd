import { describe, expect, test } from "vitest";
import { parseSphinx } from "../../../src/markup/rst/index.ts";
import { wordsOf } from "../../../src/markup/walk.ts";
import { code, link, paragraph } from "./builders.ts";

const inline = (text) => parseSphinx(text).body[0].children;
const reference = (target, label, kind) => ({
  tag: "cross_reference",
  target,
  children: [code(label)],
  line: 1,
  ...kind,
});

const guess = (name) => reference(name, name, { isGuess: true });
const FULL_LINE = "Gives a hint to the server about the number of keys to";

describe("roles", () => {
  test.each([
    [":class:`a.B`", reference("a.B", "a.B", { role: "class" })],
    [":py:func:`~a.b.c`", reference("a.b.c", "c()", { role: "func" })],
    [":meth:`.X.y()`", reference(".X.y", "X.y()", { role: "meth" })],
    [":meth:`the end <X.close>`", reference("X.close", "the end", { role: "meth" })],
    [":class:`_orm.Session`", reference("_orm.Session", "_orm.Session", { role: "class" })],
    [":paramref:`.X.y`", reference(".X.y", "X.y", { role: "paramref" })],
    [":external+python:py:mod:`os`", reference("os", "os", { role: "mod" })],
    [":class:`a.\nB`", reference("a.B", "a.B", { role: "class" })],
    [":func:`!a.b`", code("a.b()")],
    [":class:`list[int]`", code("list[int]")],
    ["`a.b`", reference("a.b", "a.b", { isGuess: true })],
    ["`label <a.b>`", reference("a.b", "label", { isGuess: true })],
    ["`x + 1`", code("x + 1")],
    ["`*args`", code("*args")],
    ["`Moby Dick`", { tag: "emphasis", children: ["Moby Dick"] }],
    [":pep:`8#names`", link("https://peps.python.org/pep-0008#names", "PEP 8")],
    [":term:`iterators <iterator>`", { tag: "index_term", children: ["iterators"] }],
    [":math:`\\alpha_1`", { tag: "math", tex: "\\alpha_1" }],
    [":ref:`the guide <guide>`", "the guide"],
    [":setting:`DEBUG`", code("DEBUG")],
    [":ticket:`that bug <12>`", "that bug"],
  ])("%j", (text, node) => {
    expect(parseSphinx(text)).toEqual({ body: [paragraph(node)], fields: [], errors: [] });
  });

  test("a cross-reference knows its own line", () => {
    expect(inline("One\ntwo\n:class:`X`")[1]).toMatchObject({ line: 3 });
  });

  test("a misspelt role is reported, and its text shown", () => {
    expect(parseSphinx(":fucn:`x`")).toMatchObject({
      body: [paragraph(code("x"))],
      errors: [{ line: 1, message: "there is no role called 'fucn'; did you mean 'func'?" }],
    });
  });
});

describe("directives", () => {
  const note = (kind, title, ...children) => ({ tag: "admonition", kind, title: [title], children });

  test.each([
    [".. versionadded:: 2.1", note("added", "Added in version 2.1")],
    [".. versionchanged:: 2.0 Now\n   fast.", note("changed", "Changed in version 2.0", paragraph("Now\nfast."))],
    [".. deprecated:: 1.0\n   Use x.", note("deprecated", "Deprecated since version 1.0", paragraph("Use x."))],
    [".. deprecated:: Use x.", note("deprecated", "Deprecated", paragraph("Use x."))],
    [".. deprecated::", note("deprecated", "Deprecated")],
    [".. seealso:: That.", note("seealso", "See also", paragraph("That."))],
    [
      ".. code-block:: sql\n   :linenos:\n\n   a *b*",
      { tag: "literal_block", language: "sql", text: "a *b*", firstLine: 1 },
    ],
    [".. code-block:: c\n   a;\n     b;", { tag: "literal_block", language: "c", text: "a;\n  b;" }],
    [".. python::\n   x = 1", { tag: "literal_block", language: "python", text: "x = 1" }],
    [".. doctest::\n\n   >>> 1\n   1", { tag: "doctest_block", text: ">>> 1\n1" }],
    [".. plot::\n   :context: close-figs\n\n   >>> f()", { tag: "doctest_block", text: ">>> f()" }],
    [".. graphviz:: a.dot", paragraph(code("a.dot"))],
    [".. math:: e = 1\n   :nowrap:", { tag: "math_block", tex: "e = 1" }],
    [
      ".. classtree:: A, B\n   :dir: up",
      { tag: "graph", kind: "classtree", names: ["A", "B"], options: { dir: "up" } },
    ],
    [".. digraph::\n\n   a -> b", { tag: "graph", kind: "digraph", names: [], options: {}, text: "a -> b" }],
    [
      ".. method:: f(*a)\n\n   Do.",
      { tag: "definition_list", items: [{ term: [code("f(*a)")], children: [paragraph("Do.")] }] },
    ],
    [
      ".. autosummary::\n   :toctree: x\n\n   a.b",
      { tag: "bullet_list", items: [[paragraph(reference("a.b", "a.b", { role: "obj", line: 4 }))]] },
    ],
  ])("%j", (text, block) => {
    expect(parseSphinx(text)).toEqual({ body: [block], fields: [], errors: [] });
  });

  test("an unknown directive shows its text, and is no fault", () => {
    expect(parseSphinx(".. platform:: Linux\n   :selected:\n\n   Use ``apt``.")).toEqual({
      body: [paragraph("Linux"), paragraph("Use ", code("apt"), ".")],
      fields: [],
      errors: [],
    });
  });

  test("settings and comments are not shown", () => {
    expect(parseSphinx(".. currentmodule:: a\n.. index::\n   single: b\n\n.. a comment").body).toEqual([]);
  });
});

describe("fields", () => {
  const fields = (text) =>
    parseSphinx(text).fields.map(({ tag, argument, body }) => [tag, argument, wordsOf(body)].join("|"));

  test.each([
    [":param int x: X.", ["param|x|X.", "type|x|int"]],
    [":param dict[str, int] x: X.", ["param|x|X.", "type|x|dict[str, int]"]],
    [":param Literal['a: b'] x: X.", ["param|x|X.", "type|x|Literal['a: b']"]],
    [":param :class:`a.B` x: X.", ["param|x|X.", "type|x|a.B"]],
    [":param `x` (int): X.", ["param|x|X.", "type|x|int"]],
    [":param x (int): X.", ["param|x|X.", "type|x|int"]],
    [":param a, b: Both.", ["param|a, b|Both."]],
    [":param \\*args: A.\n:param **kw: K.", ["param|*args|A.", "param|**kw|K."]],
    [":param x:X.\n:param y : Y.", ["param|x|X.", "param|y|Y."]],
    [":raises A, B: Bad.", ["raises|A, B|Bad."]],
    [":raises :exc:`~a.E`: Bad.", ["raises|a.E|Bad."]],
    [":vartype v: *T_ |a| [1]_", ["type|v|*T_ |a| [1]_"]],
    [":returns: a: b\n:rtype: int", ["returns||a: b", "rtype||int"]],
    [":yields: Y.\n:meta private:", ["yield||Y.", "meta|private|"]],
    [":returns: 0.\n:default: *", ["returns||0.", "default||*"]],
    [":Author: Me", ["Author||Me"]],
    ["Summary.\n:param x: X.", ["param|x|X."]],
    ["Summary.\n    :param x: X.", ["param|x|X."]],
    ["Summary.\n\n    :param x: X.", ["param|x|X."]],
    [":Parameters:\n  - `a`: One.\n  - `b` - Two.", ["param|a|One.", "param|b|Two."]],
    [":IVariables:\n  size : int\n    Big.", ["ivar|size|Big.", "type|size|int"]],
    [".. method:: f(x)\n\n   :param x: Its own.", []],
    [":type:`a.B` is a role.", []],
  ])("%j", (text, expected) => {
    expect(fields(text)).toEqual(expected);
    expect(parseSphinx(text).errors).toEqual([]);
  });

  test("a field has its line, and leaves the body", () => {
    expect(parseSphinx("Do.\n\n:rtype: :class:`X`")).toMatchObject({
      body: [paragraph("Do.")],
      fields: [{ line: 3, body: [paragraph({ tag: "cross_reference", target: "X" })] }],
    });
  });

  test.each([
    [":param x: One\ntwo.\n:param y: Y.", ["param|x|One two.", "param|y|Y."], 2],
    ["Do.\n\n:param x the thing", ["param|x|the thing"], 3],
    [":Parameters: Just words.", ["Parameters||Just words."], 1],
  ])("the slip in %j is read, and reported", (text, expected, line) => {
    expect(fields(text)).toEqual(expected);
    expect(parseSphinx(text).errors).toMatchObject([{ line, fatal: false }]);
  });
});

describe("docstrings as people write them", () => {
  test.each([
    ["Takes *args and **kwargs.", ["Takes *args and **kwargs."]],
    ["Takes *args, *really*.", ["Takes *args, ", { tag: "emphasis", children: ["really"] }, "."]],
    ["Calls f(*rows) on *.py", ["Calls f(*rows) on *.py"]],
    ["Sets coef_ to |x|.", ["Sets coef_ to |x|."]],
    ["Until |error| < |Delta|.", ["Until |error| < |Delta|."]],
    ["|None| or |add|, not |x|", [guess("None"), " or ", guess("add"), ", not |x|"]],
    ["A |file-like object|_.", ["A file-like object."]],
    ["|None|\n\n.. |None| replace:: nothing", ["nothing"]],
    ["In $O(|V| \\log n)$.", ["In ", { tag: "math", tex: "O(|V| \\log n)" }, "."]],
    ["$5 or $10, $HOME/$USER, '$' or '$', \\$x$", ["$5 or $10, $HOME/$USER, '$' or '$', $x$"]],
    ["`\\alpha > 0` in `C:\\sum`", [{ tag: "math", tex: "\\alpha > 0" }, " in ", code("C:\\sum")]],
    ["default=`None`", ["default=", guess("None")]],
    [`${FULL_LINE}\n    return at once.`, [`${FULL_LINE}\nreturn at once.`]],
    ["Connects to it\n- or to a copy.", ["Connects to it\n- or to a copy."]],
    ["The sum of a\n+ b\n+ c", ["The sum of a\n+ b\n+ c"]],
    ["Two ``list``s, ``x``.", ["Two ", code("list"), "s, ", code("x"), "."]],
    [":class:`X`s", [reference("X", "X", { role: "class" }), "s"]],
    ["**Set ``x``**", [{ tag: "strong", children: ["Set ", code("x")] }]],
  ])("%j", (text, children) => {
    expect(parseSphinx(text)).toEqual({ body: [paragraph(...children)], fields: [], errors: [] });
  });

  test.each([
    ["Example:\n>>> f()", "doctest_block"],
    ["Example::\n    f()", "literal_block"],
    ["Example.\n.. versionadded:: 1", "admonition"],
    ["Example:\n    x = f()\n    g(x)", "literal_block"],
    ["Either:\n- this", "bullet_list"],
    ["One of\n1. this,\n   now\n2. that", "enumerated_list"],
  ])("%j needs no blank line", (text, tag) => {
    expect(parseSphinx(text)).toMatchObject({ body: [{ tag: "paragraph" }, { tag }], errors: [] });
  });

  test.each([
    ["# Set up\n    db = open('x')\n    db.go()", "literal_block"],
    ["x = the number of rows", "block_quote"],
    ["matrix(D)\n        where D is dense", "definition_list"],
    ["x = 1, as `f` wants", "block_quote"],
  ])("indented %j is a %s", (text, tag) => {
    expect(parseSphinx(`Like so.\n\n    ${text}`).body[1].tag).toBe(tag);
  });

  test.each([".. versionchanged 0.5\n   Now fast.", ".. versionchangedd: 0.5\n   Now fast."])(
    "%j is no comment",
    (text) => {
      const { body, errors } = parseSphinx(text);
      expect(wordsOf(body)).toContain("0.5 Now fast.");
      expect(errors[0]).toMatchObject({ line: 1 });
    },
  );

  test("a list item that goes on unindented stays whole, and is reported", () => {
    expect(parseSphinx("- one that\ngoes on\n- two")).toMatchObject({
      body: [{ items: [[paragraph("one that\ngoes on")], [paragraph("two")]] }],
      errors: [{ line: 2 }],
    });
  });

  test("a directive with one colon is shown, and reported", () => {
    expect(parseSphinx(".. warning: Hot.")).toMatchObject({
      body: [{ kind: "warning", children: [paragraph("Hot.")] }],
      errors: [{ line: 1, message: expect.stringContaining("two colons") }],
    });
  });
});

test("an empty :Example: is the heading of what follows it", () => {
  const { body, fields } = parseSphinx("Adds.\n\n:param x: It.\n:Example:\n\n>>> add(1)");
  expect(body.slice(1)).toEqual([
    { tag: "rubric", children: ["Example"] },
    { tag: "doctest_block", text: ">>> add(1)" },
  ]);
  expect(fields.map(({ tag }) => tag)).toEqual(["param"]);
});

test.each([":Example: add(1)\n\nMore.", ":deprecated:\n\nMore."])("%j stays a field", (text) => {
  expect(parseSphinx(text)).toMatchObject({ body: [{ tag: "paragraph" }], fields: [{}] });
});
