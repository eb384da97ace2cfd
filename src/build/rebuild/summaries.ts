/** Listings and digests as inputs: each of their fields is one. */

import { projectModules } from "../../link/names/project-modules.ts";
import type { Input } from "../../link/query/reads.ts";
import { inputNamed, recordRead } from "../../link/query/reads.ts";
import { differingKeys } from "../../model/lists.ts";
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

const fieldInput = (module: string, field: string): Input =>
  inputNamed(field, inputNamed(module, inputNamed("summary")));

/** The same data, which records the reading of each field. */
export function withTrackedFields<Summary extends ModuleListing | Digest>(module: Module, summary: Summary): Summary {
  return new Proxy(summary, {
    get(target, field) {
      recordRead(fieldInput(module.name, String(field)));
      return Reflect.get(target, field);
    },
  });
}

/** Makes the listing and the digest of each module that needs it, and adds the fields that differ to `changed`. */
export function updateSummaries(site: Site, record: SiteRecord, changed: InputSet): void {
  const modules = projectModules(site.linker);
  const listings = updated(record.listings, modules, changed, (module) => listingOf(site, module));
  const digests = updated(record.digests, modules, changed, (module) => digestOf(site, module));
  for (const { before, after } of listings) {
    const [earlier, later] = [groupedByLetter(before?.names ?? []), groupedByLetter(after?.names ?? [])];
    for (const letter of differingKeys(asJson(earlier), asJson(later))) changed.add(namesUnder(letter));
  }
  for (const { module, before, after } of [...listings, ...digests])
    for (const field of differingKeys(asJson(Object.entries(before ?? {})), asJson(Object.entries(after ?? {}))))
      changed.add(fieldInput(module, field));
}

interface Update<Summary> {
  module: string;
  before: Summary | undefined;
  after: Summary | undefined;
}

/** Gives each that it replaces, adds or removes. */
function updated<Summary>(
  results: Results<Summary>,
  modules: readonly Module[],
  changed: InputSet,
  make: (module: Module) => Summary,
): Update<Summary>[] {
  const updates: Update<Summary>[] = [];
  const gone = new Set(results.keys());
  for (const module of modules) {
    gone.delete(module.name);
    const earlier = results.get(module.name);
    if (earlier !== undefined && !changed.isReadBy(earlier)) continue;
    const later = traced(() => make(module));
    results.set(module.name, later);
    updates.push({ module: module.name, before: earlier?.value, after: later.value });
  }
  for (const name of gone) {
    updates.push({ module: name, before: results.get(name)?.value, after: undefined });
    results.delete(name);
  }
  return updates;
}

function asJson(entries: Iterable<[string, unknown]>): Map<string, string> {
  return new Map(Array.from(entries, ([key, value]) => [key, JSON.stringify(value)]));
}
