import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { parse } from "yaml";
import manifest from "../../package.json" with { type: "json" };
import { minorOf, NEWEST } from "../inspect/pythons.ts";
import { folderWith } from "../support/folder.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const SOURCE =
  '"""Has **Markdown** and $x^2$.\n\n```js\nlet a = 1;\n```\n"""\n__docformat__ = "markdown"\nclass Table(dict): pass\n';

/** The checkout as it is now, committed or not. */
function repository() {
  const folder = folderWith();
  const git = (...args: string[]) => execFileSync("git", [`--git-dir=${folder}`, ...args], { cwd: ROOT });
  git("init", "--quiet", "--bare");
  git(`--work-tree=${ROOT}`, "add", "--", ".", ":!test");
  git(`--work-tree=${ROOT}`, "-c", "user.name=t", "-c", "user.email=t@example.org", "commit", "--quiet", "-m", "All");
  return `git+${pathToFileURL(folder)}`;
}

/** A PATH with git and nothing else. */
function pathWithoutNode() {
  const folder = folderWith();
  symlinkSync(execFileSync("sh", ["-c", "command -v git"], { encoding: "utf8" }).trim(), join(folder, "git"));
  return folder;
}

test("pip installs from a git URL with no Node on PATH, and all of it works", { timeout: 600_000 }, () => {
  const cwd = folderWith({
    "pkg/__init__.py": SOURCE,
    "guide.md": "# Guide\n\n![dot](dot.svg) ![broken](broken.png) $x^2$ $\\nosuch$ \u03b1 \u{10fffd}\n",
    "dot.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="4"/></svg>',
    "broken.png": "no picture",
  });
  const venv = folderWith();
  const bin = join(venv, "bin");
  execFileSync(NEWEST, ["-m", "venv", "--without-pip", venv]);
  const pip = ["-m", "pip", "--python", join(bin, "python")];
  execFileSync(NEWEST, [...pip, "install", "--quiet", "--no-compile", `pyglass[pdf] @ ${repository()}`], {
    env: { ...process.env, PATH: pathWithoutNode() },
    stdio: "pipe",
  });
  const env = { PATH: folderWith(), PYGLASS_CACHE_DIR: folderWith() };
  const run = (program: string, ...args: string[]) =>
    execFileSync(join(bin, program), args, { cwd, env, encoding: "utf8", stdio: "pipe" });

  expect(run("pyglass", "json")).toContain("JSONDecodeError");
  run("pyglass", "build", "pkg", "-o", "site");
  expect(readFileSync(join(cwd, "site/pkg.html"), "utf8")).toMatch(/<strong>Markdown<\/strong>.*<math/s);
  expect(run("python", "-c", "import math, pyglass; pyglass.help(math.sin)")).toContain("sin(x, /)");

  run("pyglass", "build", "pkg", "--format", "pdf", "-o", "manual");
  expect(readFileSync(join(cwd, "manual/api.pdf"), "latin1")).toMatch(
    /^%PDF-.*\/Title ?\(class pkg\.Table\).*%%EOF\s*$/s,
  );
  const toPdf = () =>
    spawnSync(join(bin, "pyglass"), ["convert", "guide.md", "--to", "pdf", "-o", "out"], {
      cwd,
      env,
      encoding: "utf8",
    });
  const { status, stderr } = toPdf();
  expect(status).toBe(0);
  expect(stderr.trim().split("\n")).toEqual([
    expect.stringMatching(/broken\.png.*bad-picture/),
    expect.stringMatching(/nosuch.*bad-formula/),
    expect.stringMatching(/U\+10FFFD.*missing-glyph/),
  ]);

  expectHookToSeeTheProjectsEnvironment(venv, env);

  const packages = run("python", "-c", "import sysconfig; print(sysconfig.get_path('purelib'))").trim();
  const admits = `import importlib.metadata as m, sys
from pip._vendor.packaging.requirements import Requirement
node = Requirement(next(m.distributions(name="pyglass", path=[sys.argv[1]])).requires[0])
print(*node.specifier.filter("20.18.3 20.19.0 21.7.3 22.0.0 22.11.0 22.12.0 24.1.0".split()))`;
  expect(execFileSync(NEWEST, ["-c", admits, packages], { encoding: "utf8" })).toBe("20.19.0 22.12.0 24.1.0\n");
  expect(manifest.engines.node).toBe("^20.19.0 || >=22.12.0");

  // Most are loaded only by the feature that needs them.
  const node = run("python", "-c", "from pyglass._program import command_line; print(*command_line([]), sep='\\n')");
  const [program, script] = node.trim().split("\n");
  const loadAll =
    "const load = require('module').createRequire(process.argv[1]); for (const name of process.argv.slice(2)) load(name)";
  // It can only be imported by name, so pyglass requires its file.
  const mermaid = join(script, "../../node_modules/beautiful-mermaid/dist/index.js");
  const libraries = Object.keys(manifest.dependencies).map((name) => (name === "beautiful-mermaid" ? mermaid : name));
  expect(program.startsWith(venv)).toBe(true);
  execFileSync(program, ["-e", loadAll, script, ...libraries], { cwd, env });

  execFileSync(NEWEST, [...pip, "uninstall", "--quiet", "--yes", "typst"], { stdio: "pipe" });
  expect(toPdf()).toMatchObject({ status: 1, stderr: expect.stringMatching(/^pyglass: .*'pyglass\[pdf\]'.*\n$/) });
});

/** Runs the hook as pre-commit does: with the environment that it installed pyglass into made active. */
function expectHookToSeeTheProjectsEnvironment(venv: string, env: Record<string, string>) {
  const hook = parse(readFileSync(join(ROOT, ".pre-commit-hooks.yaml"), "utf8"))[0];
  // Without `always_run`, pre-commit skips a commit that only deletes files.
  expect(hook).toMatchObject({ id: "pyglass-check", language: "python", always_run: true });
  const cwd = folderWith({
    "pyproject.toml": '[project]\nname = "p"\n[tool.pyglass.check]\nignore = ["undocumented"]',
    "src/p/__init__.py": "from library import Base\nclass Child(Base):\n    def run(self): ...\nx = 1\n",
  });
  execFileSync(NEWEST, ["-m", "venv", "--without-pip", join(cwd, ".venv")]);
  const library = join(cwd, `.venv/lib/python3.${minorOf(NEWEST)}/site-packages/library.py`);
  writeFileSync(library, 'class Base:\n    def run(self): "Runs."\n');
  const [program, ...args] = hook.entry.split(" ");
  const active = { ...env, VIRTUAL_ENV: venv, PATH: `${join(venv, "bin")}:${env.PATH}` };
  const { status, stdout } = spawnSync(program, args, { cwd, env: active, encoding: "utf8" });
  // Of four objects, `run` is documented, by its base in the project's environment.
  expect({ status, stdout }).toEqual({ status: 1, stdout: expect.stringMatching(/'x'.*\n\n1 finding.*\(1 of 4 /s) });
}
