/** What only all the modules of a project together can tell, such as the subclasses of a class. */
import { addTo } from "../../model/lists.ts";
import type { Module } from "../../model/objects.ts";
import { isProjectModule, projectModules } from "../names/members.ts";
import type { Linker } from "./linker.ts";
import { memo } from "./memo.ts";

/** For each index and module, the keys that the module adds, between zero bytes. A rebuild reads only the modules that match. */
export type IndexHints = Record<string, string[] | undefined>;

type Entries<Value> = (linker: Linker, module: Module, add: (key: string, value: Value) => void) => void;

const NONE: readonly never[] = [];
// A `var`, since modules in an import cycle with this one make their indexes before this line has run.
var indexes: Map<string, Entries<unknown>> | undefined;

export interface ProjectIndex<Value> {
  /** In the order of the modules. */
  (linker: Linker, key: string): readonly Value[];
  keys(linker: Linker): Iterable<string>;
  /** What one of the project's modules adds. */
  within(linker: Linker, module: Module, key: string): readonly Value[];
}

export function projectIndex<Value>(name: string, entriesIn: Entries<Value>): ProjectIndex<Value> {
  indexes ??= new Map();
  indexes.set(name, entriesIn);
  const indexOf = (linker: Linker, modules: readonly Module[]): ReadonlyMap<string, Value[]> => {
    const index = new Map<string, Value[]>();
    const add = (key: string, value: Value): void => addTo(index, key, value);
    for (const module of modules) entriesIn(linker, module, add);
    return index;
  };
  const whole = memo((linker: Linker) => indexOf(linker, projectModules(linker)));
  const ofModule = memo((linker: Linker, module: Module) => indexOf(linker, [module]));
  const hinted = memo((linker: Linker, key: string): readonly Value[] => {
    const [hints, wanted] = [linker.hints?.[name], `\0${key}\0`];
    const modules = projectModules(linker).filter((_, number) => hints?.[number]?.includes(wanted));
    return modules.flatMap((module) => ofModule(linker, module).get(key) ?? []);
  });
  const valuesOf = (linker: Linker, key: string): readonly Value[] =>
    linker.hints?.[name] ? hinted(linker, key) : (whole(linker).get(key) ?? NONE);
  const within = (linker: Linker, module: Module, key: string): readonly Value[] =>
    (isProjectModule(linker, module) && ofModule(linker, module).get(key)) || NONE;
  return Object.assign(valuesOf, { keys: (linker: Linker) => whole(linker).keys(), within });
}

/** They hold for as long as no module's names, imports or bases change. */
export function indexHintsOf(linker: Linker): IndexHints {
  const hints: IndexHints = {};
  for (const [name, entriesIn] of indexes ?? []) {
    hints[name] = projectModules(linker).map((module) => {
      const keys = [""];
      entriesIn(linker, module, (key) => keys.push(key));
      return `${keys.join("\0")}\0`;
    });
  }
  return hints;
}
