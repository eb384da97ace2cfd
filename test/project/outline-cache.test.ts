import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { OutlineCache } from "../../src/project/outline-cache.ts";
import { parseOutline } from "../../src/python/outline.ts";
import { folderWith } from "../support/folder.ts";

test("an outline is parsed again only when its fingerprint changes or its entry is damaged", async () => {
  const folder = folderWith();
  const parse = vi.fn(parseOutline);
  const read = async (name: string) => {
    const text = `def ${name}(a, b=1): "${"Doc. ".repeat(1000)}"`;
    const outline = new OutlineCache({ PYGLASS_CACHE_DIR: folder }).outlineOf("m.py", text, name, parse);
    await nextTurn();
    expect(outline).toEqual(parseOutline(text));
    return parse.mock.calls.length;
  };
  expect([await read("f"), await read("f"), await read("g")]).toEqual([1, 1, 2]);
  for (const file of readdirSync(join(folder, "outlines"))) writeFileSync(join(folder, "outlines", file), "{");
  expect(await read("g")).toBe(3);
});
