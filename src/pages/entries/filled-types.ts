/** An inherited member's types, told in terms of the class through which it is seen. */

import { constructorOf } from "../../link/classes/constructors.ts";
import type { TypeArguments } from "../../link/classes/type-arguments.ts";
import { filledIn, typeArgumentsOf } from "../../link/classes/type-arguments.ts";
import type { Linker } from "../../link/query/linker.ts";
import { CODE_ROLE } from "../../link/references/references.ts";
import type { Inline } from "../../markup/tree.ts";
import { textOf } from "../../markup/tree.ts";
import type { ApiObject, Target } from "../../model/objects.ts";
import type { Signature } from "../../model/outline.ts";
import type { Description, FieldItem } from "../data/description.ts";
import { linkedCode } from "./code.ts";

/** The types that `seenFrom` fills in for a member, or that a class fills in for the constructor that it inherits. */
export function typesSeenFrom(
  linker: Linker,
  object: ApiObject,
  seenFrom: Target | undefined,
): TypeArguments | undefined {
  if (object.kind === "module") return undefined;
  const [cls, member] = object.kind === "class" ? [object, constructorOf(linker, object)] : [seenFrom, object];
  return cls?.kind === "class" && member?.parent.kind === "class"
    ? typeArgumentsOf(linker, cls, member.parent)
    : undefined;
}

export function filledSignature(signature: Signature, types: TypeArguments | undefined): Signature {
  if (types === undefined) return signature;
  const { typeParameters, parameters, returns } = signature;
  return {
    typeParameters,
    parameters: parameters.map((each) => ({
      ...each,
      annotation: each.annotation && filledIn(each.annotation, types),
    })),
    returns: returns && filledIn(returns, types),
  };
}

/** Only a type that was taken from an annotation changes. */
export function filledType(type: Inline[], types: TypeArguments | undefined): Inline[] {
  const isCode = (node: Inline): boolean =>
    typeof node !== "string" && node.tag === "cross_reference" && node.role === CODE_ROLE;
  return types !== undefined && type.some(isCode) ? linkedCode(filledIn(textOf(type), types), "annotation") : type;
}

export function filledDescription(description: Description, types: TypeArguments | undefined): Description {
  if (types === undefined || description.sections.length === 0) return description;
  const filled = (item: FieldItem): FieldItem => ({ ...item, type: item.type && filledType(item.type, types) });
  const sections = description.sections.map(({ title, items }) => ({ title, items: items.map(filled) }));
  return { ...description, sections };
}
