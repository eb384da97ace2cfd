import { resolve } from "node:path";
import { reportDocstringFaults } from "../link/docstring-faults.ts";
import { projectModules } from "../link/members.ts";
import { outlineOf } from "../link/modules.ts";
import { type LoadOptions, openProject } from "../project/project.ts";
import { FORMATS, type FormatOptions } from "./formats.ts";
import { type Written, writeOutput } from "./output-folder.ts";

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
}

/** Writes the reference of the targets; with none, of the project in the current folder. */
export async function build(targets: readonly string[], options: BuildOptions = {}): Promise<BuildResult> {
  const project = openProject(targets, options);
  const { linker } = project;
  const { format = "html" } = options;
  const modules = projectModules(linker);
  const inspected = project.inspectAhead(modules.length);
  for (const [index, { location }] of modules.entries()) {
    if (location.source !== undefined) project.files.read(location.source);
    options.onProgress?.({ stage: "reading", done: index + 1, total: modules.length });
  }
  await inspected;
  for (const module of modules) outlineOf(linker, module);
  const { files, entry, externalNames } = await FORMATS[format](project, options);
  const folder = resolve(project.cwd, options.output ?? "site");
  const written = await writeOutput(folder, format, files, project.report, (done) =>
    options.onProgress?.({ stage: "writing", done, total: files.size }),
  );
  reportDocstringFaults(linker, externalNames);
  return { ...written, entry: resolve(folder, entry), modules: modules.length };
}
