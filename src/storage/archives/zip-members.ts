import { createRequire } from "node:module";
import type { UnzipFileInfo } from "fflate";
import { checkSize, LARGEST_BATCH, LARGEST_MEMBER, type Members } from "./archive-members.ts";

const READS_BEFORE_BATCH = 16;

/** The members of a zip, wheel or egg, unpacked when they are asked for. Throws if the bytes are no zip. */
export function zipMembers(bytes: Uint8Array): Members {
  const { unzipSync } = createRequire(import.meta.url)("fflate") as typeof import("fflate");
  const unzip = (filter: (member: UnzipFileInfo) => boolean): Map<string, Uint8Array> =>
    new Map(Object.entries(unzipSync(bytes, { filter })));
  const sizes = new Map<string, number>();
  let total = 0;
  // The library unpacks no more of a member than the larger of the two sizes that are declared here.
  unzip(({ name, size, originalSize }) => {
    const unpacked = Math.max(size, originalSize);
    sizes.set(name, unpacked);
    total += unpacked;
    checkSize(total, sizes.size);
    return false;
  });

  const allSource = (): Map<string, Uint8Array> | undefined => {
    let room = LARGEST_BATCH;
    try {
      return unzip(({ name, originalSize }) => {
        if (!/\.pyi?$/.test(name) || originalSize > Math.min(room, LARGEST_MEMBER)) return false;
        room -= originalSize;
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
    // Each call of the library walks the whole index, so a reader that keeps asking gets all the source in one go.
    if (++reads === READS_BEFORE_BATCH) batch = allSource();
    if ((sizes.get(member) ?? 0) > LARGEST_MEMBER) return undefined;
    return batch?.get(member) ?? unzip(({ name }) => name === member).get(member);
  };
  return { names: [...sizes.keys()], read };
}
