import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { GROWTH_CASES } from "../scripts/bench/growth-cases.ts";
import { folderWith } from "./support/folder.ts";
import { pyglass } from "./support/project.ts";

/** How often the command's functions and blocks ran, as V8 counts them. */
function workOf(command: string[], files: Record<string, string>) {
  const counts = folderWith();
  const options = { cwd: folderWith(files), env: { NODE_V8_COVERAGE: counts } };
  expect(pyglass([...command, "--no-cache", "--inspect", "never"], options).status).toBe(1);
  return readdirSync(counts)
    .flatMap((name) => JSON.parse(readFileSync(join(counts, name), "utf8")).result)
    .filter(({ url }) => url.includes("/dist/"))
    .flatMap(({ functions }) => functions.flatMap(({ ranges }) => ranges))
    .reduce((sum, { count }) => sum + count, 0);
}

test.each(GROWTH_CASES.filter(({ name }) => /misspelt|auto|lose/.test(name)))(
  "five times as many $name take about five times the work",
  ({ command, files }) => {
    const growth = workOf(command, files(1000)) / workOf(command, files(200));
    expect(growth).toBeGreaterThan(1.5);
    expect(growth).toBeLessThan(8);
  },
);
