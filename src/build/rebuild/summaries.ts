/** Listings and digests as inputs: each of their fields is one, for all the modules together. */

import { projectModules } from "../../link/names/members.ts";
import { recordRead } from "../../link/query/reads.ts";
import type { Module } from "../../model/objects.ts";
import type { Digest } from "../../pages/site/digest.ts";
import { digestOf } from "../../pages/site/digest.ts";
import type { ModuleListing } from "../../pages/site/listing.ts";
import { listingOf } from "../../pages/site/listing.ts";
import { groupedByLetter, namesUnder } from "../../pages/site/name-index.ts";
import type { Site } from "../../pages/site/site.ts";
import type { SiteRecord } from "./record.ts";
import type { Results } from "./results.ts";
import { type InputSet, traced } from "./results.ts";

const fieldNamed = (field: string): string => `summaries' ${field}`;

/** The same data, which records the reading of each field. */
export function withTrackedFields<Summary extends ModuleListing | Digest>(summary: Summary): Summary {
  return new Proxy(summary, {
    get(target, field) {
      recordRead(fieldNamed(String(field)));
      return Reflect.get(target, field);
    },
  });
}

/** Makes the listing and the digest of each module that needs it, and adds the fields that differ to `changed`. */
export function updateSummaries(site: Site, record: SiteRecord, changed: InputSet): void {
  const modules = projectModules(site.linker);
  const listings = updated(record.listings, modules, changed, (module) => listingOf(site, module));
  const digests = updated(record.digests, modules, changed, (module) => digestOf(site, module));
  for (const [before, after] of listings) {
    const [earlier, later] = [groupedByLetter(before?.names ?? []), groupedByLetter(after?.names ?? [])];
    for (const letter of differingKeys(Object.fromEntries(earlier), Object.fromEntries(later)))
      changed.add(namesUnder(letter));
  }
  for (const [before, after] of [...listings, ...digests])
    for (const field of differingKeys(before ?? {}, after ?? {})) changed.add(fieldNamed(field));
}

/** Gives the earlier and the later value of each that it replaces, adds or removes. */
function updated<Summary>(
  results: Results<Summary>,
  modules: readonly Module[],
  changed: InputSet,
  make: (module: Module) => Summary,
): [Summary | undefined, Summary | undefined][] {
  const pairs: [Summary | undefined, Summary | undefined][] = [];
  const gone = new Set(results.keys());
  for (const module of modules) {
    gone.delete(module.name);
    const earlier = results.get(module.name);
    if (earlier !== undefined && !changed.isReadBy(earlier)) continue;
    const later = traced(() => make(module));
    results.set(module.name, later);
    pairs.push([earlier?.value, later.value]);
  }
  for (const name of gone) {
    pairs.push([results.get(name)?.value, undefined]);
    results.delete(name);
  }
  return pairs;
}

/** An empty list counts as absent, since a module that has one adds nothing. */
function differingKeys(earlier: object, later: object): string[] {
  const texts = (summary: object): Map<string, string> =>
    new Map(Object.entries(summary).map(([key, value]) => [key, JSON.stringify(value ?? [])]));
  const [before, after] = [texts(earlier), texts(later)];
  const keys = new Set([...before.keys(), ...after.keys()]);
  return [...keys].filter((key) => (before.get(key) ?? "[]") !== (after.get(key) ?? "[]"));
}
