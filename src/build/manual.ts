/** Gathers what a manual needs from outside the model: metadata, guides, Graphviz. */
import type { Project } from "../project/project.ts";
import type { SiteOptions } from "../render/html/site.ts";
import type { Manual } from "../render/manual/content.ts";
import { manualOf } from "../render/manual/manual.ts";
import { siteOf } from "./html.ts";

/** A manual has no switch to hide private names with, so it leaves them out unless they are asked for. */
export async function manualFor(project: Project, options: SiteOptions): Promise<Manual> {
  return manualOf(await siteOf(project, { ...options, private: options.private === true }));
}

/** The same input gives the same bytes, so the only date is one that the builder chose. */
export function buildDate(env: NodeJS.ProcessEnv): string {
  const seconds = env.SOURCE_DATE_EPOCH ?? "";
  return /^\d{1,11}$/.test(seconds) ? new Date(Number(seconds) * 1000).toISOString().slice(0, 10) : "";
}
