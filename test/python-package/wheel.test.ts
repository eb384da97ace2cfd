import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { NEWEST } from "../inspect/pythons.ts";
import { folderWith } from "../support/folder.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const SOURCE =
  '"""Has **Markdown** and $x^2$.\n\n```js\nlet a = 1;\n```\n"""\n__docformat__ = "markdown"\nclass Table(dict): pass\n';

test("installed into a clean environment, with no Node on PATH, the wheel works", { timeout: 300_000 }, () => {
  const cwd = folderWith({ "pkg/__init__.py": SOURCE });
  const venv = folderWith();
  const bin = join(venv, "bin");
  const wheel = execFileSync(process.execPath, ["--import", "tsx", "scripts/wheel.ts", folderWith()], {
    cwd: ROOT,
    encoding: "utf8",
  });
  execFileSync(NEWEST, ["-m", "venv", "--without-pip", venv]);
  execFileSync(
    NEWEST,
    ["-m", "pip", "--python", join(bin, "python"), "install", "--quiet", "--no-compile", wheel.trim()],
    { stdio: "pipe" },
  );
  const env = { PATH: folderWith(), PYGLASS_CACHE_DIR: folderWith() };
  const run = (program: string, ...args: string[]) =>
    execFileSync(join(bin, program), args, { cwd, env, encoding: "utf8", stdio: "pipe" });

  expect(run("pyglass", "json")).toContain("JSONDecodeError");
  run("pyglass", "build", "pkg", "-o", "site");
  expect(readFileSync(join(cwd, "site/pkg.html"), "utf8")).toMatch(/<strong>Markdown<\/strong>.*<math/s);
  expect(run("python", "-c", "import math, pyglass; pyglass.help(math.sin)")).toContain("sin(x, /)");

  const admits = `import importlib.metadata as m, sys
from pip._vendor.packaging.requirements import Requirement
node = Requirement(next(m.distributions(name="pyglass", path=[sys.argv[1]])).requires[0])
print(*node.specifier.filter("20.18.3 20.19.0 21.7.3 22.0.0 22.11.0 22.12.0 24.1.0".split()))`;
  expect(execFileSync(NEWEST, ["-c", admits, wheel.trim()], { encoding: "utf8" })).toBe("20.19.0 22.12.0 24.1.0\n");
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
});
