/** The checksum of every input that a module holds: its names, docstrings, signatures, facts and index entries. */

import { addCodeChecksums } from "../../link/import-time/clues.ts";
import { memberTablesOf } from "../../link/names/members.ts";
import { moduleBodyOf, scopeOf, trackedOutlineOf } from "../../link/names/modules.ts";
import type { Guard, Step } from "../../link/names/scope.ts";
import { definitionAt } from "../../link/objects/definitions.ts";
import type { InputChecksums } from "../../link/query/checksums.ts";
import { addChecksum, checksumOf, checksumOfStatement, mixed } from "../../link/query/checksums.ts";
import { addFactChecksums } from "../../link/query/facts.ts";
import { identityOf } from "../../link/query/identity.ts";
import type { Linker } from "../../link/query/linker.ts";
import { indexedChecksums } from "../../link/query/project-index.ts";
import type { Input } from "../../link/query/reads.ts";
import { inputNamed } from "../../link/query/reads.ts";
import { allNamesIn } from "../../link/query/tracked-names.ts";
import { differingKeys } from "../../model/lists.ts";
import type { Container, Module } from "../../model/objects.ts";

/** Each table has an input and then its checksum, by turns. */
export interface ModuleInputs {
  own: Int32Array;
  /** What it adds to the project's indexes. */
  indexed: Int32Array;
  /** For each statement of each scope, the input of the name that it binds, or else of the scope. */
  order: Int32Array;
}

export const NO_INPUTS: ModuleInputs = { own: new Int32Array(), indexed: new Int32Array(), order: new Int32Array() };

/** It asks each question that stands behind an input, so that what it reads tells when to ask again. */
export function moduleInputsOf(linker: Linker, module: Module): ModuleInputs {
  const checksums: InputChecksums = new Map();
  const order: Input[] = [];
  // A name may be asked of a module that is gone, and then of one that has come back.
  linker.host.locate(module.name);
  moduleBodyOf(linker, module);
  for (const tracked of trackedOutlineOf(linker, module)?.inputs ?? []) {
    const content = "text" in tracked ? tracked.text : [tracked.parameters, tracked.returns];
    addChecksum(checksums, tracked.input, checksumOf(content));
  }
  const { input } = scopeOf(linker, module);
  if (input !== undefined) addCodeChecksums(linker, module, input, checksums);
  addScope(linker, module, checksums, order);
  return { own: flat(checksums), indexed: flat(indexedChecksums(linker, module)), order: Int32Array.from(order) };
}

function addScope(linker: Linker, container: Container, checksums: InputChecksums, order: Input[]): void {
  const { input, names, stars, effects } = scopeOf(linker, container);
  if (input === undefined) return;
  const add = (part: Input, checksum: number): void => {
    addChecksum(checksums, part, checksum);
    addChecksum(checksums, allNamesIn(input), mixed(part, checksum));
  };
  const steps = [...stars, ...effects].map((step) => ({ step, part: input }));
  for (const { name, steps: binding } of names.values())
    for (const step of binding) steps.push({ step, part: inputNamed(name, input) });
  steps.sort((a, b) => a.step.at - b.step.at);
  add(input, 0);
  const guardChecksums = new Map<Guard, number>();
  for (const { step, part } of steps) {
    add(part, mixed(checksumOfStatement(step.statement), checksumOfPlace(step, guardChecksums)));
    order.push(part);
  }
  for (const [table, members] of memberTablesOf(linker, container).entries())
    for (const member of members.values())
      add(inputNamed(member.name, input), mixed(table, identityOf(linker, member)));
  addFactChecksums(linker, container, input, checksums);
  for (const { step } of steps) {
    const cls = step.statement.kind === "class" ? definitionAt(linker, step) : undefined;
    if (cls?.kind === "class") addScope(linker, cls, checksums, order);
  }
}

/** The group that a step stands in, the conditions around it, and whether it opens their block. */
function checksumOfPlace({ at, group, guard }: Step, known: Map<Guard, number>): number {
  let checksum = group === undefined ? 0 : inputNamed(group);
  for (let each = guard; each !== undefined; each = each.outer) {
    const own = known.get(each) ?? checksumOfGuard(each);
    known.set(each, own);
    checksum = mixed(checksum, own + Number(at === each.at + 1));
  }
  return checksum;
}

function checksumOfGuard(guard: Guard): number {
  if (guard.kind === "if") return checksumOf([guard.test, guard.expected]);
  return checksumOf(guard.kind === "for" ? [guard.target, guard.iterable] : [guard.statement, guard.part]);
}

function flat(checksums: InputChecksums): Int32Array {
  const table = new Int32Array(2 * checksums.size);
  let index = 0;
  for (const [input, checksum] of checksums) {
    table[index++] = input;
    table[index++] = checksum;
  }
  return table;
}

function checksumsIn(table: Int32Array): InputChecksums {
  const checksums: InputChecksums = new Map();
  for (let index = 0; index < table.length; index += 2) checksums.set(table[index] ?? 0, table[index + 1] ?? 0);
  return checksums;
}

export function differingInputs(earlier: Int32Array, later: Int32Array): Input[] {
  return differingKeys(checksumsIn(earlier), checksumsIn(later));
}

/** What a statement means depends on those before it, so all has changed if unchanged statements have changed places. */
export function changedOwnInputs(earlier: ModuleInputs, later: ModuleInputs): Input[] {
  const changed = new Set(differingInputs(earlier.own, later.own));
  const unchanged = ({ order }: ModuleInputs): string => order.filter((input) => !changed.has(input)).join();
  return [...changed, ...(unchanged(earlier) === unchanged(later) ? [] : later.order)];
}
