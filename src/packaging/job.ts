import type { Environment } from "../discover/environment/environment.ts";
import type { CoreMetadata } from "../metadata/core-metadata.ts";
import type { FilePosition, ProjectFolder } from "../metadata/project-folder.ts";
import type { Settings } from "../metadata/settings.ts";

/** A project that was read and validated, with the options of this build. */
export interface PackagingJob {
  project: ProjectFolder;
  settings: Settings;
  /** pyproject.toml has a `[project]` table. */
  hasProjectTable: boolean;
  /** The fields that setup.py may give other values on another machine. */
  dynamicFields: string[];
  core: CoreMetadata;
  name: string;
  version: string;
  /** `name-version` as file names spell it. */
  stem: string;
  licenseFiles: string[];
  environment: Environment;
  env: NodeJS.ProcessEnv;
  outputFolder: string;
  /** A folder that is removed afterwards. */
  scratch: string;
  /** Seconds since 1970, for every file. */
  timestamp: number;
  warn(place: FilePosition, message: string, code: string): void;
}

/** A file of a distribution. Its path is written with `/`. */
export interface PackagedFile {
  path: string;
  content: Uint8Array;
  isExecutable?: boolean;
}

export function packagedText(path: string, text: string): PackagedFile {
  return { path, content: Buffer.from(text) };
}

export function byPath(a: { path: string }, b: { path: string }): number {
  return Number(a.path > b.path) - Number(a.path < b.path);
}
