/** A class's signature is shown once: with the constructor's own words if it has any, else as the way to call the class. */

import { callSignaturesOf, constructorOf, takesAnything } from "../../link/classes/constructors.ts";
import type { Linker } from "../../link/query/linker.ts";
import type { Class, Container, Routine, Target } from "../../model/objects.ts";
import { isConstructorName } from "../../model/objects.ts";
import type { Signature } from "../../model/outline.ts";
import { signaturesOf } from "./declaration.ts";
import { hasDescription } from "./description.ts";
import type { PageMember } from "./members.ts";

export interface Constructors {
  /** Those that get an entry. */
  listed: PageMember[];
  /** The one that is shown only as the way to call the class. */
  folded: PageMember | undefined;
}

export function constructorsAmong(linker: Linker, container: Container, members: readonly PageMember[]): Constructors {
  if (container.kind !== "class") return { listed: [], folded: undefined };
  const all = members.filter(
    ({ name, target, isAlias }) => isConstructorName(name) && target.kind === "function" && !isAlias,
  );
  const only = all.length === 1 ? all[0] : undefined;
  const isFolded = only?.target.kind === "function" && !saysMoreThanCall(linker, container, only.target);
  return isFolded ? { listed: [], folded: only } : { listed: all, folded: undefined };
}

function saysMoreThanCall(linker: Linker, cls: Class, method: Routine): boolean {
  const calls = callSignaturesOf(linker, cls).length;
  return calls === 0 || method.overloads.length > calls || hasDescription(linker, method);
}

/** Whether the class's call signature says all that this method's would. */
export function repeatsClassCall(linker: Linker, owner: Container | undefined, method: Target): boolean {
  if (owner?.kind !== "class" || method.kind !== "function" || constructorOf(linker, owner) !== method) return false;
  const calls = callSignaturesOf(linker, owner);
  const own = signaturesOf(linker, method);
  const isSame = ({ parameters }: Signature, index: number): boolean => {
    const withSelf = own[index]?.parameters ?? [];
    return parameters.length >= withSelf.length - 1 && parameters.every((parameter) => withSelf.includes(parameter));
  };
  return calls.length === own.length && calls.every(isSame) && !own.every(takesAnything);
}
