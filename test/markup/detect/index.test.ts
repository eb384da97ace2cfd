import { expect, test } from "vitest";
import { chooseMarkup, gatherEvidence, markupOfComment } from "../../../src/markup/detect/index.ts";

const several = (text: string) => Array<string>(5).fill(text);
const EPYTEXT = several("Uses L{A}.");
const SPHINX = several("Uses :class:`A`.");
const MARKDOWN = several("Uses [`A`][m.A].\n\nArgs:\n    x: It.");
const NUMPY_SECTION = "Top.\n\nParameters\n----------\nx : int";
const GOOGLE_SECTION = "Top.\n\nArgs:\n    x: The `x`.";
const PROSE = "A paragraph of ordinary words that was wrapped by hand\nat some width.";

function choose(
  text: string,
  { declared = undefined as string | undefined, module = [] as string[], pkg = [] as string[] } = {},
) {
  return chooseMarkup(text, { declared, module: () => gatherEvidence(module), package: () => gatherEvidence(pkg) });
}

test.each([
  ["@param x: It.", "epytext"],
  ['=== "A"\n    Text.', "markdown"],
  ["/// note\nText.\n///", "markdown"],
  ["**Usage**:\n\nKiln(5)    # Hot.\nKiln(1)    # Cool.", "markdown"],
  ["Usage:\n\nKiln(5)    # Hot.\nKiln(1)    # Cool.", "plaintext"],
  ["Returns C{None}.", "epytext"],
  [":param int x: It.", "restructuredtext"],
  ["Returns ``None``.", "restructuredtext"],
  ["|True| if it is a |Table|.", "restructuredtext"],
  ["Holds for |x| < |Delta|.", "plaintext"],
  ["Splits ``a`` at ``\\n`` into ``str``\\s.", "restructuredtext"],
  ["Sends the commands of ``pipeline`` all at once and merges the\nreplies - see below.", "restructuredtext"],
  ["See {@link A}.\n@param x it", "javadoc"],
  ["See [this](https://example.org).", "markdown"],
  ["See [pkg.Group.info][].", "markdown"],
  [`${NUMPY_SECTION}\n    A [pkg.Buffer][].`, "numpy-markdown"],
  ["Takes an int[][] or a rows[self.top][].", "plaintext"],
  ["| Class | Use |\n| :- | -: |\n| a | b |", "markdown"],
  ["| a | b |\n| - | - |\n| c | d |", "plaintext"],
  [NUMPY_SECTION, "numpy"],
  [GOOGLE_SECTION, "google"],
  [`${GOOGLE_SECTION}\n\n!!! note\n    Hot.`, "google-markdown"],
  [`${NUMPY_SECTION}\n    The matrix B{ij}.`, "numpy"],
  ["pkg.mod\n~~~~~~~\n\nDoes things.", "restructuredtext"],
  ["Top.\n\nReturns\n=======\nint", "numpy"],
  ['Top.\n\n    Args:\n        end: Such as "\n" or none.', "google"],
  [PROSE, "plaintext"],
  ["Call f(*args) with `quoted' words and table[i](x).", "plaintext"],
  ["Example:\n    run it", "plaintext"],
])("on its own, %j is %s", (text, markup) => {
  expect(choose(text)).toBe(markup);
});

test.each([
  ["restructuredtext", NUMPY_SECTION, "numpy"],
  ["markdown", GOOGLE_SECTION, "google-markdown"],
  ["google", "Top.\n\n```python\nf()\n```", "google-markdown"],
  ["restructuredtext", "@param x: It.", "restructuredtext"],
  ["plaintext", NUMPY_SECTION, "plaintext"],
  ["epytext", GOOGLE_SECTION, "epytext"],
])("declared %s, %j is %s", (declared, text, markup) => {
  expect(choose(text, { declared })).toBe(markup);
});

test("unmarked prose takes its module's markup, or else its package's", () => {
  expect(choose(PROSE, { module: EPYTEXT, pkg: SPHINX })).toBe("epytext");
  expect(choose(PROSE, { pkg: SPHINX })).toBe("restructuredtext");
  expect(choose(GOOGLE_SECTION, { pkg: MARKDOWN })).toBe("google-markdown");
});

test("a few marked-up docstrings among many plain ones change nothing", () => {
  expect(choose(PROSE, { pkg: [...SPHINX, ...Array(50).fill(PROSE)] })).toBe("plaintext");
});

test.each([
  ["columns", "Codes:\n\nA     first\nBB    second", SPHINX],
  ["a list of names", "Takes these, all of them optional.\nx -- the width\ny -- the height", SPHINX],
  ["short lines", "One of\nred\ngreen", MARKDOWN],
  ["indented code", `${PROSE}\n\n    x = 1\n    y = 2`, SPHINX],
  ["a backslash", `${PROSE} Splits at \\n.`, SPHINX],
  ["a brace", `${PROSE} Opens with {.`, EPYTEXT],
])("unmarked text with %s stays plain in a marked-up package", (_, text, pkg) => {
  expect(choose(text, { pkg })).toBe("plaintext");
});

test.each(["One line.", ":param x: It.", "@param x: It.", NUMPY_SECTION, "A    1\nB    2"])(
  "%j reads no other file",
  (text) => {
    const unwanted = () => expect.unreachable();
    expect(chooseMarkup(text, { declared: undefined, module: unwanted, package: unwanted })).toBe(choose(text));
  },
);

test("the gap that a backslash leaves in a joined line is no column", () => {
  const start = "Tells whether ``value`` may be propagated along with correlated";
  expect(choose(`${start}${" ".repeat(13)}uncertainties.`)).toBe("restructuredtext");
  expect(choose(`\`\`value\`\`${" ".repeat(13)}${start}`)).toBe("plaintext");
});

test.each([
  ["Set by ``helpall``, for the nested render only.", "restructuredtext"],
  ["Copied from :attr:`options`.", "restructuredtext"],
  ["Set by `helpall`, or by *it*.", "plaintext"],
  ["Passes ``x`` and an `open quote.", "plaintext"],
  ["``a``    first\n``bb``   second", "plaintext"],
  ["One of ``these``\nred\ngreen", "plaintext"],
  ["Splits ``a`` at \\n.", "plaintext"],
  ["Takes ``x``.\n\n:param x: It.", "plaintext"],
  ["Takes ``x``.\n\n.. hidden", "plaintext"],
])("the comment %j is read as %s", (text, markup) => {
  expect(markupOfComment(text)).toBe(markup);
});
