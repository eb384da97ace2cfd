/** pydoc's `-w`: a self-contained page for each name, and for every module under a folder. */

import { writeFileSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { webAsset } from "../build/assets.ts";
import { projectObjects } from "../link/classes/hierarchy.ts";
import { markupFaults } from "../link/docs/docstring-faults.ts";
import { projectModules } from "../link/names/project-modules.ts";
import { PyglassError } from "../model/diagnostic.ts";
import type { ApiObject } from "../model/objects.ts";
import { singlePageEntries } from "../pages/alone.ts";
import { STYLE_FILE } from "../pages/data/site-files.ts";
import { type LoadOptions, openProject, type Project } from "../project/project.ts";
import { singlePageToHtml } from "../render/html/single-page.ts";
import { causeOf, isFolder } from "../storage/disk.ts";
import { refuseLinkToOutside } from "../storage/write-file.ts";
import { lookUp } from "./look-up.ts";

/** Writes into the current folder, and calls `onWritten` with each file's name. */
export function writePages(target: string, options: LoadOptions, onWritten: (file: string) => void): void {
  const { cwd = process.cwd() } = options;
  // As in pydoc, `pkg` is a name and gets one page, while `./pkg` is a folder and is walked.
  const isPath = target.includes("/") || target.includes(sep) || /^\.\.?$/.test(target);
  if (!isPath || !isFolder(resolve(cwd, target))) {
    lookUp(target, options, ({ project, name, object }) =>
      write(project, new Map([[name, object]]), options, onWritten),
    );
    return;
  }
  const project = openProject([target], options);
  const { linker } = project;
  write(project, new Map(projectModules(linker).map((module) => [module.name, module])), options, onWritten);
  for (const object of projectObjects(linker)) markupFaults(linker, object).forEach(linker.host.report);
}

function write(
  project: Project,
  subjects: ReadonlyMap<string, ApiObject>,
  { allowPath }: LoadOptions,
  onWritten: (file: string) => void,
): void {
  for (const [file, compose] of singlePageEntries(project.linker, subjects)) {
    const page = singlePageToHtml(compose(), webAsset(STYLE_FILE));
    refuseLinkToOutside(resolve(project.cwd, file), { cwd: project.cwd, allowPath });
    try {
      writeFileSync(join(project.cwd, file), page);
    } catch (error) {
      throw new PyglassError("failed", `cannot write ${file}: ${causeOf(error)}.`);
    }
    onWritten(file);
  }
}
