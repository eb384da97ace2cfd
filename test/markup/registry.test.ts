import { afterEach, expect, test } from "vitest";
import { markupNamed, markupNames, parseAs, registerMarkup } from "../../src/markup/registry.ts";
import { p } from "../support/documents.ts";

const ADDED = Symbol.for("pyglass.markups");

afterEach(() => void Reflect.deleteProperty(globalThis, ADDED));

test.each([
  ["reStructuredText en", "restructuredtext"],
  ["reST", "restructuredtext"],
  [" Epytext\tfr", "epytext"],
  ["raw", "plaintext"],
  ["ST", "structuredtext"],
  ["numpydoc", "numpy"],
  ["klingon", undefined],
  ["constructor", undefined],
  ["", undefined],
])("%j names %s", (name, canonical) => {
  expect(markupNamed(name)).toBe(canonical);
});

test("a registered markup is found by name and alias, and shared with other copies of the library", () => {
  registerMarkup("Shout", (text) => ({ body: [p(text.toUpperCase())], fields: [], errors: [] }), ["LOUD"]);
  expect(markupNamed("loud en")).toBe("shout");
  expect(markupNames()).toContain("shout");
  expect(parseAs("hi", "shout").body).toEqual([p("HI")]);
  expect(Reflect.get(globalThis, ADDED).has("shout")).toBe(true);
});

const cycle = { tag: "block_quote", children: [] as unknown[] };
cycle.children.push(cycle);

test.each([
  ["throws", () => expect.unreachable("boom"), /failed: .*boom/],
  ["returns nothing", () => undefined, /did not return a document/],
  [
    "returns an unknown node",
    () => ({ body: [{ tag: "raw", text: "<b>" }], fields: [], errors: [] }),
    /did not return/,
  ],
  ["returns a cycle", () => ({ body: [cycle], fields: [], errors: [] }), /did not return/],
])("a parser that %s gives plain text and a fatal error", (_, parser, message) => {
  registerMarkup("bad", parser as never);
  expect(parseAs("words", "bad")).toEqual({
    body: [{ tag: "plain_text", text: "words" }],
    fields: [],
    errors: [{ message: expect.stringMatching(message), line: 1, fatal: true }],
  });
});

test("a text past the limit is plain, with an error that states the limit", () => {
  expect(parseAs("*a* ".repeat(250_001), "markdown")).toMatchObject({
    body: [{ tag: "plain_text" }],
    errors: [{ message: expect.stringContaining("1000000 characters") }],
  });
});

test("registering needs a name and a function", () => {
  expect(() => registerMarkup("two words", parseAs as never)).toThrow(/name of one word/);
  expect(() => registerMarkup("x", "no" as never)).toThrow(/needs a function/);
});
