/** The classes through which a dotted path goes on after a variable or a property. */

import { type Class, lastPart, type Property, type Target, type Variable } from "../../model/objects.ts";
import { dottedNameOf, type Expression, parseExpression } from "../../python/expression.ts";
import { constructorOf } from "../classes/constructors.ts";
import { classOfValue } from "../docs/documentation.ts";
import { attributeOf, heldBy, resolveDotted } from "../names/resolve.ts";
import { instanceAttributesOf } from "../objects/attributes.ts";
import { definingStepOf } from "../objects/definitions.ts";
import { annotationOf } from "../objects/kinds.ts";
import type { Linker } from "../query/linker.ts";
import { cyclicMemo } from "../query/memo.ts";
import { CODE_ROLE, resolveReference } from "./references.ts";

/** Where to look for `value.name`, the most telling class first. */
export function classesOfValue(linker: Linker, value: Target): Class[] {
  if (value.kind !== "variable" && value.kind !== "property") return [];
  const declared = declaredClassOf(linker, value);
  if (value.kind === "property") return declared ? [declared] : [];
  const classes = [classGivenToDescriptor(linker, value), declared, classOfValue(linker, value)];
  return [...new Set(classes)].filter((cls) => cls !== undefined);
}

/** The class that `text = Accessor("text", TextMethods)` hands out, and for which it stands. */
export function accessorClassOf(linker: Linker, target: Target): Class | undefined {
  if (target.kind !== "variable") return undefined;
  const given = classGivenToDescriptor(linker, target);
  const descriptor = given && classOfValue(linker, target);
  // One that can be set is a field, which holds an instance of that class.
  return descriptor && attributeOf(linker, descriptor, "__set__") === undefined ? given : undefined;
}

/** The one class among the arguments that a descriptor keeps as they are. */
function classGivenToDescriptor(linker: Linker, variable: Variable): Class | undefined {
  const { parent, isOnInstance, value } = variable;
  // Fast pre-check: the name of a class has a capital.
  if (parent.kind !== "class" || isOnInstance || !value?.endsWith(")") || !/[(,]\s*[\w.]*[A-Z]/.test(value))
    return undefined;
  const call = parseExpression(value);
  const descriptor = call.kind === "call" && call.positional.length > 0 ? classOfValue(linker, variable) : undefined;
  if (call.kind !== "call" || descriptor === undefined || !attributeOf(linker, descriptor, "__get__")) return undefined;
  const method = constructorOf(linker, descriptor);
  if (method?.parent.kind !== "class") return undefined;
  const parameters = method.signature.parameters.slice(1);
  const kept = [...instanceAttributesOf(linker, method.parent).values()].map((attribute) => attribute.value);
  const classes = call.positional.flatMap((argument, index) => {
    if (!parameters[index]?.kind.startsWith("positional") || !kept.includes(parameters[index].name)) return [];
    const name = dottedNameOf(argument.kind === "subscript" ? argument.of : argument);
    const found = name === undefined ? undefined : resolveDotted(linker, definingStepOf(linker, variable), name);
    const target = found && heldBy(linker, found);
    return target?.kind === "class" && target.module.location.origin !== "stdlib" ? [target] : [];
  });
  return classes.length === 1 ? classes[0] : undefined;
}

/** The class that its annotation names. */
export const declaredClassOf = cyclicMemo(
  (linker: Linker, value: Variable | Property): Class | undefined => {
    const annotation = value.kind === "variable" ? annotationOf(linker, value) : value.annotation;
    const name = annotation === undefined ? undefined : classNameIn(parseExpression(annotation));
    if (name === undefined || lastPart(name) === "Any") return undefined;
    if (lastPart(name) === "Self") return value.parent.kind === "class" ? value.parent : undefined;
    const found = resolveReference(linker, value, { target: name, role: CODE_ROLE });
    const target = found && heldBy(linker, found);
    return target?.kind === "class" ? target : undefined;
  },
  () => undefined,
);

/** They say how a value is held, and their first argument says what it is. */
const QUALIFIER = /^(?:Optional|Final|ClassVar|Annotated|ReadOnly|Required|NotRequired|Mapped|[Tt]ype)$/;

/** Undefined for a choice among several classes. */
function classNameIn(type: Expression): string | undefined {
  if (type.kind === "constant")
    return typeof type.value === "string" ? classNameIn(parseExpression(type.value)) : undefined;
  if (type.kind === "binary") return type.operator === "|" ? onlyClassAmong([type.left, type.right]) : undefined;
  if (type.kind !== "subscript") return dottedNameOf(type);
  const items = type.index.kind === "tuple" ? type.index.items : [type.index];
  const generic = lastPart(type.of.text);
  if (generic === "Union") return onlyClassAmong(items);
  return QUALIFIER.test(generic) ? onlyClassAmong(items.slice(0, 1)) : dottedNameOf(type.of);
}

function onlyClassAmong(types: readonly Expression[]): string | undefined {
  const [only, other] = types.filter(({ text }) => text !== "None");
  return only && other === undefined ? classNameIn(only) : undefined;
}
