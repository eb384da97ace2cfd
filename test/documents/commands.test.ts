import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkDocs } from "../../src/index.ts";
import { served } from "../server/served.ts";
import { folderWith } from "../support/folder.ts";
import { built } from "../support/manuals.ts";
import { ENV, pyglass } from "../support/project.ts";

const KILN = {
  "pyproject.toml": '[project]\nname = "kiln"\nversion = "1.0"\n',
  "kiln/__init__.py": 'def fire():\n    """Heat it."""\ndef cool():\n    """Let it rest."""\n',
  "docs/conf.py": 'project = "Kiln"\nextensions = ["sphinx.ext.autodoc"]\nhtml_extra_path = ["extra"]\n',
  "docs/extra/raw.html": "<script>1</script>",
  "docs/index.rst": "Kiln\n====\n\n.. toctree::\n\n   howto/index\n",
  "docs/howto/index.rst": "How to\n======\n\n.. toctree::\n\n   fire\n",
  "docs/howto/fire.rst": "Firing\n======\n\n.. only:: draft\n\n   Unfinished.\n\n.. autofunction:: kiln.fire\n",
};

describe("sphinx-build", () => {
  test("takes a Makefile's command, and names the flags that change nothing", () => {
    const cwd = folderWith(KILN);
    const args = ["-M", "html", ".", "_build", "-j", "auto", "-W", "--keep-going", "-t", "draft", "-Dproject=Oven"];
    const { status, stderr } = pyglass(["sphinx-build", ...args], { cwd: join(cwd, "docs") });
    expect(stderr).toMatch(/without effect: -j \(.*\); --keep-going \(/);
    expect(status).toBe(0);
    const page = readFileSync(join(cwd, "docs/_build/html/howto/fire.html"), "utf8");
    for (const words of ["Unfinished.", "Heat it.", "<title>Firing &middot; Oven"]) expect(page).toContain(words);

    writeFileSync(join(cwd, "docs/_build/html/mine.txt"), "");
    pyglass(["sphinx-build", "-M", "clean", ".", "_build"], { cwd: join(cwd, "docs") });
    expect(["howto", "mine.txt"].map((name) => existsSync(join(cwd, "docs/_build/html", name)))).toEqual([false, true]);
  });

  test("is also one word, for a Makefile that looks it up with which", () => {
    const cwd = folderWith(KILN);
    const command = join(import.meta.dirname, "../../bin/pyglass-sphinx-build.js");
    execFileSync(process.execPath, [command, "-q", "docs", "out"], { cwd, env: ENV });
    expect(readFileSync(join(cwd, "out/howto/fire.html"), "utf8")).toContain("Heat it.");
  });

  test("takes tox's command, where -n and -W fail on a dead reference", () => {
    const cwd = folderWith({ ...KILN, "docs/howto/fire.rst": "Firing\n======\n\n:func:`kiln.melt`\n" });
    const args = ["-E", "-n", "-W", "-b", "dirhtml", "-d", "trees", "-w", "warnings.txt", "docs", "out"];
    expect(pyglass(["sphinx-build", ...args], { cwd }).status).toBe(1);
    expect(readFileSync(join(cwd, "warnings.txt"), "utf8")).toMatch(/fire\.rst:4: cannot find 'kiln\.melt'/);
    expect(existsSync(join(cwd, "out/howto/fire/index.html"))).toBe(true);
  });

  test.each([
    [".. gallery::\n\n   *kept*", "unknown-directive"],
    [":ticket:`1`", "unknown-role"],
    ["See :func:`kiln.fire for more.", "bad-markup"],
    ["A |name| here.", "bad-markup"],
  ])("-W fails where %j stays on the page as markup", (text, code) => {
    const cwd = folderWith({ "text/index.rst": `Notes\n=====\n\n${text}\n` });
    const { status, stderr } = pyglass(["sphinx-build", "-C", "-W", "text", "out"], { cwd });
    expect([status, stderr]).toEqual([1, expect.stringContaining(`[${code}]`)]);
  });

  test("needs no conf.py with -C", () => {
    const cwd = folderWith({ "text/index.rst": "Notes\n=====\n" });
    expect(pyglass(["sphinx-build", "-C", "text", "out"], { cwd }).status).toBe(0);
    expect(readFileSync(join(cwd, "out/index.html"), "utf8")).toContain("Notes");
  });

  test.each([
    [["-b", "linkcheck", "docs", "out"], /no builder 'linkcheck'.*pyglass check/],
    [["--frobnicate", "docs", "out"], /unknown option '--frobnicate'/],
  ])("refuses %j", (args, message) => {
    const { status, stderr } = pyglass(["sphinx-build", ...args], { cwd: folderWith(KILN) });
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});

test("check finds dead references, unlisted documents and unplaced objects", async () => {
  const cwd = folderWith({
    ...KILN,
    "docs/lost.rst": "Lost\n====\n\n:ref:`nowhere`\n\n:func:`kiln.melt`\n",
    "docs/aside.rst": ":orphan:\n\nAside\n=====\n",
  });
  const options = { cwd, env: ENV, docs: "docs", ignore: ["undocumented"] };
  const { findings } = await checkDocs([], options);
  expect(findings.map(({ file, line, code }) => `${file}:${line} ${code}`)).toEqual([
    "docs/lost.rst:1 unlisted-document",
    "docs/lost.rst:4 broken-link",
    "docs/lost.rst:6 unresolved-reference",
    "kiln/__init__.py:3 unplaced-object",
  ]);
  await checkDocs([], { ...options, baseline: "accepted.json", updateBaseline: true });
  expect((await checkDocs([], { ...options, baseline: "accepted.json" })).passed).toBe(true);
});

test("the server shows a tree, and follows its documents, its code and its configuration", async () => {
  const { ask, text, cwd } = await served(KILN, [], { docs: "docs" });
  expect(await text("/howto/fire.html")).toContain("Heat it.");
  expect((await ask("/howto")).headers.location).toBe("/howto/");
  expect((await ask("/raw.html")).headers["content-security-policy"]).toContain("sandbox");
  for (const [file, content, words] of [
    ["kiln/__init__.py", 'def fire():\n    """Make it glow."""\n', "Make it glow."],
    ["docs/howto/index.rst", "Recipes\n=======\n\n.. toctree::\n\n   fire\n", ">Recipes</a>"],
    ["docs/conf.py", 'project = "Furnace"\n', "Furnace"],
  ]) {
    writeFileSync(join(cwd, file), content);
    await expect.poll(() => text("/howto/fire.html"), { timeout: 20_000 }).toContain(words);
  }
});

test("a manual keeps the tree's nesting", async () => {
  const latex = await built(KILN, { format: "latex", docs: "docs" }, []);
  expect(latex.read("howto.index-guide.tex")).toMatch(/^\\section/);
  expect(latex.read("howto.fire-guide.tex")).toMatch(/^\\subsection.*Heat it/s);
  const markdown = await built(KILN, { format: "markdown", docs: "docs" }, []);
  expect(markdown.read("index.md")).toMatch(/\[How to\].*\n+ {4}- \[Firing\]/);
});

test("check finds a page that MkDocs' nav leaves out, unless that is meant", async () => {
  const cwd = folderWith({
    "mkdocs.yml": "site_name: Kiln\nnav: [index.md]\nnot_in_nav: aside.md\n",
    ...Object.fromEntries(["index", "lost", "aside"].map((name) => [`docs/${name}.md`, `# ${name}\n`])),
  });
  const { findings } = await checkDocs([], { cwd, env: ENV, docs: "mkdocs.yml" });
  expect(findings.map(({ file, code }) => `${file} ${code}`)).toEqual(["docs/lost.md unlisted-document"]);
});

test("--strict passes once the warning about a hook is accepted, and still fails on others", () => {
  const cwd = folderWith({ "mkdocs.yml": "site_name: Kiln\nhooks: [hook.py]\n", "docs/index.md": "# Kiln\n" });
  const build = () => pyglass(["build", "--docs", "mkdocs.yml", "--strict"], { cwd }).status;
  expect(build()).toBe(1);
  writeFileSync(join(cwd, "pyproject.toml"), '[tool.pyglass]\nignore-warning = ["unknown-extension"]\n');
  expect(build()).toBe(0);
  writeFileSync(join(cwd, "docs/index.md"), "# Kiln\n\n[Gone](gone.md)\n");
  expect(build()).toBe(1);
});

test("a manual counts the tree's documents, and is quiet about docstrings that it does not show", () => {
  const cwd = folderWith({ ...KILN, "kiln/extra.py": '"""See :func:`kiln.melt`."""\n' });
  const { stderr } = pyglass(["build", "--docs", "docs", "--format", "text"], { cwd });
  expect(stderr).toMatch(/^Built 3 documents/);
});
