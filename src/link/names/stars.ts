/**
 * What `from module import *` binds.
 *
 * Modules that star-import each other would have to be asked in a circle, for every name and from every side. Instead,
 * each module of such a cycle says what it binds without the others, and a star import within the cycle takes each name
 * straight from there.
 */
import { addTo } from "../../model/lists.ts";
import { firstPart, isWithin, type Module, type Target } from "../../model/objects.ts";
import type { Linker } from "../query/linker.ts";
import { cyclicMemo, memo } from "../query/memo.ts";
import { lookup, namespaceOf } from "./bindings.ts";
import { certaintyOf, runs } from "./conditions.ts";
import { allOf } from "./exports.ts";
import { starSource } from "./imports.ts";
import { findModule, scopeOf } from "./modules.ts";
import { attributeOf } from "./resolve.ts";
import { absoluteName, END, imports, narrowedScope, type Position, type Scope, type Step, stepsOf } from "./scope.ts";

interface StarImport {
  source: Module;
  names: ReadonlySet<string>;
  /** Only within a cycle: for each name, the scopes that bind it themselves, the one that wins first. */
  binders?: ReadonlyMap<string, Scope[]>;
}

/** Undefined if its module is not found. */
export const starImportAt = cyclicMemo(
  (linker: Linker, star: Step): StarImport | undefined => {
    const source = starSource(linker, star);
    if (source === undefined) return undefined;
    if (!isInCycle(linker, star, source)) return { source, names: starNames(linker, source) };
    return cyclicImport(linker, pausedAt(linker, source, star.scope.module) ?? endOf(linker, source));
  },
  () => undefined,
);

/** What a star import binds a name to, if it binds it. */
export function starTarget(linker: Linker, star: Step, name: string): Target | undefined {
  const imported = starImportAt(linker, star);
  if (!imported?.names.has(name)) return undefined;
  if (!imported.binders?.has(name)) return attributeOf(linker, imported.source, name);
  const scope = starBinder(linker, star, name);
  return scope && (lookup(linker, scope, name)?.target ?? findModule(linker, `${scope.module.name}.${name}`));
}

/** The scope from which a star import takes one of its names. */
export function starBinder(linker: Linker, star: Step, name: string): Scope | undefined {
  const imported = starImportAt(linker, star);
  const binders = imported?.binders?.get(name);
  if (binders !== undefined) return binders.find(({ module }) => module !== star.scope.module);
  return imported && scopeOf(linker, imported.source);
}

/** The names that a module gives to a star import, once it has run to its end. */
export const starNames = cyclicMemo(
  (linker: Linker, module: Module): ReadonlySet<string> => {
    const all = allOf(linker, module);
    if (all?.isComplete) return all.names;
    const scope = scopeOf(linker, module);
    const stars = scope.stars.filter((star) => runs(certaintyOf(linker, star)));
    const running = stars.length === scope.stars.length ? scope : narrowedScope(linker, scope, stars, END);
    return new Set([...(all?.names ?? []), ...offeredNames(linker, running, END)]);
  },
  () => new Set(),
);

/** Those of the names bound in a scope that a star import takes. Where `__all__` is only partly known, the rest is guessed. */
function offeredNames(linker: Linker, scope: Scope, before: number): string[] {
  const { module } = scope;
  const all = allOf(linker, module);
  const names: string[] = [];
  for (const [name, { certainty, target, step }] of namespaceOf(linker, scope)) {
    if (all?.names.has(name)) names.push(name);
    else if (all?.isComplete || name.startsWith("_") || certainty === "declared" || certainty === "checker") continue;
    else if (certainty === "fallback" && imports(step)) continue;
    else if (all === undefined || !isForeignTo(module, target)) names.push(name);
  }
  return all === undefined ? names.concat(importedSubmodules(linker, module, before)) : names;
}

function isForeignTo(module: Module, target: Target): boolean {
  return target.kind === "external" || target.kind === "module" || firstPart(target.name) !== firstPart(module.name);
}

/** A package gains the name of each submodule that it imports from. These are the public ones. */
function importedSubmodules(linker: Linker, module: Module, before: number): string[] {
  if (!module.location.isPackage) return [];
  const scope = scopeOf(linker, module);
  const steps = [...scope.stars, ...[...scope.names.values()].flatMap((history) => history.steps)];
  return steps
    .sort((a, b) => a.at - b.at)
    .flatMap((step) => {
      if (step.at >= before || (step.statement.kind !== "import" && step.statement.kind !== "from")) return [];
      const imported = absoluteName(module, step.statement.module);
      if (imported === module.name || !isWithin(imported, module.name)) return [];
      const name = firstPart(imported.slice(module.name.length + 1));
      if (name.startsWith("_") || stepsOf(scope, name).at(-1)?.statement.kind === "delete") return [];
      return findModule(linker, `${module.name}.${name}`) && runs(certaintyOf(linker, step)) ? name : [];
    });
}

/** The star imports that a module runs, with the modules that they name. */
const starEdgesOf = cyclicMemo(
  (linker: Linker, module: Module): { star: Step; source: Module }[] =>
    scopeOf(linker, module).stars.flatMap((star) => {
      const source = runs(certaintyOf(linker, star)) ? starSource(linker, star) : undefined;
      return source === undefined ? [] : { star, source };
    }),
  () => [],
);

/** A module and those that its star imports lead to, depth first, and the later import first since that one wins. */
function modulesReached(linker: Linker, start: Position, goesThrough: (module: Module) => boolean): Set<Module> {
  const reached = new Set<Module>();
  const pending: Module[] = [];
  for (let module: Module | undefined = start.scope.module; module !== undefined; module = pending.pop()) {
    if (reached.has(module)) continue;
    reached.add(module);
    const before = module === start.scope.module ? start.at : END;
    for (const { star, source } of goesThrough(module) ? starEdgesOf(linker, module) : [])
      if (star.at < before) pending.push(source);
  }
  return reached;
}

export const starClosureOf = cyclicMemo(
  (linker: Linker, module: Module): ReadonlySet<Module> => modulesReached(linker, endOf(linker, module), () => true),
  (module) => new Set([module]),
);

function isInCycle(linker: Linker, star: Step, source: Module): boolean {
  const { owner, module } = star.scope;
  if (owner !== module || source === module || !runs(certaintyOf(linker, star))) return false;
  return starClosureOf(linker, source).has(module);
}

/** A package that star-imports its submodule has got no further than that statement while the submodule runs. */
function pausedAt(linker: Linker, source: Module, importer: Module): Step | undefined {
  const isStubbed = (source.location.stub ?? importer.location.stub) !== undefined;
  if (isStubbed || !isWithin(importer.name, source.name) || allOf(linker, source) !== undefined) return undefined;
  const star = starEdgesOf(linker, source).find((edge) => edge.source === importer)?.star;
  return star && certaintyOf(linker, star) === "certain" ? star : undefined;
}

const endOf = memo((linker: Linker, module: Module): Position => ({ scope: scopeOf(linker, module), at: END }));

/** A star import, from within its cycle, of a module that has run up to `start`. */
const cyclicImport = cyclicMemo(
  (linker: Linker, start: Position): StarImport => {
    const source = start.scope.module;
    const listed = (module: Module) => {
      const all = allOf(linker, module);
      return all?.isComplete ? all.names : undefined;
    };
    const partsOf = (modules: Set<Module>): OwnPart[] =>
      [...modules]
        .filter((module) => starClosureOf(linker, module).has(source))
        .map((module) => ownPartOf(linker, module === source ? start : endOf(linker, module)));

    // A complete `__all__` stops other names from passing through its module.
    const names = new Set<string>();
    for (const { scope, early, late } of partsOf(modulesReached(linker, start, (module) => !listed(module))))
      for (const name of listed(scope.module) ?? [...early, ...late]) names.add(name);

    const binders = new Map<string, Scope[]>();
    const parts = partsOf(modulesReached(linker, start, () => true));
    for (const { scope, late } of parts) for (const name of late) addTo(binders, name, scope);
    for (const { scope, early } of parts) for (const name of early) addTo(binders, name, scope);
    return { source, names, binders };
  },
  (start) => ({ source: start.scope.module, names: new Set<string>() }),
);

/** A module of a cycle without its star imports from the others. */
interface OwnPart {
  scope: Scope;
  /** The names that it offers, bound before the last of those imports, which may override them, and after it. */
  early: string[];
  late: string[];
}

const ownPartOf = cyclicMemo(
  (linker: Linker, { scope: whole, at }: Position): OwnPart => {
    const outward: Step[] = [];
    let lastInward = -1;
    for (const { star, source } of starEdgesOf(linker, whole.module)) {
      if (star.at >= at) break;
      if (isInCycle(linker, star, source)) lastInward = star.at;
      else outward.push(star);
    }
    const scope = narrowedScope(linker, whole, outward, at);
    const part: OwnPart = { scope, early: [], late: [] };
    for (const name of offeredNames(linker, scope, at))
      part[(lookup(linker, scope, name)?.step.at ?? END) < lastInward ? "early" : "late"].push(name);
    return part;
  },
  ({ scope }) => ({ scope, early: [], late: [] }),
);
