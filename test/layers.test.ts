import { expect, test } from "vitest";
import { layerFaults } from "../scripts/layers.ts";
import { folderWith } from "./support/folder.ts";

test.each([
  ["model/a.ts", 'import { b } from "../render/b.ts";', "model may not import render"],
  ["link/a.ts", 'await import("../project/b.ts");', "link may not import project"],
  ["render/html/a.ts", 'import type { B } from "../../link/b.ts";', "render may not import link"],
  ["render/a.ts", 'import { b } from "../pages/site/b.ts";', "render may not import pages"],
  ["build/a.ts", 'import { b } from "../convert/b.ts";', "build may not import convert"],
  ["markup/a.ts", 'import { readFileSync } from "node:fs";', "markup may not use node:fs"],
  ["build/a.ts", "console.log(1);", "only cli prints"],
  ["misc/a.ts", "", "misc is in no layer"],
])("%s with %j breaks the table", (path, source, fault) => {
  expect(layerFaults(folderWith({ [path]: source }))).toEqual([`src/${path}: ${fault}`]);
});

test("an import down the table is fine", () => {
  expect(layerFaults(folderWith({ "link/a.ts": 'import { b } from "../model/b.ts";' }))).toEqual([]);
});
