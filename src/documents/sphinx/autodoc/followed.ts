/** What only import-time code makes: an instance of a local class, or a name that a module's `__getattr__` serves. */

import { type Outcome, outcomeFrom } from "../../../link/import-time/outcomes.ts";
import { follow, isFollowable } from "../../../link/import-time/program.ts";
import { moduleNamed } from "../../../link/names/imports.ts";
import type { Linker } from "../../../link/query/linker.ts";
import { attributeOf } from "../../../python/evaluate/calls.ts";
import { Instance } from "../../../python/evaluate/instances.ts";
import type { Value } from "../../../python/evaluate/values.ts";
import type { Followed, Subject } from "./subject.ts";

/** Undefined unless following the code gives a docstring. */
export function followedAtImport(linker: Linker, { module, qualifiedName, target }: Subject): Followed | undefined {
  const owner = moduleNamed(linker, module);
  if (owner === undefined || !isFollowable(linker, owner)) return undefined;
  const outcome = follow(linker, owner, (top, { evaluator }): Outcome => {
    let [outer, value]: [Value, Value] = [null, top];
    for (const name of qualifiedName.split(".")) {
      outer = value;
      value = (outer instanceof Instance ? outer.cls.member(name) : undefined) ?? attributeOf(evaluator, outer, name);
    }
    const called = value instanceof Instance ? value.cls.member("__call__") : value;
    const { signature, role } = outcomeFrom(evaluator, called);
    const isBound = value instanceof Instance || (outer instanceof Instance && role !== "static-method");
    return {
      ...outcomeFrom(evaluator, value instanceof Instance ? value.cls : value),
      signature: signature && isBound ? { ...signature, parameters: signature.parameters.slice(1) } : signature,
    };
  });
  if (outcome?.docstring === undefined) return undefined;
  const at = target?.kind === "variable" ? target : owner;
  return {
    owner: at,
    docstring: { text: outcome.docstring, line: at.line, source: "assignment" },
    call: outcome.signature,
  };
}
