/** The names that a module makes through `globals()`, or serves from its `__getattr__`. */

import { isPrivateName, lastPart, type Module, parentName } from "../../model/objects.ts";
import { flattened, type Statement } from "../../model/outline.ts";
import { callValue } from "../../python/evaluate/calls.ts";
import { repr } from "../../python/evaluate/formatting.ts";
import { FunctionObject } from "../../python/evaluate/functions.ts";
import { LazyNames } from "../../python/evaluate/lazy-names.ts";
import { fail, is, isCollection, iterate, unlessUnknown } from "../../python/evaluate/values.ts";
import { isName } from "../../python/words.ts";
import { outlineOf } from "../names/modules.ts";
import { boundName } from "../names/scope.ts";
import { moduleFact } from "../query/facts.ts";
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";
import { codeOf } from "./clues.ts";
import { type Outcome, outcomeFrom, statementsMaking } from "./outcomes.ts";
import { follow, isFollowable } from "./program.ts";

export interface MadeNames {
  /** What would bind them. Imports go before the module's own statements, and definitions after. */
  imports: Statement[];
  definitions: Statement[];
  /** Of the functions that it makes, and of those that its loops document. */
  outcomes: Map<string, Outcome>;
  /** It may make more. */
  isInDoubt: boolean;
}

const WRITES_GLOBALS =
  /\b(?:globals|locals|vars)\(\)(?:\[[^\n]*\](?: *=(?!=)|$)|\.update\(|\.setdefault\()|\bsetattr\(\s*(?:sys\.modules\[|_?(?:this_?|current_)?mod(?:ule)?\b)/;

/** Undefined for a module that does neither. It asks nothing about names, since the module's scope depends on it. */
export function madeNamesOf(linker: Linker, module: Module): MadeNames | undefined {
  return makesNames(linker, module) ? madeNames(linker, module) : undefined;
}

const makesNames = moduleFact("makes names", (linker, module) => madeNames(linker, module) !== undefined);

const madeNames = memo((linker: Linker, module: Module): MadeNames | undefined => {
  if (!isFollowable(linker, module)) return undefined;
  const statements = flattened(outlineOf(linker, module)?.body ?? []);
  const codeOfFunction = (name: string | undefined): string => {
    const found = name && statements.findLast((each) => each.kind === "def" && each.name === name && !each.origin);
    return found && found.kind === "def" ? codeOf(linker, module, found) : "";
  };
  const texts = statements.flatMap((each) =>
    each.kind === "expression" ? each.text : each.kind === "assign" ? each.target : [],
  );
  const called = new Set(texts.flatMap((text) => /^(\w+)\(/.exec(text)?.[1] ?? []));
  const documents = statements.some(documentsInLoop);
  const writes = documents || [...texts, ...[...called].map(codeOfFunction)].some((code) => WRITES_GLOBALS.test(code));
  const getter = codeOfFunction("__getattr__");
  if (!writes && getter === "") return undefined;
  const bound = new Set(statements.map(boundName));
  const made: MadeNames = { imports: [], definitions: [], outcomes: new Map(), isInDoubt: false };
  if (writes) addWrittenNames(linker, module, bound, made);
  if (getter !== "") addServedNames(linker, module, getter, bound, made);
  return made;
});

function documentsInLoop(statement: Statement): boolean {
  const inner = statement.kind === "for" ? flattened(statement.body) : [];
  return inner.some((each) => (each.kind === "assign" || each.kind === "augment") && each.target.endsWith(".__doc__"));
}

type Bound = ReadonlySet<string | undefined>;

function addWrittenNames(linker: Linker, module: Module, bound: Bound, made: MadeNames): void {
  const isComplete = follow(linker, module, (subject, { evaluator }) => {
    const names = subject.names.entries instanceof LazyNames ? subject.names.entries : fail();
    names.followWildcards();
    let areAllKnown = subject.names.rest === undefined;
    for (const name of names.namesMade().filter((each) => isName(each) && !bound.has(each) && !each.startsWith("__"))) {
      const value = names.get(name);
      const outcome = outcomeFrom(evaluator, value);
      const { home } = outcome;
      const text =
        typeof value === "object" || value === undefined ? undefined : unlessUnknown(() => repr(evaluator, value));
      if (home !== undefined && home.module !== module.name) made.imports.push(importOf(home.module, home.name, name));
      else if (home !== undefined || text !== undefined)
        made.definitions.push({ kind: "assign", target: name, value: home?.name ?? text, line: 0, lastLine: 0 });
      else if (outcome.kind !== "function") areAllKnown &&= isPrivateName(name);
      else {
        made.definitions.push(...statementsMaking(name, outcome));
        made.outcomes.set(name, outcome);
      }
    }
    for (const name of names.namesSoFar()) {
      const value = bound.has(name) ? names.get(name) : undefined;
      if (value instanceof FunctionObject && value.names.entries.has("__doc__"))
        made.outcomes.set(name, outcomeFrom(evaluator, value));
    }
    return areAllKnown;
  });
  made.isInDoubt ||= isComplete !== true;
}

/** Asks `__getattr__` for each name in `__all__` and in the tables that it mentions, and sees what it would import. */
function addServedNames(linker: Linker, module: Module, getter: string, bound: Bound, made: MadeNames): void {
  if (!/import_module|__import__/.test(getter)) return;
  const tables = ["__all__", ...new Set(getter.match(/\w+(?=\[|\.get\()|(?<=\bin )\w+/g))].filter((name) =>
    bound.has(name),
  );
  const imports = follow(
    linker,
    module,
    ({ names: { entries } }, program) => {
      const listed = tables
        .map((name) => entries.get(name))
        .flatMap((table) => (isCollection(table) ? iterate(table).items : []));
      const wanted = [...new Set(listed)]
        .filter((name) => typeof name === "string")
        .filter((name) => isName(name) && !bound.has(name));
      return wanted.flatMap((name) => {
        const { evaluator, warnings } = program;
        const value = evaluator.belatedly(() => callValue(evaluator, entries.get("__getattr__") ?? fail(), [name]));
        // A name that comes with a warning is deprecated.
        if (program.warnings > warnings) return [];
        made.isInDoubt ||= !is(value, "external");
        return is(value, "external") && value.name.includes(".")
          ? [importOf(parentName(value.name), lastPart(value.name), name)]
          : [];
      });
    },
    { namesImports: true },
  );
  made.isInDoubt ||= imports === undefined;
  // Like imports under `TYPE_CHECKING`, they do not run when the module is imported.
  if (imports?.length) made.imports.push({ kind: "if", branches: [{ test: "TYPE_CHECKING", body: imports }] });
}

function importOf(module: string, name: string, alias: string): Statement {
  return { kind: "from", module, name, alias, line: 0 };
}
