import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { differences, outcomeOf, WatchedBuild } from "../../scripts/support/watched-build.ts";
import { folderWith } from "../support/folder.ts";
import { CLI, ENV } from "../support/project.ts";

const PATIENT = { timeout: 30_000, interval: 10 };

/** Undefined removes a file. */
function save(cwd: string, files: Record<string, string | undefined>) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    if (text === undefined) rmSync(join(cwd, name), { recursive: true });
    else writeFileSync(join(cwd, name), text);
  }
}

async function watching(files: Record<string, string>, targets: string[], given = {}) {
  const cwd = folderWith(files);
  const options = { cwd, env: ENV, inspect: "never" as const, output: "site", offline: true, ...given };
  const watched = new WatchedBuild(targets, options);
  onTestFinished(() => watched.stop());
  let last = await watched.settled(0);
  /** The edit must change the output, and bring it to what a build from nothing gives. */
  const edit = async (edited: Record<string, string | undefined>) => {
    const madeBefore = watched.filesMade;
    save(cwd, edited);
    const cold = await outcomeOf(targets, { ...options, output: folderWith(), cache: false });
    expect(differences(last, cold)).not.toEqual([]);
    await expect.poll(async () => differences(await watched.settled(0), cold), PATIENT).toEqual([]);
    last = await watched.settled(0);
    return { ...last, isPartial: watched.filesMade - madeBefore < cold.made };
  };
  return { cwd, watched, edit };
}

const PACKAGE = { "pyproject.toml": '[project]\nname = "kiln"\nversion = "1"', "kiln/__init__.py": '"Fires pots."' };

test("modules, includes, pictures, guides and project files are followed, whether or not they exist yet", async () => {
  const { edit } = await watching({ ...PACKAGE, "guides/index.md": "# Start" }, ["kiln"], { pages: "guides" });
  await edit({ "kiln/glaze/__init__.py": '""".. include:: about.rst"""\n__docformat__ = "restructuredtext"' });
  await edit({ "kiln/glaze/about.rst": "Shiny." });
  await edit({ "guides/index.md": "# Start\n\n![A pot](pot.svg)" });
  await edit({ "guides/pot.svg": "<svg/>" });
  await edit({ "guides/more/next.md": "# Next" });
  await edit({ "pyproject.toml": '[project]\nname = "kiln"\nversion = "2"' });
  await edit({ "kiln/glaze": undefined });
});

test("a manual follows its code, and the build goes on after the package was gone", async () => {
  const { edit } = await watching(PACKAGE, ["kiln"], { format: "markdown" });
  expect((await edit({ kiln: undefined })).content.get("error")).toContain("kiln");
  await edit({ "kiln/__init__.py": '"Fires tiles."' });
});

test("its own output and an editor's files start no build, even among the guides", async () => {
  const { cwd, watched } = await watching({ ...PACKAGE, "guides/start.md": "# Start" }, ["kiln"], {
    pages: "guides",
    output: "guides/out",
  });
  await watched.settled();
  const { builds } = watched;
  save(cwd, { "kiln/.__init__.py.swp": "", "kiln/__pycache__/a.pyc": "", "guides/start.md~": "" });
  await watched.settled(200);
  expect(watched.builds).toBe(builds);
});

test("an output file that somebody changed is set aside, and one that was removed comes back", async () => {
  const { cwd, watched } = await watching({ ...PACKAGE, "kiln/clay.py": '"Soft."' }, ["kiln"]);
  save(cwd, { "site/kiln.html": "Mine.", "site/pyglass.css": undefined, "kiln/clay.py": '"Wet."' });
  await expect.poll(async () => (await watched.settled(0)).content.get("kiln.clay.html"), PATIENT).toContain("Wet.");
  const { content } = await watched.settled();
  expect([content.get("kiln.html.edited"), content.has("pyglass.css")]).toEqual(["Mine.", true]);
});

describe("a tree", () => {
  const guide = (body: string, title = "Firing") => `.. _firing:\n\n${title}\n======\n\n${body}\n`;
  const SPHINX = {
    ...PACKAGE,
    "docs/conf.py": 'extensions = ["sphinx.ext.todo"]\ntodo_include_todos = True',
    "docs/index.rst":
      "Kiln\n====\n\nSee :ref:`firing`.\n\n.. toctree::\n  :numbered:\n  :glob:\n\n  *\n\n.. todolist::\n",
    "docs/api.rst": "API\n===\n\n.. automodule:: kiln\n",
    "docs/firing.rst": guide("Heat it."),
  };

  test("makes only a guide's own page after an edit that matters to no other", async () => {
    const { edit } = await watching(SPHINX, [], { docs: "docs" });
    for (const body of ["Heat :mod:`kiln`.", "See :ref:`nowhere`.", "Moved.\n\nSee :ref:`nowhere`.", "Mended."])
      expect((await edit({ "docs/firing.rst": guide(body) })).isPartial).toBe(true);
  });

  test("is built whole after any other edit", async () => {
    const { edit } = await watching(SPHINX, [], { docs: "docs" });
    for (const files of [
      { "docs/firing.rst": guide("Heat it.", "Baking") },
      { "docs/firing.rst": guide(".. todo:: Buy wood.") },
      { "docs/firing.rst": guide(".. todo:: Buy coal.") },
      { "docs/firing.rst": guide(".. index:: wood\n\nWood.") },
      { "docs/firing.rst": guide(".. index:: coal\n\nWood.") },
      { "docs/copy.rst": "Copy\n====\n\n.. include:: firing.rst\n  :start-line: 5\n" },
      { "docs/firing.rst": guide(".. index:: coal\n\nCoal.") },
      { "kiln/__init__.py": '"Fires tiles."' },
      { "docs/conf.py": "project = 'Oven'" },
    ])
      expect((await edit(files)).isPartial).toBe(false);
  });

  test("of MkDocs follows its pages and its settings", async () => {
    const pages = { "docs/index.md": "# Kiln\n\n[Heat](firing.md#heat)", "docs/firing.md": "# Firing\n\n## Heat" };
    const { edit } = await watching({ ...pages, "mkdocs.yml": "site_name: Kiln" }, [], { docs: "mkdocs.yml" });
    expect((await edit({ "docs/firing.md": "# Firing\n\n## Heat\n\nSlowly." })).isPartial).toBe(true);
    expect((await edit({ "docs/firing.md": "# Firing\n\n## Cold" })).content.get("warnings")).toContain("#heat");
    expect((await edit({ "mkdocs.yml": "site_name: [" })).content.has("error")).toBe(true);
    await edit({ "mkdocs.yml": "site_name: Oven" });
  });
});

test("the command says a line for each rebuild, rereads its settings, outlives errors and ends on Ctrl-C", async () => {
  const cwd = folderWith({ ...PACKAGE, "kiln/old.py": "def f(:" });
  const child = spawn(process.execPath, [CLI, "build", "--watch", "--inspect", "never"], { cwd, env: ENV });
  onTestFinished(() => void child.kill());
  const closed = once(child, "close");
  let said = "";
  child.stderr.on("data", (chunk) => {
    said += chunk;
  });
  const saysAfter = async (name: string, text: string, expected: RegExp) => {
    said = "";
    writeFileSync(join(cwd, `${name}~`), text);
    renameSync(join(cwd, `${name}~`), join(cwd, name));
    await expect.poll(() => said, PATIENT).toMatch(expected);
  };
  await expect.poll(() => said, PATIENT).toMatch(/old\.py:1: .*Documented 2 modules.*Watching for changes/s);
  await saysAfter("kiln/__init__.py", '"New."', /^kiln.__init__\.py changed: \d+ files written in .*, 1 warning\n/);
  await saysAfter("pyproject.toml", "[tool.pyglass]\nnmae = 1", /pyproject.toml:2: unknown key 'nmae'/);
  await saysAfter("pyproject.toml", '[tool.pyglass]\nname = "Oven"', /pyproject.toml changed/);
  expect(readFileSync(join(cwd, "site/kiln.html"), "utf8")).toContain("Oven");
  await saysAfter("pyproject.toml", "", /pyproject.toml changed: [1-9]/);
  expect(readFileSync(join(cwd, "site/kiln.html"), "utf8")).not.toContain("Oven");
  child.kill("SIGINT");
  expect([(await closed)[0], existsSync(join(cwd, "site/.pyglass-lock"))]).toEqual([0, false]);
});
