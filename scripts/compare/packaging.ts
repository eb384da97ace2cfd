/**
 * Builds real projects with pyglass and with setuptools, and compares the results.
 * Usage: tsx scripts/compare/packaging.ts [NAME==VERSION | FOLDER]…
 */
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { extract } from "tar";
import { type PackageOptions, packageProject } from "../../src/packaging/index.ts";
import { installed } from "../support/pythons.ts";

const PROJECTS = [
  "requests==2.34.2",
  "pyflakes==4.1.0",
  "pycodestyle==2.15.0",
  "texttable==1.7.5",
  "mock==5.2.0",
  "six==1.17.0",
  "docopt==0.6.2",
  "pytz==2026.6",
  "crcmod==1.7",
  "bitarray==3.13.0",
];
const ORACLE = fileURLToPath(new URL("../../test/oracles/compare_distributions.py", import.meta.url));
/** Imports the top-level modules and the extensions, and makes sure that they are the installed ones. */
const IMPORT_ALL = `
import importlib, importlib.metadata, sys
sys.path.insert(0, sys.argv[1])
for each in importlib.metadata.distributions(path=[sys.argv[1]]):
    compiled = [str(file).split(".")[0].replace("/", ".") for file in each.files if file.suffix in (".so", ".pyd")]
    for name in each.read_text("top_level.txt").split() + compiled:
        module = importlib.import_module(name)
        assert (module.__file__ or module.__path__[0]).startswith(sys.argv[1]), name
`;

const tools = installed("packaging");
if (tools === undefined) throw new Error("The comparison needs Python 3.12 or later.");
const { python } = tools;

function run(cwd: string, ...words: string[]): string {
  return execFileSync(python, words, { cwd, encoding: "utf8", stdio: "pipe" });
}

/** A fresh copy, without the list of files that an earlier build left and that both tools would reuse. */
function unpack(project: string, work: string, name: string): string {
  const folder = join(work, name);
  if (existsSync(project)) {
    cpSync(project, folder, { recursive: true });
  } else {
    const download = join(work, "download");
    if (!existsSync(download))
      run(
        work,
        "-m",
        "pip",
        "download",
        "--no-deps",
        "--no-build-isolation",
        "--no-binary",
        ":all:",
        "-d",
        download,
        project,
      );
    mkdirSync(folder);
    extract({ file: join(download, readdirSync(download)[0] ?? ""), cwd: folder, strip: 1, sync: true });
  }
  for (const path of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    if (path === "PKG-INFO" || path.endsWith(".egg-info")) rmSync(join(folder, path), { recursive: true, force: true });
  }
  return folder;
}

async function buildOurs(folder: string, runSetup: boolean): Promise<string[]> {
  const options: PackageOptions = { cwd: folder, python, inspect: runSetup ? "always" : "never" };
  return [...(await packageProject("sdist", options)), ...(await packageProject("wheel", options))];
}

async function compare(project: string, work: string): Promise<{ summary: string; faults: string[] }> {
  let runSetup = false;
  const ours = await buildOurs(unpack(project, work, "ours"), false).catch((error: Error) => {
    if (!error.message.includes("--inspect always")) throw error;
    runSetup = true;
    return buildOurs(join(work, "ours"), true);
  });
  const again = await buildOurs(unpack(project, work, "elsewhere"), runSetup);
  const theirs = unpack(project, work, "theirs");
  run(theirs, "-B", "-m", "build", "--no-isolation", "--skip-dependency-check", "--sdist", "--wheel");

  const faults: string[] = [];
  const counts = ours.map((file, index) => {
    const twin = readdirSync(join(theirs, "dist")).find((name) => name.endsWith(file.slice(-3))) ?? "";
    const answer = JSON.parse(run(work, ORACLE, file, join(theirs, "dist", twin))) as {
      files: number;
      differences: string[];
    };
    faults.push(...answer.differences.map((difference) => `${twin}: ${difference}`));
    if (!readFileSync(file).equals(readFileSync(again[index] ?? ""))) faults.push(`${twin}: a second build differs`);
    const target = join(work, `installed-${index}`);
    run(work, "-m", "pip", "install", "--no-deps", "--no-build-isolation", "--no-cache-dir", "--target", target, file);
    run(work, "-c", IMPORT_ALL, target);
    return answer.files;
  });
  run(work, "-m", "twine", "check", ...ours);
  return {
    summary: `${runSetup ? "setup.py run" : "nothing run"}; ${counts[0]} files in the sdist, ${counts[1]} in the wheel`,
    faults,
  };
}

for (const project of process.argv.length > 2 ? process.argv.slice(2) : PROJECTS) {
  const work = mkdtempSync(join(tmpdir(), "pyglass-compare-"));
  const { summary, faults } = await compare(project, work).catch((error: Error & { stdout?: string }) => ({
    summary: "not compared",
    faults: [`${error.message}${error.stdout?.slice(-1000) ?? ""}`],
  }));
  console.log([`${faults.length === 0 ? "same" : "FAIL"}  ${project}: ${summary}`, ...faults].join("\n      "));
  if (faults.length > 0) process.exitCode = 1;
  rmSync(work, { recursive: true, force: true });
}
