/** Where pyglass's own files are, whether it runs from `src/` or from the bundle in `dist/`. */
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { PyglassError } from "../model/diagnostic.ts";
import { isFile, isFolder, upFrom } from "./disk.ts";

let root: string | undefined;

/** The folder of pyglass's package.json. */
export function packageFolder(): string {
  const here = dirname(fileURLToPath(import.meta.url));
  // `bin/` and `dist/` may have a package.json of their own, to set the module type.
  root ??= upFrom(here).find((folder) => isFile(join(folder, "package.json")) && isFolder(join(folder, "bin")));
  if (root === undefined) throw new PyglassError("failed", `pyglass's own files are not above ${here}. Reinstall it.`);
  return root;
}

/** The folder that holds the Python package `pyglass`. */
export function pythonFolder(): string {
  return join(packageFolder(), "python");
}
