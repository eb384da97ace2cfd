/** Everything that installing the project puts on a machine, ready for a wheel or an RPM. */
import type { BuildFacts } from "../compile/build-facts.ts";
import { compileExtensions } from "../compile/compile.ts";
import type { PackagedFile, PackagingJob } from "../job.ts";
import { type EntryPoint, entryPointsOf } from "../project/entry-points.ts";
import { extensionsOf } from "../project/extensions.ts";
import { readProjectFile } from "./disk-files.ts";
import { libraryOf, packageDataOf } from "./library-files.ts";
import { type OutsideFile, outsideFilesOf } from "./outside-files.ts";
import { sourceFilesOf } from "./source-files.ts";

export interface Payload extends Record<"library" | OutsideFile["scheme"], PackagedFile[]> {
  entryPoints: EntryPoint[];
  /** The interpreter that its extensions are for. Undefined if it is pure Python. */
  compiledFor: BuildFacts | undefined;
}

/** `docs` are data files too. */
export function payloadOf(job: PackagingJob, docs: readonly PackagedFile[]): Payload {
  const { settings } = job;
  const library = libraryOf(job);
  const listed = settings.get("include_package_data") ? sourceFilesOf(job, library) : [];
  const placed = new Map([...library.modules, ...packageDataOf(job, library, listed)]);
  const outside = outsideFilesOf(job);
  const entryPoints = entryPointsOf(settings);
  const compiled = compileExtensions(job, extensionsOf(job));
  // An extension that was built in place earlier may have matched as package data; the new one replaces it.
  for (const { path } of compiled.members) placed.delete(path);

  const under = (wanted: OutsideFile["scheme"]): PackagedFile[] =>
    outside.filter(({ scheme }) => scheme === wanted).flatMap(({ source, path }) => readProjectFile(job, source, path));
  const payload: Payload = {
    library: [...[...placed].flatMap(([path, source]) => readProjectFile(job, source, path)), ...compiled.members],
    scripts: under("scripts").map((script) => withInterpreter(script, "python")),
    headers: under("headers"),
    data: [...under("data"), ...docs],
    entryPoints,
    compiledFor: compiled.facts,
  };
  if (payload.library.length + outside.length === 0) {
    job.warn(
      settings.placeOf("packages"),
      "the project has no modules or packages, so nothing but its metadata is installed",
      "empty-package",
    );
  }
  return payload;
}

/** An installer replaces `#!python` with the path of its own interpreter. */
export function withInterpreter({ path, content }: PackagedFile, interpreter: string): PackagedFile {
  const bytes = Buffer.from(content);
  const [line, options = ""] =
    /^#![^\r\n]*python[\d.]*([ \t][^\r\n]*)?(?:\r?\n|$)/.exec(bytes.toString("latin1", 0, 1024)) ?? [];
  const start = line === undefined ? [] : [Buffer.from(`#!${interpreter}`), Buffer.from(`${options}\n`, "latin1")];
  return { path, content: Buffer.concat([...start, bytes.subarray(line?.length ?? 0)]), isExecutable: true };
}
