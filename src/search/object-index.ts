/** The records of everything installed: one cache file for each top-level package, remade when its files change. */

import { setImmediate as pause } from "node:timers/promises";
import { firstPart } from "../model/objects.ts";
import { isTestFixture } from "../project/inspector.ts";
import { type CacheEntry, readCachedBytes, writeCachedBytes } from "../storage/cache-entry.ts";
import { searchCacheEntry } from "./cache-files.ts";
import { type Catalogue, type CatalogueOptions, catalogueOf } from "./catalogue.ts";
import { encodePart, IndexPart } from "./index-part.ts";
import { type DescribedRecord, moduleRecord } from "./records.ts";

type Package = Catalogue["packages"][number];

/** Installed tests are not indexed: they are no API, and make up over half of a large environment. */
const TESTS = /^test(?:\.|$)|\.(?:tests|idle_test|conftest|test_\w*)(?:\.|$)/;
/** `--in json` needs only some compiled modules of the standard library. */
const FEW_PACKAGES = 20;
/** Copies of other packages and of their stubs, which are there for their host's own use. */
const BUNDLED = /\.(?:_?vendor(?:ed)?|_?extern|externals|_?third_?party|_?bundled|typeshed)\./;

export async function indexOfEverything(options: CatalogueOptions): Promise<IndexPart[]> {
  return indexOf(catalogueOf(options), options);
}

/** Reads only the packages that `within` names, and gives back their names as Python spells them. */
export async function indexOfPackages(
  options: CatalogueOptions,
  within: readonly string[] | undefined,
): Promise<{ parts: IndexPart[]; within: string[] | undefined }> {
  const catalogue = catalogueOf(options);
  if (!within?.length) return { parts: await indexOf(catalogue, options), within: undefined };
  const { modulesMeantBy } = await import("./within.ts");
  const modules = within.flatMap((name) => modulesMeantBy(name, catalogue));
  const packages = catalogue.packages.filter(({ top }) => modules.some((name) => firstPart(name) === top.name));
  return { parts: await indexOf({ ...catalogue, packages }, options), within: modules };
}

async function indexOf({ environment, packages }: Catalogue, options: CatalogueOptions): Promise<IndexPart[]> {
  const { env = process.env, cache = true } = options;
  const parts = new Map<Package, IndexPart>();
  const stale = new Map<Package, CacheEntry>();
  for (const each of packages) {
    const { top, modules } = each;
    const choices = [options.inspect === "never", options.docformat];
    const identity = [top.root || environment.executable, top.name, environment.version, choices];
    const entry = searchCacheEntry(env, "objects", identity, [modules.location, modules.stamps, options.allowPath]);
    const bytes = cache ? readCachedBytes(entry) : undefined;
    if (bytes === undefined) stale.set(each, entry);
    else parts.set(each, new IndexPart(top.origin, bytes));
  }
  const inOrder = (): IndexPart[] => packages.flatMap((each) => parts.get(each) ?? []);
  if (stale.size === 0) return inOrder();

  const [{ PackageDescriber }, { SearchLinkers }] = await Promise.all([import("./describe.ts"), import("./linker.ts")]);
  const total = [...stale.keys()].flatMap((each) => each.modules.names.filter((name) => isRead(each, name))).length;
  let done = 0;
  const linkers = new SearchLinkers(options);
  const isStandard = ({ top }: Package): boolean => top.origin === "stdlib";
  // The standard library goes last, so that the interpreter can describe its compiled modules meanwhile.
  const inspected = [...stale.keys()].filter(isStandard).length > FEW_PACKAGES ? linkers.inspectAhead() : undefined;
  for (const [each, entry] of [...stale].sort(([a], [b]) => Number(isStandard(a)) - Number(isStandard(b)))) {
    const { top, modules } = each;
    if (isStandard(each)) await inspected;
    const describer = new PackageDescriber(isStandard(each) ? linkers.standard : linkers.forOtherPackage());
    const unread: DescribedRecord[] = [];
    for (const [at, name] of modules.names.entries()) {
      if (isRead(each, name)) {
        describer.addModule(name);
        options.onProgress?.({ stage: "indexing", done: ++done, total });
        await pause();
      } else if (!BUNDLED.test(name)) unread.push(moduleRecord(name, modules.synopses[at] ?? "", false));
    }
    const bytes = encodePart([...describer.finish(), ...unread], describer.references.names);
    if (cache) writeCachedBytes(entry, () => [bytes]);
    parts.set(each, new IndexPart(top.origin, bytes));
  }
  return inOrder();
}

function isRead({ top }: Package, name: string): boolean {
  if (top.origin === "stdlib" && isTestFixture(name)) return false;
  return top.origin === "local" || !(TESTS.test(name) || BUNDLED.test(name));
}
