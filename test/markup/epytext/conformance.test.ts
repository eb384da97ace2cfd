import { expect, test } from "vitest";
import { parseEpytextTree, toEpytext } from "../../../src/markup/epytext/index.ts";
import { joined, located } from "../../support/epytext.ts";
import { conformanceCases } from "../../support/shared.ts";

const cases = conformanceCases("epytext");

test.skipIf(!cases)("every conformance case gives its tree and its errors", () => {
  expect(cases.length).toBeGreaterThan(0);
  for (const { id, input, tree, errors } of cases) {
    const parsed = parseEpytextTree(input);
    expect({ tree: parsed.tree, errors: located(parsed.errors) }, id).toEqual({ tree: joined(tree), errors });
  }
});

test.skipIf(!cases)("every conformance tree is written so that it reads back", () => {
  for (const { id, tree } of cases.filter(({ tree }) => tree)) {
    expect(parseEpytextTree(toEpytext(tree)), id).toEqual({ tree: joined(tree), errors: [] });
  }
});
