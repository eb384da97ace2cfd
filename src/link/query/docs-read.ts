/** Whose docstrings and line numbers a piece of work rests on, so that it is done again when they change. */
import type { ApiObject, Module } from "../../model/objects.ts";
import type { Linker } from "./linker.ts";
import { memo } from "./memo.ts";

export interface DocsRead {
  /** Those whose docs were read. */
  objects: Set<ApiObject>;
  /** Those whose text or line numbers were read. */
  modules: Set<Module>;
}

/** Every way to an object's docs must pass through here, outside of whatever remembers the answer. */
export function noteDocsRead({ docsRead }: Linker, object: ApiObject): void {
  docsRead?.objects.add(object);
}

export function noteLinesRead({ docsRead }: Linker, module: Module): void {
  docsRead?.modules.add(module);
}

/** What the work reads also counts for any work around it. */
export function withDocsRead<Result>(linker: Linker, work: () => Result): [Result, DocsRead] {
  const outer = linker.docsRead;
  const read: DocsRead = { objects: new Set(), modules: new Set() };
  linker.docsRead = read;
  try {
    return [work(), read];
  } finally {
    linker.docsRead = outer;
    noteAllRead(linker, read);
  }
}

export function noteAllRead({ docsRead }: Linker, { objects, modules }: DocsRead): void {
  if (docsRead === undefined) return;
  for (const object of objects) docsRead.objects.add(object);
  for (const module of modules) docsRead.modules.add(module);
}

/** The modules whose docstrings have become values, or parts of another module's objects, and cannot be traced. */
export const modulesWithCopiedDocs = memo(() => new Set<Module>());
