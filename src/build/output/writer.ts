/** Writes a build into a folder without ever deleting or overwriting a file that it did not write. */

import { lstatSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { type Diagnostic, PyglassError } from "../../model/diagnostic.ts";
import { checkMemory } from "../../model/memory.ts";
import { ANYWHERE } from "../../storage/boundary.ts";
import { readBytes, UnreadableFile } from "../../storage/read-file.ts";
import type { Stamp } from "../../storage/stamp.ts";
import { stampOf } from "../../storage/stamp.ts";
import type { KnownFiles } from "./known-files.ts";
import { FolderListing } from "./listing.ts";
import { type Checksums, checksum, manifestOf, PENDING, readManifest, writeManifest } from "./manifest.ts";

export type FileContent = string | Uint8Array;

export interface Written {
  /** How many files the build has, and how many of them changed. */
  files: number;
  changed: number;
  /** Files of an earlier build that this one no longer has. */
  removed: number;
}

export interface Outcome extends Written {
  warnings: Diagnostic[];
  checksums: Checksums;
  /** False if one of the `kept` files is missing or was changed, so that the whole site must be built. */
  isWhole: boolean;
  /** For the next plan. Undefined if this one had none. */
  known: KnownFiles | undefined;
}

export interface Plan {
  folder: string;
  format: string;
  names: readonly string[];
  /** The files of the last build that stay as they are, and are not made again. */
  kept: Checksums;
  /** Those that need not be read to tell that nobody has edited them. */
  known?: KnownFiles | undefined;
}

export class Writer {
  private readonly folder: string;
  private readonly manifest: string;
  /** What an earlier build wrote and nobody has changed since, with its checksums. */
  private readonly unedited = new Map<string, string>();
  private readonly written = new Map<string, string>();
  private readonly warnings: Diagnostic[] = [];
  private readonly isWhole: boolean;
  private readonly madeFolders = new Set<string>();
  private readonly known: Map<string, readonly [Stamp, string]> | undefined;
  private changed = 0;

  /** Lists all the names before writing any, so that after a build is killed the next one knows which files are its own. */
  constructor({ folder, format, names, kept, known }: Plan) {
    const stray = names.find((name) => /(?:^|\/)\.{0,2}(?:\/|$)|[\\\p{Cc}]/u.test(name));
    if (stray !== undefined)
      throw new PyglassError(
        "failed",
        `cannot write a file named ${JSON.stringify(stray)} in ${folder}. Nothing was written.`,
      );
    this.folder = folder;
    this.known = known && new Map(known);
    this.manifest = join(folder, manifestOf(format));
    const present = new FolderListing(folder);
    const listed = present.get(manifestOf(format))?.isFile() ? readManifest(this.manifest) : new Map<string, string>();
    const earlier = new Map([...listed].filter(([name]) => present.get(name)?.isFile()));
    refuseToOverwrite(
      folder,
      names.filter((name) => present.isInTheWay(name) && !earlier.has(name)),
    );
    const wanted = new Set(names);
    for (const [name, sum] of earlier) {
      // A file that this process wrote and that stays is looked at only when it is next made.
      const isTrusted = kept.get(name) === sum && known?.get(name)?.[1] === sum;
      const found = isTrusted ? sum : this.checksumOnDisk(name);
      if (sum === PENDING || sum === found) this.unedited.set(name, found);
      else if (wanted.has(name) || kept.has(name)) this.moveEditedAside(join(folder, name));
    }
    this.isWhole = [...kept].every(([name, sum]) => this.unedited.get(name) === sum);
    for (const [name, sum] of this.unedited) if (kept.has(name)) this.written.set(name, sum);
    writeManifest(
      this.manifest,
      new Map([...this.unedited, ...names.map((name): [string, string] => [name, PENDING])]),
    );
  }

  put(name: string, content: FileContent): void {
    // Encoding first joins the pieces of a string into one.
    if (typeof content === "string") checkMemory(2 * content.length);
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    const [path, sum, earlier] = [join(this.folder, name), checksum(bytes), this.unedited.get(name)];
    if (sum !== earlier || !readBytes(path, "binary", ANYWHERE).equals(bytes)) {
      if (earlier === undefined && name.includes("/")) this.makeFolder(dirname(path));
      explained(path, () => writeFileSync(path, bytes, { flag: earlier === undefined ? "wx" : "w" }));
      this.known?.set(name, [stampOf(path), sum]);
      this.changed++;
    }
    this.written.set(name, sum);
  }

  finish(): Outcome {
    const stale = [...this.unedited.keys()].filter((name) => !this.written.has(name));
    for (const name of stale) rmSync(join(this.folder, name), { force: true });
    for (const name of stale) removeEmptyFolders(this.folder, name);
    const checksums = new Map([...this.written].sort(([a], [b]) => (a < b ? -1 : 1)));
    writeManifest(this.manifest, checksums);
    const { changed, warnings, isWhole, known } = this;
    return { files: checksums.size, changed, removed: stale.length, warnings, checksums, isWhole, known };
  }

  private checksumOnDisk(name: string): string {
    const path = join(this.folder, name);
    const stamp = this.known ? stampOf(path) : "";
    const [knownStamp, knownSum = ""] = this.known?.get(name) ?? [];
    if (stamp === knownStamp) return knownSum;
    const sum = checksum(readBytes(path, "binary", ANYWHERE));
    this.known?.set(name, [stamp, sum]);
    return sum;
  }

  private makeFolder(path: string): void {
    if (!this.madeFolders.has(path)) explained(path, () => mkdirSync(path, { recursive: true }));
    this.madeFolders.add(path);
  }

  private moveEditedAside(file: string): void {
    let copy = `${file}.edited`;
    for (let number = 2; lstatSync(copy, { throwIfNoEntry: false }); number++) copy = `${file}.edited-${number}`;
    renameSync(file, copy);
    const message = `it was changed after pyglass wrote it; that version is now ${copy}`;
    this.warnings.push({ file, line: 0, message, code: "edited-output" });
  }
}

function removeEmptyFolders(top: string, removedFile: string): void {
  for (let folder = posix.dirname(removedFile); folder !== "."; folder = posix.dirname(folder)) {
    const path = join(top, folder);
    if (lstatSync(path, { throwIfNoEntry: false }) === undefined || readdirSync(path).length > 0) return;
    rmdirSync(path);
  }
}

function refuseToOverwrite(folder: string, [first, ...others]: readonly string[]): void {
  if (first === undefined) return;
  const files = join(folder, first) + (others.length > 0 ? ` and ${others.length} more` : "");
  throw new PyglassError(
    "failed",
    `the build would overwrite ${files}, which pyglass did not write for this format. Nothing was written. Choose another folder with -o.`,
  );
}

const CAUSES: Record<string, string | undefined> = {
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be too large",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  EEXIST: "a file of that name is in the way",
  ENOTDIR: "a part of that path is a file, not a folder",
  EISDIR: "a folder of that name is in the way",
  ERR_FS_EISDIR: "a folder of that name is in the way",
  ENOENT: "its folder does not exist",
  ELOOP: "its path is a loop of links",
  ENAMETOOLONG: "the name is too long",
};

/** Runs work on a file or folder, and turns system errors into messages for the user. */
export function explained<Result>(place: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof UnreadableFile)
      throw new PyglassError("failed", `cannot read a file in ${place}: ${error.message}.`);
    const { code = "", path = place } = error as NodeJS.ErrnoException;
    throw CAUSES[code] === undefined ? error : new PyglassError("failed", `cannot write ${path}: ${CAUSES[code]}.`);
  }
}
