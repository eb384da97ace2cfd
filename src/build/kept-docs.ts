/** In a session, keeps a tree's site from one build to the next, so that an edit of a guide makes only that guide's page. */

import type { TreeDocument } from "../documents/model.ts";
import type { Diagnostic, Report } from "../model/diagnostic.ts";
import { LLMS_FILE } from "../pages/data/publishing.ts";
import { isSearchFile } from "../pages/data/search-format.ts";
import { FRONT_FILE } from "../pages/data/site-files.ts";
import { reporterFor } from "../project/reporter.ts";
import { DiskReads, editedDocuments, noteDiskReads } from "../storage/disk-reads.ts";
import { changesIn, sessionTable } from "../storage/session.ts";
import type { BuildOptions, BuildResult, Built } from "./build.ts";
import { type DocsProject, openWithDocs } from "./docs.ts";
import type { Output } from "./formats.ts";
import { HtmlSite } from "./html.ts";
import { isOwnOutput } from "./output/known-files.ts";
import { siteFiles } from "./site-files.ts";

interface Kept {
  project: DocsProject;
  /** All that the project has read. It reads on when an edit names something new. */
  reads: DiskReads;
  site: HtmlSite;
  built: Built;
}

const keptSites = sessionTable<Kept>();

export interface BuildSteps {
  whole(project: DocsProject): Promise<Built>;
  write(project: DocsProject, output: Output): Promise<Built>;
}

export async function buildDocs(
  targets: readonly string[],
  options: BuildOptions,
  steps: BuildSteps,
): Promise<BuildResult> {
  const table = keptSites();
  if (table === undefined) return (await steps.whole(openWithDocs(targets, options))).result;
  const kept = table.get("");
  // A build that fails leaves nothing to go on from.
  table.delete("");
  const next = (kept && (await updated(kept, options, steps))) ?? (await builtWhole(targets, options, steps));
  if (next.site !== undefined) table.set("", { ...next, site: next.site });
  return next.built.result;
}

async function builtWhole(
  targets: readonly string[],
  options: BuildOptions,
  steps: BuildSteps,
): Promise<Omit<Kept, "site"> & { site: HtmlSite | undefined }> {
  const reads = new DiskReads();
  noteDiskReads(reads);
  const ofOpening: Diagnostic[] = [];
  let listener: Report | undefined = (warning) => {
    ofOpening.push(warning);
    options.onDiagnostic?.(warning);
  };
  const project = reads.record(() => openWithDocs(targets, { ...options, onDiagnostic: (each) => listener?.(each) }));
  // Later builds take their warnings from this list, so it must have those of the configuration too.
  project.reported.splice(0, project.reported.length, ...ofOpening);
  listener = options.onDiagnostic;
  const built = await reads.record(() => steps.whole(project));
  listener = undefined;
  return { project, reads, built, site: built.site };
}

/** Undefined if the whole site must be built. */
async function updated(kept: Kept, options: BuildOptions, steps: BuildSteps): Promise<Kept | undefined> {
  const { project, reads } = kept;
  const files = editedDocuments(changesIn(reads).filter(({ path }) => !isOwnOutput(path)));
  const documents = files && reads.record(() => kept.site.materials.editor?.apply(files));
  if (documents === undefined) return undefined;
  const reporter = reporterFor({ ...project, options });
  const site = new HtmlSite(project.linker, options, kept.site.materials);
  const built = await reads.record(() =>
    steps.write({ ...project, ...reporter }, outputFor(site, documents, kept.built)),
  );
  if (!built.isWhole) return undefined;
  noteDiskReads(reads);
  for (const warning of project.reported) if (warning.code !== "edited-output") reporter.report(warning);
  return { ...kept, site, built };
}

/** A guide's words stand on its own page, in the files for search, and in llms.txt. */
function outputFor(site: HtmlSite, edited: readonly TreeDocument[], { result, checksums }: Built): Output {
  const names = new Set([LLMS_FILE, ...edited.map((document) => site.documents?.router.pageOf(document))]);
  if (site.settings.top !== undefined) names.add(FRONT_FILE);
  const files = new Map([...siteFiles(site)].filter(([name]) => names.has(name) || isSearchFile(name)));
  return {
    files,
    kept: new Map([...checksums].filter(([name]) => !files.has(name) && !isSearchFile(name))),
    entry: FRONT_FILE,
    documents: result.documents,
    doubtCount: () => result.doubts ?? 0,
    checkedModules: [],
  };
}
