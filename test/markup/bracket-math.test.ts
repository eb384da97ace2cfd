import { expect, test } from "vitest";
import { bracketFormula } from "../../src/markup/bracket-math.ts";

test.each([
  ["the \\(n\\)th", "n"],
  ["so \\[a + b\\]", "a + b"],
  ["item \\[i\\]", undefined],
  ["items\\[i+1\\]", undefined],
  ["f\\(x=1\\)", undefined],
  ["f(a \\[, b=1\\])", undefined],
])("the formula in %s is %s", (text, tex) => {
  expect(bracketFormula(text, text.indexOf("\\"))?.tex).toBe(tex);
});
