import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { packageProject } from "../../src/packaging/index.ts";
import { empty } from "../discover/fixtures.ts";
import { folderWith } from "../support/folder.ts";
import { build, python, setupWith, textsIn } from "./building.ts";

const project = (more: string) => ({ "pyproject.toml": `[project]\nname = "m"\nversion = "1"\n${more}`, "m.py": "" });

test.each([
  [project('[build-system]\nbuild-backend = "hatchling.build"'), /toml:5: the build back end is 'hatchling.build'/],
  [project('[build-system]\nrequires = ["setuptools_scm>=8"]'), /toml:5: the build needs 'setuptools_scm'/],
  [project("[tool.poetry]"), /set up for Poetry/],
  [project("future = 1"), /toml:4: \[project\] has the unknown key 'future'/],
  [setupWith("cmdclass={'build_py': Mine}"), /setup.py:3: the project has custom setup commands/],
  [setupWith("setup_requires=['pbr']"), /needs 'pbr'/],
  [setupWith("package_dta={'': ['x']}"), /the setting 'package_dta' \(is 'package_data' meant\?\)/],
  [setupWith("ext_modules=[Extension('x', ['x.pyx'])]"), /only C and C\+\+, not 'x.pyx'/],
  [{ ...setupWith(""), "setup.cfg": "[egg_info]\ntag_date = 1" }, /setup.cfg:2: .* option 'egg_info.tag_date'/],
])("what needs setuptools itself is sent to python -m build (%#)", async (files, message) => {
  const error = await build("wheel", files).catch((thrown) => thrown);
  expect(error.message).toMatch(message);
  expect(error.message).toContain("'python -m build'");
});

test.each([
  [{}, /has no pyproject.toml/],
  [{ "pyproject.toml": '[project]\nname = "m"\ndynamic = ["version"]' }, /'version' is not given/],
  [{ "pyproject.toml": '[project]\nname = "../m"\nversion = "1"' }, /toml:2: 'name' may hold only/],
  [{ "pyproject.toml": '[project]\nname = "m"\nversion = "one"' }, /toml:3: 'version' is 'one'/],
  [project('license = "MIT License"'), /toml:4: .* not an SPDX expression/],
  [project('license = "DocumentRef-a:LicenseRef-b"'), /toml:4: .* not an SPDX expression/],
  [project('dependencies = ["a[x,]"]'), /toml:4: .* not a valid requirement/],
  [project('dependencies = ["a==1.0a1.*"]'), /toml:4: .* not a valid requirement/],
  [project(`dependencies = ["a; os_name notin 'b'"]`), /toml:4: .* not a valid requirement/],
  [project('license-files = ["d/../LICENSE"]'), /toml:4: .* allows no '..'/],
  [project('readme = {text = "x", content-type = "text/markdown; charset=latin1"}'), /toml:4: .* in UTF-8/],
  [project('readme = {text = "x", content-type = "text/markdown; variant=Own"}'), /toml:4: .* no variant but/],
  [project('urls = {"a, b" = "https://example.org", a = "https://example.org"}'), /toml:4: .* label 'a' twice/],
  [project('dynamic = ["dependencies"]'), /toml:4: 'dependencies' is listed as dynamic, but nothing gives it/],
  [{ ...project(""), ...empty("a/x.py b/y.py") }, /cannot tell which of a, b/],
  [setupWith("packages=['gone']"), /setup.py:3: 'packages' needs the folder 'gone'/],
  [setupWith("packages='m'"), /'packages' must be a list of strings/],
  [setupWith("scripts=['../up']"), /outside the project/],
  [setupWith("python_requires='3.8'"), /not a range/],
  [setupWith("data_files=[('/etc', ['m.py'])]"), /a wheel cannot hold an absolute path/],
  [setupWith("entry_points={'console_scripts': ['m = m']}"), /needs a plain name and a 'module:function'/],
  [{ ...setupWith("scripts=['a/x', 'b/x']"), "a/x": "1", "b/x": "2" }, /two different files would both be/],
  [{ ...project(""), "MANIFEST.in": "\ninclde x" }, /MANIFEST.in:2: unknown command 'inclde'. Did you mean 'include'/],
  [{ ...project(""), "MANIFEST.in": "recursive-include x" }, /expected 'recursive-include FOLDER PATTERN…'/],
  [
    setupWith("install_requires=needs()"),
    /setup.py:3: 'install_requires' is computed \(needs\(\)\).*--inspect always/s,
  ],
])("a faulty project gets a message and no package (%#)", async (files, message) => {
  const folder = folderWith(files);
  await expect(packageProject("wheel", { cwd: folder, python })).rejects.toThrow(message);
  expect(readdirSync(folder)).not.toContain("dist");
});

test.skipIf(!python)("when setup.py may be run, what it generates is packaged", async () => {
  const code = `import os\nfrom distutils.core import setup\nos.mkdir("p")\nopen("p/__init__.py", "w").write("made")\nsetup(name="p", version=1.0, packages=["p"])`;
  const { file } = await build("wheel", { "setup.py": code }, { inspect: "always" });
  expect(textsIn(file)).toMatchObject({ "p/__init__.py": "made", "p-1.0.dist-info/top_level.txt": "p\n" });
});

test.skipIf(!python)("custom commands are refused when setup.py is run too", async () => {
  await expect(build("wheel", setupWith("cmdclass={'x': Command}"), { inspect: "always" })).rejects.toThrow(
    /custom setup commands/,
  );
});
