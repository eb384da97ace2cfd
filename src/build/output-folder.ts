/** Makes a build's files one by one, and has them written. */

import { mkdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import type { Report } from "../model/diagnostic.ts";
import { checkMemory } from "../model/memory.ts";
import { unnoted } from "../storage/disk-reads.ts";
import type { FileMaker } from "./file-maker.ts";
import { knownOutput } from "./output/known-files.ts";
import { withRoomForLlmsFile } from "./output/llms-file.ts";
import { lockFolder } from "./output/lock.ts";
import { type Checksums, manifestOf, readManifest } from "./output/manifest.ts";
import { explained, type Outcome, type Plan, Writer, type Written } from "./output/writer.ts";

export type { Written };
export type OutputFiles = ReadonlyMap<string, FileMaker>;

/** Fewer are written before a thread would have started. */
const FILES_WORTH_A_THREAD = 200;

interface Destination {
  put(name: string, make: FileMaker): void | Promise<void>;
  finish(): Outcome | Promise<Outcome>;
  close?(): Promise<void>;
}

export async function writeOutput(
  folder: string,
  format: string,
  wanted: OutputFiles,
  report: Report,
  onFile: (done: number) => void,
  kept: Checksums = new Map(),
  beforeFile?: (name: string) => void,
): Promise<Omit<Outcome, "warnings" | "known">> {
  explained(folder, () => mkdirSync(folder, { recursive: true }));
  const lock = inFolder(folder, () => lockFolder(folder));
  let destination: Destination | undefined;
  try {
    const files = inFolder(folder, () => withRoomForLlmsFile(folder, format, wanted));
    const known = knownOutput() && (knownOutput()?.get(folder) ?? new Map());
    destination = await destinationFor({ folder, format, names: [...files.keys()], kept, known });
    let done = 0;
    for (const [name, make] of files) {
      beforeFile?.(name);
      checkMemory();
      await destination.put(name, make);
      if (++done % 256 === 0) lock.touch();
      // Lets a signal handler run.
      if (done % 64 === 0) await setImmediate();
      onFile(done);
    }
    const { warnings, known: nowKnown, ...written } = await destination.finish();
    if (nowKnown !== undefined) knownOutput()?.set(folder, nowKnown);
    for (const warning of warnings) report(warning);
    return written;
  } finally {
    await destination?.close?.();
    lock.release();
  }
}

async function destinationFor(plan: Plan): Promise<Destination> {
  const { folder, names, kept, known } = plan;
  const filesToRead = known?.size ? 0 : kept.size;
  if (names.length + filesToRead >= FILES_WORTH_A_THREAD && availableParallelism() > 1)
    return new (await import("./output/thread.ts")).WriterThread(plan);
  const writer = inFolder(folder, () => new Writer(plan));
  return {
    put(name, make) {
      const content = make();
      inFolder(folder, () => writer.put(name, content));
    },
    finish: () => inFolder(folder, () => writer.finish()),
  };
}

function inFolder<Result>(folder: string, work: () => Result): Result {
  return unnoted(() => explained(folder, work));
}

/** The names of the files that the last build wrote into a folder. */
export function writtenFiles(folder: string, format: string): string[] {
  return [...readManifest(join(folder, manifestOf(format))).keys()];
}
