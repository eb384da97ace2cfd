import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { PyglassError } from "../../model/diagnostic.ts";
import { causeOf } from "../../storage/disk.ts";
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

/** The file `source` under `folder`, as the member `path`. */
export function readPackagedFile(folder: string, source: string, path = source): PackagedFile {
  const file = join(folder, source);
  try {
    return { path, content: readFileSync(file), isExecutable: (statSync(file).mode & 0o100) !== 0 };
  } catch (error) {
    throw new PyglassError("failed", `cannot read ${file}: ${causeOf(error)}.`);
  }
}
