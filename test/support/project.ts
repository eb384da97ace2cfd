import { spawnSync } from "node:child_process";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Diagnostic, dump, type LoadOptions, type ShowOptions, show } from "../../src/index.ts";
import { folderWith } from "./folder.ts";

type Files = Record<string, string | Uint8Array>;

export const CLI = fileURLToPath(new URL("../../bin/pyglass.js", import.meta.url));
/** The tests neither read nor fill the cache of whoever runs them. */
export const ENV = {
  ...process.env,
  PYGLASS_CACHE_DIR: join(tmpdir(), `pyglass-test-cache-${process.getuid?.()}`),
  NO_COLOR: undefined,
  FORCE_COLOR: undefined,
  COLUMNS: undefined,
};

/** The top-level modules and packages that these files make. */
export function targetsOf(files: Files) {
  return [
    ...new Set(
      Object.keys(files)
        .filter((path) => /\.pyi?$/.test(path))
        .map((path) => path.split(/[/.]/)[0]),
    ),
  ];
}

/** The model of these files, by defining name. */
export function load(files: Files, options: LoadOptions = {}) {
  const diagnostics: Diagnostic[] = [];
  const onDiagnostic = (diagnostic: Diagnostic) => diagnostics.push(diagnostic);
  const { objects } = dump(targetsOf(files), {
    cwd: folderWith(files),
    env: ENV,
    inspect: "never",
    onDiagnostic,
    ...options,
  });
  const byName = new Map(objects.map((object) => [object.name, object]));
  const childrenOf = (name: string) =>
    objects.filter((object) => object.parent === name).map((object) => object.name.slice(name.length + 1));
  return { objects, diagnostics, get: (name: string) => byName.get(name), childrenOf };
}

/** The terminal page of a name among these files. */
export function pageOf(files: Files, name: string, options: ShowOptions = {}) {
  return show(name, { cwd: folderWith(files), env: ENV, inspect: "never", ...options });
}

/** Runs the built command. */
export function pyglass(args: string[], { cwd = folderWith(), env = {}, input = "" } = {}) {
  const run = spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    env: { ...ENV, ...env },
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  return { status: run.status, stdout: run.stdout, stderr: run.stderr };
}
