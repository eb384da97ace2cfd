import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { type BuildOptions, build, type Diagnostic } from "../../src/index.ts";
import type { Block } from "../../src/markup/tree.ts";
import { descriptionOfDocument } from "../../src/pages/entries/description.ts";
import { articleOf } from "../../src/render/manual/article.ts";
import { anyBlocks } from "./documents.ts";
import { folderWith } from "./folder.ts";
import { ENV, targetsOf } from "./project.ts";

/** Builds these files in a format. */
export async function built(
  files: Record<string, string | Uint8Array>,
  options: BuildOptions,
  targets = targetsOf(files),
) {
  const cwd = folderWith(files);
  const diagnostics: Diagnostic[] = [];
  const onDiagnostic = (diagnostic: Diagnostic) => diagnostics.push(diagnostic);
  const { entry } = await build(targets, { cwd, env: ENV, inspect: "never", output: "out", onDiagnostic, ...options });
  const folder = join(cwd, "out");
  const names = readdirSync(folder).filter((name) => !name.startsWith("."));
  return { folder, entry, names, diagnostics, read: (name: string) => readFileSync(join(folder, name), "utf8") };
}

export const SHOP = {
  "shop/__init__.py": '"""Sells things. Start with a :class:`Cart`."""\nfrom ._cart import Cart\n__all__ = ["Cart"]\n',
  "shop/_cart.py": `
class Cart:
    """Holds what a customer chose.

    >>> Cart().add("tea", 2)
    2
    """
    def add(self, name: str, count: int = 1) -> int:
        """Put an item in; see :func:\`shop.tax.rate\`.

        :param name: What to add.
        :param count: How many.
        :raises KeyError: If it is not sold.
        """
    def _recount(self):
        """Internal."""
`,
  "shop/tax.py": `
"""Taxes."""
from shop import Cart
def rate(cart: Cart) -> float:
    r"""The rate, :math:\`\\frac{a}{b}\`.

    ======= =====
    Region  Rate
    ======= =====
    north   5
    ======= =====
    """
class TaxedCart(Cart):
    """A cart with tax."""
`,
};

/** A project with the text in each place that an author or a project's settings can put text. */
export function projectSaying(texts: readonly string[]) {
  const everywhere = (text: string) => {
    const prose = text.replace(/[^\w\s]|_/g, "\\$&");
    const doc = `${prose}\n\n\`\`${text}\`\`\n\n- ${prose}\n\n  ::\n\n    ${text}\n\n.. list-table::\n\n   * - ${prose}\n\n.. math::\n\n   ${text}\n\n${prose}\n${"=".repeat(prose.length + 4)}\n\n:math:\`${text}\`\n\n:param x: ${prose}\n`;
    return `(x=${JSON.stringify(text)}):\n    ${JSON.stringify(doc)}\n`;
  };
  const all = JSON.stringify(texts.join(" "));
  return {
    "pyproject.toml": `[project]\nname = "evil"\nversion = "1"\ndescription = ${all}\nauthors = [{name = ${all}}]\n`,
    "evil/__init__.py": `__docformat__ = "restructuredtext"\n${texts.map((text, index) => `def f${index}${everywhere(text)}`).join("")}`,
  };
}

const PIECES = [
  ..."\\{}[]()<>#$%&^_~*`'\"|!.-+=:;/@\t\n ",
  "  ",
  "a",
  "word",
  "1.",
  "import x",
  "T}",
  "```",
  "é",
  "中",
  "\x1b",
  "http://a.b/c",
];

export const awkwardText = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((pieces) => pieces.join(""));

export function article(body: Block[]) {
  return articleOf(descriptionOfDocument({ body, fields: [] }), "title");
}

/** Every kind of block and inline, nested at random, full of signs that mean something in some output. */
export function awkwardBlocks(count = 60): Block[] {
  return fc.sample(anyBlocks(awkwardText), { numRuns: count, seed: Number(process.env.SEED ?? 1) }).flat();
}
