import { statSync } from "node:fs";
import { join } from "node:path";
import { PyglassError } from "../../model/diagnostic.ts";
import { ANYWHERE, OUTSIDE_CHECKOUT } from "../../storage/boundary.ts";
import { causeOf } from "../../storage/disk.ts";
import { readBytes } from "../../storage/read-file.ts";
import type { PackagedFile, PackagingJob } from "../job.ts";

/** The path, relative to the project, of something that a setting names and that must be there. */
export function existing(
  { project, settings }: PackagingJob,
  key: string,
  path: string,
  kind: "file" | "folder" = "file",
): string {
  const inside = project.relative(path);
  if (inside === undefined) throw settings.fault(key, `names '${path}', which is outside the project`);
  if (project.kind(inside) !== kind) throw settings.fault(key, `needs the ${kind} '${inside}', which is not there`);
  return inside;
}

/** False, with a warning, for a file of the project that a link leads out of the checkout. */
export function isInCheckout({ project, warn }: Pick<PackagingJob, "project" | "warn">, source: string): boolean {
  const file = join(project.path, source);
  const refusal = project.tree.boundary.refusalOf(file);
  if (refusal !== undefined) warn({ file, line: 0 }, `left out: ${refusal}`, OUTSIDE_CHECKOUT);
  return refusal === undefined;
}

/** The project's file `source` as the member `path`; nothing if it lies outside the checkout. */
export function readProjectFile(job: PackagingJob, source: string, path = source): PackagedFile[] {
  return isInCheckout(job, source) ? [readPackagedFile(job.project.path, source, path)] : [];
}

/** The file `source` under `folder`, as the member `path`. It is for what the build itself has made. */
export function readPackagedFile(folder: string, source: string, path = source): PackagedFile {
  const file = join(folder, source);
  try {
    return { path, content: readBytes(file, "binary", ANYWHERE), isExecutable: (statSync(file).mode & 0o100) !== 0 };
  } catch (error) {
    throw new PyglassError("failed", `cannot read ${file}: ${causeOf(error)}.`);
  }
}
