import { existsSync, readdirSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { search } from "../../src/search/search.ts";
import { folderWith } from "../support/folder.ts";
import { pyglass } from "../support/project.ts";

const files = {
  "tables/__init__.py": '"Tabular data."\nfrom tables._io import read_csv, CsvReader\nopen(__file__ + ".ran", "w")',
  "tables/_io.py": `
def read_csv(path, delimiter=","):
    """Loads a table from a file.

    Quoting follows the spreadsheet convention."""
class CsvReader:
    "Gives rows one by one."
    def close(self):
        "Frees the file."
def _read_csv_header(): ...
`,
  "tables/plot.py": 'def draw(table):\n    "Draws a table that read_csv gave. Größe counts."\nfile = None',
  "tables/tests/test_io.py": "def test_quoting(): ...",
};

/** With no Python to be found, only this folder and PYTHONPATH are searched. */
function installation() {
  const site = folderWith(files);
  const env = { PATH: "", VIRTUAL_ENV: "", CONDA_PREFIX: "", PYTHONPATH: site, PYGLASS_CACHE_DIR: folderWith() };
  const cwd = folderWith();
  const names = async (words: string, options = {}) =>
    (await search(words, { cwd, env, ...options })).hits.map(({ name }) => name);
  return { site, env, cwd, names };
}

test("an object is one hit under its public name, and names rank above docs and public above private", async () => {
  const { site, names } = installation();
  expect(await names("read_csv")).toEqual(["tables.read_csv", "tables.plot.draw", "tables._io._read_csv_header"]);
  expect(existsSync(join(site, "tables/__init__.py.ran"))).toBe(false);
});

test.each([
  ["delimiter", "tables.read_csv"],
  ["SPREADSHEETS quoted", "tables.read_csv"],
  ["how to load a table", "tables.read_csv"],
  ["CsvReader.close", "tables.CsvReader.close"],
  ["csv reader", "tables.CsvReader"],
  ["how do I lod a tabel from a spredsheet", "tables.read_csv"],
  ["raed_csv", "tables.read_csv"],
  ["größe", "tables.plot.draw"],
])("'%s' finds %s first", async (words, name) => {
  expect((await installation().names(words))[0]).toBe(name);
});

test("a question needs only some of its words, and a name or a phrase all", async () => {
  const { names } = installation();
  expect((await names("delimiter rows")).sort()).toEqual(["tables.CsvReader", "tables.read_csv"]);
  expect(await names("delimiter_rows")).toEqual([]);
  expect(await names('"delimiter rows"')).toEqual([]);
});

test("kinds, a limit and exclusions narrow the hits", async () => {
  const { names } = installation();
  expect((await names("file", { kinds: ["method", "variable"] })).sort()).toEqual([
    "tables.CsvReader.close",
    "tables.plot.file",
  ]);
  expect(await names("table", { limit: 2 })).toHaveLength(2);
  expect(await names("draws", { exclude: ["tables.plot"] })).toEqual([]);
});

test("installed tests are found by module only, and the user's own in full", async () => {
  const { site, names } = installation();
  expect(await names("test_quoting")).toEqual([]);
  expect(await names("test_io")).toEqual(["tables.tests.test_io"]);
  expect(await names("test_quoting", { cwd: site })).toEqual(["tables.tests.test_io.test_quoting"]);
});

test("the index is made once, with progress, and again after an edit or damage", async () => {
  const { site, env, names } = installation();
  const indexed = async (words: string) => {
    let modules = 0;
    const found = await names(words, { onProgress: ({ stage }) => (modules += Number(stage === "indexing")) });
    return [found, modules > 0];
  };
  expect(await indexed("sketch")).toEqual([[], true]);
  expect(await indexed("sketch")).toEqual([[], false]);
  writeFileSync(join(site, "tables/plot.py"), "def sketch(): ...");
  expect(await indexed("sketch")).toEqual([["tables.plot.sketch"], true]);
  const folder = join(env.PYGLASS_CACHE_DIR, "objects");
  for (const file of readdirSync(folder)) truncateSync(join(folder, file), 5);
  expect(await indexed("sketch")).toEqual([["tables.plot.sketch"], true]);
});

test("the command prints text or JSON, and fails when nothing is found", () => {
  const { cwd, env } = installation();
  expect(pyglass(["search", "delimiter"], { cwd, env }).stdout).toBe(
    'tables.read_csv(path, delimiter=",")  [function]\n    Loads a table from a file.\n',
  );
  expect(
    JSON.parse(pyglass(["search", "file", "--json", "--kind", "method", "--limit", "1"], { cwd, env }).stdout),
  ).toMatchObject({
    total: 1,
    hits: [{ name: "tables.CsvReader.close", definedAs: "tables._io.CsvReader.close", signature: "(self)" }],
  });
  expect(pyglass(["search", "zebra"], { cwd, env })).toEqual({
    status: 1,
    stdout: "",
    stderr: "pyglass: nothing matches 'zebra'.\n",
  });
});
