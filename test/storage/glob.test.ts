import { expect, test } from "vitest";
import { FileTree } from "../../src/storage/file-tree.ts";
import { glob, nameMatches, pathMatches } from "../../src/storage/glob.ts";
import { empty } from "../discover/fixtures.ts";
import { folderWith } from "../support/folder.ts";

test.each([
  ["*.py[co]", "a/b.pyc", true],
  ["*.py[!co]", "a.pyc", false],
  ["[a-c]?", "bé", true],
  ["[]]", "]", true],
  ["a[", "a[", true],
  ["a.b", "axb", false],
  [`${"*a".repeat(40)}b`, "a".repeat(200), false],
])("the name pattern %s on %s gives %s", (pattern, name, expected) => {
  expect(nameMatches(pattern, name)).toBe(expected);
});

test("in a path, only ** crosses folders", () => {
  expect(["*.py", "a/*.py", "**/*.py", "a/**/b/c.py"].map((each) => pathMatches(each, "a/b/c.py"))).toEqual([
    false,
    false,
    true,
    true,
  ]);
});

test("a wildcard takes hidden files only when asked to", () => {
  const folder = folderWith(empty("a/x.txt a/.y.txt a/b/z.txt"));
  expect(glob(new FileTree(), folder, "a/**")).toEqual(["a/b/z.txt", "a/x.txt"]);
  expect(glob(new FileTree(), folder, "a/*.txt", { hidden: true })).toEqual(["a/.y.txt", "a/x.txt"]);
});
