/** Builds the distributions of a project that setuptools could build, without setuptools. */

import { mkdirSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { findEnvironment } from "../discover/environment/environment.ts";
import { PyglassError } from "../model/diagnostic.ts";
import type { LoadOptions } from "../project/project.ts";
import { checkoutBoundary } from "../storage/boundary.ts";
import { causeOf } from "../storage/disk.ts";
import { makeScratch, removeScratch } from "../storage/scratch.ts";
import { outputFolderOf, replaceFile } from "../storage/write-file.ts";
import { payloadOf } from "./files/payload.ts";
import { buildSdists } from "./formats/sdist.ts";
import { buildWheel } from "./formats/wheel.ts";
import { installWheel } from "./install.ts";
import type { PackagedFile, PackagingJob } from "./job.ts";
import { openPackagingProject } from "./project/open-project.ts";
import { buildRpm } from "./rpm/rpm.ts";

export type PackageKind = "sdist" | "wheel" | "rpm" | "install";

/** The project is the one in `cwd`. Its setup.py is run only if `inspect` is `always` or `only`. */
export interface PackageOptions extends LoadOptions {
  /** The default is the project's `dist`. */
  output?: string;
  /** For `sdist`: `gztar`, `zip`, `bztar` or `tar`. */
  formats?: readonly string[];
  /** For `install`. */
  prefix?: string;
  /** For `install`. */
  user?: boolean;
  /** Adds the HTML reference and the man pages. */
  withDocs?: boolean;
}

/** 2020-01-01, for a build without `SOURCE_DATE_EPOCH`. */
const DEFAULT_TIMESTAMP = 1_577_836_800;

/** Returns the paths of the files that it wrote. Throws `PyglassError` rather than write a package that may be wrong. */
export async function packageProject(kind: PackageKind, options: PackageOptions = {}): Promise<string[]> {
  const { env = process.env, python, cache = true } = options;
  const runsSetup = options.inspect === "always" || options.inspect === "only";
  if (options.prefix !== undefined && options.user)
    throw new PyglassError("usage", "give --prefix or --user, not both.");
  const folder = resolve(options.cwd ?? ".");
  const timestamp = timestampOf(env);
  const environment = findEnvironment({ cwd: folder, env, python, useCache: cache });
  const { executable } = environment;
  if (runsSetup && executable === undefined) {
    throw new PyglassError("failed", "--inspect always needs Python, and none was found. Name one with --python.");
  }
  const warned = new Set<string>();
  const warn: PackagingJob["warn"] = ({ file, line }, message, code) => {
    // One file may go into several parts of a package.
    if (warned.has(`${file}:${line}:${message}`)) return;
    warned.add(`${file}:${line}:${message}`);
    options.onDiagnostic?.({ file: file.replace(folder + sep, ""), line, message, code });
  };
  const boundaryOptions = { cwd: folder, allowPath: options.allowPath };
  const opened = openPackagingProject(
    folder,
    environment,
    runsSetup && executable ? { executable, env } : undefined,
    warn,
    checkoutBoundary(folder, boundaryOptions),
  );
  const outputFolder = outputFolderOf(options.output, "dist", boundaryOptions);
  const scratch = makeScratch("package");
  const job: PackagingJob = { ...opened, environment, env, outputFolder, scratch, timestamp, warn };
  try {
    const docs = options.withDocs ? await (await import("./files/docs.ts")).docsOf(job, options) : [];
    const written = build(job, kind, options.formats, docs).map((result) => write(outputFolder, result));
    const prefix = options.prefix === undefined ? undefined : resolve(folder, options.prefix);
    if (kind === "install") for (const wheel of written) installWheel(job, wheel, { prefix, user: options.user });
    return written;
  } finally {
    removeScratch(scratch);
  }
}

function build(
  job: PackagingJob,
  kind: PackageKind,
  formats: readonly string[] | undefined,
  docs: PackagedFile[],
): PackagedFile[] {
  if (kind === "sdist") return buildSdists(job, formats, docs);
  const payload = payloadOf(job, docs);
  return kind === "rpm" ? buildRpm(job, payload) : [buildWheel(job, payload)];
}

function timestampOf({ SOURCE_DATE_EPOCH: given }: NodeJS.ProcessEnv): number {
  if (!given) return DEFAULT_TIMESTAMP;
  if (/^\d+$/.test(given) && Number(given) < 2 ** 32) return Number(given);
  throw new PyglassError("usage", `SOURCE_DATE_EPOCH must be a number of seconds since 1970, not '${given}'.`);
}

/** Replaces an existing file atomically. */
function write(folder: string, { path, content }: PackagedFile): string {
  const file = join(folder, path);
  try {
    mkdirSync(folder, { recursive: true });
    replaceFile(file, content);
  } catch (error) {
    throw new PyglassError("failed", `cannot write ${file}: ${causeOf(error)}.`);
  }
  return file;
}
