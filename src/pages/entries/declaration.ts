/** The line or lines that introduce an object, with the names in them linked. */

import { callSignaturesOf } from "../../link/classes/constructors.ts";
import type { TypeArguments } from "../../link/classes/type-arguments.ts";
import { ownDocstring } from "../../link/docs/doc-assignments.ts";
import { describedTypeOf, documentationOf } from "../../link/docs/documentation.ts";
import { parsedDocstringOf } from "../../link/docs/parsed-docstrings.ts";
import { membersOf } from "../../link/names/members.ts";
import { deprecationOf } from "../../link/objects/deprecation.ts";
import { annotationOf, classRoleOf, variableRoleOf } from "../../link/objects/kinds.ts";
import type { Linker } from "../../link/query/linker.ts";
import type { Inline } from "../../markup/tree.ts";
import { textOf } from "../../markup/tree.ts";
import type { ApiObject, Class, Property, Routine, Variable } from "../../model/objects.ts";
import type { Parameter, Signature } from "../../model/outline.ts";
import { withDocApart } from "../../python/annotated.ts";
import type { Declaration } from "../data/entry.ts";
import type { TextLinks } from "../text.ts";
import { TextResolver } from "../text.ts";
import { callOf, codeWriter, linkedCode, linkedType, shownValue, withoutOptional } from "./code.ts";
import { filledSignature, filledType } from "./filled-types.ts";

const TOLD_BY_BADGE =
  /^(?:\w+\.)*(?:\w*property|(?:abstract)?(?:static|class)?method|overload|override|deprecated\w*|wraps|implementer|namedtuple|no_type_check)\b/;
const CLASS_BADGES: Record<string, string | undefined> = {
  attrs: "attrs class",
  pydantic: "pydantic model",
  "named-tuple": "named tuple",
  "typed-dict": "typed dict",
  class: "",
};
const VARIABLE_BADGES = { module: "", class: "class variable", instance: "", field: "field", "enum-member": "" };

const MAX_DECORATOR_LENGTH = 120;

/** Without `links`, code stays plain text. */
export function declarationOf(
  linker: Linker,
  object: ApiObject,
  links: TextLinks | undefined,
  types?: TypeArguments,
): Declaration {
  const code = codeWriter(links);
  const call = (signature: Signature) => callOf(filledSignature(signature, types), code);
  const declaration: Declaration = {
    keyword: "",
    decorators: [],
    typeParameters:
      "typeParameters" in object && object.typeParameters !== undefined
        ? code(object.typeParameters, "annotation")
        : undefined,
    bases: undefined,
    calls: [],
    implementation: undefined,
    type: undefined,
    value: undefined,
    badges: badgesOf(linker, object),
  };
  for (const text of "decorators" in object ? object.decorators : []) {
    const shown = text.length > MAX_DECORATOR_LENGTH ? `${text.slice(0, text.indexOf("(") + 1)}...)` : text;
    if (!TOLD_BY_BADGE.test(text)) declaration.decorators.push(code(shown, "value"));
  }
  if (object.kind === "function") {
    declaration.keyword = object.isAsync ? "async def" : "def";
    declaration.calls = signaturesOf(linker, object).map(call);
    const implementation = implementationOf(object);
    declaration.implementation = implementation && call(implementation);
  } else if (object.kind === "variable" || object.kind === "property") {
    const written = typeOf(linker, object);
    const type = written && filledType(written, types);
    if (type !== undefined && textOf(type) !== "")
      declaration.type = links ? new TextResolver(links).inlines(type) : type;
    if (object.kind === "variable" && !object.isOnInstance && object.value !== undefined)
      declaration.value = code(shownValue(object.value), "value");
  } else if (object.kind === "class") {
    declaration.keyword = "class";
    declaration.bases = [
      ...object.bases.map((base) => code(base, "annotation")),
      ...object.keywords.map(({ name, value }) => code(`${name}=${value}`, "value")),
    ];
    declaration.calls = callSignaturesOf(linker, object).map(call);
  } else if (object.kind === "type-alias") {
    declaration.keyword = "type";
    declaration.value = code(shownValue(object.value), "annotation");
  } else {
    declaration.keyword = object.location.isPackage ? "package" : "module";
  }
  return declaration;
}

const STOCK_NAME = /^_*(?:a|k|args?|kw\w*|keywords)$/;

/** The signature behind the overloads, unless it tells nothing. `*entities` tells what `*args` does not. */
export function implementationOf({ signature, overloads }: Routine): Signature | undefined {
  if (overloads.length === 0 || overloads.includes(signature)) return undefined;
  const tells = ({ name, kind }: Parameter): boolean =>
    kind.startsWith("var-") ? !STOCK_NAME.test(name) : name !== "self" && name !== "cls";
  return signature.parameters.some(tells) ? signature : undefined;
}

function badgesOf(linker: Linker, object: ApiObject): string[] {
  const badges: string[] = [];
  const add = (badge: string | false): void => {
    if (badge) badges.push(badge);
  };
  if (object.kind === "function") {
    add(object.isAsync && "async");
    add(object.isAbstract && "abstract");
    if (object.role === "class-method" || object.role === "static-method")
      add(object.simpleName !== "__new__" && object.role.replace("-", " "));
  } else if (object.kind === "variable") {
    add(VARIABLE_BADGES[variableRoleOf(linker, object)]);
  } else if (object.kind === "class") {
    const role = classRoleOf(linker, object);
    add(CLASS_BADGES[role] ?? role);
    add(isAbstractClass(linker, object) && "abstract");
  } else if (object.kind === "property") {
    const isWritable = object.hasSetter || object.origin === "interpreter";
    add(object.isCached ? "cached property" : isWritable ? "property" : "read-only property");
    add(object.isAbstract && "abstract");
  }
  add(deprecationOf(linker, object) !== undefined && "deprecated");
  return badges;
}

export function signaturesOf(linker: Linker, routine: Routine): Signature[] {
  if (routine.overloads.length > 0) return routine.overloads;
  // The index of `search` asks this of every function, and has no other reason to parse its docstring.
  const mayOpenWithCall = /^\s?[\w.]+\(/.test(ownDocstring(linker, routine)?.text ?? "");
  const written = mayOpenWithCall ? parsedDocstringOf(linker, routine)?.signatures : undefined;
  return written === undefined ? [routine.signature] : fittedTo(routine, written);
}

/** The signatures that open a docstring, with what the routine's own adds to them. */
function fittedTo(routine: Routine, written: readonly Signature[]): Signature[] {
  const [receiver] =
    routine.role === "function" || routine.role === "static-method" ? [] : routine.signature.parameters;
  const lacksReceiver = ({ parameters }: Signature): boolean =>
    receiver?.kind.startsWith("positional") === true && parameters[0]?.name !== receiver.name;
  // A compiled function may say that it takes nothing by name, which the line in its docstring does not.
  const { parameters: stated } = routine.signature;
  const isByPosition = stated.length > 0 && stated.every(({ kind }) => kind === "positional-only");
  return written.map((one) => {
    const parameters = one.parameters.map(
      (each): Parameter =>
        isByPosition && each.kind === "positional-or-keyword" ? { ...each, kind: "positional-only" } : each,
    );
    return { ...one, parameters: receiver && lacksReceiver(one) ? [receiver, ...parameters] : parameters };
  });
}

function typeOf(linker: Linker, object: Variable | Property): Inline[] | undefined {
  const annotation = object.kind === "variable" ? annotationOf(linker, object) : object.annotation;
  if (annotation !== undefined) return linkedCode(withDocApart(annotation).type, "annotation");
  const own = documentationOf(linker, object);
  const described =
    describedTypeOf(linker, object) ?? (object.kind === "property" ? own?.fields.returns[0]?.type : undefined);
  // An attribute may take its type from the parameter of its name, which alone can be optional.
  return described && withoutOptional(linkedType(described));
}

function isAbstractClass(linker: Linker, cls: Class): boolean {
  for (const { object } of membersOf(linker, cls).values())
    if ("isAbstract" in object && object.isAbstract) return true;
  return false;
}
