import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/folder.ts";
import { pyglass } from "../support/project.ts";
import { build, setupWith, textsIn } from "./building.ts";

const RENAMED = {
  "setup.py": `from setuptools import setup
setup(name="tide", version="2.5", author="Harbour Office", license="MIT", url="https://example.org/tide",
      install_requires=["moon>=1"], packages=["tide"], package_dir={"tide": "code"})`,
  "code/__init__.py": '"""Tables of tides."""\ndef height(port):\n    """Metres above datum."""\n',
  "code/broken.py": "\ndef (",
  "unshipped/__init__.py": '"""Not in the distribution."""',
};

test("--with-docs documents what is shipped, under its installed name, the same in any folder", async () => {
  const diagnostics = [];
  const first = await build("wheel", RENAMED, { withDocs: true, onDiagnostic: (each) => diagnostics.push(each) });
  const texts = textsIn(first.file);
  const share = "tide-2.5.data/data/share";
  expect(texts[`${share}/doc/tide/html/tide.html`]).toContain("Metres above datum.");
  expect(texts[`${share}/man/man3/tide.3`]).toContain("Metres above datum.");
  expect(Object.keys(texts).filter((name) => name.includes("unshipped"))).toEqual([]);
  expect(diagnostics).toMatchObject([{ file: "code/broken.py", line: 2, code: "syntax-error" }]);
  const second = await build("wheel", RENAMED, { withDocs: true });
  expect(readFileSync(second.file).equals(readFileSync(first.file))).toBe(true);
});

test("an sdist that the command wrote is a target, and its metadata is on the front page", () => {
  const cwd = folderWith({ ...RENAMED, "setup.py": RENAMED["setup.py"].replace('"code"', '"tide"'), "tide/a.py": "" });
  const written = pyglass(["package", "sdist", "--formats", "gztar,zip"], { cwd });
  expect(written).toMatchObject({ status: 0, stdout: "dist/tide-2.5.tar.gz\ndist/tide-2.5.zip\n" });
  expect(pyglass(["build", "dist/tide-2.5.tar.gz"], { cwd }).status).toBe(0);
  const front = readFileSync(join(cwd, "site/index.html"), "utf8");
  for (const fact of ["2.5", "MIT", "Harbour Office", "https://example.org/tide", "moon&gt;=1"])
    expect(front).toContain(fact);
});

test("a flag of another kind of package is wrong usage", () => {
  expect(pyglass(["package", "wheel", "--user"], { cwd: folderWith(setupWith("")) })).toMatchObject({
    status: 2,
    stderr: "pyglass: --user is for 'package install'.\n",
  });
});
