/** Writes a build into a folder without ever deleting or overwriting a file that it did not write. */
import { lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { PyglassError, type Report } from "../model/diagnostic.ts";

/** Lists what was written, as lines of a checksum and a name. A checksum of `-` marks a file still to be written. */
const MANIFEST = ".pyglass-files";
const PENDING = "-";

export type OutputFiles = ReadonlyMap<string, () => string | Uint8Array>;

export interface Written {
  /** How many files the build has, and how many of them changed. */
  files: number;
  changed: number;
  /** Files of an earlier build that this one no longer has. */
  removed: number;
}

export function writeOutput(
  folder: string,
  files: OutputFiles,
  report: Report,
  onFile: (done: number) => void,
): Written {
  try {
    return write(folder, files, report, onFile);
  } catch (error) {
    const { code, path } = error as NodeJS.ErrnoException;
    if (code === undefined || !(code in CAUSES)) throw error;
    throw new PyglassError("failed", `cannot write ${path ?? folder}: ${CAUSES[code]}.`);
  }
}

const CAUSES: Record<string, string> = {
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be too large",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  EEXIST: "a file of that name is in the way",
  ENOTDIR: "a part of that path is a file, not a folder",
  EISDIR: "a folder of that name is in the way",
  ENOENT: "its folder does not exist",
  ELOOP: "its path is a loop of links",
  ENAMETOOLONG: "the name is too long",
};

function write(folder: string, files: OutputFiles, report: Report, onFile: (done: number) => void): Written {
  mkdirSync(folder, { recursive: true });
  const present = new Set(readdirSync(folder));
  const earlier = present.has(MANIFEST) ? readManifest(folder) : new Map<string, string>();
  const isOurs = (name: string): boolean => earlier.has(name) && lstatSync(join(folder, name)).isFile();
  const foreign = [...files.keys()].filter((name) => present.has(name) && !isOurs(name));
  if (foreign.length > 0) {
    const others = foreign.length > 1 ? ` and ${foreign.length - 1} more` : "";
    throw new PyglassError(
      "failed",
      `the build would overwrite ${join(folder, foreign[0] ?? "")}${others}, which pyglass did not write. Nothing was written. Choose another folder with -o.`,
    );
  }

  // Claimed first, so that after a build is killed the next one knows which files are its own.
  writeManifest(folder, new Map([...earlier, ...[...files.keys()].map((name): [string, string] => [name, PENDING])]));
  const isEdited = (name: string, content: Uint8Array): boolean =>
    ![PENDING, checksum(content)].includes(earlier.get(name) ?? PENDING);
  const written = new Map<string, string>();
  let changed = 0;
  for (const [name, make] of files) {
    const made = make();
    const content = typeof made === "string" ? Buffer.from(made) : made;
    const path = join(folder, name);
    const old = present.has(name) ? readFileSync(path) : undefined;
    if (!old?.equals(content)) {
      if (old !== undefined && isEdited(name, old)) setAside(path, report);
      writeFileSync(path, content, { flag: old === undefined ? "wx" : "w" });
      changed++;
    }
    onFile(written.set(name, checksum(content)).size);
  }
  const stale = [...earlier.keys()].filter((name) => !files.has(name) && present.has(name) && isOurs(name));
  const removed = stale.filter((name) => !isEdited(name, readFileSync(join(folder, name))));
  for (const name of removed) rmSync(join(folder, name));
  writeManifest(folder, written);
  return { files: files.size, changed, removed: removed.length };
}

function setAside(path: string, report: Report): void {
  let copy = `${path}.edited`;
  for (let number = 2; lstatSync(copy, { throwIfNoEntry: false }); number++) copy = `${path}.edited-${number}`;
  renameSync(path, copy);
  report({
    file: path,
    line: 0,
    message: `it was changed after pyglass wrote it; that version is now ${copy}`,
    code: "edited-output",
  });
}

function checksum(content: Uint8Array): string {
  return crc32(content).toString(16);
}

/** The names of the files that the last build wrote into a folder. */
export function writtenFiles(folder: string): string[] {
  return [...readManifest(folder).keys()];
}

function readManifest(folder: string): Map<string, string> {
  const lines = readFileSync(join(folder, MANIFEST), "utf8").split(/\r?\n/);
  return new Map(
    lines.flatMap((line): [string, string][] =>
      /^(?:[\da-f]+|-) ./.test(line) ? [[line.slice(line.indexOf(" ") + 1), line.slice(0, line.indexOf(" "))]] : [],
    ),
  );
}

function writeManifest(folder: string, files: ReadonlyMap<string, string>): void {
  const lines = [...files].map(([name, sum]) => `${sum} ${name}\n`);
  const draft = join(folder, `${MANIFEST}.new`);
  rmSync(draft, { force: true });
  writeFileSync(draft, `# The files that pyglass wrote here. It replaces or removes only these.\n${lines.join("")}`);
  renameSync(draft, join(folder, MANIFEST));
}
