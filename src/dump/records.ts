/** Objects as the flat records of a dump. */

import { basesOf } from "../link/classes/bases.ts";
import { declaredInterfacesOf, implementersOf, subclassesOf } from "../link/classes/hierarchy.ts";
import { inheritedMembersOf } from "../link/classes/inheritance.ts";
import { mroOf } from "../link/classes/mro.ts";
import { ownDocstring } from "../link/docs/doc-assignments.ts";
import { documentationOf, summaryFor } from "../link/docs/documentation.ts";
import { doubtsAbout } from "../link/live/doubts.ts";
import { namespaceOf } from "../link/names/bindings.ts";
import { allOf } from "../link/names/exports.ts";
import { inheritedMember, membersOf } from "../link/names/members.ts";
import { scopeOf } from "../link/names/modules.ts";
import { isPublic, publicNameOf } from "../link/names/public-names.ts";
import { aliasedBy } from "../link/names/resolve.ts";
import { starNames } from "../link/names/stars.ts";
import { deprecationOf } from "../link/objects/deprecation.ts";
import { annotationOf, classRoleOf, variableRoleOf } from "../link/objects/kinds.ts";
import { overloadDocstringsOf, registrationsOf, unpackedKeywordsOf } from "../link/objects/variants.ts";
import type { Linker } from "../link/query/linker.ts";
import { accessorClassOf } from "../link/references/value-types.ts";
import { textOf } from "../markup/tree.ts";
import type {
  DumpedClass,
  DumpedCommon,
  DumpedFunction,
  DumpedMember,
  DumpedModule,
  DumpedObject,
  DumpedSignature,
} from "../model/dump.ts";
import type { ApiObject, Class, Definition, Module, Routine } from "../model/objects.ts";
import type { Signature } from "../model/outline.ts";
import { originsOf } from "./origins.ts";

export function dumpObject(linker: Linker, object: ApiObject): DumpedObject {
  if (object.kind === "module") return dumpModule(linker, object);
  if (object.kind === "class") return dumpClass(linker, object);
  const member = dumpMember(linker, object);
  switch (object.kind) {
    case "function": {
      const { kind, role, decorators, isAsync, isAbstract, isGenerated } = object;
      const docstrings = overloadDocstringsOf(linker, object);
      const overloads = object.overloads.map((signature, index) => {
        const docstring = docstrings[index]?.text;
        return docstring === undefined ? dumpSignature(signature) : { ...dumpSignature(signature), docstring };
      });
      return {
        kind,
        ...member,
        role,
        decorators,
        ...dumpSignature(object.signature),
        overloads,
        isAsync,
        isAbstract,
        isGenerated,
        ...dumpVariants(linker, object),
      };
    }
    case "property": {
      const { kind, decorators, annotation = null, isAbstract, isCached, hasSetter, hasDeleter } = object;
      return { kind, ...member, decorators, annotation, isAbstract, isCached, hasSetter, hasDeleter };
    }
    case "variable": {
      const accessor = accessorClassOf(linker, object);
      return {
        kind: "variable",
        ...member,
        role: variableRoleOf(linker, object),
        annotation: annotationOf(linker, object) ?? null,
        value: object.value ?? null,
        aliasOf: aliasedBy(linker, object)?.name ?? null,
        ...(accessor && { accessorOf: accessor.name }),
      };
    }
    case "type-alias":
      return { kind: "type-alias", ...member, typeParameters: object.typeParameters ?? null, value: object.value };
  }
}

/** Only the keys that apply. */
function dumpVariants(linker: Linker, routine: Routine): Pick<DumpedFunction, "wraps" | "keywords" | "registered"> {
  const keywords = unpackedKeywordsOf(linker, routine).map(({ variable, parameter }) => ({
    name: variable.simpleName,
    annotation: parameter?.annotation ?? null,
    isRequired: parameter?.default === undefined,
  }));
  const registered = registrationsOf(linker, routine).map(({ type }) => type);
  return {
    ...(routine.wrapped && { wraps: routine.wrapped.name }),
    ...(keywords.length > 0 && { keywords }),
    ...(registered.length > 0 && { registered }),
  };
}

function dumpCommon(linker: Linker, object: ApiObject): DumpedCommon {
  const documentation = documentationOf(linker, object);
  const written = ownDocstring(linker, object);
  // An empty docstring documents nothing, but is still the object's own.
  const isBlank = written?.source === "docstring" && written.text.trim() === "";
  const docstring = isBlank ? written : documentation?.docstring;
  const doubts = doubtsAbout(linker, object);
  return {
    name: object.name,
    publicName: publicNameOf(linker, object),
    isPublic: isPublic(linker, object),
    file: object.file ?? null,
    line: object.line || null,
    docstring: docstring?.text ?? null,
    docstringFrom: isBlank ? object.name : (documentation?.owner.name ?? null),
    docstringSource: docstring?.source ?? null,
    markup: documentation?.markup ?? null,
    summary: documentation === undefined ? null : textOf(summaryFor(linker, object)),
    deprecated: deprecationOf(linker, object) ?? null,
    origins: originsOf(linker, object, docstring),
    ...(doubts.length > 0 && { doubts }),
  };
}

function dumpMember(linker: Linker, object: Definition): DumpedMember {
  const { parent, simpleName } = object;
  const overridden = parent.kind === "class" ? inheritedMember(linker, parent, simpleName) : undefined;
  return { ...dumpCommon(linker, object), parent: parent.name, overrides: overridden?.object.name ?? null };
}

function dumpModule(linker: Linker, module: Module): DumpedModule {
  const all = allOf(linker, module);
  const imported = [...membersOf(linker, module).values()].filter(({ isImported }) => isImported);
  return {
    kind: "module",
    ...dumpCommon(linker, module),
    isPackage: module.location.isPackage,
    exports: [...starNames(linker, module)],
    all: all === undefined ? null : [...all.names],
    reexports: Object.fromEntries(imported.map(({ name, object }) => [name, object.name])),
    otherNames: otherNamesOf(linker, module),
  };
}

function otherNamesOf(linker: Linker, module: Module): Record<string, string> {
  const members = membersOf(linker, module);
  const others = [...namespaceOf(linker, scopeOf(linker, module))].filter(
    ([name, { certainty }]) => !members.has(name) && !name.startsWith("_") && certainty !== "checker",
  );
  return Object.fromEntries(others.map(([name, { target }]) => [name, target.name]));
}

function dumpClass(linker: Linker, cls: Class): DumpedClass {
  return {
    kind: "class",
    ...dumpMember(linker, cls),
    role: classRoleOf(linker, cls),
    decorators: cls.decorators,
    typeParameters: cls.typeParameters ?? null,
    bases: names(basesOf(linker, cls)),
    mro: names(mroOf(linker, cls)),
    inherited: Object.fromEntries(
      inheritedMembersOf(linker, cls).map(({ origin, members }) => [origin.name, names(members)]),
    ),
    subclasses: names(subclassesOf(linker, cls)),
    interfaces: names(declaredInterfacesOf(linker, cls)),
    implementers: names(implementersOf(linker, cls)),
  };
}

function dumpSignature({ typeParameters, parameters, returns }: Signature): DumpedSignature {
  return {
    typeParameters: typeParameters ?? null,
    parameters: parameters.map(({ name, kind, annotation, default: value }) => ({
      name,
      kind,
      annotation: annotation ?? null,
      default: value ?? null,
    })),
    returns: returns ?? null,
  };
}

function names(named: readonly { name: string }[]): string[] {
  return named.map(({ name }) => name);
}
