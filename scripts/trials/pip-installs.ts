/** Installs the last commit with uv, from an sdist and through pre-commit, each with no Node on PATH. */
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { inScratchFolder } from "../bench/measure.ts";
import { installed } from "../support/pythons.ts";

const tools = installed("installers");
if (tools === undefined) throw new Error("This needs Python 3.12 or later.");
const output = (program: string, ...args: string[]): string => execFileSync(program, args, { encoding: "utf8" }).trim();
const commit = output("git", "rev-parse", "HEAD");
const checkout = resolve(".");
const source = `git+${pathToFileURL(checkout)}@${commit}`;

await inScratchFolder(async (scratch) => {
  const [bin, cwd] = [join(scratch, "bin"), join(scratch, "project")];
  for (const folder of [bin, cwd]) mkdirSync(folder);
  const programs = ["uv", "uvx", "pre-commit"].map((name) => join(dirname(tools.python), name));
  const system = ["git", "sh", "sed", "basename", "dirname", "realpath", "uname"].map((name) =>
    output("sh", "-c", `command -v ${name}`),
  );
  for (const program of [...programs, ...system]) symlinkSync(program, join(bin, basename(program)));
  const env = {
    ...process.env,
    PATH: bin,
    VIRTUAL_ENV: undefined,
    UV_PYTHON: tools.python,
    UV_CACHE_DIR: join(scratch, "uv-cache"),
    UV_TOOL_DIR: join(scratch, "uv-tools"),
    UV_TOOL_BIN_DIR: join(scratch, "uv-bin"),
    PRE_COMMIT_HOME: join(scratch, "pre-commit"),
    PYGLASS_CACHE_DIR: join(scratch, "cache"),
  };
  const run = (program: string, ...args: string[]): string =>
    execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

  // Only the project's own environment has `library`, so finding it shows that the tool's did not take its place.
  writeFileSync(join(cwd, "pyproject.toml"), '[project]\nname = "app"\nversion = "1"\n');
  writeFileSync(join(cwd, "app.py"), '"""App."""\nimport library\nclass A(library.B):\n    def run(self): ...\n');
  run("uv", "venv");
  const packages = run(".venv/bin/python", "-c", "import sysconfig; print(sysconfig.get_path('purelib'))").trim();
  writeFileSync(join(packages, "library.py"), 'class B:\n    def run(self): "Runs far."\n');

  const trials: Record<string, () => void> = {
    uv() {
      assert.match(run("uvx", "--from", source, "pyglass", "library.B"), /Runs far/);
      run("uv", "tool", "install", source);
      assert.match(run(join(env.UV_TOOL_BIN_DIR, "pyglass"), "library.B"), /Runs far/);
    },
    sdist() {
      const [dist, venv] = [join(scratch, "dist"), join(scratch, "venv")];
      run("uv", "build", "--sdist", "--out-dir", dist, checkout);
      const sdist = readdirSync(dist).find((name) => name.endsWith(".tar.gz"));
      run("uv", "venv", venv);
      run(tools.python, "-m", "pip", "--python", venv, "install", `${join(dist, `${sdist}`)}[pdf]`);
      run(join(venv, "bin", "pyglass"), "build", "app.py", "-o", join(scratch, "site"));
      assert.ok(existsSync(join(scratch, "site", "app.html")));
      run(join(venv, "bin", "pyglass"), "build", "app.py", "--format", "pdf", "-o", join(scratch, "manual"));
      assert.match(readFileSync(join(scratch, "manual", "api.pdf"), "latin1"), /^%PDF-/);
    },
    "pre-commit"() {
      const repos = [{ repo: checkout, rev: commit, hooks: [{ id: "pyglass-check" }] }];
      writeFileSync(join(cwd, ".pre-commit-config.yaml"), JSON.stringify({ repos }));
      run("git", "init");
      run("git", "add", "app.py", "pyproject.toml", ".pre-commit-config.yaml");
      const { status, stdout } = spawnSync("pre-commit", ["run", "--all-files"], { cwd, env, encoding: "utf8" });
      assert.match(stdout, /app\.py:3: .*\n\n1 finding/);
      assert.equal(status, 1);
    },
  };
  const chosen = process.argv.slice(2);
  for (const [name, trial] of Object.entries(trials)) {
    if (chosen.length > 0 && !chosen.includes(name)) continue;
    trial();
    console.log(`${name}: works`);
  }
});
