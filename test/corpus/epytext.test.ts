import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { installed, type Packages } from "../../scripts/support/pythons.ts";
import { parseEpytextTree, toEpytext } from "../../src/markup/epytext/index.ts";
import { anyBlockText, anyInlineText, joined, located } from "../support/epytext.ts";

const epydoc = installed("epydoc");
const corpus = installed("corpus");

function ask({ python, sitePackages }: Packages, oracle: string, args: string[], input = "") {
  const program = fileURLToPath(new URL(`../oracles/${oracle}.py`, import.meta.url));
  const env = { ...process.env, PYTHONPATH: sitePackages };
  return JSON.parse(
    execFileSync(python, ["-B", program, ...args], { input, env, encoding: "utf8", maxBuffer: 1 << 30 }),
  );
}

/** The texts that epydoc reads otherwise, judged by the tree and by `view` of the errors. */
function disagreements(texts: string[], view: (errors) => unknown): string[] {
  const answers = ask(epydoc, "epydoc_trees", [], JSON.stringify(texts));
  // It crashes on two graphs in one paragraph.
  expect(answers.filter((answer) => answer.crash).length).toBeLessThan(texts.length / 20);
  return texts.filter((text, i) => {
    const { tree, errors } = parseEpytextTree(text);
    const theirs = answers[i];
    return (
      !theirs.crash && !isDeepStrictEqual([tree, view(located(errors))], [joined(theirs.tree), view(theirs.errors)])
    );
  });
}

test.skipIf(!epydoc || !corpus)(
  "Twisted's docstrings give epydoc's trees and errors, and read back when written",
  () => {
    const docstrings: string[] = ask(corpus, "epydoc_inputs", [join(corpus.sitePackages, "twisted")]);
    expect(docstrings.length).toBeGreaterThan(15_000);
    expect(disagreements(docstrings, (errors) => errors)).toEqual([]);
    const unstable = docstrings.filter((text) => {
      const { tree } = parseEpytextTree(text);
      return tree && !isDeepStrictEqual(parseEpytextTree(toEpytext(tree)).tree, tree);
    });
    expect(unstable).toEqual([]);
  },
);

test.skipIf(!epydoc)("generated texts give epydoc's trees, warnings and first fatal error", () => {
  const texts = fc.sample(fc.oneof(anyBlockText, anyInlineText), { seed: 1, numRuns: 10_000 });
  // Later fatal errors depend on how a parser recovers, and epydoc repeats some warnings.
  const view = (errors) => ({
    fatal: errors.find((error) => error.fatal),
    warnings: new Set(errors.filter((error) => !error.fatal).map((error) => error.line)),
  });
  expect(disagreements(texts, view)).toEqual([]);
});
