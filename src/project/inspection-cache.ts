/** Remembers the probe's answer about an installed module until the module, the interpreter or the probe changes. */

import { join } from "node:path";
import type { Probe, ProbeAnswer } from "../inspect/probe.ts";
import type { ModuleLocation } from "../model/location.ts";
import { firstPart } from "../model/objects.ts";
import { type CacheEntry, hashOf, readCached, writeCached } from "../storage/cache-entry.ts";
import { cacheFolder } from "../storage/cache-folder.ts";
import { namesIn } from "../storage/disk.ts";
import { sessionTable } from "../storage/session.ts";
import { stampOf } from "../storage/stamp.ts";

export interface Remembered extends ProbeAnswer {
  /** The paths within the module that were asked for. */
  wanted: readonly string[];
}

interface Stored extends Remembered {
  stamps: string;
  isIsolated: boolean;
}

/** By the entry's key. */
export const keptAnswers = sessionTable<Stored>();

export class InspectionCache {
  private readonly folder: string;
  private readonly situation: string;
  private readonly isIsolated: boolean;
  private readonly usesDisk: boolean;
  private readonly kept = keptAnswers();

  constructor({ executable, folder, env, pathBefore, isIsolated }: Probe, usesDisk: boolean) {
    this.usesDisk = usesDisk;
    this.isIsolated = isIsolated;
    const probeFiles = namesIn(folder).filter((name) => name.endsWith(".py"));
    this.situation = JSON.stringify([
      executable,
      pathBefore,
      stampOf(executable),
      probeFiles.map((name) => stampOf(join(folder, name))),
    ]);
    this.folder = join(cacheFolder(env), "inspected", hashOf(JSON.stringify([executable, folder])));
  }

  read(location: ModuleLocation): Remembered | undefined {
    const entry = this.entryFor(location);
    const key = String(entry.key);
    const stored = this.kept?.get(key) ?? (this.usesDisk ? (readCached(entry) as Stored | undefined) : undefined);
    if (stored !== undefined) this.kept?.set(key, stored);
    // What it lacked may be editable, and so within the reach of a look-up.
    if (stored?.facts === undefined && stored?.isIsolated && !this.isIsolated) return undefined;
    return stored && stored.stamps === stampsOf(location, stored) ? stored : undefined;
  }

  write(location: ModuleLocation, answer: Remembered): void {
    // Python code fails for want of a setting as often as not, and that is mended without touching a file.
    const mayPass = location.source !== undefined && !answer.trouble?.cause.includes("ModuleNotFoundError");
    if (answer.facts === undefined && (answer.trouble?.isTimeout || mayPass)) return;
    const stored: Stored = { ...answer, stamps: stampsOf(location, answer), isIsolated: this.isIsolated };
    const entry = this.entryFor(location);
    this.kept?.set(String(entry.key), stored);
    if (this.usesDisk) writeCached(entry, stored);
  }

  /** The hash keeps apart names that differ only by case, and copies in different folders. */
  private entryFor({ name, root }: ModuleLocation): CacheEntry {
    return { file: join(this.folder, `${name}-${hashOf(root + name)}`), key: [this.situation, root, name] };
  }
}

/** An upgrade rewrites the package's `__init__`; installing what a failed import lacked changes the root folder. */
function stampsOf({ name, root, source, compiled }: ModuleLocation, { facts }: ProbeAnswer): string {
  const around = root === "" ? undefined : facts ? join(root, firstPart(name), "__init__.py") : root;
  return JSON.stringify([source, compiled, around].map((path) => path && [path, stampOf(path)]));
}
