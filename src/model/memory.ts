/** Stops work that is about to fill the heap. V8's own abort prints a native stack, and cannot be caught. */
import { createRequire } from "node:module";
import type * as V8 from "node:v8";
import { PyglassError } from "./diagnostic.ts";

const MB = 2 ** 20;
/** A generous guess for a token, a line or a remembered answer. */
const SMALL_STEP = 500;
/** Most look-ups stay below this, and so never load `node:v8`. */
const SMALL_HEAP = 16 * MB;
/** V8 gives up when four fifths of its heap are in use and collecting frees little. */
const MAX_SHARE = 0.8;
const LARGE_HEAP = 256 * MB;
/** V8's limit includes this much for young objects, unless it is told otherwise. */
const YOUNG_GENERATION = 48 * MB;

let bytesUntilCheck = MB;
let mayTuneCollector = false;

/** For the command. A program that uses the library keeps its own settings. */
export function allowCollectorTuning(): void {
  mayTuneCollector = true;
}

/** Call it in every loop whose results are kept, and before one large allocation with about its size in bytes. */
export function checkMemory(bytes = SMALL_STEP): void {
  bytesUntilCheck -= bytes;
  if (bytesUntilCheck <= 0) checkHeap(bytes);
}

function checkHeap(wanted: number): void {
  bytesUntilCheck = MB;
  const needed = process.memoryUsage().heapUsed + wanted;
  if (needed < SMALL_HEAP) return;
  const limit = heapLimit();
  if (mayTuneCollector && needed > Math.min(LARGE_HEAP, limit / 4)) {
    // Left alone, V8 lets the heap grow to several times what is in use before it collects.
    v8().setFlagsFromString("--heap-growing-percent=15");
    mayTuneCollector = false;
  }
  const room = MAX_SHARE * limit - needed;
  if (room > 0) {
    // Asking for the heap's size after every megabyte took 7% of parsing.
    bytesUntilCheck += Math.min(room / 32, 16 * MB);
    return;
  }
  // Young objects have room of their own, and most of them are garbage.
  const young = v8()
    .getHeapSpaceStatistics()
    .find(({ space_name }) => space_name === "new_space");
  if (needed - (young?.space_used_size ?? 0) / 2 >= MAX_SHARE * limit) throw outOfMemory();
}

/** Also for a thread or a child process that has run out. */
export function outOfMemory(): PyglassError {
  const megabytes = Math.round(heapLimit() / MB);
  return new PyglassError(
    "failed",
    `this needs more than the ${megabytes} MB of memory that Node allows. Set NODE_OPTIONS=--max-old-space-size=${2 * megabytes}, or leave modules out with --exclude.`,
  );
}

let knownLimit: number | undefined;

function heapLimit(): number {
  if (knownLimit === undefined) {
    const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ");
    const megabytes = Number([...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1]);
    const total = v8().getHeapStatistics().heap_size_limit;
    knownLimit = megabytes > 0 ? Math.min(total, megabytes * MB) : Math.max(total / 2, total - YOUNG_GENERATION);
  }
  return knownLimit;
}

/** Any path will do for a built-in module, and the bundle of the writer thread has no `import.meta`. */
function v8(): typeof V8 {
  return createRequire(process.execPath)("node:v8");
}
