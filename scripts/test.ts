/** Builds, lints, fetches what the tests read, runs them, and ends on one line of counts. */
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { installed } from "./support/pythons.ts";

const succeeds = (...args: string[]): boolean => spawnSync(process.execPath, args, { stdio: "inherit" }).status === 0;
const script = (name: string): boolean => succeeds("--import", "tsx", `scripts/${name}.ts`);

const steps = [script("build"), script("lint")];
// Here, so that test files running side by side do not install into the same folder.
for (const name of ["corpus", "epydoc", "mcp", "sphinx"] as const) {
  if (installed(name) === undefined) console.log(`skipped: the tests that need '${name}', for want of its Python`);
}

const folder = mkdtempSync(join(tmpdir(), "pyglass-report-"));
const report = join(folder, "report.json");
const passed = succeeds(
  "node_modules/vitest/vitest.mjs",
  "run",
  "--reporter=default",
  "--reporter=json",
  `--outputFile=${report}`,
);
const counts: Record<string, number | undefined> = existsSync(report) ? JSON.parse(readFileSync(report, "utf8")) : {};
rmSync(folder, { recursive: true });

const failures = Math.max(counts.numFailedTests ?? 0, passed ? 0 : 1) + steps.filter((step) => !step).length;
console.log(
  `${counts.numPassedTests ?? 0} passed, ${failures} failed${counts.numPendingTests ? `, ${counts.numPendingTests} skipped` : ""}`,
);
process.exitCode = failures > 0 ? 1 : 0;
