import { createRequire } from "node:module";
import type { UnzipFileInfo } from "fflate";
import { checkArchiveSize, MAX_MEMBER_BYTES, MAX_UNPACKED_IN_MEMORY, type Members } from "./archive-members.ts";

const READS_BEFORE_BATCH = 16;

/** The records that end a zip, from PKWARE's APPNOTE 4.3.14 to 4.3.16. Each gives the index's size and offset. */
const END = { signature: "PK\x05\x06", length: 22, sizeAt: 12, offsetAt: 16 };
const ZIP64_END = { signature: "PK\x06\x06", lengthWithLocator: 76, sizeAt: 40, offsetAt: 48 };

/** The members of a zip, wheel or egg, unpacked when they are asked for. Throws if the bytes are no zip. */
export function zipMembers(file: Buffer): Members {
  // Looking below any file leads here, and loading the library takes 10 ms.
  if (!file.includes("PK\x05\x06")) throw new Error("invalid zip data");
  const bytes = file.subarray(prefixLength(file));
  const { unzipSync } = createRequire(import.meta.url)("fflate") as typeof import("fflate");
  const unzip = (filter: (member: UnzipFileInfo) => boolean): Map<string, Uint8Array> =>
    new Map(Object.entries(unzipSync(bytes, { filter })));
  const sizes = new Map<string, number>();
  let total = 0;
  // This pass only lists. fflate never unpacks more of a member than the larger of its two declared sizes.
  unzip(({ name, size, originalSize }) => {
    const unpacked = Math.max(size, originalSize);
    sizes.set(name, unpacked);
    total += unpacked;
    checkArchiveSize(total, sizes.size);
    return false;
  });

  const allSource = (): Map<string, Uint8Array> | undefined => {
    let bytesLeft = MAX_UNPACKED_IN_MEMORY;
    try {
      return unzip(({ name, originalSize }) => {
        if (!/\.pyi?$/.test(name) || originalSize > Math.min(bytesLeft, MAX_MEMBER_BYTES)) return false;
        bytesLeft -= originalSize;
        return true;
      });
    } catch {
      // A damaged member is reported when it is asked for; the others can still be read singly.
      return undefined;
    }
  };
  let reads = 0;
  let batch: Map<string, Uint8Array> | undefined;
  const read = (member: string): Uint8Array | undefined => {
    // Each call of the library walks the whole index, so after a few reads all the source is unpacked in one call.
    if (++reads === READS_BEFORE_BATCH) batch = allSource();
    if ((sizes.get(member) ?? 0) > MAX_MEMBER_BYTES) return undefined;
    return batch?.get(member) ?? unzip(({ name }) => name === member).get(member);
  };
  return { names: [...sizes.keys()], read };
}

/**
 * How many bytes were put in front of the zip, as by `cat shebang app.zip`. Offsets in a zip count from its own start,
 * and its index ends where the end record begins, so the difference tells. Python finds the start in the same way.
 */
function prefixLength(file: Buffer): number {
  const end = file.length < END.length ? -1 : file.lastIndexOf(END.signature, file.length - END.length, "latin1");
  if (end < 0) return 0;
  const end64 = end - ZIP64_END.lengthWithLocator;
  const isZip64 = end64 >= 0 && file.toString("latin1", end64, end64 + 4) === ZIP64_END.signature;
  const length = isZip64
    ? end64 - Number(file.readBigUInt64LE(end64 + ZIP64_END.sizeAt) + file.readBigUInt64LE(end64 + ZIP64_END.offsetAt))
    : end - file.readUInt32LE(end + END.sizeAt) - file.readUInt32LE(end + END.offsetAt);
  return Math.max(length, 0);
}
