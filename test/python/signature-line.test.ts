import { expect, test } from "vitest";
import { signatureLines } from "../../src/python/signature-line.ts";

test("square brackets mark optional parameters", () => {
  expect(signatureLines("find(sub[, start[, end]]) -> int\n\nText.", "find")).toMatchObject({
    lines: 2,
    signatures: [
      {
        parameters: [{ name: "sub" }, { name: "start", default: "..." }, { name: "end", default: "..." }],
        returns: "int",
      },
    ],
  });
});

test("several lines give several signatures", () => {
  expect(signatureLines("range(stop)\nrange(start, stop)\nText.", "range").signatures).toHaveLength(2);
});

test.each(["other(x)", "f(x) is the same as g(x).", "f(1 + 2)"])("%j is prose", (text) => {
  expect(signatureLines(text, "f")).toBeUndefined();
});

test("a description that runs over lines does not end the list", () => {
  const text =
    "d(a) -> new one made from the items of a\n    and nothing else\nd(**more) -> new one made from the names";
  expect(signatureLines(text, "d").signatures).toHaveLength(2);
});

test("a parameter after the brackets is required", () => {
  const [{ parameters }] = signatureLines("arange([start,] stop[, step,], dtype=None)", "arange").signatures;
  expect(parameters.map((each) => each.default)).toEqual(["...", undefined, "...", "None"]);
});

test("Cython's types become annotations", () => {
  const line = "Table.f(self, Schema schema not None, const char *path=None, double[:, ::1] grid=None, n: int = 1)";
  const [{ parameters }] = signatureLines(line, "f").signatures;
  expect(parameters.map(({ name, annotation }) => [name, annotation])).toEqual([
    ["self", undefined],
    ["schema", "Schema"],
    ["path", "const char *"],
    ["grid", "double[:, ::1]"],
    ["n", "int"],
  ]);
});
