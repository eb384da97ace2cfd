import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/folder.ts";
import { pyglass } from "../support/project.ts";

const cwd = join(import.meta.dirname, "../..");

test("pyglass's own manual builds under --strict, with every page in its navigation", () => {
  const site = folderWith();
  const { status, stderr } = pyglass(["build", "--docs", "mkdocs.yml", "--strict", "-o", site], { cwd });
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^Built \d+ documents/)]);
  expect(readFileSync(join(site, "index.html"), "utf8")).toContain('href="from-sphinx/');
  const check = pyglass(["check", "--docs", "mkdocs.yml", "--select", "unlisted-document"], { cwd });
  expect(check.status, check.stdout + check.stderr).toBe(0);
});
