import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cacheFolder, readCached, writeCached } from "../../src/storage/cache-folder.ts";
import { folderWith } from "../support/folder.ts";

test("PYGLASS_CACHE_DIR wins over the platform's folder", () => {
  const folder = folderWith();
  const platform = { XDG_CACHE_HOME: folder, LOCALAPPDATA: folder };
  expect(cacheFolder(platform)).toBe(join(folder, "pyglass"));
  expect(cacheFolder({ ...platform, PYGLASS_CACHE_DIR: join(folder, "mine") })).toBe(join(folder, "mine"));
});

test("a value comes back, and no draft stays behind", () => {
  const folder = join(folderWith(), "new");
  writeCached(join(folder, "a.json"), { é: [1] });
  writeCached(join(folder, "a.json"), { é: [2] });
  expect(readCached(join(folder, "a.json"))).toEqual({ é: [2] });
  expect(readdirSync(folder)).toEqual(["a.json"]);
});

test("a damaged, missing or unwritable cache is a miss", () => {
  const folder = folderWith({ "cut.json": '{"a":', file: "" });
  writeCached(join(folder, "file", "a.json"), 1);
  for (const name of ["cut.json", "none.json", "file/a.json"]) expect(readCached(join(folder, name))).toBeUndefined();
});
