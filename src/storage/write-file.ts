/** Writing where a checkout may have put a link. */
import { renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { PyglassError } from "../model/diagnostic.ts";
import { type BoundaryOptions, checkoutBoundary } from "./boundary.ts";

/** The absolute path to write into. The user's choice may lead anywhere, and the default only into the checkout. */
export function outputFolderOf(given: string | undefined, byDefault: string, options: BoundaryOptions): string {
  const folder = resolve(options.cwd ?? ".", given ?? byDefault);
  if (given === undefined) refuseLinkToOutside(folder, options);
  return folder;
}

/** For a name that pyglass chose in a folder that the user chose. */
export function refuseLinkToOutside(path: string, options: BoundaryOptions): void {
  const refusal = checkoutBoundary(dirname(path), options).refusalOf(path);
  if (refusal !== undefined) throw new PyglassError("failed", `cannot write ${path}: ${refusal}`);
}

/** An earlier file is replaced whole or not at all. A link of that name is replaced too, and never followed. */
export function replaceFile(path: string, content: string | Uint8Array, draft = `${path}.${process.pid}.tmp`): void {
  rmSync(draft, { force: true });
  try {
    writeFileSync(draft, content, { flag: "wx" });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
