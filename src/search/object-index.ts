/** The records of everything installed: one cache file for each top-level package, remade when its files change. */

import { setImmediate as pause } from "node:timers/promises";
import type { Linker } from "../link/query/linker.ts";
import { type CacheEntry, readCachedBytes, writeCachedBytes } from "../storage/cache-entry.ts";
import { searchCacheEntry } from "./cache-files.ts";
import { type Catalogue, type CatalogueOptions, catalogueOf } from "./catalogue.ts";
import { distinctWords, recordToLine, type SearchRecord } from "./records.ts";

type Package = Catalogue["packages"][number];

export interface IndexPart {
  origin: Package["top"]["origin"];
  lines: Buffer;
}

/** Installed tests are not indexed: they are no API, and make up over half of a large environment. */
const TESTS = /^test(?:\.|$)|\.(?:tests|idle_test|conftest|test_\w*)(?:\.|$)/;

export async function indexOfEverything(options: CatalogueOptions): Promise<IndexPart[]> {
  const { env = process.env, cache = true } = options;
  const { environment, packages } = catalogueOf(options);
  const parts: IndexPart[] = [];
  const stale: (Package & { entry: CacheEntry })[] = [];
  for (const { top, modules } of packages) {
    const choices = [options.inspect === "never", options.docformat];
    const identity = [top.root || environment.executable, top.name, environment.version, choices];
    const entry = searchCacheEntry(env, "objects", identity, [modules.location, modules.stamps, options.allowPath]);
    const lines = cache ? readCachedBytes(entry) : undefined;
    if (lines === undefined) stale.push({ top, modules, entry });
    else parts.push({ origin: top.origin, lines });
  }
  if (stale.length === 0) return parts;

  const [{ PackageDescriber }, { linkerFor }] = await Promise.all([import("./describe.ts"), import("./linker.ts")]);
  const isRead = ({ top }: Package, name: string): boolean => top.origin === "local" || !TESTS.test(name);
  const total = stale.flatMap((each) => each.modules.names.filter((name) => isRead(each, name))).length;
  let done = 0;
  let standardLibrary: Linker | undefined;
  for (const each of stale) {
    const { top, modules, entry } = each;
    // A linker keeps all that it has read, so each package gets its own, and the memory is freed after it.
    if (top.origin === "stdlib") standardLibrary ??= linkerFor("stdlib", options);
    const describer = new PackageDescriber((top.origin === "stdlib" && standardLibrary) || linkerFor("other", options));
    const unread: SearchRecord[] = [];
    for (const [at, name] of modules.names.entries()) {
      if (isRead(each, name)) {
        describer.addModule(name);
        options.onProgress?.({ stage: "indexing", done: ++done, total });
        await pause();
      } else {
        const summary = modules.synopses[at] ?? "";
        const words = distinctWords(summary);
        unread.push({ name, definedAs: name, kind: "module", isPublic: false, signature: "", summary, words });
      }
    }
    const lines = Buffer.from([...describer.finish(), ...unread].map(recordToLine).join(""));
    if (cache) writeCachedBytes(entry, () => [lines]);
    parts.push({ origin: top.origin, lines });
  }
  return parts;
}
