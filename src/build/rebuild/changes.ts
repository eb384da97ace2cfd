/** Finds which inputs have changed since the last build, reading as few modules as it can. */

import { findModule } from "../../link/names/modules.ts";
import { membershipOf, PROJECT_MODULES, projectModules } from "../../link/names/project-modules.ts";
import type { Linker } from "../../link/query/linker.ts";
import type { IndexHints } from "../../link/query/project-index.ts";
import type { Input } from "../../link/query/reads.ts";
import { lazily } from "../../model/lazily.ts";
import { addTo } from "../../model/lists.ts";
import { isWithin } from "../../model/objects.ts";
import { changedAnswers } from "../../project/dependencies.ts";
import type { Project } from "../../project/project.ts";
import type { ModuleInputs } from "./module-inputs.ts";
import { changedOwnInputs, differingInputs, moduleInputsOf, NO_INPUTS } from "./module-inputs.ts";
import type { SiteRecord } from "./record.ts";
import type { Results } from "./results.ts";
import { InputSet, traced } from "./results.ts";
import type { TrackedProject } from "./tracked-project.ts";
import { answerNamed, trackedProject } from "./tracked-project.ts";

export interface Changes {
  /** Its linker has the hints that hold now. */
  project: TrackedProject;
  changed: InputSet;
  /** Of the modules that are left, up to date. */
  inputs: Results<ModuleInputs>;
}

/** Undefined if the whole site must be built. It brings the record's `dependencies` up to date. */
export function changesSince(project: TrackedProject, record: SiteRecord): Changes | undefined {
  const outside = changedOutside(project, record);
  if (outside === undefined) return undefined;
  const { linker } = project;
  const [earlier, now] = [new Set(record.modules), new Set(projectModules(linker).map(({ name }) => name))];
  const moved = [...earlier, ...now].filter((name) => earlier.has(name) !== now.has(name));
  if (moved.length > 0) outside.push(PROJECT_MODULES, ...moved.map(membershipOf));
  const suspects = new Set([...now].filter((name) => !record.inputs.has(name)));
  for (let attempt = project; ; attempt = trackedProject(project)) {
    const changed = new InputSet();
    for (const name of outside) changed.add(name);
    const changes = relinked(attempt, record, changed, suspects);
    if (changes !== undefined) return changes;
  }
}

/** The names of the inputs that the host gives. Undefined for a change outside the documented packages. */
function changedOutside(project: Project, record: SiteRecord): string[] | undefined {
  const { linker } = project;
  const answers = changedAnswers(project, record.dependencies);
  const isDocumented = (name: string): boolean => linker.host.roots.some((root) => isWithin(name, root));
  if (answers.inspected.length > 0 || ![...answers.located, ...answers.listed].every(isDocumented)) return undefined;
  // A module that is still there, in other files.
  if (answers.located.some((name) => record.inputs.has(name) && findModule(linker, name))) return undefined;
  const owners = new Map(record.sourceFiles);
  if (!answers.read.every((file) => owners.has(file))) return undefined;
  return [
    ...answers.located.map((name) => answerNamed("located", name)),
    ...answers.listed.map((name) => answerNamed("listed", name)),
    ...answers.read.flatMap((file) => [file, owners.get(file) ?? file]),
  ];
}

/**
 * Links each module that has read a changed input, and adds its own changed inputs, until no other is left. The indexes
 * ask `suspects` anew, and trust the record for all others. If that proves wrong, what was linked may be wrong too: the
 * result is then undefined, and the next try has more suspects.
 */
function relinked(
  project: TrackedProject,
  record: SiteRecord,
  changed: InputSet,
  suspects: Set<string>,
): Changes | undefined {
  const { linker } = project;
  const inputs = new Map(record.inputs);
  const linked = new Set<string>();
  const stale = (): string[] =>
    [...record.inputs].flatMap(([name, result]) => (!linked.has(name) && changed.isReadBy(result) ? name : []));
  for (const name of stale()) suspects.add(name);
  linker.hints = indexHints(linker, record.inputs, new Set(suspects));
  for (let names = [...suspects]; names.length > 0; names = stale()) {
    const suspectCount = suspects.size;
    for (const name of names) {
      linked.add(name);
      const module = findModule(linker, name);
      const result = module && traced(() => moduleInputsOf(linker, module));
      if (result === undefined) inputs.delete(name);
      else inputs.set(name, result);
      const [before, after] = [record.inputs.get(name)?.value ?? NO_INPUTS, result?.value ?? NO_INPUTS];
      const indexed = differingInputs(before.indexed, after.indexed);
      for (const input of [...indexed, ...changedOwnInputs(before, after)]) changed.add(input);
      if (indexed.length > 0) suspects.add(name);
    }
    if (suspects.size > suspectCount) return undefined;
  }
  return { project, changed, inputs };
}

function indexHints(linker: Linker, inputs: Results<ModuleInputs>, suspects: ReadonlySet<string>): IndexHints {
  const modules = projectModules(linker);
  const always = [...modules.keys()].filter((number) => suspects.has(modules[number]?.name ?? ""));
  const byKey = lazily(() => {
    const numbers = new Map<Input, number[]>();
    for (const [number, { name }] of modules.entries()) {
      const table = (suspects.has(name) ? undefined : inputs.get(name)?.value.indexed) ?? NO_INPUTS.indexed;
      for (let index = 0; index < table.length; index += 2) addTo(numbers, table[index] ?? 0, number);
    }
    return numbers;
  });
  return (key) => [...always, ...(byKey().get(key) ?? [])].sort((a, b) => a - b).flatMap((at) => modules[at] ?? []);
}
