import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { pyglass } from "./support/project.ts";

const CASES = fileURLToPath(new URL("cases", import.meta.url));

test.each(readdirSync(CASES))("%s", (name) => {
  const cwd = join(CASES, name);
  const { target, args = [], has, lacks, why } = JSON.parse(readFileSync(join(cwd, "expect.json"), "utf8"));
  const { status, stdout, stderr } = pyglass(["show", target, ...args], { cwd, env: { PYTHONPATH: cwd } });
  expect(status, stderr).toBe(0);
  expect(
    has.filter((text) => !stdout.includes(text)),
    why,
  ).toEqual([]);
  expect(
    lacks.filter((text) => stdout.includes(text)),
    why,
  ).toEqual([]);
});
