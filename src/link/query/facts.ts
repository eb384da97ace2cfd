/**
 * A fact is an answer about a module or class that takes much reading and seldom changes, such as its `__all__`. Whoever
 * asks depends on the answer alone: a rebuild works it out again and compares it.
 */

import type { Container, Module } from "../../model/objects.ts";
import { isWithin } from "../../model/objects.ts";
import { scopeOf } from "../names/modules.ts";
import type { InputChecksums } from "./checksums.ts";
import { addChecksum, checksumOf } from "./checksums.ts";
import type { Linker } from "./linker.ts";
import { memo } from "./memo.ts";
import type { Input } from "./reads.ts";
import { inputNamed, recordRead, unrecorded } from "./reads.ts";

type Question<Of extends Container, Value> = (linker: Linker, container: Of) => Value;

/** Adds the checksums of its answer about a container, whose input is `outer`. */
type Fact = (linker: Linker, container: Container, outer: Input, checksums: InputChecksums) => void;

// A `var`, since modules in an import cycle with this one make their facts before this line has run.
var facts: Fact[] | undefined;

function register(fact: Fact): void {
  facts ??= [];
  facts.push(fact);
}

/** Asks every fact about a container. */
export const addFactChecksums: Fact = (...given) => {
  for (const fact of facts ?? []) fact(...given);
};

/** The answer must be plain data. `ask` should be a memo. */
export function containerFact<Value>(name: string, ask: Question<Container, Value>): Question<Container, Value> {
  const key = `#${name}`;
  register((linker, container, outer, checksums) =>
    addChecksum(checksums, inputNamed(key, outer), checksumOf(ask(linker, container))),
  );
  return asInput(key, ask);
}

export function moduleFact<Value>(name: string, ask: Question<Module, Value>): Question<Module, Value> {
  const key = `#${name}`;
  register((linker, container, outer, checksums) => {
    if (container.kind === "module") addChecksum(checksums, inputNamed(key, outer), checksumOf(ask(linker, container)));
  });
  return asInput(key, ask);
}

/** Each entry of the table is an input of its own. */
export function moduleTableFact<Value>(
  name: string,
  ask: Question<Module, ReadonlyMap<string, Value>>,
): (linker: Linker, module: Module, key: string) => Value | undefined {
  register((linker, container, outer, checksums) => {
    for (const [key, value] of container.kind === "module" ? ask(linker, container) : [])
      addChecksum(checksums, inputNamed(`#${name} ${key}`, outer), checksumOf(value));
  });
  return (linker, module, key) => asInput(`#${name} ${key}`, ask)(linker, module).get(key);
}

function asInput<Of extends Container, Value>(key: string, ask: Question<Of, Value>): Question<Of, Value> {
  return (linker, container) => {
    const outer = inputOf(linker, container);
    if (outer === undefined) return ask(linker, container);
    recordRead(inputNamed(key, outer));
    return unrecorded(() => ask(linker, container));
  };
}

/** Undefined if it is not tracked. For a module, this parses nothing. */
export function inputOf(linker: Linker, container: Container): Input | undefined {
  if (linker.trackedModules === undefined) return undefined;
  return container.kind === "module" ? inputOfModule(linker, container) : scopeOf(linker, container).input;
}

/** An edit outside the documented packages rebuilds everything, so their modules are not tracked. */
const inputOfModule = memo((linker: Linker, module: Module): Input | undefined => {
  if (!linker.host.roots.some((root) => isWithin(module.name, root))) return undefined;
  linker.trackedModules?.add(module);
  return inputNamed(`scope ${module.name}`);
});
