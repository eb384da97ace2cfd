/** The one way to read a file: it must be a regular file, within the size limit of its kind, and inside a boundary. */

import { closeSync, constants, fstatSync, openSync, readSync, type Stats, statSync } from "node:fs";
import { ANYWHERE, type Boundary, OUTSIDE_CHECKOUT } from "./boundary.ts";
import { causeOf } from "./disk.ts";
import { noteDiskRead } from "./disk-reads.ts";
import { sleepSync } from "./sleep.ts";

const MIB = 2 ** 20;

/** In bytes. docs/limits.md lists them. */
export const SIZE_LIMITS = {
  /** The largest modules in real use, generated ones, have about 10 MB. */
  source: 64 * MIB,
  /** A guide, a README, a licence, or a file that one of them includes. */
  document: 64 * MIB,
  /** pyproject.toml, setup.cfg, MANIFEST.in, mkdocs.yml and the like. */
  config: 16 * MIB,
  "style sheet": 16 * MIB,
  picture: 64 * MIB,
  inventory: 64 * MIB,
  /** A dump, a baseline, a profile, or what a child process wrote. */
  data: 500 * MIB,
  /** An archive, a file to pack or to offer for download, or one that pyglass wrote. Node reads no more at once. */
  binary: 2048 * MIB - 1,
} as const;

export type FileKind = keyof typeof SIZE_LIMITS;

/** Its message is a clause such as "it is a folder", for the caller to put after the file's name. */
export class UnreadableFile extends Error {
  /** The code of a warning about it. */
  readonly code: "unreadable" | "too-large" | typeof OUTSIDE_CHECKOUT;
  readonly isMissing: boolean;

  constructor(message: string, code: UnreadableFile["code"] = "unreadable", isMissing = false) {
    super(message);
    this.code = code;
    this.isMissing = isMissing;
  }
}

/** Standard input, as `path`. It works on Windows too. */
export const STANDARD_INPUT_PATH = "/dev/stdin";

/** Throws `UnreadableFile`. With `ANYWHERE`, the path may also name a pipe that the shell opened, as `<(command)` does. */
export function readBytes(path: string, kind: FileKind, boundary: Boundary): Buffer {
  const inherited = boundary === ANYWHERE ? inheritedDescriptor(path) : undefined;
  try {
    if (inherited !== undefined) return readToEnd(inherited, 0, kind);
    if (boundary === ANYWHERE && path === "/dev/null") return Buffer.alloc(0);
    return withRegularFile(path, boundary, (descriptor, { size }) => readToEnd(descriptor, size, kind));
  } catch (error) {
    throw asUnreadable(error);
  }
}

/** UTF-8, without a byte order mark. Throws `UnreadableFile`. */
export function readText(path: string, kind: FileKind, boundary: Boundary): string {
  return readBytes(path, kind, boundary)
    .toString()
    .replace(/^\uFEFF/, "");
}

/** Empty if the file cannot be read. */
export function readTextOrEmpty(path: string, kind: FileKind, boundary: Boundary): string {
  try {
    return readText(path, kind, boundary);
  } catch {
    return "";
  }
}

/** At most the first `length` bytes, of a file of any size. Throws `UnreadableFile`. */
export function readStart(path: string, length: number, boundary: Boundary): Buffer {
  try {
    return withRegularFile(path, boundary, (descriptor) => {
      const start = Buffer.allocUnsafe(length);
      return start.subarray(0, readSync(descriptor, start));
    });
  } catch (error) {
    throw asUnreadable(error);
  }
}

/** For a file whose content gets run. Throws if it cannot be read or is another user's. */
export function readOwnFile(path: string, kind: FileKind): Buffer {
  return withRegularFile(path, ANYWHERE, (descriptor, { uid, size }) => {
    if (uid !== (process.getuid?.() ?? uid)) throw new UnreadableFile("it belongs to another user");
    return readToEnd(descriptor, size, kind);
  });
}

/** What `readBytes` would throw, as far as that shows without reading. For a file that is listed now and read later. */
export function whyUnreadable(path: string, kind: FileKind, boundary: Boundary): UnreadableFile | undefined {
  try {
    withRegularFile(path, boundary, (_, { size }) => checkSize(size, kind));
    return undefined;
  } catch (error) {
    return asUnreadable(error);
  }
}

export function checkSize(size: number, kind: FileKind): void {
  if (size > SIZE_LIMITS[kind])
    throw new UnreadableFile(`it is larger than ${Math.round(SIZE_LIMITS[kind] / MIB)} MB`, "too-large");
}

function withRegularFile<T>(path: string, boundary: Boundary, use: (descriptor: number, stats: Stats) => T): T {
  noteDiskRead("content", path);
  const refusal = boundary.refusalOf(path);
  if (refusal !== undefined) throw new UnreadableFile(refusal, OUTSIDE_CHECKOUT);
  // Merely opening a device can have effects, so look first. The file may be swapped meanwhile, so look again.
  checkIsRegular(statSync(path));
  const descriptor = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  try {
    const stats = fstatSync(descriptor);
    checkIsRegular(stats);
    return use(descriptor, stats);
  } finally {
    closeSync(descriptor);
  }
}

function checkIsRegular(stats: Stats): void {
  if (stats.isFile()) return;
  if (stats.isDirectory()) throw new UnreadableFile("it is a folder");
  const what = stats.isFIFO() ? "a named pipe" : stats.isSocket() ? "a socket" : "a device";
  throw new UnreadableFile(`it is ${what}, not a regular file`);
}

function inheritedDescriptor(path: string): number | undefined {
  if (path === STANDARD_INPUT_PATH) return 0;
  const number = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1];
  return number === undefined ? undefined : Number(number);
}

/** `expectedSize` is only a hint: a file may grow, and pipes and the files of `/proc` claim to be empty. */
function readToEnd(descriptor: number, expectedSize: number, kind: FileKind): Buffer {
  checkSize(expectedSize, kind);
  let buffer = Buffer.allocUnsafe(expectedSize + 1);
  for (let filled = 0; ; ) {
    const count = readWhenReady(descriptor, buffer.subarray(filled, filled + 1024 * MIB));
    if (count === 0) return buffer.subarray(0, filled);
    filled += count;
    checkSize(filled, kind);
    if (filled === buffer.length) buffer = Buffer.concat([buffer], Math.min(2 * filled + 8192, SIZE_LIMITS[kind] + 1));
  }
}

function readWhenReady(descriptor: number, buffer: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // Windows reports the end of a pipe as an error.
      if (code === "EOF") return 0;
      if (code !== "EAGAIN" || fstatSync(descriptor).isFile()) throw error;
      // An inherited pipe is in non-blocking mode and has nothing yet: sleep for 10 ms.
      sleepSync(10);
    }
  }
}

function asUnreadable(error: unknown): UnreadableFile {
  if (error instanceof UnreadableFile) return error;
  const { code } = error as NodeJS.ErrnoException;
  return new UnreadableFile(causeOf(error), "unreadable", code === "ENOENT" || code === "ENOTDIR");
}
