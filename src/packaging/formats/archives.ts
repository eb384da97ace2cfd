/** Zip and tar files whose bytes depend on nothing but their members and one timestamp. */
import { createRequire } from "node:module";
import { posix } from "node:path";
import type { Zippable } from "fflate";
import { PyglassError } from "../../model/diagnostic.ts";
import { byPath, type PackagedFile } from "../job.ts";

const BLOCK = 512;
const UNIX = 3;
const REGULAR_FILE = 0o100000;

const modeOf = ({ isExecutable }: PackagedFile): number => (isExecutable ? 0o755 : 0o644);

function fflate(): typeof import("fflate") {
  return createRequire(import.meta.url)("fflate");
}

/** Sorted. A file may be given twice, but two files may not share a path. */
export function distinctMembers(members: readonly PackagedFile[]): PackagedFile[] {
  const seen = new Map<string, PackagedFile>();
  for (const member of members) {
    const earlier = seen.get(member.path);
    if (earlier && Buffer.compare(earlier.content, member.content) !== 0) {
      throw new PyglassError(
        "failed",
        `two different files would both be '${member.path}' in the distribution. Rename one.`,
      );
    }
    seen.set(member.path, member);
  }
  return [...seen.values()].sort(byPath);
}

/** The members keep their order. */
export function zipOf(members: readonly PackagedFile[], timestamp: number): Uint8Array {
  const size = members.reduce((sum, { content }) => sum + content.length, 0);
  if (members.length >= 2 ** 16 - 1 || size >= 2 ** 31) {
    throw new PyglassError(
      "failed",
      "pyglass writes no zip of 65,535 files or 2 GiB. Build this project with 'python -m build'.",
    );
  }
  const files: Zippable = Object.fromEntries(
    members.map((member) => [
      member.path,
      [member.content, { os: UNIX, attrs: (REGULAR_FILE | modeOf(member)) << 16 }],
    ]),
  );
  const zip = fflate().zipSync(files, { mtime: new Date(2000, 0) });
  stampZip(Buffer.from(zip.buffer, zip.byteOffset, zip.length), members.length, timestamp);
  return zip;
}

/** The library writes local time, which differs between machines and skips an hour each spring. */
function stampZip(zip: Buffer, count: number, timestamp: number): void {
  const date = new Date(Math.max(timestamp * 1000, Date.UTC(1980, 0)));
  const day = ((date.getUTCFullYear() - 1980) << 9) | ((date.getUTCMonth() + 1) << 5) | date.getUTCDate();
  const time = (date.getUTCHours() << 11) | (date.getUTCMinutes() << 5) | (date.getUTCSeconds() >> 1);
  // The offsets are those of the end record, a central header and a local header in the zip specification.
  for (let index = 0, header = zip.readUInt32LE(zip.length - 6); index < count; index++) {
    for (const offset of [header + 12, zip.readUInt32LE(header + 42) + 10])
      zip.writeUInt32LE(day * 2 ** 16 + time, offset);
    header += 46 + zip.readUInt16LE(header + 28) + zip.readUInt16LE(header + 30) + zip.readUInt16LE(header + 32);
  }
}

export function tarOf(members: readonly PackagedFile[], timestamp: number): Uint8Array {
  const { Header, Pax } = createRequire(import.meta.url)("tar") as typeof import("tar");
  const blocks: Uint8Array[] = [];
  const add = (
    path: string,
    type: "File" | "Directory",
    mode: number,
    content: Uint8Array = new Uint8Array(),
  ): void => {
    const mtime = new Date(timestamp * 1000);
    const block = Buffer.alloc(BLOCK);
    const needsPax = new Header({ path, type, mode, mtime, size: content.length, uid: 0, gid: 0 }).encode(block);
    if (needsPax) blocks.push(new Pax({ path, mtime }).encode());
    blocks.push(block, content, Buffer.alloc((BLOCK - (content.length % BLOCK)) % BLOCK));
  };
  const folders = new Set(["."]);
  const addFolder = (folder: string): void => {
    if (folders.has(folder)) return;
    folders.add(folder);
    addFolder(posix.dirname(folder));
    add(`${folder}/`, "Directory", 0o755);
  };
  for (const member of members) {
    addFolder(posix.dirname(member.path));
    add(member.path, "File", modeOf(member), member.content);
  }
  return Buffer.concat([...blocks, Buffer.alloc(2 * BLOCK)]);
}

/** Node's own zlib gives different bytes on different processors. */
export function gzipOf(bytes: Uint8Array): Uint8Array {
  return fflate().gzipSync(bytes, { mtime: 0 });
}
