/** Everything that installing the project puts on a machine, ready for a wheel or an RPM. */
import type { BuildFacts } from "../compile/build-facts.ts";
import { compileExtensions } from "../compile/compile.ts";
import type { Job, Member } from "../job.ts";
import { type EntryPoint, entryPointsOf } from "../project/entry-points.ts";
import { extensionsOf } from "../project/extensions.ts";
import { readMember } from "./disk-files.ts";
import { libraryOf, packageDataOf } from "./library-files.ts";
import { type OutsideFile, outsideFilesOf } from "./outside-files.ts";
import { sourceFilesOf } from "./source-files.ts";

export interface Payload extends Record<"library" | OutsideFile["scheme"], Member[]> {
  entryPoints: EntryPoint[];
  /** The interpreter that its extensions are for. Undefined if it is pure Python. */
  compiledFor: BuildFacts | undefined;
}

/** `docs` are data files too. */
export function payloadOf(job: Job, docs: readonly Member[]): Payload {
  const { project, settings } = job;
  const library = libraryOf(job);
  const listed = settings.get("include_package_data") ? sourceFilesOf(job, library) : [];
  const placed = new Map([...library.modules, ...packageDataOf(job, library, listed)]);
  const outside = outsideFilesOf(job);
  const entryPoints = entryPointsOf(settings);
  const compiled = compileExtensions(job, extensionsOf(job));
  // One that was built in place earlier may have been taken for package data.
  for (const { path } of compiled.members) placed.delete(path);

  const under = (wanted: OutsideFile["scheme"]): Member[] =>
    outside.filter(({ scheme }) => scheme === wanted).map(({ source, path }) => readMember(project.path, source, path));
  const payload: Payload = {
    library: [...[...placed].map(([path, source]) => readMember(project.path, source, path)), ...compiled.members],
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
export function withInterpreter({ path, content }: Member, interpreter: string): Member {
  const bytes = Buffer.from(content);
  const [line, options = ""] =
    /^#![^\r\n]*python[\d.]*([ \t][^\r\n]*)?(?:\r?\n|$)/.exec(bytes.toString("latin1", 0, 1024)) ?? [];
  const start = line === undefined ? [] : [Buffer.from(`#!${interpreter}`), Buffer.from(`${options}\n`, "latin1")];
  return { path, content: Buffer.concat([...start, bytes.subarray(line?.length ?? 0)]), isExecutable: true };
}
