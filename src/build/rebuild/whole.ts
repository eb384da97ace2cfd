/** Builds a whole site, and records what each of its files has read. */

import { computedShapeOf } from "../../link/import-time/shape.ts";
import { doubtCountIn } from "../../link/live/doubt-count.ts";
import { projectModules } from "../../link/names/members.ts";
import type { Linker } from "../../link/query/linker.ts";
import { indexHintsOf } from "../../link/query/project-index.ts";
import { gathered } from "../../model/lists.ts";
import type { Module } from "../../model/objects.ts";
import { descendantsOf } from "../../pages/entries/relations.ts";
import { digestOf } from "../../pages/site/digest.ts";
import { type Site, shownObjectsOf } from "../../pages/site/site.ts";
import { type Dependencies, dependenciesOf } from "../../project/dependencies.ts";
import type { Project } from "../../project/project.ts";
import { assetFiles } from "../assets.ts";
import type { BuildOptions } from "../build.ts";
import type { Output } from "../formats.ts";
import { openSite } from "../html.ts";
import { moduleByModule } from "../module-by-module.ts";
import type { OutputFiles } from "../output-folder.ts";
import { siteFiles } from "../site-files.ts";
import type { FileMaker } from "../source-files.ts";
import { type ModuleRecord, type SiteRecord, surroundingsOf, writeRecord } from "./record.ts";
import { readShapes, shapeOf } from "./shape.ts";
import { type PartChecksums, type Sources, withSources } from "./sources.ts";

export async function recordedSite(project: Project, options: BuildOptions): Promise<Output> {
  const { linker } = project;
  const assets = assetFiles(options, project.cwd);
  const site = await openSite(project, options);
  const parts: PartChecksums = new Map();
  const records = new Map<Module, ModuleRecord>();
  const recordOf = (module: Module): ModuleRecord => {
    const record = records.get(module) ?? {
      ...tracedDigest(site, module, parts),
      shape: shapeOf(project, module),
      followed: withSources(linker, parts, () => computedShapeOf(linker, module))[1],
      doubtCount: doubtCountIn(linker, [module]),
      descendants: descendantsIn(site, module),
    };
    records.set(module, record);
    return record;
  };
  const files = new Map([...assets, ...siteFiles(site, (module) => recordOf(module).digest)]);
  const sources = new Map<string, Sources>();
  return {
    ...moduleByModule(site, recordOf),
    files: tracing(linker, files, sources, parts),
    entry: "index.html",
    doubtCount: () => projectModules(linker).reduce((sum, module) => sum + recordOf(module).doubtCount, 0),
    onWritten(checksums) {
      const hints = indexHintsOf(linker);
      const [, shapeSources] = withSources(linker, parts, () => readShapes(linker));
      writeRecord(project, options, {
        surroundings: surroundingsOf(site),
        hints,
        pictures: site.materials.pictures?.consulted,
        modules: projectModules(linker).map(recordOf),
        shapeSources,
        files: [...checksums].map(([name, checksum]) => [name, checksum, sources.get(name) ?? []]),
        partChecksums: [...parts],
        ...dependenciesAndFaults(project, undefined),
      });
    },
  };
}

function descendantsIn(site: Site, module: Module): ModuleRecord["descendants"] {
  return gathered(shownObjectsOf(site, module), (object): ModuleRecord["descendants"] | undefined => {
    const descendants = object.kind === "class" ? descendantsOf(site, object) : undefined;
    return descendants && [[site.router.addressOf(object) ?? "", descendants]];
  });
}

export function tracedDigest(
  site: Site,
  module: Module,
  parts: PartChecksums,
): Pick<ModuleRecord, "digest" | "sources"> {
  const [digest, sources] = withSources(site.linker, parts, () => digestOf(site, module));
  return { digest, sources };
}

/** As each file is made, its `sources` are noted. */
export function tracing(
  linker: Linker,
  files: OutputFiles,
  sources: Map<string, Sources>,
  parts: PartChecksums,
): OutputFiles {
  const traced =
    <Content>(name: string, make: () => Content) =>
    (): Content => {
      const [content, read] = withSources(linker, parts, make);
      sources.set(name, read);
      return content;
    };
  return new Map(
    [...files].map(([name, make]): [string, FileMaker] => [
      name,
      Object.assign(traced(name, make), { halfMade: make.halfMade && traced(name, make.halfMade) }),
    ]),
  );
}

/** A fault that is not in a source file is met again by every build. */
export function dependenciesAndFaults(
  project: Project,
  known: Dependencies | undefined,
): Pick<SiteRecord, "dependencies" | "diagnostics"> {
  const dependencies = dependenciesOf(project, known);
  const files = new Set(dependencies.read.map(([file]) => file));
  return { dependencies, diagnostics: project.reported.filter(({ file }) => files.has(file)) };
}
