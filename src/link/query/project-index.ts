/** What only all the modules of a project together can tell, such as the subclasses of a class. Each key is an input. */

import { addTo, gathered } from "../../model/lists.ts";
import type { Module } from "../../model/objects.ts";
import { isProjectModule, projectModules } from "../names/project-modules.ts";
import type { InputChecksums } from "./checksums.ts";
import { addChecksum } from "./checksums.ts";
import type { TableEntry } from "./identity.ts";
import { identityOf, recordEntry } from "./identity.ts";
import type { Linker } from "./linker.ts";
import { memo } from "./memo.ts";
import type { Input } from "./reads.ts";
import { inputNamed, recordRead, unrecorded } from "./reads.ts";

/** The modules that may add to a key, in the project's order. A rebuild reads only those. */
export type IndexHints = (key: Input) => readonly Module[];

type Entries<Value> = (linker: Linker, module: Module, add: (key: string, value: Value) => void) => void;

const NONE: readonly never[] = [];
// A `var`, since modules in an import cycle with this one make their indexes before this line has run.
var indexes: Map<Input, Entries<TableEntry>> | undefined;

export interface ProjectIndex<Value> {
  /** In the order of the modules. */
  (linker: Linker, key: string): readonly Value[];
  keys(linker: Linker): Iterable<string>;
  /** What one of the project's modules adds. */
  within(linker: Linker, module: Module, key: string): readonly Value[];
}

export function projectIndex<Value extends TableEntry>(name: string, entriesIn: Entries<Value>): ProjectIndex<Value> {
  const input = inputNamed(`index ${name}`);
  indexes ??= new Map();
  indexes.set(input, entriesIn);
  const indexOf = (linker: Linker, modules: readonly Module[]): ReadonlyMap<string, Value[]> => {
    const index = new Map<string, Value[]>();
    const add = (key: string, value: Value): void => addTo(index, key, value);
    for (const module of modules) unrecorded(() => entriesIn(linker, module, add));
    return index;
  };
  const whole = memo((linker: Linker) => indexOf(linker, projectModules(linker)));
  const ofModule = memo((linker: Linker, module: Module) => indexOf(linker, [module]));
  const hinted = memo((linker: Linker, key: string): readonly Value[] =>
    gathered(linker.hints?.(inputNamed(key, input)) ?? [], (module) => ofModule(linker, module).get(key)),
  );
  const asRead = (linker: Linker, key: string, find: () => readonly Value[] | undefined): readonly Value[] => {
    if (linker.trackedModules === undefined) return find() ?? NONE;
    const values = unrecorded(find) ?? NONE;
    recordRead(inputNamed(key, input));
    for (const value of values) recordEntry(linker, value);
    return values;
  };
  const valuesOf = (linker: Linker, key: string): readonly Value[] =>
    asRead(linker, key, () => (linker.hints ? hinted(linker, key) : whole(linker).get(key)));
  const within = (linker: Linker, module: Module, key: string): readonly Value[] =>
    asRead(linker, key, () => (isProjectModule(linker, module) ? ofModule(linker, module).get(key) : undefined));
  return Object.assign(valuesOf, { keys: (linker: Linker) => whole(linker).keys(), within });
}

/** What a module adds to each key of each index. */
export function indexedChecksums(linker: Linker, module: Module): InputChecksums {
  const checksums: InputChecksums = new Map();
  for (const [input, entriesIn] of (isProjectModule(linker, module) && indexes) || [])
    entriesIn(linker, module, (key, value) =>
      addChecksum(checksums, inputNamed(key, input), identityOf(linker, value)),
    );
  return checksums;
}
