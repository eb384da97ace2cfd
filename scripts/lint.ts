/** The linters on all code, the type checkers on the source, and the layers. */
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { layerFaults } from "./layers.ts";
import { installed } from "./support/pythons.ts";

const failed: string[] = [];

function check(name: string, program: string, ...args: string[]): void {
  console.log(`== ${name}`);
  if (spawnSync(program, args, { stdio: "inherit" }).status !== 0) failed.push(name);
}

const TSC = "node_modules/typescript/bin/tsc";
check("Biome", process.execPath, "node_modules/@biomejs/biome/bin/biome", "ci", "--error-on-warnings", ".");
check("tsc", process.execPath, TSC);
check("tsc for the browser", process.execPath, TSC, "-p", "web");

const linters = installed("linters");
if (linters === undefined) {
  failed.push("ruff and mypy, which need Python 3.12 or later");
} else {
  const typed = ["python", "scripts"].flatMap((folder) =>
    readdirSync(".").includes(folder)
      ? readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => `${folder}/${name}`)
      : [],
  );
  check("ruff", linters.python, "-m", "ruff", "check", ".");
  check("ruff format", linters.python, "-m", "ruff", "format", "--check", ".");
  check("mypy", linters.python, "-m", "mypy", "--strict", ...typed.filter((name) => name.endsWith(".py")));
}

console.log("== layers");
const faults = layerFaults("src");
for (const fault of faults) console.log(fault);
if (faults.length > 0) failed.push("layers");

if (failed.length > 0) console.log(`Failed: ${failed.join(", ")}`);
process.exitCode = failed.length > 0 ? 1 : 0;
