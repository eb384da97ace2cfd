import { createRequire } from "node:module";
import { posix } from "node:path";
import type { ReadEntry } from "tar";
import {
  checkArchiveSize,
  MAX_MEMBER_BYTES,
  MAX_UNPACKED_IN_MEMORY,
  type Members,
  pathInside,
} from "./archive-members.ts";

const CHUNK = 2 ** 16;
const MAX_LINK_STEPS = 8;
/** Code, project files, and what those name: a README, a list of requirements, a `VERSION`. */
const WANTED = /(\.(py[iw]?|toml|cfg|txt|md|rst|in)|(^|\/)[A-Z_-]+)$/;

interface Bunzip {
  decode(input: Buffer, output: { writeByte(byte: number): void }, all: true): void;
}

/** The Python and project files of a source distribution. A tar has no index, so all are unpacked at once. */
export function tarMembers(bytes: Buffer): Members {
  const { Parser } = createRequire(import.meta.url)("tar") as typeof import("tar");
  const names: string[] = [];
  const contents = new Map<string, Uint8Array>();
  const links = new Map<string, string>();
  let bytesLeft = MAX_UNPACKED_IN_MEMORY;
  let [size, count] = [0, 0];
  let failure: unknown;

  const take = (entry: ReadEntry): void => {
    size += entry.size;
    checkArchiveSize(size, ++count);
    const path = pathInside(entry.path);
    if (entry.type === "Link" || entry.type === "SymbolicLink") {
      links.set(path, pathInside(entry.path, entry.linkpath ?? "", entry.type === "Link" ? "." : posix.dirname(path)));
    } else if (entry.type.endsWith("File") && WANTED.test(path)) {
      names.push(path);
      if (entry.size > Math.min(bytesLeft, MAX_MEMBER_BYTES)) return;
      bytesLeft -= entry.size;
      const chunks: Buffer[] = [];
      entry.on("end", () => contents.set(path, Buffer.concat(chunks)));
      entry.on("data", (chunk) => chunks.push(chunk));
    }
  };
  const parser = new Parser({
    strict: true,
    onReadEntry(entry) {
      try {
        take(entry);
      } catch (error) {
        failure ??= error;
      }
      entry.resume();
    },
  });
  parser.on("error", (error) => {
    failure ??= error;
  });
  const write = (chunk: Buffer): void => {
    parser.write(chunk);
    if (failure !== undefined) throw failure;
  };
  if (bytes.toString("latin1", 0, 3) === "BZh") bunzip(bytes, write);
  else for (let start = 0; start < bytes.length; start += CHUNK) write(bytes.subarray(start, start + CHUNK));
  parser.end();
  if (failure !== undefined) throw failure;

  const read = (name: string, steps = MAX_LINK_STEPS): Uint8Array | undefined => {
    const target = links.get(name);
    return target === undefined || steps === 0 ? contents.get(name) : read(target, steps - 1);
  };
  return { names: [...names, ...[...links.keys()].filter((link) => read(link))], read };
}

function bunzip(bytes: Buffer, write: (chunk: Buffer) => void): void {
  const library = createRequire(import.meta.url)("seek-bzip") as Bunzip;
  let chunk = Buffer.alloc(CHUNK);
  let [filled, size] = [0, 0];
  const writeByte = (byte: number): void => {
    chunk[filled++] = byte;
    if (filled < CHUNK) return;
    size += CHUNK;
    checkArchiveSize(size);
    write(chunk);
    [chunk, filled] = [Buffer.alloc(CHUNK), 0];
  };
  library.decode(bytes, { writeByte }, true);
  write(chunk.subarray(0, filled));
}
