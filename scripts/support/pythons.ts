/** Finds the machine's Python interpreters and installs pinned packages for tests, linters and the benchmark. */
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const DOWNLOADS = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "pyglass-development");

/** The interpreter of a version such as `3.13`, from pyenv or `PATH`. */
export function findPython(version: string): string | undefined {
  const versions = join(process.env.PYENV_ROOT ?? join(homedir(), ".pyenv"), "versions");
  const fromPyenv = (existsSync(versions) ? readdirSync(versions) : [])
    .filter((name) => name.startsWith(`${version}.`))
    .map((name) => join(versions, name, "bin", "python"));
  return [...fromPyenv, `python${version}`].find((exe) => spawnSync(exe, ["-c", ""]).status === 0);
}

export function standardLibraryOf(python: string): string {
  return ask(python, "import os; print(os.path.dirname(os.__file__))");
}

export interface Packages {
  /** An interpreter that can import them (for `epydoc`, once `sitePackages` is on `PYTHONPATH`). */
  python: string;
  sitePackages: string;
}

/**
 * Installs `environments/<name>.txt` once, outside the checkout.
 * Undefined when the machine lacks the Python that it needs: 2.7 for `epydoc`, else 3.12 or later.
 */
export function installed(
  name:
    | "corpus"
    | "linters"
    | "peers"
    | "packaging"
    | "installers"
    | "mcp"
    | "mkdocs"
    | "popular"
    | "epydoc"
    | "sphinx"
    | "uv"
    | "live-api",
): Packages | undefined {
  const base = name === "epydoc" ? findPython("2.7") : (findPython("3.13") ?? findPython("3.12") ?? findPython("3.14"));
  if (base === undefined) return undefined;
  const requirements = fileURLToPath(new URL(`../environments/${name}.txt`, import.meta.url));
  const digest = createHash("sha256").update(base).update(readFileSync(requirements)).digest("hex").slice(0, 12);
  const folder = join(DOWNLOADS, `${name}-${digest}`);
  const record = join(folder, "installed.json");
  if (!existsSync(record)) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    const install = name === "epydoc" ? installIntoFolder : installIntoVenv;
    writeFileSync(record, JSON.stringify(install(base, folder, requirements)));
  }
  return JSON.parse(readFileSync(record, "utf8")) as Packages;
}

function installIntoVenv(base: string, folder: string, requirements: string): Packages {
  execFileSync(base, ["-m", "venv", folder]);
  const python = join(folder, process.platform === "win32" ? "Scripts" : "bin", "python");
  execFileSync(python, ["-m", "pip", "install", "--quiet", "--no-compile", "-r", requirements], { stdio: "pipe" });
  return { python, sitePackages: ask(python, "import sysconfig; print(sysconfig.get_path('purelib'))") };
}

/** Python 2 has no `venv`. */
function installIntoFolder(python: string, folder: string, requirements: string): Packages {
  execFileSync(python, ["-m", "pip", "install", "--quiet", "--target", folder, "-r", requirements], { stdio: "pipe" });
  return { python, sitePackages: folder };
}

function ask(python: string, program: string): string {
  return execFileSync(python, ["-c", program], { encoding: "utf8" }).trim();
}
