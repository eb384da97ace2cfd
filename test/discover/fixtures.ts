import { relative, sep } from "node:path";
import { strToU8, zipSync } from "fflate";
import type { Environment, SearchEntry } from "../../src/discover/environment/environment.ts";

/** An environment that needs no interpreter. */
export function environmentWith(searchPath: SearchEntry[] = [], more: Partial<Environment> = {}): Environment {
  return {
    executable: undefined,
    description: "a test",
    version: [3, 13, 0],
    platform: "linux",
    searchPath,
    builtinModules: new Set(["sys", "time"]),
    extensionSuffixes: [".cpython-313-x86_64-linux-gnu.so", ".abi3.so", ".so"],
    editablePackages: new Map(),
    ...more,
  };
}

/** Empty files, from paths parted by white space. */
export function empty(paths: string) {
  return Object.fromEntries(
    paths
      .trim()
      .split(/\s+/)
      .map((path) => [path, ""]),
  );
}

export function zipOf(files: Record<string, string>) {
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));
}

/** A path as the tests write it, on any platform. */
export function below(folder: string, path: string | undefined) {
  return path && relative(folder, path).replaceAll(sep, "/");
}
