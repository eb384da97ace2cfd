import { expect, test } from "vitest";
import { parseAs } from "../../../src/markup/registry.ts";
import { forEachBlock, forEachInline } from "../../../src/markup/walk.ts";
import { code, p } from "../../support/documents.ts";
import { fieldsOf } from "../../support/fields.ts";

const section = (title: string, text: string) => `\n\n${title}\n${"-".repeat(title.length)}\n${text}`;

test.each([
  [
    "Parameters",
    "x1, x2 : array_like, optional\n    Inputs.\n**kw\n    Rest.",
    ["param x1, x2: Inputs.", "type x1, x2: array_like, optional", "param **kw: Rest."],
  ],
  ["Parameters", "how : {'a',\n    'b'}\n    Way.", ["param how: Way.", "type how: {'a', 'b'}"]],
  ["Parameters", "None", []],
  [
    "Arguments",
    "    x (int): Width.\n    y (str): See x.",
    ["param x: Width.", "type x: int", "param y: See x.", "type y: str"],
  ],
  ["Returns", "    bool: True if it is prime", ["return: True if it is prime", "rtype: bool"]],
  ["Parameters", "    x: int\n        Width.", ["param x: Width.", "type x: int"]],
  ["Parameters", "x, y -- the two\n    trees", ["param x, y: the two trees"]],
  ["Parameters", "at : A list of places in the\n    table.", ["param at: A list of places in the table."]],
  ["Parameters", "n : A real number\n    the mean", ["param n: the mean", "type n: A real number"]],
  ["Returns", "bool : If prime, True.\n    Else not.", ["return: If prime, True. Else not.", "rtype: bool"]],
  ["Parameters", "to : |str| or |file object|_, default *x*", ["param to:", "type to: str or file object, default x"]],
  ["Other Parameters", "k: :class:`A` or None\n    Key.", ["keyword k: Key.", "type k: A or None"]],
  ["Attributes", "size : int", ["ivar size:", "type size: int"]],
  [
    "Returns",
    "int\n    Count.\nname : str\n    Name.",
    ["return: Count.", "rtype: int", "return name: Name.", "rtype name: str"],
  ],
  ["Returns", "The value that was found in the\ntable.", ["return: The value that was found in the table."]],
  ["Yields", "list of int", ["yield:", "ytype: list of int"]],
  [
    "Raises",
    "ValueError\n    If bad.\nKeyError : If missing.",
    ["raise ValueError: If bad.", "raise KeyError: If missing."],
  ],
])("%s %j gives fields", (title, text, fields) => {
  expect(fieldsOf(`Summary.${section(title, text)}`, "numpy")).toEqual(fields);
});

test("prose among the parameters goes to the body", () => {
  expect(parseAs(`Top.${section("Parameters", "x : int\n\nAll of them are\noptional")}`, "numpy").body).toEqual([
    p("Top."),
    p("All of them are\noptional"),
  ]);
});

test("a directive after the exceptions goes to the body", () => {
  const text = `Top.${section("Raises", "KeyError\n    If absent.\n\n.. versionchanged:: 3.0\n    It raises.")}`;
  expect(fieldsOf(text, "numpy")).toEqual(["raise KeyError: If absent."]);
  expect(parseAs(text, "numpy")).toMatchObject({ body: [p("Top."), { kind: "changed" }], errors: [] });
});

test("See Also links each name", () => {
  const link = (target: string, label: string, line: number) => ({
    tag: "cross_reference",
    target,
    children: [code(label)],
    line,
  });
  expect(parseAs(`Top.${section("See Also", "a.f : Does\n    more.\ng, :meth:`~B.h`")}`, "numpy").body[1]).toEqual({
    tag: "admonition",
    kind: "seealso",
    title: ["See Also"],
    children: [
      {
        tag: "definition_list",
        items: [
          { term: [link("a.f", "a.f", 5)], children: [p("Does\nmore.")] },
          { term: [link("g", "g", 7), ", ", { ...link("B.h", "h", 7), role: "meth" }], children: [] },
        ],
      },
    ],
  });
});

test("a footnote in References serves Notes and a parameter", () => {
  const text = `Top.${section("Parameters", "x\n    As in [1]_.")}${section("Notes", "See [1]_.")}${section("References", ".. [1] A book.")}`;
  const { body, fields, errors } = parseAs(text, "numpy");
  const ids: string[] = [];
  forEachBlock(body, (block) => block.tag === "footnote" && ids.push(block.id));
  forEachInline(
    [...body, ...(fields[0]?.body ?? [])],
    (node) => typeof node !== "string" && node.tag === "footnote_reference" && ids.push(node.id),
  );
  expect(errors).toEqual([]);
  expect(ids).toEqual([ids[0], ids[0], ids[0]]);
});

test("an error has its line in the docstring", () => {
  expect(
    parseAs(`Top.${section("Parameters", "x : int\n    Fine.\ny : int\n    Not ``closed.")}`, "numpy").errors,
  ).toMatchObject([{ line: 8 }]);
});

test("a title within a section ends with it, and an unknown heading is a section", () => {
  const text = `Top.${section("Notes", "Inner\n~~~~~\nOne.")}${section("Design", "Two.")}`;
  expect(parseAs(text, "numpy").body).toMatchObject([
    p("Top."),
    { title: ["Notes"], children: [{ title: ["Inner"], children: [p("One.")] }] },
    { title: ["Design"], children: [p("Two.")] },
  ]);
});

test("sections that cleaning left indented are found", () => {
  expect(fieldsOf("Top.\n%(shared)s\n\n    Returns\n    -------\n    int\n        Count.", "numpy")).toEqual([
    "return: Count.",
    "rtype: int",
  ]);
});

test("a template's placeholder may follow the underline", () => {
  expect(parseAs("Parameters\n----------%(by)s\nx", "numpy")).toMatchObject({
    body: [p("%(by)s")],
    fields: [{ argument: "x" }],
  });
});

test("the prose may be Markdown", () => {
  expect(
    fieldsOf(`Top.${section("Parameters", "x : [A][m.A]\n    See [this](https://example.org).")}`, "numpy-markdown"),
  ).toEqual(["param x: See this.", "type x: A"]);
});
