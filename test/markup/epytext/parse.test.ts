import fc from "fast-check";
import { expect, test } from "vitest";
import { parseEpytext } from "../../../src/markup/epytext/index.ts";
import { wordsOf } from "../../../src/markup/walk.ts";
import { code, p } from "../../support/documents.ts";
import { anyBlockText, anyInlineText } from "../../support/epytext.ts";

const body = (text: string) => parseEpytext(text).body;

test("fields come apart from the body, with their lines", () => {
  expect(parseEpytext("Sum.\n\n@param a, *b : Terms,\n    wrapped.\n@RETURN: C{int}")).toEqual({
    body: [p("Sum.")],
    fields: [
      { tag: "param", argument: "a, *b", body: [p("Terms, wrapped.")], line: 3 },
      { tag: "RETURN", body: [p(code("int"))], line: 5 },
    ],
    errors: [],
  });
});

test("a cross-reference knows its own line", () => {
  expect(body("-\n  See\n  L{the\n  pump<a.run(x)>}")).toEqual([
    {
      tag: "bullet_list",
      items: [[p("See ", { tag: "cross_reference", target: "a.run", children: [code("the pump")], line: 3 })]],
    },
  ]);
});

test("a name may be any Python 3 identifier", () => {
  expect(body("L{maß.größe}")).toMatchObject([{ children: [{ target: "maß.größe" }] }]);
});

test.each([
  ["U{example.org}", "http://example.org"],
  ["U{first.last@example.org}", "mailto:first.last@example.org"],
  ["U{x <https://example.org/\na>}", "https://example.org/a"],
])("%j leads to %s", (text, uri) => {
  expect(body(text)).toMatchObject([{ children: [{ tag: "reference", uri }] }]);
});

test("symbols are characters, and terms are marked", () => {
  expect(body("S{alpha}S{Sigma}S{->}S{perp} X{flow}")).toEqual([p("αΣ→⊥ ", { tag: "index_term", children: ["flow"] })]);
});

test("a formula is math, but words that LaTeX would spoil are italic", () => {
  expect(body("M{S{pi} r^{2}}")).toEqual([p({ tag: "math", tex: "π r^{2}" })]);
  for (const words of ["a % b", "n log n", "{1, 2}"]) {
    expect(body(`M{${words}}`)).toEqual([p({ tag: "emphasis", children: [words] })]);
  }
});

test("a graph is a block, and leaves no empty paragraphs", () => {
  expect(body("B{See G{classtree A, b.C}} G{importgraph}")).toEqual([
    p({ tag: "strong", children: ["See "] }),
    { tag: "graph", kind: "classtree", names: ["A", "b.C"], options: {} },
    { tag: "graph", kind: "importgraph", names: [], options: {} },
  ]);
});

test("sections, numbered lists and verbatim blocks are lowered", () => {
  expect(body("Use\n===\n  3. Run::\n\n       a\n         B{b}\n\n>>> 1")).toEqual([
    {
      tag: "section",
      title: ["Use"],
      children: [
        {
          tag: "enumerated_list",
          start: 3,
          style: "arabic",
          items: [[p("Run:"), { tag: "literal_block", text: "a\n  B{b}" }]],
        },
        { tag: "doctest_block", text: ">>> 1" },
      ],
    },
  ]);
});

test("a literal block that is not indented keeps all its text", () => {
  expect(body("Call it\nlike so::\nrun()")).toEqual([p("Call it like so:"), { tag: "literal_block", text: "run()" }]);
});

test.each([
  ["One\ntwo B{three\nfour", 2, "'B{' is not closed"],
  ["One\ntwo }", 2, "'}' closes nothing"],
  ["One\nL{a-b}", 2, "not 'a-b'"],
  ["S{nope}", 1, "no symbol is named 'nope'"],
  ["One\n\n  two", 3, "not indented like"],
  ["One\n\n- two", 3, "a list must be indented"],
  ["One\n---", 1, "underline it with '='"],
  ["@a: b\n  c\n\nd", 4, "text after the fields"],
])("%j stays plain text, with an error on line %i", (text, line, cause) => {
  expect(parseEpytext(text)).toEqual({
    body: [{ tag: "plain_text", text }],
    fields: [],
    errors: [{ line, fatal: true, message: expect.stringContaining(cause) }],
  });
});

test("a field without its colon is a warning, and stays as prose", () => {
  expect(parseEpytext("I{a}\n@param b")).toMatchObject({
    body: [{ tag: "paragraph" }],
    errors: [{ line: 2, fatal: false }],
  });
});

test("nesting without end is kept as text", () => {
  const lists = Array.from({ length: 500 }, (_, i) => `${" ".repeat(i)}- a`).join("\n");
  for (const text of [`${"B{".repeat(50_000)}a${"}".repeat(50_000)}`, lists]) {
    const { body, errors } = parseEpytext(text);
    expect(body).toEqual([{ tag: "plain_text", text }]);
    expect(errors[0]?.message).toContain("nested too deeply");
  }
});

test.each(["{", "}", "a\n", "T\n=\n", "- a\n", "1.", "@a ", "L{a<", "C{a}\n", "G{callgraph}", "a::\n\n", "\t"])(
  "a long run of %j is read to its end",
  (unit) => {
    const { body, fields } = parseEpytext(`${unit.repeat(100_000)} last`);
    expect(wordsOf([...body, ...fields.flatMap((field) => field.body)])).toMatch(/last$/);
  },
);

test("no block structure loses a word", () => {
  const count = (text: string) => text.split("word").length;
  const property = fc.property(anyBlockText, (text) => {
    const { body, fields } = parseEpytext(text);
    expect(count(wordsOf([...body, ...fields.flatMap((field) => field.body)]))).toBe(count(text));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test("any text is read, and its errors are on its lines", () => {
  const property = fc.property(fc.oneof(anyBlockText, anyInlineText, fc.string({ unit: "binary" })), (text) => {
    for (const { line } of parseEpytext(text).errors) expect(text.split("\n")[line - 1]).toBeDefined();
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
