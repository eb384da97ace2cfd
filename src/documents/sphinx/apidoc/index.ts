/** The pages that `sphinx-apidoc` would write, made in memory. */
import { basename, join, posix, relative, sep } from "node:path";
import { widthOf } from "../../../markup/rst/width.ts";
import { lastPart, parentName } from "../../../model/objects.ts";
import { isInside } from "../../../storage/boundary.ts";
import { isFolder } from "../../../storage/disk.ts";
import { nameMatches } from "../../../storage/glob.ts";
import { isPackageFolder } from "../autoapi/modules.ts";
import type { SphinxExtension } from "../extension.ts";
import { filesBelow } from "../folder.ts";
import type { SphinxProject } from "../project.ts";
import { escapedForRst } from "../templates/filters.ts";
import { type ApidocJob, apidocJobs } from "./jobs.ts";

type Kind = "package" | "namespace" | "module";

export const apidoc: SphinxExtension = (project) => {
  const { folder, boundary } = project.access;
  for (const job of apidocJobs(project.configuration)) {
    const refusal = isFolder(job.source) ? boundary.refusalOf(job.source) : "there is no such folder";
    const problem = isInside(job.destination, folder) ? refusal : "its pages would lie outside the documents' folder";
    if (problem === undefined) addPages(project, job);
    else project.warnOfSetting(`apidoc leaves out '${relative(folder, job.source)}', because ${problem}`);
  }
  return {};
};

/** Sorted by name. */
function modulesOf(project: SphinxProject, job: ApidocJob): Map<string, Kind> {
  const { source, excluded, includesPrivate, hasNamespaces } = job;
  const isLeftOut = (path: string): boolean =>
    (!includesPrivate && /^_(?!_init__\.py$)/.test(basename(path))) ||
    excluded.some((pattern) => nameMatches(pattern, join(source, path)));
  const top = hasNamespaces || isPackageFolder(source) ? [basename(source)] : [];
  const kinds = new Map<string, Kind>();
  for (const path of filesBelow(project, source, isLeftOut)) {
    const [, stem] = /^(\w+)\.pyx?$/.exec(basename(path)) ?? [];
    const folders = path.split("/").slice(0, -1);
    const paths = folders.map((_, index) => folders.slice(0, index + 1));
    if (stem === undefined || (!hasNamespaces && !paths.every((each) => isPackageFolder(join(source, ...each)))))
      continue;
    for (const each of top.length > 0 ? [[], ...paths] : paths)
      kinds.set([...top, ...each].join("."), isPackageFolder(join(source, ...each)) ? "package" : "namespace");
    if (stem !== "__init__") kinds.set([...top, ...folders, stem].join("."), "module");
  }
  return new Map([...kinds].sort(([a], [b]) => (a < b ? -1 : 1)));
}

function addPages(project: SphinxProject, job: ApidocJob): void {
  const folder = relative(project.access.folder, job.destination).replaceAll(sep, "/");
  const add = (name: string, parts: string[]): void => {
    const page = posix.join(folder, basename(name));
    if (job.overwrites) project.sources.delete(page);
    project.addDocument(page, parts.join("\n\n"));
  };
  const modules = modulesOf(project, job);
  const within = (outer: string): string[] => [...modules.keys()].filter((name) => parentName(name) === outer);
  for (const [name, kind] of modules) {
    if (kind !== "module") add(name, packagePage(job, name, kind, within(name), modules));
    else if (job.hasModulePages || lastPart(name) === name) add(name, moduleSection(job, name, "="));
  }
  if (job.contentsName !== undefined) add(job.contentsName, [heading(job.title, "="), toctree(job, within(""))]);
}

function packagePage(
  job: ApidocJob,
  name: string,
  kind: Kind,
  children: string[],
  modules: Map<string, Kind>,
): string[] {
  const submodules = children.filter((child) => modules.get(child) === "module");
  const subpackages = children.filter((child) => modules.get(child) !== "module");
  const parts = [heading(`${name} ${kind}`, "=")];
  if (kind === "namespace") parts.push(`.. py:module:: ${name}`);
  else if (job.isModuleFirst) parts.push(automodule(job, name));
  if (subpackages.length > 0) parts.push(heading("Subpackages", "-"), toctree(job, subpackages));
  if (submodules.length > 0) {
    const listed = job.hasModulePages
      ? [toctree(job, submodules)]
      : submodules.flatMap((each) => moduleSection(job, each, "-"));
    parts.push(heading("Submodules", "-"), ...listed);
  }
  if (kind === "package" && !job.isModuleFirst) parts.push(heading("Module contents", "-"), automodule(job, name));
  return parts;
}

function moduleSection(job: ApidocJob, name: string, rule: string): string[] {
  return [...(job.hasHeadings ? [heading(`${name} module`, rule)] : []), automodule(job, name)];
}

function heading(title: string, rule: string): string {
  const text = escapedForRst(title);
  return `${text}\n${rule.repeat(widthOf(text))}`;
}

function automodule({ automoduleOptions }: ApidocJob, name: string): string {
  return [`.. automodule:: ${name}`, ...automoduleOptions.map((option) => `:${option}:`)].join("\n   ");
}

function toctree({ maxDepth }: ApidocJob, names: readonly string[]): string {
  return [".. toctree::", `:maxdepth: ${maxDepth}`, "", ...names].join("\n   ");
}
