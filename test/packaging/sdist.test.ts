import { readFileSync } from "node:fs";
import { list } from "tar";
import { expect, test } from "vitest";
import { readMetadata } from "../../src/metadata/index.ts";
import { packageProject } from "../../src/packaging/index.ts";
import { build, python, setupWith, textsIn } from "./building.ts";
import { WITH_SETUP_PY } from "./projects.ts";

function entriesOf(file: string) {
  const entries = [];
  list({ file, sync: true, onReadEntry: (entry) => entry.type === "File" && entries.push(entry) });
  return entries;
}

test("an sdist holds the usual files and what MANIFEST.in chooses", async () => {
  const { file, warnings } = await build("sdist", WITH_SETUP_PY);
  expect(entriesOf(file).map(({ path }) => path.replace("tide_table-1.0b2/", ""))).toEqual([
    ..."CHANGES LICENSE MANIFEST.in PKG-INFO README.rst bin/tide-now docs/.nojekyll docs/index.rst".split(" "),
    ..."examples/a.py examples/b/c.md extra/ports.txt far/away/e.dat lib/almanac.py".split(" "),
    ...["__init__.py", "cli.py", "cli.pyi", "deep/a/b/c.txt", "py.typed", "tables/a b,100%.csv", "x.json"].map(
      (name) => `lib/tide/${name}`,
    ),
    "setup.py",
    "tests/test_a.py",
  ]);
  expect(warnings).toEqual(["no file matches '*.cfg'"]);
});

test.skipIf(!python)("each format can be read back, and is the same from another folder", async () => {
  const options = { formats: ["gztar", "zip", "bztar"] };
  const [first, second] = [await build("sdist", WITH_SETUP_PY, options), await build("sdist", WITH_SETUP_PY, options)];
  expect(first.names).toEqual(["tide_table-1.0b2.tar.gz", "tide_table-1.0b2.zip", "tide_table-1.0b2.tar.bz2"]);
  expect(first.written.map((file) => readMetadata(file))).toEqual(Array(3).fill(readMetadata(first.folder)));
  expect(first.written.map((file) => readFileSync(file))).toEqual(second.written.map((file) => readFileSync(file)));
});

test("SOURCE_DATE_EPOCH dates every member, in UTC", async () => {
  const env = { SOURCE_DATE_EPOCH: String(Date.UTC(2024, 2, 10, 2, 30, 8) / 1000) };
  const { written } = await build("sdist", setupWith(""), { env, formats: ["gztar", "zip"] });
  expect(new Set(entriesOf(written[0]).map(({ mtime }) => mtime.toISOString()))).toEqual(
    new Set(["2024-03-10T02:30:08.000Z"]),
  );
  const zip = readFileSync(written[1]);
  expect([zip.readUInt16LE(10), zip.readUInt16LE(12)]).toEqual([2 * 2048 + 30 * 32 + 4, 44 * 512 + 3 * 32 + 10]);
});

test("earlier results stay out, even when everything is included", async () => {
  const { folder, file } = await build("sdist", { ...setupWith(""), "MANIFEST.in": "graft ." });
  const first = readFileSync(file);
  await packageProject("sdist", { cwd: folder, python });
  expect(readFileSync(file)).toEqual(first);
});

test("long and accented names survive in a tar", async () => {
  const name = `data/${"é".repeat(110)}.txt`;
  const { file } = await build("sdist", { ...setupWith(""), "MANIFEST.in": "graft data", [name]: "" });
  expect(entriesOf(file).map(({ path }) => path)).toContain(`m-1/${name}`);
});

test("a file that setup.py reads and the sdist lacks is warned of", async () => {
  const { warnings } = await build("sdist", {
    ...setupWith("install_requires=open('needs.txt').readlines()"),
    "needs.txt": "a\n",
  });
  expect(warnings).toEqual([expect.stringContaining("Add 'include needs.txt' to MANIFEST.in")]);
});

test("PKG-INFO does not promise that setup.py's requirements are the same everywhere", async () => {
  const { file } = await build("sdist", setupWith(""), { formats: ["zip"] });
  expect(textsIn(file)["m-1/PKG-INFO"]).toBe("Metadata-Version: 2.4\nName: m\nVersion: 1\nDynamic: requires-dist\n");
});

// Each answer is that of setuptools 84.
test.each([
  ["include docs/**/*.rst", "docs/a/i.rst"],
  ["include docs/**", "docs/i.rst"],
  ["graft **/docs", "x/docs/i.rst"],
  ["recursive-include docs **/*.rst", "docs/a/b/i.rst docs/a/i.rst docs/i.rst"],
  ["global-include *.rst\nexclude docs/**/*.rst", "x/docs/i.rst"],
  ["graft x\nrecursive-exclude . *.rst", "x/docs/i.rst"],
  ["recursive-include . *.rst\nrecursive-exclude . i.rst", ""],
])("MANIFEST.in chooses what setuptools does for %j", async (commands, expected) => {
  const files = { "docs/i.rst": "", "docs/a/i.rst": "", "docs/a/b/i.rst": "", "x/docs/i.rst": "" };
  const { file } = await build("sdist", { ...setupWith(""), ...files, "MANIFEST.in": commands });
  const paths = entriesOf(file).map(({ path }) => path.replace("m-1/", ""));
  expect(paths.filter((path) => path.endsWith(".rst")).join(" ")).toBe(expected);
});
