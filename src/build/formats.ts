import type { Project } from "../project/project.ts";
import type { SiteOptions } from "../render/html/site.ts";
import type { OutputFiles } from "./output-folder.ts";

export interface Output {
  files: OutputFiles;
  /** The file to open first. */
  entry: string;
}

/** Each is loaded only when it is asked for. */
export const FORMATS = {
  html: async (project, options) => ({
    files: await (await import("./html.ts")).htmlFiles(project, options),
    entry: "index.html",
  }),
  markdown: async (project, options) => (await import("./manual-formats.ts")).markdown(project, options),
  man: async (project, options) => (await import("./manual-formats.ts")).man(project, options),
  text: async (project, options) => (await import("./manual-formats.ts")).text(project, options),
} satisfies Record<string, (project: Project, options: SiteOptions) => Promise<Output>>;
