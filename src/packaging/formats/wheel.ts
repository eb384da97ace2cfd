import { createRequire } from "node:module";
import { isModuleName, withoutStubsSuffix } from "../../discover/module-files.ts";
import { formatCoreMetadata } from "../../metadata/core-metadata.ts";
import { readProjectFile } from "../files/disk-files.ts";
import type { Payload } from "../files/payload.ts";
import { type PackagedFile, type PackagingJob, packagedText } from "../job.ts";
import { formatEntryPoints } from "../project/entry-points.ts";
import { distinctMembers, zipOf } from "./archives.ts";
import { tagsOf } from "./tags.ts";

const NOT_ON_WINDOWS = /[<>:"|?*\\]|[ .](\/|$)|(^|\/)(con|prn|aux|nul|com\d|lpt\d)(\.|\/|$)/i;

export function buildWheel(job: PackagingJob, payload: Payload): PackagedFile {
  const { settings, stem } = job;
  const absolute = payload.data.find(({ path }) => /^(\/|[a-z]:)/i.test(path));
  if (absolute) {
    const advice = "Make it relative to the prefix, or build an RPM.";
    throw settings.fault(
      "data_files",
      `would install '${absolute.path}', but a wheel cannot hold an absolute path. ${advice}`,
    );
  }
  const outside = (["scripts", "headers", "data"] as const).flatMap((scheme) =>
    payload[scheme].map((member) => ({ ...member, path: `${stem}.data/${scheme}/${member.path}` })),
  );
  const files = distinctMembers([...payload.library, ...outside]);
  const { pythons, abi, platform } = tagsOf(settings, payload.compiledFor, job.env);
  if (platform === "any") warnOfUnportableFiles(job, files);
  // The metadata comes last, so that it can be read from the end of a download.
  const members = [...files, ...distInfoOf(job, payload)];
  const record = `${stem}.dist-info/RECORD`;
  members.push(packagedText(record, `${members.map(recordLine).join("")}${record},,\n`));
  return { path: `${stem}-${pythons.join(".")}-${abi}-${platform}.whl`, content: zipOf(members, job.timestamp) };
}

/** The `.dist-info` folder, without RECORD. */
export function distInfoOf(job: PackagingJob, { library, entryPoints, compiledFor }: Payload): PackagedFile[] {
  const { pythons, abi, platform } = tagsOf(job.settings, compiledFor, job.env);
  const wheel = [
    "Wheel-Version: 1.0",
    "Generator: pyglass",
    `Root-Is-Purelib: ${compiledFor === undefined}`,
    ...pythons.map((python) => `Tag: ${python}-${abi}-${platform}`),
  ];
  const code = library.filter(({ path }) => /\.(pyi?|so|pyd)$/.test(path));
  const tops = new Set(
    code.map(({ path }) => path.split(/[./]/)[0] ?? "").filter((top) => isModuleName(withoutStubsSuffix(top))),
  );
  return [
    ...job.licenseFiles.flatMap((file) => readProjectFile(job, file, `licenses/${file}`)),
    packagedText("METADATA", formatCoreMetadata(job.core)),
    packagedText("WHEEL", `${wheel.join("\n")}\n`),
    ...(entryPoints.length > 0 ? [packagedText("entry_points.txt", formatEntryPoints(entryPoints))] : []),
    packagedText("top_level.txt", `${[...tops].sort().join("\n")}\n`),
  ].map((member) => ({ ...member, path: `${job.stem}.dist-info/${member.path}` }));
}

function recordLine({ path, content }: PackagedFile): string {
  const { createHash } = createRequire(import.meta.url)("node:crypto") as typeof import("node:crypto");
  const cell = /[",\r\n]/.test(path) ? `"${path.replaceAll('"', '""')}"` : path;
  return `${cell},sha256=${createHash("sha256").update(content).digest("base64url")},${content.length}\n`;
}

/** A `py3-none-any` wheel must unpack on every platform, so its file names must be valid on all. */
function warnOfUnportableFiles({ settings, warn }: PackagingJob, files: readonly PackagedFile[]): void {
  const complain = (message: string): void => warn(settings.placeOf("packages"), message, "not-portable");
  const folded = new Map<string, string>();
  for (const { path } of files) {
    const twin = folded.get(path.toLowerCase());
    folded.set(path.toLowerCase(), path);
    if (twin) complain(`'${twin}' and '${path}' are one file on Windows and macOS`);
    if (NOT_ON_WINDOWS.test(path)) complain(`'${path}' cannot be installed on Windows`);
    if (/\.(so|pyd|dll|dylib)$/.test(path)) complain(`'${path}' is compiled, but the wheel is tagged for any platform`);
  }
}
