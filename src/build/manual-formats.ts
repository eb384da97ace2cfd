/** The formats that are written from a manual. */
import type { Project } from "../project/project.ts";
import type { SiteOptions } from "../render/html/site.ts";
import { manFiles } from "../render/man/files.ts";
import { textFiles } from "../render/manual/text-files.ts";
import { markdownFiles } from "../render/markdown/files.ts";
import type { Output } from "./formats.ts";
import { buildDate, manualFor } from "./manual.ts";

export async function markdown(project: Project, options: SiteOptions): Promise<Output> {
  return { files: markdownFiles(await manualFor(project, options)), entry: "index.md" };
}

export async function man(project: Project, options: SiteOptions & { env?: NodeJS.ProcessEnv }): Promise<Output> {
  const files = manFiles(await manualFor(project, options), buildDate(options.env ?? process.env));
  const [entry = ""] = files.keys();
  return { files, entry };
}

export async function text(project: Project, options: SiteOptions): Promise<Output> {
  return { files: textFiles(await manualFor(project, options)), entry: "index.txt" };
}
