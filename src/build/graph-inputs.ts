import { resolve } from "node:path";
import type { DocumentTree } from "../documents/model.ts";
import { projectModules } from "../link/names/project-modules.ts";
import type { Block } from "../markup/tree.ts";
import { forEachBlock } from "../markup/walk.ts";
import type { Report } from "../model/diagnostic.ts";
import { PyglassError } from "../model/diagnostic.ts";
import type { GraphChoice } from "../pages/graphs/automatic.ts";
import { type Calls, callsIn } from "../pages/graphs/calls.ts";
import type { Project } from "../project/project.ts";
import type { Draw } from "../render/svg.ts";
import { drawerWith, loadGraphviz } from "../render/svg.ts";
import { ANYWHERE } from "../storage/boundary.ts";
import { causeOf } from "../storage/disk.ts";
import { readBytes } from "../storage/read-file.ts";
import { sessionTable } from "../storage/session.ts";

export interface GraphOptions {
  /** The graphs to add to every object that they suit. */
  graph?: readonly GraphChoice[];
  /** Profiles, for call graphs. */
  pstat?: readonly string[];
}

export interface GraphInputs {
  /** Undefined when nothing asks for a graph. */
  draw?: Draw;
  calls?: Calls;
}

/** The plain searches come first, since they are many times quicker. */
function asksForGraph(source: string): boolean {
  return (
    (source.includes("G{") && /G\{\s*(?:c[la]|pa|im)/i.test(source)) ||
    (source.includes("::") && /(?:tree|graph|graphviz|inheritance-diagram) ?::/.test(source))
  );
}

const keptMentions = sessionTable<boolean>();

export async function graphInputs(
  project: Project,
  { graph = [], pstat = [] }: GraphOptions,
  tree?: DocumentTree,
): Promise<GraphInputs> {
  const { linker, files, cwd } = project;
  if (graph.includes("callgraph") && pstat.length === 0)
    throw new PyglassError("usage", "--graph callgraph needs a profile. Give one with --pstat FILE.");
  const profiles = new Map(pstat.map((file) => [file, readProfile(file, cwd)]));
  const known = keptMentions();
  const mentionsGraph = (file: string | undefined): boolean => {
    if (file === undefined) return false;
    const key = `${file} ${files.fingerprintOf(file)}`;
    const answer = known?.get(key) ?? asksForGraph(files.textOf(file) ?? "");
    known?.set(key, answer);
    return answer;
  };
  const isNeeded =
    graph.length > 0 ||
    [...(tree?.documents.values() ?? [])].some(({ body }) => hasGraph(body)) ||
    projectModules(linker).some(({ location }) => [location.source, location.stub].some(mentionsGraph));
  // The linker reports only on the project's modules, and knows no documents.
  const documentFiles = new Set(Array.from(tree?.documents.values() ?? [], ({ file }) => file));
  const report: Report = (fault) => (documentFiles.has(fault.file) ? project.report(fault) : linker.host.report(fault));
  return {
    draw: isNeeded ? drawerWith(await loadGraphviz(), report) : undefined,
    calls: profiles.size > 0 ? callsIn(linker, profiles) : undefined,
  };
}

function hasGraph(blocks: readonly Block[]): boolean {
  let found = false;
  forEachBlock(blocks, ({ tag }) => {
    found ||= tag === "graph";
  });
  return found;
}

function readProfile(file: string, cwd: string): Buffer {
  try {
    return readBytes(resolve(cwd, file), "data", ANYWHERE);
  } catch (error) {
    throw new PyglassError("usage", `cannot read the profile ${file}: ${causeOf(error)}.`);
  }
}
