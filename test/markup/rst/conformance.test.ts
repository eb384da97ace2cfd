import { describe, expect, test } from "vitest";
import { rstTree } from "../../../src/markup/rst/index.ts";
import { conformanceCases } from "../../support/shared.ts";
import { canonical } from "./trees.ts";

const cases = conformanceCases("rst");

describe.skipIf(cases === undefined)("Docutils' own parser tests", () => {
  test.each(cases ?? [])("$id", ({ input, tree }) => {
    expect(canonical(rstTree(input, "rst"))).toEqual(canonical(tree));
  });
});

test("Sphinx's roles are known only to the sphinx dialect", () => {
  expect(rstTree(":class:`a.B`", "sphinx")).toEqual([
    "document",
    {},
    ["paragraph", {}, ["pending_xref", { reftype: "class", reftarget: "a.B" }, ["literal", {}, "a.B"]]],
  ]);
  expect(JSON.stringify(rstTree(":class:`a.B`", "rst"))).toContain("problematic");
});

test("a plus on a cell's border starts a column, as in Docutils", () => {
  const [, , [, , group]] = rstTree("+--+--+\n| ab  |\n+-----+", "rst");
  expect(group[1]).toEqual({ cols: 2 });
});
