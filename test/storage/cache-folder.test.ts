import { join } from "node:path";
import { expect, test } from "vitest";
import { cacheFolder } from "../../src/storage/cache-folder.ts";
import { folderWith } from "../support/folder.ts";

test("PYGLASS_CACHE_DIR wins over the platform's folder", () => {
  const folder = folderWith();
  const platform = { XDG_CACHE_HOME: folder, LOCALAPPDATA: folder };
  expect(cacheFolder(platform)).toBe(join(folder, "pyglass"));
  expect(cacheFolder({ ...platform, PYGLASS_CACHE_DIR: join(folder, "mine") })).toBe(join(folder, "mine"));
});
