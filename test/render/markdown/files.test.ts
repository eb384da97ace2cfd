import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { readAsMdx } from "../../../scripts/support/output-judges.ts";
import { convert } from "../../../src/index.ts";
import { articleToMarkdown } from "../../../src/render/markdown/files.ts";
import { code, p } from "../../support/documents.ts";
import { article, awkwardBlocks, built, projectSaying, SHOP } from "../../support/manuals.ts";

const markdown = { format: "markdown" } as const;
const asHtml = (text: string) => new MarkdownIt({ html: true }).render(text);

test("a member has an anchor, its signature, and its fields with links", async () => {
  const { read } = await built(SHOP, markdown);
  expect(read("shop.Cart.md")).toContain(`<a id="add"></a>

### \`add\`

\`\`\`python
def add(self, name: str, count: int = 1) -> int
\`\`\`

Put an item in; see [\`shop.tax.rate()\`](shop.tax.md#rate).

**Parameters:**

- **name** (*str*) – What to add.
- **count** (*int*, default \`1\`) – How many.
`);
  expect(read("shop.tax.md")).toContain(
    "The rate, $`\\frac{a}{b}`$.\n\n| Region | Rate |\n| --- | --- |\n| north | 5 |",
  );
});

test("llms.txt lists every page with its summary", async () => {
  expect((await built(SHOP, markdown)).read("llms.txt")).toBe(`# shop

## Modules

- [shop](shop.md): Sells things.
- [shop.tax](shop.tax.md): Taxes.

## Classes

- [shop.Cart](shop.Cart.md): Holds what a customer chose.
- [shop.tax.TaxedCart](shop.tax.TaxedCart.md): A cart with tax.
`);
});

test("guides come with their pictures, linked to each other and to the API", async () => {
  const guides = {
    "docs/start.md": "# Start\n\nUse `shop.Cart`, then [pay](pay.md#by-card).\n\n![A cart](cart.png)\n",
    "docs/pay.md": "# Pay\n\n## By card\n\nEasy.\n",
    "docs/cart.png": "picture",
  };
  const { read, names } = await built({ ...SHOP, ...guides }, { ...markdown, pages: "docs" });
  const picture = names.find((name) => name.endsWith("cart.png"));
  expect(read("start-guide.md")).toBe(
    `# Start\n\nUse [\`shop.Cart\`](shop.Cart.md), then [pay](pay-guide.md#by-card).\n\n![A cart](${picture})\n`,
  );
  expect(read("pay-guide.md")).toContain('<a id="by-card"></a>');
  expect(read("index.md")).toContain("- [Start](start-guide.md)");
});

const HOSTILE = [
  "{process.exit(1)}",
  'import x from "y"',
  "export const a = 1",
  "<script>alert(1)</script>",
  "<Tabs onClick={f} />",
  "[x](javascript:alert(1)) ![y](z) &lt;",
  "a | b *c* __d__ ~~e~~ $f$",
  "# heading {#id}",
];

test("hostile text stays text, in MDX and in CommonMark", async () => {
  const { read } = await built(projectSaying(HOSTILE), markdown, ["."]);
  for (const name of ["index.md", "evil.md"]) {
    const { faults, text } = readAsMdx(read(name));
    expect(faults).toEqual([]);
    for (const one of HOSTILE) expect(text).toContain(one);
    expect(asHtml(read(name))).not.toMatch(/<(?:script|Tabs|img|s)\b|href="javascript/);
  }
});

test("any document is valid MDX that runs nothing", () => {
  for (const block of awkwardBlocks()) {
    const source = articleToMarkdown(article([block]));
    expect(readAsMdx(source).faults, source).toEqual([]);
  }
});

test("code cannot close its fence, or open one that Docusaurus would run", () => {
  const block = { tag: "literal_block", text: "```mdx-code-block\n{1}\n```", language: "mdx-code-block" } as const;
  expect(articleToMarkdown(article([block]))).toBe("````text\n```mdx-code-block \n{1}\n```\n````\n");
});

test("code in a list moves to the margin, where MkDocs can read it", () => {
  const items = [[p("one"), { tag: "literal_block" as const, text: "<b>" }], [p("two")]];
  expect(articleToMarkdown(article([{ tag: "bullet_list", items }]))).toBe("- one\n\n```text\n<b>\n```\n\n- two\n");
});

test("styles hold inside a word, beside each other and around blanks", () => {
  const em = (text: string) => ({ tag: "emphasis" as const, children: [text] });
  const source = articleToMarkdown(
    article([p("a", em("(b)"), "c ", em("d "), " ", code("e"), code("`"), " ", code("f"), code("g"))]),
  );
  expect(asHtml(source)).toBe(
    "<p>a<em>(b)</em>c <em>d </em> <code>e</code><code>`</code> <code>f</code><code>g</code></p>\n",
  );
});

test("a document converts whole, with its relative links", () => {
  const { output } = convert("Title\n=====\n\nSee `next <next.html>`_.\n\nPart\n----\n\n3. three\n", {
    from: "rst",
    to: "markdown",
  });
  expect(output).toMatch(/^# Title\n.*See \[next\]\(next.html\)\..*\n## Part\n\n3\\\. three\n$/s);
});

test("a class and its members say how they stand to other classes", async () => {
  const source = 'class A:\n def f(s): "Hi."\nclass B(A):\n def f(s): "Ho."\nclass C(B): ...';
  const { read } = await built({ "m.py": source }, markdown);
  expect(read("m.A.md")).toMatch(/Subclasses:\*\* \[`B`\]\(m.B.md\).*Overridden in \[`B`\]\(m.B.md#f\)\./s);
  expect(read("m.B.md")).toContain("Overrides [`A`](m.A.md#f).");
  expect(read("m.C.md")).toContain("**Inherits from:** [`B`](m.B.md), [`A`](m.A.md)");
});

test("a class's namesake is named in full", async () => {
  const { read } = await built(
    { "p/__init__.py": "class A:\n def f(s): ...", "p/b.py": "import p\nclass A(p.A):\n def f(s): ..." },
    markdown,
  );
  expect(read("p.A.md")).toContain("**Subclasses:** [`p.b.A`](p.b.A.md)");
  expect(read("p.b.A.md")).toContain("Overrides [`p.A`](p.A.md#f).");
});
