import { expect, test } from "vitest";
import { forEachSpan } from "../../src/python/highlight.ts";

function spans(text: string) {
  const found: string[] = [];
  forEachSpan(text, (kind, start, end) => found.push(`${kind} ${text.slice(start, end)}`));
  return found;
}

test("each part of a definition has its kind", () => {
  expect(spans("@a.b\ndef f(x=1.5e3): return len('#') # c")).toEqual([
    "decorator @a.b",
    "keyword def",
    "definition f",
    "name x",
    "number 1.5e3",
    "keyword return",
    "builtin len",
    "string '#'",
    "comment # c",
  ]);
});

test("a soft keyword is one only where it opens its statement", () => {
  expect(spans("match x:\nmatch = re.match")).toEqual([
    "keyword match",
    "name x",
    "name match",
    "name re",
    "name match",
  ]);
});

test("the matrix operator is no decorator", () => {
  expect(spans("(a\n@b)")).toEqual(["name a", "name b"]);
});
