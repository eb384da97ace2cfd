import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readCached, readCachedBytes, writeCached, writeCachedBytes } from "../../src/storage/cache-entry.ts";
import { folderWith } from "../support/folder.ts";
import { pyglass } from "../support/project.ts";

test("a value comes back for its own key only, and no draft stays behind", () => {
  const folder = join(folderWith(), "new");
  const file = join(folder, "a");
  writeCached({ file, key: ["old"] }, { é: [1] });
  writeCached({ file, key: ["new"] }, { é: [2] });
  expect(readCached({ file, key: ["new"] })).toEqual({ é: [2] });
  expect(readCached({ file, key: ["old"] })).toBeUndefined();
  expect(readdirSync(folder)).toEqual(["a"]);
});

test("content comes back whole when it was written in parts, empty ones too", () => {
  const entry = { file: join(folderWith(), "a"), key: 1 };
  writeCachedBytes(entry, () => [Buffer.from("a\n"), new Uint8Array(), Buffer.from("b")]);
  expect(String(readCachedBytes(entry))).toBe("a\nb");
});

test("an entry with any byte changed, or cut anywhere, is a miss", () => {
  const entry = { file: join(folderWith(), "a"), key: "math" };
  writeCached(entry, { kind: "function" });
  const bytes = readFileSync(entry.file);
  for (let at = 0; at < bytes.length; at++) {
    for (const damaged of [bytes.map((byte, index) => (index === at ? byte ^ 3 : byte)), bytes.subarray(0, at)]) {
      writeFileSync(entry.file, damaged);
      expect(readCached(entry)).toBeUndefined();
    }
  }
});

test("a missing or unwritable cache is a miss", () => {
  const folder = folderWith({ file: "" });
  writeCached({ file: join(folder, "file", "a"), key: 1 }, {});
  for (const name of ["none", "file/a"]) expect(readCached({ file: join(folder, name), key: 1 })).toBeUndefined();
});

test("commands give the same answers from a cache in which every entry is damaged, and write it anew", () => {
  const cache = folderWith();
  const cwd = folderWith({ "m.py": `def light():\n "A function."\n${"# filler\n".repeat(400)}` });
  const run = () =>
    [["math.sqrt"], ["m"], ["for"], ["build", "m.py"]].map((args) =>
      pyglass(args, { cwd, env: { PYGLASS_CACHE_DIR: cache } }),
    );
  const first = run();
  const kinds = readdirSync(cache);
  expect(kinds).toEqual(expect.arrayContaining(["code", "inspected", "interpreters", "outlines", "sites", "topics"]));
  const entries = readdirSync(cache, { recursive: true, withFileTypes: true }).filter((each) => each.isFile());
  const damaged = entries.map(({ parentPath, name }) => {
    const file = join(parentPath, name);
    const text = readFileSync(file, "latin1").replace(/function|python|for/g, (word) => `${word.slice(0, -1)}m`);
    writeFileSync(file, text, "latin1");
    return { file, text };
  });
  expect(run()).toEqual(first);
  expect(damaged.filter(({ file, text }) => readFileSync(file, "latin1") === text).map(({ file }) => file)).toEqual([]);
});
