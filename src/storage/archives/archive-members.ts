import { posix } from "node:path";
import { SIZE_LIMITS } from "../read-file.ts";

/** What one archive format has to provide. */
export interface Members {
  /** As the archive spells them. A folder's name ends in a slash. */
  names: string[];
  /** Undefined for a member that is too large. Throws for a damaged one. */
  read(name: string): Uint8Array | undefined;
}

/** A small archive can unpack to more than memory holds. */
export const MAX_MEMBER_BYTES = SIZE_LIMITS.source;
export const MAX_UNPACKED_IN_MEMORY = 512 * 2 ** 20;
const MAX_ARCHIVE_GIB = 2;
const MAX_MEMBERS = 500_000;

/** An undamaged archive that pyglass will not read. The message says why. */
export class RefusedArchive extends Error {}

export function checkArchiveSize(unpackedBytes: number, members = 0): void {
  if (unpackedBytes > MAX_ARCHIVE_GIB * 2 ** 30) {
    throw new RefusedArchive(`it unpacks to more than the limit of ${MAX_ARCHIVE_GIB} GiB`);
  }
  if (members > MAX_MEMBERS) throw new RefusedArchive(`it has more than the limit of ${MAX_MEMBERS} members`);
}

/** Where a path leads from a folder of the archive. Throws if that is outside it. */
export function pathInside(member: string, path = member, from = "."): string {
  const written = path.replaceAll("\\", "/");
  const target = posix.join(from, written);
  if (!/^(\/|[a-z]:)/i.test(written) && target.split("/")[0] !== "..") return target;
  throw new RefusedArchive(`its member ${JSON.stringify(member)} points outside it`);
}
