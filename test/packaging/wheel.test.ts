import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Settings } from "../../src/metadata/settings.ts";
import { tagsOf } from "../../src/packaging/formats/tags.ts";
import { empty } from "../discover/fixtures.ts";
import { folderWith } from "../support/folder.ts";
import { build, hasProgram, python, setupWith, textsIn } from "./building.ts";
import { WITH_EXTENSION, WITH_PYPROJECT, WITH_SETUP_CFG, WITH_SETUP_PY } from "./projects.ts";

test("a wheel holds code, data, scripts and entry points, and RECORD vouches for each", async () => {
  const { file, names } = await build("wheel", WITH_SETUP_PY);
  const { "tide_table-1.0b2.dist-info/RECORD": record, ...texts } = textsIn(file);
  expect(names).toEqual(["tide_table-1.0b2-py3-none-any.whl"]);
  expect(texts).toMatchObject({
    "almanac.py": "",
    "tide/tables/a b,100%.csv": "1,2\n",
    "tide_table-1.0b2.data/data/share/tide/ports.txt": "",
    "tide_table-1.0b2.data/scripts/tide-now": "#!python\nprint('now')\n",
    "tide_table-1.0b2.dist-info/licenses/LICENSE": "",
    "tide_table-1.0b2.dist-info/entry_points.txt":
      "[console_scripts]\ntide = tide.cli:main\n\n[tide.plugins]\nmoon = tide:__version__\n",
  });
  const lines = Object.entries(texts).map(([name, text]) => {
    const digest = createHash("sha256").update(text).digest("base64url");
    return `${name.includes(",") ? `"${name}"` : name},sha256=${digest},${Buffer.byteLength(text)}`;
  });
  expect(record).toBe([...lines, "tide_table-1.0b2.dist-info/RECORD,,\n"].join("\n"));
});

test.each([
  ["kelp-2.1.dev3-py2.py3-none-any.whl", WITH_SETUP_CFG, "kelp/__init__.py kelp/a.css kelp/pages/b.html"],
  [
    "reef-3!1.0.post1-py3-none-any.whl",
    WITH_PYPROJECT,
    "reef/__init__.py reef/_version.py reef/a.toml reef/fish/cod.py",
  ],
  [
    "a-1-py3-none-any.whl",
    { "pyproject.toml": "[project]\nname='a'\nversion='1'", ...empty("src/a.py src/b/c.py d.py") },
    "a.py b/c.py",
  ],
])("%s holds the project's packages and no more", async (name, files, expected) => {
  const { file, names } = await build("wheel", files);
  expect([
    names[0],
    Object.keys(textsIn(file))
      .filter((path) => !path.includes("-"))
      .join(" "),
  ]).toEqual([name, expected]);
});

test("a line break in a value cannot add a field", async () => {
  const { file } = await build("wheel", setupWith("author='A\\nRequires-Dist: other'"));
  expect(textsIn(file)["m-1.dist-info/METADATA"]).toContain("Author: A\n        Requires-Dist: other\n");
});

test("a file that Windows cannot hold is warned of", async () => {
  const { warnings } = await build("wheel", { ...setupWith("data_files=[('aux', ['m.py'])]") });
  expect(warnings).toEqual(["'m-1.data/data/aux/m.py' cannot be installed on Windows"]);
});

test.each([
  ["cpython", "cpython-313t-x86_64-linux-gnu", "linux-x86_64", true, "cp313-cp313t-linux_x86_64"],
  ["cpython", "cpython-313-i386-linux-gnu", "linux-x86_64", false, "cp313-cp313-linux_i686"],
  ["cpython", "", "win-amd64", true, "cp313-cp313-win_amd64"],
  ["cpython", "cp313t-win_arm64", "win-arm64", true, "cp313-cp313t-win_arm64"],
  ["cpython", "cpython-313-darwin", "macosx-14.2-arm64", true, "cp313-cp313-macosx_14_0_arm64"],
  ["pypy", "pypy313-pp73-x86_64-linux-gnu", "linux-x86_64", true, "pp313-pypy313_pp73-linux_x86_64"],
])("%s with the ABI %j on %s has its tag", (implementation, SOABI, platform, is64Bit, expected) => {
  const facts = { implementation, version: "3.13", platform, is64Bit, variables: { SOABI } };
  expect(Object.values(tagsOf(new Settings({ file: "", line: 0 }), facts, {})).join("-")).toBe(expected);
});

describe.skipIf(!python || process.platform === "win32")("with pip", () => {
  const sitePackages = (prefix: string) => join(prefix, "lib", readdirSync(join(prefix, "lib"))[0], "site-packages");

  test("install --prefix gives commands that run", async () => {
    const prefix = folderWith();
    await build("install", WITH_SETUP_PY, { prefix });
    const run = (name: string) =>
      execFileSync(join(prefix, "bin", name), { env: { PYTHONPATH: sitePackages(prefix) } }).toString();
    expect([run("tide"), run("tide-now")]).toEqual(["high tide\n", "now\n"]);
  });

  test("install --user replaces the same version with the new code", async () => {
    const env = { PYTHONUSERBASE: folderWith(), PIP_BREAK_SYSTEM_PACKAGES: "1" };
    for (const code of ["old = 1", "new = 1"])
      await build("install", { ...setupWith(""), "m.py": code }, { user: true, env });
    expect(readFileSync(join(sitePackages(env.PYTHONUSERBASE), "m.py"), "utf8")).toBe("new = 1");
  });

  test.skipIf(!hasProgram("cc"))("an extension is compiled, the same in any folder, and imports", async () => {
    const prefix = folderWith();
    const [first, second] = [await build("install", WITH_EXTENSION, { prefix }), await build("wheel", WITH_EXTENSION)];
    const answer = execFileSync(python, ["-c", "import swift; print(swift.ANSWER)"], { cwd: sitePackages(prefix) });
    expect([String(answer), first.names[0]]).toEqual(["42\n", expect.stringMatching(/^swift-1-cp3\d+-cp3\d+-/)]);
    expect(readFileSync(first.file).equals(readFileSync(second.file))).toBe(true);
  });

  test.skipIf(!hasProgram("cc"))("the compiler's complaint is passed on", async () => {
    await expect(build("wheel", { ...WITH_EXTENSION, "c/core.c": "\nint x = ;" })).rejects.toThrow(
      /could not compile 'swift._core'.*core\.c:2/s,
    );
  });

  test("a missing compiler is named, and costs an optional extension only itself", async () => {
    const env = { CC: "no-such-cc" };
    await expect(build("wheel", WITH_EXTENSION, { env })).rejects.toThrow(
      /no program 'no-such-cc'\. Install a C compiler/,
    );
    const optional = { ...setupWith("ext_modules=[Extension('x', ['x.c'], optional=True)]"), "x.c": "" };
    expect((await build("wheel", optional, { env })).warnings).toEqual([expect.stringContaining("'x' is left out")]);
  });
});

test("a licence expression is written in its normal form", async () => {
  const { file } = await build("wheel", setupWith("license_expression='( mit or  apache-2.0 )'"));
  expect(textsIn(file)["m-1.dist-info/METADATA"]).toContain("License-Expression: (MIT OR Apache-2.0)\n");
});
