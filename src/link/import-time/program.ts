/** The linker as the host of a `Program`, which follows what a module's code does when it is imported. */
import { firstPart, type Module } from "../../model/objects.ts";
import { type Budget, OutOfBudget } from "../../python/evaluate/evaluator.ts";
import { type ModuleObject, Program, type ProgramOptions, type Sources } from "../../python/evaluate/program.ts";
import { parseStatements } from "../../python/evaluate/syntax.ts";
import { findModule, liveFactsOf } from "../names/modules.ts";
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";

/** For one question. Rewriting a long docstring with a parser in Python takes about a tenth of it. */
const BUDGET: Budget = { steps: 300_000, depth: 400, size: 2 ** 20, speculation: 1000 };
/** After this many questions have used up their budget, a module's others are not tried. */
const MAX_OVERRUNS = 5;

const overrunsIn = memo((_linker: Linker, _module: Module) => ({ count: 0 }));

export const sourceTextOf = memo((linker: Linker, { location: { source } }: Module): string | undefined =>
  source === undefined ? undefined : linker.host.sourceText?.(source),
);

const statementsOf = memo((linker: Linker, module: Module) => {
  const text = sourceTextOf(linker, module);
  return text === undefined ? undefined : parseStatements(text, module.name);
});

/** The interpreter has the last word on a module that was imported. */
export function isFollowable(linker: Linker, module: Module): boolean {
  const { location } = module;
  if (location.source === undefined || liveFactsOf(linker, module) !== undefined) return false;
  return !linker.host.skipsImportTime?.(location);
}

/** It is in the same top-level package, or beside it in a folder that is no store of installed packages. */
export function isSameProject(module: Module, { name, location }: Module): boolean {
  if (firstPart(name) === firstPart(module.name)) return true;
  return location.origin === "local" && location.root === module.location.root && !/-packages$/.test(location.root);
}

/**
 * Asks one question about a module. Each has a program of its own, so that no answer depends on what was asked before.
 * Undefined if it cannot be followed within the budget.
 */
export function follow<Answer>(
  linker: Linker,
  module: Module,
  question: (module: ModuleObject, program: Program) => Answer,
  options?: ProgramOptions,
): Answer | undefined {
  const overruns = overrunsIn(linker, module);
  if (overruns.count >= MAX_OVERRUNS) return undefined;
  const sources: Sources = (name) => {
    const found = findModule(linker, name);
    if (found === undefined || !isSameProject(module, found)) return undefined;
    const { isPackage, source, compiled } = found.location;
    return { isPackage, statements: () => (source || compiled ? statementsOf(linker, found) : []) };
  };
  const program = new Program(linker.host.runtime, sources, BUDGET, options);
  const subject = program.module(module.name);
  try {
    return subject && program.evaluator.belatedly(() => question(subject, program));
  } catch (thrown) {
    if (!(thrown instanceof OutOfBudget)) throw thrown;
    overruns.count++;
    return undefined;
  }
}
