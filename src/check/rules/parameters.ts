/** A docstring's parameters against the signature's. */

import { constructorOf } from "../../link/classes/constructors.ts";
import { implementedMember } from "../../link/classes/hierarchy.ts";
import { mroOf } from "../../link/classes/mro.ts";
import { fieldsOf } from "../../link/classes/records.ts";
import { unknownParameters } from "../../link/docs/docstring-faults.ts";
import { documentationOf } from "../../link/docs/documentation.ts";
import { faultAt, type ParsedDocstring, parsedDocstringOf } from "../../link/docs/parsed-docstrings.ts";
import { membersOf } from "../../link/names/members.ts";
import { isInterface } from "../../link/objects/kinds.ts";
import type { Linker } from "../../link/query/linker.ts";
import { memo } from "../../link/query/memo.ts";
import { type Fields, type Item, withoutStars } from "../../markup/fields/interpret.ts";
import type { ApiObject, Class, Routine, Target } from "../../model/objects.ts";
import type { Parameter } from "../../model/outline.ts";
import { type Fault, faultOf, labelOf, type Rule } from "../finding.ts";

/** A line that a decorator fills in as the module loads, perhaps with more parameters. */
const PLACEHOLDER = /^ *(?:\$?\{\w+\}|%\(\w+\)s|%s)+ *$/m;

export const unknownParameter: Rule = {
  codes: ["unknown-parameter"],
  find({ linker }, object) {
    const parsed = parsedDocstringOf(linker, object);
    return parsed ? unknownParameters(linker, parsed).map(({ name, fault }) => ({ ...fault, subject: name })) : [];
  },
};

export const repeatedParameter: Rule = {
  codes: ["repeated-parameter"],
  find({ linker }, object) {
    const parsed = parsedDocstringOf(linker, object);
    if (parsed === undefined || parsed.fields.parameters.length < 2) return [];
    // Each way to call it may have a list of its own.
    if (object.kind === "function" && object.overloads.length + (parsed.signatures?.length ?? 0) > 1) return [];
    const seen = new Set<string>();
    return parsed.fields.parameters.flatMap(({ names: [name, ...others], line }): Fault[] => {
      if (name === undefined || others.length > 0 || !/\w/.test(name)) return [];
      const isRepeated = seen.has(name);
      seen.add(name);
      if (!isRepeated) return [];
      const message = `the parameter '${name}' is described twice`;
      return [{ ...faultAt(parsed, line, message, "repeated-parameter"), subject: name }];
    });
  },
};

export const missingParameter: Rule = {
  codes: ["missing-parameter"],
  find({ linker }, object) {
    if (object.kind !== "function") return [];
    return leftOutParameters(linker, object).map(({ name }) =>
      faultOf(
        object,
        "missing-parameter",
        `${labelOf(documentedAt(linker, object))} describes other parameters, but not '${name}'`,
        name,
      ),
    );
  },
};

export const parameterOrder: Rule = {
  codes: ["parameter-order"],
  find({ linker }, object) {
    const { parsed, described } = describedParameters(linker, object) ?? {};
    if (parsed === undefined || described === undefined) return [];
    // Parameters that share a description, or stand in a later section, are out of order on purpose.
    const laterSection = parsed.docstring.text.split("\n").findIndex((line) => /^\s*Other Param/i.test(line));
    const listed = described.filter(
      ({ item, parameter }, index) =>
        item.names.length === 1 &&
        (laterSection < 0 || item.line <= laterSection) &&
        !parameter.kind.startsWith("var-") &&
        described.findIndex((other) => other.parameter === parameter) === index,
    );
    const at = listed.findIndex(({ position }, index) => position < (listed[index - 1]?.position ?? 0));
    const [previous, late] = [listed[at - 1], listed[at]];
    if (previous === undefined || late === undefined) return [];
    const message = `${labelOf(object)} describes '${late.parameter.name}' after '${previous.parameter.name}', but takes it before`;
    return [faultAt(parsed, late.item.line, message, "parameter-order")];
  },
};

export interface DescribedParameter {
  item: Item;
  parameter: Parameter;
  /** In the signature. */
  position: number;
}

/** Pairs the descriptions in a function's or class's own docstring with the parameters, if there is just one signature. */
export function describedParameters(
  linker: Linker,
  object: ApiObject,
): { parsed: ParsedDocstring; routine: Routine; described: DescribedParameter[] } | undefined {
  const parsed = parsedDocstringOf(linker, object);
  if (parsed === undefined || parsed.signatures !== undefined) return undefined;
  const routine = object.kind === "class" ? constructorOf(linker, object) : object;
  if (routine?.kind !== "function" || routine.wrapped !== undefined) return undefined;
  if (object.kind === "class" && routine.parent !== object) return undefined;
  const { parameters } = routine.signature;
  const described = parsed.fields.parameters.flatMap((item) =>
    item.names.flatMap((name) => {
      const position = parameters.findIndex((parameter) => parameter.name === withoutStars(name));
      const parameter = parameters[position];
      return parameter === undefined ? [] : [{ item, parameter, position }];
    }),
  );
  return { parsed, routine, described };
}

/** The class of a constructor. */
export function constructedBy({ simpleName, parent }: Routine): Class | undefined {
  return parent.kind === "class" && (simpleName === "__init__" || simpleName === "__new__") ? parent : undefined;
}

function documentedAt(linker: Linker, routine: Routine): ApiObject {
  return parsedDocstringOf(linker, routine)?.fields.parameters.length ? routine : (constructedBy(routine) ?? routine);
}

/** Where others are described: those that have neither a description nor a type field. */
export function leftOutParameters(linker: Linker, routine: Routine): Parameter[] {
  if (!describesSomeParameter(linker, routine)) return [];
  const isTyped = ({ name }: Parameter): boolean => fieldsAbout(linker, routine).some(({ types }) => types.has(name));
  return undescribedParameters(linker, routine).filter((parameter) => !isTyped(parameter));
}

/** A list of keywords for `**kwargs` alone makes no claim to be complete. */
function describesSomeParameter(linker: Linker, routine: Routine): boolean {
  const parsed = parsedDocstringOf(linker, documentedAt(linker, routine));
  if (parsed === undefined || parsed.signatures !== undefined || PLACEHOLDER.test(parsed.docstring.text)) return false;
  const listed = parsed.fields.parameters.flatMap(({ names }) => names.map(withoutStars));
  const parameters = routine.signature.parameters;
  const takesAnyName = parameters.some(({ kind }) => kind.startsWith("var-"));
  const isNamed = ({ name, kind }: Parameter): boolean => !kind.startsWith("var-") && listed.includes(name);
  return takesAnyName ? parameters.some(isNamed) : listed.length > 0;
}

/** Those that a caller names: not `self`, `*args`, `**kwargs`, nor one with a leading underscore. */
export function callersParameters(linker: Linker, { signature, role, parent, simpleName }: Routine): Parameter[] {
  const hasReceiver =
    parent.kind === "class" && (role !== "static-method" || simpleName === "__new__") && !isInterface(linker, parent);
  return signature.parameters.filter(
    ({ name, kind }, index) =>
      !(index === 0 && (hasReceiver || name === "self")) && !kind.startsWith("var-") && !/^[_(]/.test(name),
  );
}

export function undescribedParameters(linker: Linker, routine: Routine): Parameter[] {
  const cls = constructedBy(routine);
  const described = cls ? describedForConstructor(linker, cls) : new Set(fieldsAbout(linker, routine).flatMap(namesIn));
  // `@ivar size:` says what the argument `size` is too, and so does the docstring of a dataclass's field.
  const asAttribute = cls ? describedAttributes(linker, cls) : new Set();
  return callersParameters(linker, routine).filter(
    ({ name }) => !described.has(name) && !asAttribute.has(name) && !asAttribute.has(`_${name}`),
  );
}

/** The fields of its own docstring, of its class's for a constructor, and of whatever it overrides or implements. */
export function fieldsAbout(linker: Linker, routine: Routine): Fields[] {
  const { parent, simpleName } = routine;
  const owners: (Target | undefined)[] = [routine];
  if (parent.kind === "class") {
    owners.push(implementedMember(linker, parent, simpleName)?.object);
    for (const ancestor of classesIn(linker, parent))
      owners.push(membersOf(linker, ancestor).get(simpleName)?.object, constructedBy(routine) && ancestor);
  }
  return owners.flatMap(
    (owner) => (owner && owner.kind !== "external" && documentationOf(linker, owner)?.fields) || [],
  );
}

export const describedForConstructor = memo((linker: Linker, cls: Class): ReadonlySet<string> => {
  const owners = classesIn(linker, cls).flatMap((ancestor) => [
    ancestor,
    ...["__init__", "__new__"].flatMap((name) => membersOf(linker, ancestor).get(name)?.object ?? []),
  ]);
  const parsed = owners.flatMap((owner) => (owner.kind === "external" ? [] : (parsedDocstringOf(linker, owner) ?? [])));
  return new Set(parsed.flatMap(({ fields }) => namesIn(fields)));
});

function describedAttributes(linker: Linker, cls: Class): Set<string> {
  const listed = classesIn(linker, cls).flatMap(
    (ancestor) => parsedDocstringOf(linker, ancestor)?.fields.variables ?? [],
  );
  const documentedFields = fieldsOf(linker, cls).flatMap(({ variable, parameter }) =>
    parameter && (documentationOf(linker, variable)?.via ?? "class") !== "class" ? [parameter.name] : [],
  );
  return new Set([...listed.flatMap(({ names }) => names), ...documentedFields]);
}

function classesIn(linker: Linker, cls: Class): Class[] {
  return mroOf(linker, cls).filter((ancestor) => ancestor.kind === "class");
}

function namesIn({ parameters, keywords }: Fields): string[] {
  return [...parameters, ...keywords].flatMap(({ names }) => names.map(withoutStars));
}
