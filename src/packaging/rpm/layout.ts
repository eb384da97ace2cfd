/** Where an RPM puts each file: in the chosen interpreter's own installation. */
import { posix } from "node:path";
import type { BuildFacts } from "../compile/build-facts.ts";
import { type Payload, withInterpreter } from "../files/payload.ts";
import { distinctMembers } from "../formats/archives.ts";
import { distInfoOf } from "../formats/wheel.ts";
import { type PackagedFile, type PackagingJob, packagedText } from "../job.ts";
import { type EntryPoint, isCommand } from "../project/entry-points.ts";

export interface SystemLayout {
  /** With absolute paths. */
  files: PackagedFile[];
  /** The folders that are removed with the package. */
  folders: string[];
}

export function systemLayoutOf(job: PackagingJob, payload: Payload, { paths, version }: BuildFacts): SystemLayout {
  const python = posix.join(paths.scripts, `python${version}`);
  const site = payload.compiledFor ? paths.platlib : paths.purelib;
  const under = (folder: string, members: readonly PackagedFile[]): PackagedFile[] =>
    members.map((member) => ({ ...member, path: posix.resolve(folder, member.path) }));
  const scripts = [...payload.scripts, ...payload.entryPoints.filter(isCommand).map(launcherOf)];
  // With no RECORD, pip will not remove files that rpm manages.
  const distInfo = [...distInfoOf(job, payload), packagedText(`${job.stem}.dist-info/INSTALLER`, "rpm\n")];
  const files = distinctMembers([
    ...under(site, [...payload.library, ...distInfo]),
    ...under(
      paths.scripts,
      scripts.map((script) => withInterpreter(script, python)),
    ),
    ...under(posix.join(paths.include, job.name), payload.headers),
    ...under(paths.data, payload.data),
  ]);

  // Folders such as /usr/share/man belong to the system; one that bears the project's name does not.
  const isOwn = (folder: string): boolean =>
    folder.startsWith(`${site}/`) ||
    folder.replace(`${paths.data}/`, "").toLowerCase().split("/").includes(job.name.toLowerCase());
  const folders = new Set<string>();
  for (const { path } of files) {
    for (
      let folder = posix.dirname(path);
      folder !== site && folder !== paths.data && isOwn(folder);
      folder = posix.dirname(folder)
    ) {
      folders.add(folder);
    }
  }
  return { files, folders: [...folders].sort() };
}

function launcherOf({ name, target }: EntryPoint): PackagedFile {
  const [module, object = ""] = target.replace(/\s|\[.*/g, "").split(":");
  const imports = `import sys\n\nfrom ${module} import ${object.split(".")[0]}\n`;
  return packagedText(name, `#!python\n${imports}\nif __name__ == "__main__":\n    sys.exit(${object}())\n`);
}
