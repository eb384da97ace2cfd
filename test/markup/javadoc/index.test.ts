import { expect, test } from "vitest";
import { parseJavadoc } from "../../../src/markup/javadoc/index.ts";
import { code, p } from "../../support/documents.ts";

test("links name members with #, and may have a label", () => {
  expect(parseJavadoc("{@link #brew(int, int) the brewer}\n{@linkplain a.B#c}").body).toEqual([
    p({ tag: "cross_reference", target: "brew", children: [code("the brewer")], line: 1 }, "\n", {
      tag: "cross_reference",
      target: "a.B.c",
      children: ["a.B.c"],
      line: 2,
    }),
  ]);
});

test("code and literal hold HTML and braces as text", () => {
  expect(parseJavadoc("<b>{@code {<i>1</i>}}</b> {@literal a&amp;b}").body).toEqual([
    p({ tag: "strong", children: [code("{<i>1</i>}")] }, " a&amp;b"),
  ]);
});

test("block tags become fields, with an argument where the tag takes one", () => {
  expect(
    parseJavadoc('Grind.\n@param dose in\n  grams\n@return powder\n@throws IOError if jammed\n@see "A book"\n@see a.B')
      .fields,
  ).toEqual([
    { tag: "param", argument: "dose", body: [p("in\ngrams")], line: 2 },
    { tag: "return", body: [p("powder")], line: 4 },
    { tag: "raise", argument: "IOError", body: [p("if jammed")], line: 5 },
    { tag: "see", body: [p('"A book"')], line: 6 },
    { tag: "see", body: [p({ tag: "cross_reference", target: "a.B", children: [code("a.B")], line: 7 })], line: 7 },
  ]);
});

test("a decorator in an example is no block tag", () => {
  expect(parseJavadoc("<pre>{@code\n@cached\ndef f(): ...\n}</pre>")).toEqual({
    body: [{ tag: "literal_block", text: "@cached\ndef f(): ..." }],
    fields: [],
    errors: [],
  });
});

test("an unclosed inline tag stays text, with an error on its line", () => {
  expect(parseJavadoc("One.\n\nSee {@link a")).toMatchObject({
    body: [p("One."), p("See {@link a")],
    errors: [{ line: 3, fatal: false }],
  });
});
