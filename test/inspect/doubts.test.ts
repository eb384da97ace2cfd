import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { build } from "../../src/index.ts";
import { folderWith } from "../support/folder.ts";
import { ENV, load, pageOf, pyglass } from "../support/project.ts";

const FILES = {
  "pkg/__init__.py": `"Top."
import zlib
def tool(): pass
tool.__doc__ = str(zlib.adler32(b"a"))
def plain(): "Plain."
globals()["made%d" % zlib.adler32(b"")] = lambda: None
`,
  "pkg/other.py": '"Old."',
};
const NOTICE = /so\s+some\s+may\s+be\s+missing\s+here/;

test("the dump marks what is in doubt, and nothing else", () => {
  const { objects } = load(FILES);
  expect(objects.filter((object) => "doubts" in object).map(({ name, doubts }) => [name, doubts])).toEqual([
    ["pkg", ["names"]],
    ["pkg.tool", ["docs"]],
  ]);
});

test("a build and a rebuild count it in one line, whose flag settles it", () => {
  const cwd = folderWith(FILES);
  const line = "The docs of 2 names may be incomplete, because they depend on code that was not run. --inspect always";
  expect(pyglass(["build", "pkg"], { cwd }).stderr).toContain(line);
  writeFileSync(join(cwd, "pkg/other.py"), '"New."');
  const { status, stderr } = pyglass(["build", "pkg", "--strict"], { cwd });
  expect([status, stderr.includes(line)]).toEqual([0, true]);
  expect(pyglass(["build", "pkg", "--inspect", "always"], { cwd }).stderr).not.toContain("may be incomplete");
  expect(readFileSync(join(cwd, "site/pkg.html"), "utf8")).not.toMatch(NOTICE);
});

test("the terminal says so where names may be missing", () => {
  expect(pageOf(FILES, "pkg")).toMatch(NOTICE);
  expect(pageOf(FILES, "pkg.other")).not.toMatch(NOTICE);
});

test.each(["html", "markdown", "man", "latex"] as const)("so does a page in %s", async (format) => {
  const cwd = folderWith(FILES);
  await build(["pkg"], { cwd, env: ENV, format });
  const files = readdirSync(join(cwd, "site"), { withFileTypes: true }).filter((entry) => entry.isFile());
  expect(files.some(({ name }) => NOTICE.test(readFileSync(join(cwd, "site", name), "utf8")))).toBe(true);
});
