import type { Class, Routine } from "../../model/objects.ts";
import type { Signature } from "../../model/outline.ts";
import { definedMembersOf, UNINFORMATIVE_BASES } from "../names/members.ts";
import { classRoleOf } from "../objects/kinds.ts";
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";
import { mroOf } from "./mro.ts";

/** The method that takes the arguments of a call to the class, unless a base that cannot be read comes first. */
export function constructorOf(linker: Linker, cls: Class): Routine | undefined {
  for (const ancestor of mroOf(linker, cls)) {
    if (UNINFORMATIVE_BASES.test(ancestor.name)) continue;
    if (ancestor.kind === "external") return undefined;
    const found = ownConstructorOf(linker, ancestor);
    // A compiled constructor that does not tell its parameters hides those after it all the same.
    if (found?.origin === "interpreter" && found.overloads.length === 0 && takesAnything(found.signature))
      return undefined;
    if (found !== undefined) return found;
  }
  return undefined;
}

const ownConstructorOf = memo((linker: Linker, cls: Class): Routine | undefined => {
  const members = definedMembersOf(linker, cls);
  const methods = [members.get("__init__")?.target, members.get("__new__")?.target].filter(
    (found) => found?.kind === "function",
  );
  return methods.find(({ signature, overloads }) => overloads.length > 0 || !takesAnything(signature)) ?? methods[0];
});

/** `(self, *args, **kwargs)`, which says nothing. */
export function takesAnything({ parameters }: Signature): boolean {
  return parameters.length > 1 && parameters.slice(1).every(({ kind }) => kind.startsWith("var-"));
}

/** How the class is called: its constructor's signatures without `self`. */
export function callSignaturesOf(linker: Linker, cls: Class): Signature[] {
  const role = classRoleOf(linker, cls);
  if (role === "enum") return [{ parameters: [{ name: "value", kind: "positional-or-keyword" }] }];
  const method = role === "interface" || role === "protocol" ? undefined : constructorOf(linker, cls);
  if (method === undefined) return [];
  const { signature, overloads } = method;
  // A stub has no implementation, and its last overload is not the only way to call.
  const needsOverloads = overloads.includes(signature) || (overloads.length > 0 && takesAnything(signature));
  const signatures = needsOverloads ? overloads : [signature];
  return signatures.map(({ parameters }) => ({
    parameters: parameters[0]?.kind === "var-positional" ? parameters : parameters.slice(1),
  }));
}
