/** Keeps a very large project from ending in V8's own abort, which prints a native stack and cannot be caught. */
import { createRequire } from "node:module";
import type * as V8 from "node:v8";
import { PyglassError } from "../model/diagnostic.ts";

const MB = 2 ** 20;
/** A look-up ends before the first check, and so never loads `node:v8`. */
const STEPS_BETWEEN_CHECKS = 500;
/** V8 gives up when four fifths of its heap are in use and collecting frees little. */
const MAX_SHARE = 0.85;
const LARGE_HEAP = 256 * MB;

let steps = 0;
let mayTuneCollector = false;

/** For the command. A program that uses the library keeps its own settings. */
export function allowCollectorTuning(): void {
  mayTuneCollector = true;
}

/** To be called for each file, object or docstring that is worked on. */
export function checkMemory(): void {
  if (++steps % STEPS_BETWEEN_CHECKS !== 0) return;
  const v8: typeof V8 = createRequire(import.meta.url)("node:v8");
  const { used_heap_size: used, heap_size_limit } = v8.getHeapStatistics();
  // V8's figure also counts three semi-spaces for young objects, of which `new_space` is two.
  const young = v8.getHeapSpaceStatistics().find(({ space_name }) => space_name === "new_space");
  const limit = heap_size_limit - 1.5 * (young?.space_size ?? 0);
  if (mayTuneCollector && used > Math.min(LARGE_HEAP, limit / 4)) {
    // Left alone, V8 lets the heap grow to several times what is in use before it collects.
    v8.setFlagsFromString("--heap-growing-percent=15");
    mayTuneCollector = false;
  }
  if (used < MAX_SHARE * limit) return;
  const megabytes = Math.round(limit / MB);
  throw new PyglassError(
    "failed",
    `this needs more than the ${megabytes} MB of memory that Node allows. Set NODE_OPTIONS=--max-old-space-size=${2 * megabytes}, or leave modules out with --exclude.`,
  );
}
