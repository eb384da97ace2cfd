import { describe, expect, test } from "vitest";
import { parseAs } from "../../../src/markup/registry.ts";
import { p } from "../../support/documents.ts";
import { fieldsOf } from "../../support/fields.ts";

describe.each(["google", "google-markdown"])("%s", (markup) => {
  test.each([
    [
      "Args:\n\tx (dict[str, int]): 4:3\n\t\thint: more.\n\t\n\t*args: Rest.",
      ["param x: 4:3 hint: more.", "type x: dict[str, int]", "param *args: Rest."],
    ],
    [
      "Args:\n  a, b: Both.\n  \\*\\*kw (:class:`A`): Keys.",
      ["param a, b: Both.", "param **kw: Keys.", "type **kw: A"],
    ],
    ["Args:\n  f (Callable[[int],\n      str]): Called.", ["param f: Called.", "type f: Callable[[int], str]"]],
    ["Args:\nx: Flush.", ["param x: Flush."]],
    ["Args:\n  x -- Dashed.", ["param x: Dashed."]],
    ["Keyword Args:\n  k: Key.\nAttributes:\n  v (int): Value.", ["keyword k: Key.", "ivar v: Value.", "type v: int"]],
    ["Returns:\n  list of int: The\n  values.", ["return: The values.", "rtype: list of int"]],
    ["Returns:\n  One of these: a or b.", ["return: One of these: a or b."]],
    [
      "Returns:\n  n (int): Count.\n  s (str): Name.",
      ["return n: Count.", "rtype n: int", "return s: Name.", "rtype s: str"],
    ],
    ["Returns: The value\n  found.", ["return: The value found."]],
    ["Yields:\n  int: Next.\nReceives:\n  x: Sent.", ["yield: Next.", "ytype: int", "receive x: Sent."]],
    [
      "Raises:\n  :exc:`~a.Bad`: If bad.\n  KeyError if missing.\nWarns:\n  UserWarning: Odd.",
      ["raise a.Bad: If bad.", "raise KeyError: if missing.", "warns UserWarning: Odd."],
    ],
  ])("%j gives fields", (text, fields) => {
    expect(fieldsOf(`Summary.\n\n${text}`, markup)).toEqual(fields);
  });

  test("a heading on the first line has lost the indentation under it", () => {
    expect(fieldsOf("Args:\nx: One.\n\ny: Two.", markup)).toEqual(["param x: One.", "param y: Two."]);
  });

  test("other sections stay in the body, in order", () => {
    expect(
      parseAs("Top.\n\nWarning:\n  Hot.\n\nBetween.\n\nExample:\n  >>> f()\n\nUsage:\n  x = f()\n  g(x)", markup).body,
    ).toEqual([
      p("Top."),
      { tag: "admonition", kind: "warning", title: ["Warning"], children: [p("Hot.")] },
      p("Between."),
      { tag: "section", title: ["Example"], children: [{ tag: "doctest_block", text: ">>> f()" }] },
      { tag: "section", title: ["Usage"], children: [{ tag: "literal_block", text: "x = f()\ng(x)" }] },
    ]);
  });

  test("fields and cross-references have the docstring's lines", () => {
    expect(parseAs("Top `a`.\n\nArgs:\n  x: One\n    and :class:`B`.", markup).fields).toMatchObject([
      { line: 4, body: [{ children: ["One\nand ", { target: "B", line: 5 }, "."] }] },
    ]);
  });
});

test("a quoted line break, which keeps a docstring from being cleaned, spoils no section", () => {
  expect(fieldsOf('Top.\n\n    Args:\n        end: Such as "\n" or none.\n        x: More.', "google")).toEqual([
    'param end: Such as " " or none.',
    "param x: More.",
  ]);
});

test("a few words after a heading are its title", () => {
  expect(parseAs("Warning: Deprecated\n    Use another.", "google-markdown").body).toEqual([
    { tag: "admonition", kind: "warning", title: ["Warning: Deprecated"], children: [p("Use another.")] },
  ]);
});

test("a heading inside a fence is code", () => {
  expect(fieldsOf("Top.\n\n```\nArgs:\n  x: no\n```", "google-markdown")).toEqual([]);
});

test("an unclosed fence ends with its entry", () => {
  expect(fieldsOf("Args:\n  x: One:\n    ```\n    code\n  y: *Two*.", "google-markdown")).toEqual([
    "param x: One: code",
    "param y: Two.",
  ]);
});

test("a literal block may follow the first line of an entry", () => {
  expect(parseAs("Args:\n  x: Such as::\n\n      a  = 1", "google").fields[0]?.body).toMatchObject([
    p("Such as:"),
    { tag: "literal_block", text: "a  = 1" },
  ]);
});

test("Sphinx's fields may stand beside sections", () => {
  expect(fieldsOf("Top.\n\nArgs:\n  x: One.\n\n:rtype: int", "google")).toEqual(["param x: One.", "rtype: int"]);
});
