import type { Project } from "../project/project.ts";
import { automaticGraphs } from "../render/graphs/automatic.ts";
import { drawnGraph } from "../render/html/graph.ts";
import type { Manual } from "../render/manual/content.ts";
import { type ManualParts, manualOf } from "../render/manual/manual.ts";
import { ANYWHERE } from "../storage/boundary.ts";
import { readBytes } from "../storage/read-file.ts";
import type { FormatOptions } from "./formats.ts";
import { readGuides } from "./guides.ts";
import { openSite } from "./html.ts";

export interface GatheredManual {
  manual: Manual;
  /** Those of the guides, by file name. */
  pictures: Map<string, () => Uint8Array>;
}

/** A manual has no switch to hide private names with, so it leaves them out unless they are asked for. */
export async function manualFor(
  project: Project,
  options: FormatOptions,
  { drawsGraphs, linksOutside }: { drawsGraphs?: boolean; linksOutside?: boolean } = {},
): Promise<GatheredManual> {
  const site = await openSite(project, { ...options, private: options.private === true });
  const guides = readGuides(project, options);
  const graphs: ManualParts = {
    draw(graph, subject) {
      const drawn = drawnGraph(site, subject, graph);
      return drawn && { svg: drawn.svg.source, caption: drawn.caption };
    },
    graphsOf: (object) => automaticGraphs(site.linker, object, options.graph),
  };
  return {
    manual: manualOf(site, { guides, linksOutside, ...(drawsGraphs && graphs) }),
    pictures: new Map([...guides.pictures].map(([name, path]) => [name, () => readBytes(path, "binary", ANYWHERE)])),
  };
}

/** The same input gives the same bytes, so the only date is one that the builder chose. */
export function buildDate(env = process.env): string {
  const seconds = env.SOURCE_DATE_EPOCH ?? "";
  return /^\d{1,11}$/.test(seconds) ? new Date(Number(seconds) * 1000).toISOString().slice(0, 10) : "";
}
