/** Whether a statement runs when its module is imported. */
import { firstPart } from "../../model/objects.ts";
import { truthOf } from "../../python/evaluate/values.ts";
import { isDottedName } from "../../python/words.ts";
import type { Linker } from "../query/linker.ts";
import { cyclicMemo } from "../query/memo.ts";
import { evaluateText } from "../values/evaluate.ts";
import { importedModule, isOpenEnded } from "./imports.ts";
import { attributeOf, resolveName } from "./resolve.ts";
import type { Guard, Step } from "./scope.ts";

/**
 * `possible`: source cannot decide. `fallback`: not here, but only for want (or because) of some other module, so
 * its definitions are still worth documenting where nothing better has the name. `checker`: only for type checkers.
 */
export type Certainty = "certain" | "possible" | "fallback" | "checker" | "never";

const ORDER: readonly Certainty[] = ["certain", "possible", "fallback", "checker", "never"];

export function certaintyOf(linker: Linker, step: Step): Certainty {
  if (step.guard === undefined || "isConfirmed" in step.statement) return "certain";
  let weakest = 0;
  const guards: Guard[] = [];
  for (let guard: Guard | undefined = step.guard; guard !== undefined; guard = guard.outer) guards.push(guard);
  // Outermost first: what stands in a dead branch is never evaluated, and so reads no file.
  for (const guard of guards.reverse()) {
    const certainty =
      guard.kind === "if"
        ? branchCertainty(linker, guard)
        : guard.kind === "for"
          ? "possible"
          : tryCertainty(linker, guard, step);
    if (certainty === "never") return certainty;
    weakest = Math.max(weakest, ORDER.indexOf(certainty));
  }
  return ORDER[weakest] ?? "certain";
}

export function runs(certainty: Certainty): boolean {
  return certainty === "certain" || certainty === "possible";
}

const branchCertainty = cyclicMemo<Extract<Guard, { kind: "if" }>, Certainty>(
  (linker, guard) => {
    const truth = truthOf(evaluateText(linker, guard, guard.test));
    if (truth === undefined) return "possible";
    if (truth === guard.expected) return "certain";
    return truthOf(evaluateText(linker, guard, guard.test, { isChecker: true })) === truth ? "never" : "checker";
  },
  () => "possible",
);

function tryCertainty(linker: Linker, guard: Extract<Guard, { kind: "try" }>, step: Step): Certainty {
  const { statement, part } = guard;
  const catches = (error: string): number =>
    statement.handlers.findIndex(
      ({ catches }) => catches === undefined || new RegExp(`\\b(?:${error}|(?:Base)?Exception)\\b`).test(catches),
    );
  let isSure = true;
  for (const earlier of guard.body) {
    if (earlier.at > step.at) break;
    if (earlier.guard !== guard.body[0]?.guard && earlier.at === step.at) break;
    const outcome = outcomeOf(linker, earlier);
    const handler = outcome === "succeeds" || outcome === "unknown" ? -1 : catches(outcome);
    if (handler >= 0) return typeof part !== "number" ? "fallback" : part === handler ? "certain" : "never";
    if (outcome !== "succeeds") isSure = false;
  }
  if (typeof part !== "number") return "certain";
  return isSure ? "never" : "fallback";
}

type Outcome = "succeeds" | "unknown" | "ImportError|ModuleNotFoundError" | "NameError" | "AttributeError";

/** What a statement in a `try` does, as a pattern for the handlers that would catch it. */
const outcomeOf = cyclicMemo<Step, Outcome>(
  (linker, step) => {
    const { statement, scope } = step;
    for (let guard = step.guard; guard !== undefined && guard.kind !== "for"; guard = guard.outer) {
      // What fails in the handler of an inner `try` comes out to this one.
      if (guard.kind === "try" && typeof guard.part !== "number") break;
      const certainty = guard.kind === "if" ? branchCertainty(linker, guard) : tryCertainty(linker, guard, step);
      if (certainty !== "certain") return certainty === "possible" ? "unknown" : "succeeds";
    }
    if (statement.kind === "import" || statement.kind === "from") {
      const missing = linker.host.knowsInstalledModules ? "ImportError|ModuleNotFoundError" : "unknown";
      const module = importedModule(linker, scope.module, statement.module);
      if (module === undefined) return missing;
      if (module.location.source === undefined && !module.location.isPackage) return "unknown";
      if (statement.kind === "import" || statement.name === "*" || module === scope.module) return "succeeds";
      const found = attributeOf(linker, module, statement.name);
      if (found !== undefined && found.kind !== "external") return "succeeds";
      return found !== undefined || isOpenEnded(linker, module) ? "unknown" : missing;
    }
    if (statement.kind === "def" || statement.kind === "class") return "succeeds";
    const text =
      statement.kind === "expression" ? statement.text : statement.kind === "assign" ? statement.value : undefined;
    if (text === undefined || /^(?:True|False|None|\d+)$/.test(text))
      return statement.kind === "assign" ? "succeeds" : "unknown";
    if (!isDottedName(text)) return "unknown";
    let target = resolveName(linker, step, firstPart(text));
    if (target === undefined)
      return isOpenEnded(linker, scope.module) || text.startsWith("__") ? "unknown" : "NameError";
    for (const name of text.split(".").slice(1)) {
      if (target?.kind !== "module" || isOpenEnded(linker, target)) return "unknown";
      target = attributeOf(linker, target, name);
    }
    return target === undefined ? "AttributeError" : "succeeds";
  },
  () => "unknown",
);
