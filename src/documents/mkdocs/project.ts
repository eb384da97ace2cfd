/** A MkDocs project's configuration, and what is gathered while its pages are read. */
import { dirname, resolve } from "node:path";
import type { FileAccess } from "../../includes/files.ts";
import type { Report } from "../../model/diagnostic.ts";
import { ProjectFileError, strings } from "../../storage/config-files.ts";
import { isFolder } from "../../storage/disk.ts";
import type { ConfigurationHost } from "../docs.ts";
import { readSettingsFile, type SettingsFile, settingsByName, type Table, tableOf, textIn } from "./settings-file.ts";

export interface Configuration extends SettingsFile {
  /** That of the configuration file, from which its paths are taken. */
  folder: string;
  isZensical: boolean;
  /** Its `folder` is the `docs_dir`. */
  access: FileAccess;
  hasFolderUrls: boolean;
  theme: Table;
  /** The settings of each plugin that is enabled. */
  plugins: Map<string, Table>;
}

export interface MkDocsProject extends Configuration {
  report: Report;
  /** By their paths below the `docs_dir`. */
  pages: Map<string, Page>;
  /** The real path of each other file that is published, by its path below the `docs_dir`. */
  files: Map<string, string>;
  /** Files that a script of gen-files would write and that are no pages, such as a navigation file. */
  generatedTexts: Map<string, string>;
}

export interface Page {
  /** Absent for a page that is read from its file. */
  text?: string;
  /** The file to edit for it, from the `docs_dir`. A generated page may have none. */
  editPath: string | undefined;
}

export function readConfiguration(file: string, { boundary }: ConfigurationHost): Configuration {
  const settings = readSettingsFile(file, { boundary });
  const { docs_dir, use_directory_urls, theme, plugins } = settings.values;
  const folder = dirname(file);
  const written = textIn(docs_dir) ?? "docs";
  const docsFolder = resolve(folder, written);
  const fault = boundary.refusalOf(docsFolder) ?? (isFolder(docsFolder) ? undefined : "there is no such folder");
  if (fault !== undefined)
    throw new ProjectFileError(settings.locate("docs_dir"), `cannot read the docs_dir '${written}': ${fault}`);
  const enabled = [...settingsByName(plugins)].filter(([, { enabled }]) => enabled !== false && enabled !== null);
  return {
    ...settings,
    folder,
    isZensical: file.endsWith(".toml"),
    access: { folder: docsFolder, boundary },
    hasFolderUrls: use_directory_urls !== false,
    theme: tableOf(theme),
    plugins: new Map(enabled.map(([name, own]) => [name.replace(/^material\//, ""), own])),
  };
}

export function hasFeature({ theme }: Configuration, feature: string): boolean {
  return strings(theme.features).includes(feature);
}

/** `words` lead to the setting's line: see `SettingsFile.locate`. */
export function warnOfSetting(project: MkDocsProject, words: string[], message: string, code = "bad-setting"): void {
  project.report({ ...project.locate(...words), message, code });
}
