import { join } from "node:path";
import { formatCoreMetadata } from "../../metadata/core-metadata.ts";
import { PyglassError } from "../../model/diagnostic.ts";
import { iniList } from "../../storage/config-files.ts";
import { readProjectFile } from "../files/disk-files.ts";
import { libraryOf } from "../files/library-files.ts";
import { sourceFilesOf } from "../files/source-files.ts";
import { type PackagedFile, type PackagingJob, packagedText } from "../job.ts";
import { runPython } from "../programs.ts";
import { entryPointsOf } from "../project/entry-points.ts";
import { distinctMembers, gzipOf, tarOf, zipOf } from "./archives.ts";

/** npm has no maintained bzip2 compressor under a licence like ours, and Python has one built in. */
const BZIP2 = "import bz2, sys; sys.stdout.buffer.write(bz2.compress(sys.stdin.buffer.read()))";

const FORMATS = new Map<string, { suffix: string; pack(members: PackagedFile[], job: PackagingJob): Uint8Array }>([
  ["gztar", { suffix: ".tar.gz", pack: (members, job) => gzipOf(tarOf(members, job.timestamp)) }],
  ["zip", { suffix: ".zip", pack: (members, job) => zipOf(members, job.timestamp) }],
  [
    "bztar",
    {
      suffix: ".tar.bz2",
      pack: (members, job) =>
        runPython(job, ["-I", "-S", "-c", BZIP2], "write a .tar.bz2", tarOf(members, job.timestamp)),
    },
  ],
  ["tar", { suffix: ".tar", pack: (members, job) => tarOf(members, job.timestamp) }],
]);

/** One archive for each format. */
export function buildSdists(
  job: PackagingJob,
  asked: readonly string[] | undefined,
  docs: readonly PackagedFile[],
): PackagedFile[] {
  const { project, settings, core } = job;
  const names = asked ?? iniList(settings.lines("sdist.formats").join(",") || "gztar");
  const formats = [...new Set(names.length > 0 ? names : [""])].map((name) => {
    const format = FORMATS.get(name);
    if (format) return format;
    throw new PyglassError(
      "usage",
      `there is no sdist format '${name}'. Choose from ${[...FORMATS.keys()].join(", ")}.`,
    );
  });
  // Also validate what the wheel needs, since installers build one from the sdist.
  entryPointsOf(settings);
  const needed = [...project.filesRead];
  const files = sourceFilesOf(job, libraryOf(job));
  for (const file of needed.filter((each) => !files.includes(each))) {
    const message = `the build reads '${file}', which is not in the sdist. Add 'include ${file}' to MANIFEST.in`;
    job.warn({ file: join(project.path, "setup.py"), line: 0 }, message, "incomplete-sdist");
  }
  const dynamic = job.dynamicFields.map((field): [string, string] => ["Dynamic", field]);
  const members = distinctMembers([
    packagedText("PKG-INFO", formatCoreMetadata({ ...core, fields: [...core.fields, ...dynamic] })),
    ...files.flatMap((file) => readProjectFile(job, file)),
    ...docs,
  ]).map((member) => ({ ...member, path: `${job.stem}/${member.path}` }));
  return formats.map(({ suffix, pack }) => ({ path: job.stem + suffix, content: pack(members, job) }));
}
