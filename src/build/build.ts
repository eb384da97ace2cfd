import { resolve } from "node:path";
import { reportDocstringFaults } from "../link/docs/docstring-faults.ts";
import { doubtCountIn } from "../link/live/doubt-count.ts";
import { outlineOf } from "../link/names/modules.ts";
import { projectModules } from "../link/names/project-modules.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { type LoadOptions, openProject, type Project } from "../project/project.ts";
import { inspectAhead } from "../project/workspace.ts";
import { outputFolderOf } from "../storage/write-file.ts";
import type { DocsProject } from "./docs.ts";
import { FORMATS, type FormatOptions, type Output } from "./formats.ts";
import type { Outcome } from "./output/writer.ts";
import { type Written, writeOutput } from "./output-folder.ts";
import { isRecorded } from "./rebuild/record.ts";
import { recordedSite, updatedSite } from "./rebuild/site.ts";
import { trackedProject } from "./rebuild/tracked-project.ts";

export interface BuildOptions extends LoadOptions, FormatOptions {
  /** The folder to write into. Default: `site`. */
  output?: string;
  /** Default: `html`. */
  format?: keyof typeof FORMATS;
  onProgress?: (progress: Progress) => void;
}

export interface Progress {
  stage: "reading" | "writing";
  done: number;
  total: number;
}

export interface BuildResult extends Written {
  /** The absolute path of the file to open first. */
  entry: string;
  modules: number;
  /** How many hand-written pages `docs` has. */
  documents?: number;
  /** How many public names have docs or members that only importing the code can tell. Absent if none has. */
  doubts?: number;
}

/** What a build leaves for the next. */
export interface Built extends Pick<Outcome, "isWhole" | "checksums">, Pick<Output, "site"> {
  result: BuildResult;
}

/** Writes the reference of the targets; with none, of the project in the current folder. */
export async function build(targets: readonly string[], options: BuildOptions = {}): Promise<BuildResult> {
  if (options.docVersion === undefined) return buildOne(targets, options);
  const { buildVersion } = await import("./publishing/versions.ts");
  return buildVersion(options.docVersion, options, (output) => buildOne(targets, { ...options, output }));
}

async function buildOne(targets: readonly string[], options: BuildOptions): Promise<BuildResult> {
  if (options.docs === undefined) return (await buildProject(openProject(targets, options), options)).result;
  return (await import("./kept-docs.ts")).buildDocs(targets, options, {
    whole: (project) => buildProject(project, options),
    write: (project, output) => written(project, options, output),
  });
}

async function buildProject(opened: DocsProject, options: BuildOptions): Promise<Built> {
  const tracked =
    (options.format ?? "html") === "html" && isRecorded(opened, options) ? trackedProject(opened) : undefined;
  const project: DocsProject = tracked ?? opened;
  if (project.docs === undefined && projectModules(project.linker).length === 0)
    throw new PyglassError("usage", "--exclude leaves out every module, so there is nothing to document.");
  const update = tracked && (await updatedSite(tracked, options));
  const updated = update && (await written(project, options, update));
  if (updated?.isWhole) return updated;
  // A tree parses only the modules that it places.
  if (project.docs === undefined) await readAll(project, options);
  const inspected = project.docs && inspectAhead(project, projectModules(project.linker));
  try {
    const output = tracked
      ? await recordedSite(tracked, options)
      : await FORMATS[options.format ?? "html"](project, options);
    return await written(project, options, output);
  } finally {
    await inspected;
  }
}

async function readAll(project: Project, { onProgress }: BuildOptions): Promise<void> {
  const modules = projectModules(project.linker);
  const inspected = inspectAhead(project, modules);
  for (const [index, { location }] of modules.entries()) {
    if (location.source !== undefined) project.files.read(location.source);
    onProgress?.({ stage: "reading", done: index + 1, total: modules.length });
  }
  await inspected;
  for (const module of modules) outlineOf(project.linker, module);
}

async function written(
  { linker, cwd, report, docs }: DocsProject,
  { output, allowPath, format = "html", onProgress }: BuildOptions,
  { files, kept, entry, checkedModules, beforeFile, onWritten, documents, doubtCount, site }: Output,
): Promise<Built> {
  const folder = outputFolderOf(output, "site", { cwd, allowPath });
  const onFile = (done: number): void => onProgress?.({ stage: "writing", done, total: files.size });
  const { checksums, isWhole, ...counts } = await writeOutput(folder, format, files, report, onFile, kept, beforeFile);
  if (isWhole) {
    reportDocstringFaults(linker, undefined, checkedModules);
    onWritten?.(checksums);
  }
  // A tree reads only the modules that it places.
  const doubts = doubtCount?.() ?? (docs ? 0 : doubtCountIn(linker, projectModules(linker)));
  return {
    result: {
      ...counts,
      entry: resolve(folder, entry),
      modules: projectModules(linker).length,
      ...(documents && { documents }),
      ...(doubts > 0 && { doubts }),
    },
    isWhole,
    checksums,
    site,
  };
}
