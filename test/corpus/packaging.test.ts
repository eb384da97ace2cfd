import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { installed } from "../../scripts/support/pythons.ts";
import { build } from "../packaging/building.ts";
import { WITH_PYPROJECT, WITH_SETUP_CFG, WITH_SETUP_PY } from "../packaging/projects.ts";
import { folderWith } from "../support/folder.ts";

const ORACLE = fileURLToPath(new URL("../oracles/compare_distributions.py", import.meta.url));
const BUILD_BOTH = "from setuptools import build_meta as b; b.build_sdist('dist'); b.build_wheel('dist')";
const python = installed("packaging")?.python;

test.skipIf(!python).each([
  ["setup.py", WITH_SETUP_PY],
  ["setup.cfg", WITH_SETUP_CFG],
  ["pyproject.toml", WITH_PYPROJECT],
])("a project set up by %s gives the files and metadata that setuptools gives", async (_, files) => {
  const cwd = folderWith(files);
  execFileSync(python, ["-B", "-c", BUILD_BOTH], { cwd, stdio: "pipe" });
  const ours = [await build("wheel", files), await build("sdist", files)];
  expect(ours.flatMap(({ names }) => names)).toEqual(readdirSync(join(cwd, "dist")).sort());
  for (const { file, names } of ours) {
    const answer = execFileSync(python, [ORACLE, file, join(cwd, "dist", names[0])], { encoding: "utf8" });
    expect(JSON.parse(answer).differences).toEqual([]);
  }
});
