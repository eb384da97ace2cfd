import { readdirSync, readFileSync } from "node:fs";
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

test("every flag in the manual's example commands exists", () => {
  const pages = ["README.md", ...readdirSync(join(cwd, "docs")).map((name) => `docs/${name}`)];
  const text = pages.flatMap((page) => (page.endsWith(".md") ? readFileSync(join(cwd, page), "utf8") : [])).join("");
  const examples = [...text.matchAll(/pyglass (build|check|diff|serve|search|convert|package) ([^`#\n]*)/g)];
  expect(examples.length).toBeGreaterThan(50);
  for (const command of new Set(examples.map(([, name]) => name))) {
    const known = pyglass([command, "--help"]).stdout.split(/[\s,]+/);
    const words = examples.flatMap(([, name, rest]) => (name === command ? rest.split(" ") : []));
    const unknown = words.filter((word) => /^--?[a-z]/.test(word) && !known.includes(word));
    expect(unknown, command).toEqual([]);
  }
});
