import type { Module } from "../model/objects.ts";
import type { LoadOptions, Project } from "../project/project.ts";
import type { Paper } from "../render/manual/measure.ts";
import type { HtmlSite } from "./html.ts";
import type { Checksums } from "./output/manifest.ts";
import type { OutputFiles } from "./output-folder.ts";
import type { SiteOptions } from "./site-options.ts";

export interface FormatOptions extends SiteOptions, Pick<LoadOptions, "env" | "cache"> {
  /** For `pdf` and `latex`. Default: `a4`. */
  paper?: Paper;
  /** For `latex`: a file for each class, beside that of its module. */
  separateClasses?: boolean;
}

export interface Output {
  files: OutputFiles;
  /** The file to open first. */
  entry: string;
  /** For a session to go on from. */
  site?: HtmlSite;
  /** How many documents the tree of `--docs` has. */
  documents?: number;
  /** How many names are in doubt, if it can tell without reading every module. */
  doubtCount?(): number;
  /** The checksums of further files, which must be in the folder from an earlier build. */
  kept?: Checksums;
  /** Those whose docstrings are to be checked for faults at the end, if not all. */
  checkedModules?: readonly Module[];
  beforeFile?(name: string): void;
  onWritten?(checksums: Checksums): void;
}

/** Each is loaded only when it is asked for. */
export const FORMATS = {
  html: async (project, options) => (await import("./html.ts")).htmlOutput(project, options),
  markdown: async (project, options) => (await import("./manual-formats.ts")).markdown(project, options),
  man: async (project, options) => (await import("./manual-formats.ts")).man(project, options),
  text: async (project, options) => (await import("./manual-formats.ts")).text(project, options),
  pdf: async (project, options) => (await import("./manual-formats.ts")).pdf(project, options),
  latex: async (project, options) => (await import("./manual-formats.ts")).latex(project, options),
} satisfies Record<string, (project: Project, options: FormatOptions) => Promise<Output>>;
