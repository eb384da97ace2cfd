import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { checkLinks } from "../../scripts/support/dead-links.ts";
import { installed } from "../../scripts/support/pythons.ts";
import { folderWith } from "../support/folder.ts";
import { CLI, ENV } from "../support/project.ts";

const corpus = installed("corpus");
const run = promisify(execFile);
/** All that can be imported here but CPython's own tests, and the second names of importlib's frozen modules. */
const LIST_STANDARD_LIBRARY =
  "import sys, importlib.util as u; print(*sorted(n for n in sys.stdlib_module_names if u.find_spec(n) and 'frozen' not in n))";

test.skipIf(corpus === undefined).each([
  ["twisted", 6000],
  ["django", 3000],
  ["the standard library", 3000],
])("the site of %s has no dead link or anchor", { timeout: 300_000 }, async (name, leastPages) => {
  const cwd = folderWith();
  const targets = name.includes(" ")
    ? (await run(corpus.python, ["-c", LIST_STANDARD_LIBRARY])).stdout.trim().split(" ")
    : [name];
  await run(process.execPath, [CLI, "build", ...targets, "--python", corpus.python, "-q"], { cwd, env: ENV });
  const { pages, links, faults } = checkLinks(join(cwd, "site"));
  expect(faults).toEqual([]);
  expect(pages).toBeGreaterThan(leastPages);
  expect(links).toBeGreaterThan(30 * pages);
});
