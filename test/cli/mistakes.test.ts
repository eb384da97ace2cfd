import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/folder.ts";
import { pageOf, pyglass } from "../support/project.ts";

test("a mistyped command is named, and the other words are not looked up", () => {
  expect(pyglass(["serach", "csv"])).toEqual({
    status: 1,
    stdout: "",
    stderr: "pyglass: there is no command or module named 'serach'. Did you mean 'pyglass search'?\n",
  });
});

test("a module whose name is near a command's is still shown", () => {
  const cwd = folderWith({ "builds.py": '"Of ships."' });
  expect(pyglass(["builds"], { cwd }).stdout).toContain("Of ships.");
});

test("'help' before a command or a name gives its help", () => {
  expect(pyglass(["help", "build"]).stdout).toContain("Usage: pyglass build");
  expect(pyglass(["help", "json.dumps"]).stdout).toMatch(/^NAME\n +json\.dumps/);
});

test("a name that is both a function and a submodule shows the function, then the module", () => {
  const files = {
    "p/__init__.py": 'from .retry import X\ndef retry(): "The function."',
    "p/retry.py": '"The module."\nX = 1',
  };
  expect(pageOf(files, "p.retry")).toMatch(/p\.retry - The function\.[\s\S]+p\.retry - The module\./);
});

test.each([
  [Buffer.from("\ufeff[tool.pyglass]\nquiet = true", "utf16le"), "pyproject.toml:1: invalid TOML: it is in UTF-16"],
  ["[tool.pyglass]\nfail-under = 190", "pyproject.toml:2: 'fail-under' cannot be '190'"],
  ["[tool.pyglass]\noutput = 3", "pyproject.toml:2: 'output' must be a string"],
])("a wrong setting is named with its line", (content, message) => {
  const { status, stderr } = pyglass(["json.dumps"], { cwd: folderWith({ "pyproject.toml": content }) });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test("to exclude every module leaves the site alone, and a check says so", () => {
  const cwd = folderWith({ "m.py": '"Text."' });
  pyglass(["build", "m.py"], { cwd });
  expect(pyglass(["build", "m.py", "--exclude", "m"], { cwd }).status).toBe(2);
  expect(existsSync(join(cwd, "site/m.html"))).toBe(true);
  expect(pyglass(["check", "m.py", "--exclude", "m"], { cwd }).stderr).toContain("nothing to check");
});

test("an address needs its scheme, unless it is a path", () => {
  const built = (url: string) => pyglass(["build", "m.py", "--url", url], { cwd: folderWith({ "m.py": "" }) });
  expect(built("example.com/a").stderr).toContain("Write 'https://example.com/a'");
  expect(["../index.html", "home.html", "v1.2/"].map((url) => built(url).status)).toEqual([0, 0, 0]);
});

const WITH_TESTS = { "pyproject.toml": "", "src/p/__init__.py": "", "src/p/a.py": "", "src/p/tests/__init__.py": "" };

test.each([
  ["build", "tests", "Did you mean '*.tests'?"],
  ["check", "src/p/tests/", "Did you mean 'p.tests'?"],
  ["dump", "p.tetss", "Did you mean 'p.tests'?"],
  ["dump", "^vendor$", "It takes dotted names, in which * stands for any text."],
])("%s warns that --exclude %s matches nothing", (command, pattern, advice) => {
  const { stderr } = pyglass([command, "--exclude", pattern, "--exclude", "p.a"], { cwd: folderWith(WITH_TESTS) });
  expect(stderr.match(/^--exclude.*/gm)).toEqual([
    `--exclude: '${pattern}' matches no module, class or member. ${advice} [no-effect]`,
  ]);
});

test("a configured exclude need not match the targets of the command line", () => {
  const cwd = folderWith({ ...WITH_TESTS, "pyproject.toml": '[tool.pyglass]\nexclude = ["q"]' });
  expect(pyglass(["dump"], { cwd }).stderr).toContain("'q' matches no module");
  expect(pyglass(["dump", "src/p/a.py"], { cwd }).stderr).toBe("");
  expect(pyglass(["dump", "src/p/a.py", "--exclude", "p.tests"], { cwd }).stderr).toBe("");
});

test("the name of a distribution leads to its modules", () => {
  const site = folderWith({ "PIL/__init__.py": "", "pillow-1.dist-info/top_level.txt": "PIL\n_imaging\n" });
  expect(pyglass(["Pillow"], { env: { PYTHONPATH: site } }).stderr).toBe("pyglass: taking 'Pillow' as PIL.\n");
  expect(pyglass(["dump", "Pillow"], { env: { PYTHONPATH: site } }).stderr).toContain("is imported as 'PIL'.");
});
