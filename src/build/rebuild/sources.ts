/** Names for the inputs that a file of the site has read, by which a later build tells whether they have changed. */

import { crc32 } from "node:zlib";
import { moduleEvidence } from "../../link/docs/markup-choice.ts";
import { findModule, outlineOf } from "../../link/names/modules.ts";
import { docstringsIn } from "../../link/query/inputs.ts";
import type { Linker } from "../../link/query/linker.ts";
import { memo } from "../../link/query/memo.ts";
import { inputsIn, type ModulePart, recorded } from "../../link/query/reads.ts";
import { addTo } from "../../model/lists.ts";
import type { Module } from "../../model/objects.ts";

/** A module's name or a file's path stands for all of it, and `pkg.mod:3` for one `ModulePart`. */
export type Sources = string[];

/** The checksum of each `ModulePart` that is among any sources. */
export type PartChecksums = Map<string, number>;

/** What reads more parts of one module than this is taken to depend on all of it, to keep the record small. */
const MAX_PARTS = 8;

/** Does the work, and names what it read. Adds to `checksums`. */
export function withSources<Result>(linker: Linker, checksums: PartChecksums, work: () => Result): [Result, Sources] {
  const { value, reads } = recorded(work);
  const inputs = inputsIn(reads);
  const sources: Sources = [];
  const partsByModule = new Map<string, ModulePart[]>();
  for (const input of inputs) {
    if (typeof input === "string") sources.push(input);
    else if (!inputs.has(input.module)) addTo(partsByModule, input.module, input);
  }
  for (const [module, parts] of partsByModule) {
    if (parts.length > MAX_PARTS) {
      sources.push(module);
      continue;
    }
    for (const { part } of parts) {
      const source = `${module}:${part}`;
      if (!checksums.has(source)) checksums.set(source, checksumOf(linker, source));
      sources.push(source);
    }
  }
  return [value, sources];
}

/** Those that the edits of these modules have changed. It brings `checksums` up to date. */
export function changedSources(linker: Linker, edited: readonly Module[], checksums: PartChecksums): Set<string> {
  const changed = new Set(
    edited.flatMap(({ name, location: { source, stub } }) => [name, source ?? name, stub ?? name]),
  );
  for (const [source, earlier] of checksums) {
    if (!changed.has(source.slice(0, source.lastIndexOf(":")))) continue;
    checksums.set(source, checksumOf(linker, source));
    if (checksums.get(source) !== earlier) changed.add(source);
  }
  return changed;
}

function checksumOf(linker: Linker, source: string): number {
  const colon = source.lastIndexOf(":");
  const module = findModule(linker, source.slice(0, colon));
  const part = source.slice(colon + 1);
  if (module === undefined) return 0;
  if (part === "markup") return crc32(JSON.stringify(moduleEvidence(linker, module)));
  return crc32(docstringsOf(linker, module)[Number(part)]?.text ?? "");
}

const docstringsOf = memo((linker: Linker, module: Module) => {
  const outline = outlineOf(linker, module);
  return outline === undefined ? [] : docstringsIn(outline);
});
