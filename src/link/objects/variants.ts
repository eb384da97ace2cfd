/** What a function takes or says beyond its own `def`: overloads' docstrings, registered types, unpacked keywords. */

import type { Routine } from "../../model/objects.ts";
import type { Docstring, Signature } from "../../model/outline.ts";
import { parseExpression } from "../../python/expression.ts";
import type { RecordField } from "../classes/records.ts";
import { fieldsOf, isTypedDict } from "../classes/records.ts";
import { certaintyOf, runs } from "../names/conditions.ts";
import { heldBy } from "../names/resolve.ts";
import type { Step } from "../names/scope.ts";
import { stepsOf } from "../names/scope.ts";
import type { Linker } from "../query/linker.ts";
import { CODE_ROLE, resolveReference } from "../references/references.ts";
import { definingStepOf } from "./definitions.ts";

/** The docstring of each of its overloads. */
export function overloadDocstringsOf(linker: Linker, routine: Routine): (Docstring | undefined)[] {
  if (routine.overloads.length === 0) return [];
  const written = new Map<Signature, Docstring>();
  for (const { statement } of stepsOf(definingStepOf(linker, routine).scope, routine.simpleName))
    if (statement.kind === "def" && statement.docstring?.source === "docstring")
      written.set(statement.signature, statement.docstring);
  return routine.overloads.map((signature) => written.get(signature));
}

export interface Registration {
  /** As written. */
  type: string;
  docstring: Docstring | undefined;
}

/** The types that the module or class of a `singledispatch` function registers for it, in source order. */
export function registrationsOf(linker: Linker, routine: Routine): Registration[] {
  if (!routine.decorators.some((text) => /\bsingledispatch(?:method)?$/.test(text))) return [];
  const { scope } = definingStepOf(linker, routine);
  const steps = [...scope.effects, ...[...scope.names.values()].flatMap((history) => history.steps)];
  return steps
    .sort((a, b) => a.at - b.at)
    .flatMap((step) => {
      const found = registeredAt(step, routine);
      return found.length > 0 && runs(certaintyOf(linker, step)) ? found : [];
    });
}

function registeredAt({ statement }: Step, { simpleName, role }: Routine): Registration[] {
  const register = `${simpleName}.register`;
  const typeGivenIn = (text: string): string | undefined => {
    const call = text.startsWith(register) ? parseExpression(text) : undefined;
    // `register(int)(function)` calls the decorator by hand.
    const inner = call?.kind === "call" && call.callee.kind === "call" ? call.callee : call;
    return inner?.kind === "call" && inner.callee.text === register ? inner.positional[0]?.text : undefined;
  };
  if (statement.kind === "expression") {
    const type = typeGivenIn(statement.text);
    return type === undefined ? [] : [{ type, docstring: undefined }];
  }
  if (statement.kind !== "def") return [];
  const dispatched = statement.signature.parameters[role === "method" || role === "class-method" ? 1 : 0];
  const docstring = statement.docstring?.source === "docstring" ? statement.docstring : undefined;
  return statement.decorators.flatMap((text) => {
    const type = text === register ? dispatched?.annotation : typeGivenIn(text);
    return type === undefined ? [] : [{ type, docstring }];
  });
}

/** The keys of the `TypedDict` in `**options: Unpack[Options]`. */
export function unpackedKeywordsOf(linker: Linker, routine: Routine): RecordField[] {
  const { parameters } = routine.signature;
  const last = parameters.at(-1);
  if (last?.kind !== "var-keyword" || !last.annotation?.includes("Unpack[")) return [];
  const name = /\bUnpack\[\s*["']?([\w.]+)/.exec(last.annotation)?.[1] ?? "";
  const found = resolveReference(linker, routine.wrapped ?? routine, { target: name, role: CODE_ROLE });
  const cls = found && heldBy(linker, found);
  if (cls?.kind !== "class" || !isTypedDict(linker, cls)) return [];
  return fieldsOf(linker, cls).filter(({ variable }) => !parameters.some(({ name }) => name === variable.simpleName));
}
