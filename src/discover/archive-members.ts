/** What one archive format has to provide. */
export interface Members {
  /** As the archive spells them. A folder's name ends in a slash. */
  names: string[];
  /** Undefined for a member that is too large. Throws for a damaged one. */
  read(name: string): Uint8Array | undefined;
}

/** A small archive can unpack to more than memory holds. */
export const LARGEST_MEMBER = 64 * 2 ** 20;
export const LARGEST_BATCH = 512 * 2 ** 20;
