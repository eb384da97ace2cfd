import type { ListingPage } from "../render/html/source-listing.ts";

/** Makes a file. */
export type FileMaker = (() => string | Uint8Array) & {
  /** A source page can also be had half made, for another thread to finish. */
  halfMade?: () => ListingPage;
  /** Plain data that it was given, and so does not read. A rebuild makes the file again if that differs. */
  given?: unknown;
};

export function madeFrom(given: unknown, make: () => string | Uint8Array): FileMaker {
  return Object.assign(() => make(), { given });
}
