/** What is said about one object, in every output. */

import { callSignaturesOf } from "../link/classes/constructors.ts";
import { describedTypeOf, documentationOf, summaryFor } from "../link/docs/documentation.ts";
import { parsedDocstringOf } from "../link/docs/parsed-docstrings.ts";
import { type Member, membersOf } from "../link/names/members.ts";
import { homeOf } from "../link/names/public-names.ts";
import { deprecationOf } from "../link/objects/deprecation.ts";
import { annotationOf, classRoleOf, variableRoleOf } from "../link/objects/kinds.ts";
import type { Linker } from "../link/query/linker.ts";
import { CODE_ROLE, resolveReference } from "../link/references/references.ts";
import type { Block, CrossReference, Inline } from "../markup/tree.ts";
import type { ApiObject, Class, Routine, Target } from "../model/objects.ts";
import type { Parameter, Signature } from "../model/outline.ts";
import { withDocApart } from "../python/annotated.ts";
import { linkedCode, linkedType, shownValue } from "./code.ts";

/** A name on a page. */
export interface Entry {
  name: string;
  target: Target;
  isPrivate: boolean;
  /** `name` is a second name for `target`, which is documented under its first. */
  isAlias: boolean;
}

export function entryOf(linker: Linker, member: Member): Entry {
  const { name, object, target, isPublic } = member;
  const home =
    target === object || target.kind === "external" || target.kind === "module" ? undefined : homeOf(linker, target);
  const isAlias = target !== object && !(home?.container === member.container && home.name === name);
  // `Alias = Other` is a thing of its own once it has docs of its own.
  const isDescribed =
    isAlias &&
    object.kind === "variable" &&
    documentationOf(linker, object)?.owner === object &&
    object.docstring?.source !== "comment";
  return { name, target: isDescribed ? object : target, isPrivate: !isPublic, isAlias: isAlias && !isDescribed };
}

/** The line or lines that introduce an object. */
export interface Declaration {
  keyword: "package" | "module" | "class" | "def" | "async def" | "type" | "";
  typeParameters?: string;
  /** As written, with keywords such as `metaclass=…`. */
  bases?: string[];
  /** Of a function, its overloads if it has any. Of a class, how it is called. */
  signatures: Signature[];
  type?: Inline[];
  value?: string;
  /** Those that no badge stands for. */
  decorators: string[];
  badges: string[];
}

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

export function declarationOf(linker: Linker, target: Target): Declaration {
  const declaration: Declaration = {
    keyword: "",
    typeParameters: undefined,
    bases: undefined,
    signatures: [],
    type: undefined,
    value: undefined,
    decorators: [],
    badges: [],
  };
  if (target.kind === "external") return declaration;
  if ("decorators" in target)
    for (const text of target.decorators) if (!TOLD_BY_BADGE.test(text)) declaration.decorators.push(text);
  declare(linker, target, declaration);
  addBadge(declaration, deprecationOf(linker, target) !== undefined && "deprecated");
  return declaration;
}

function addBadge({ badges }: Declaration, badge: string | false): void {
  if (badge) badges.push(badge);
}

/** Fills in what depends on the object's kind. */
function declare(linker: Linker, object: ApiObject, declaration: Declaration): void {
  if (object.kind === "function") {
    declaration.keyword = object.isAsync ? "async def" : "def";
    declaration.signatures = signaturesOf(linker, object);
    if (object.isAsync) addBadge(declaration, "async");
    if (object.isAbstract) addBadge(declaration, "abstract");
    if (object.role === "class-method" || object.role === "static-method")
      addBadge(declaration, object.simpleName !== "__new__" && object.role.replace("-", " "));
  } else if (object.kind === "variable") {
    declaration.value = object.isOnInstance || object.value === undefined ? undefined : shownValue(object.value);
    declaration.type = typeOf(linker, object, annotationOf(linker, object));
    addBadge(declaration, VARIABLE_BADGES[variableRoleOf(linker, object)]);
  } else if (object.kind === "class") {
    const role = classRoleOf(linker, object);
    declaration.keyword = "class";
    declaration.typeParameters = object.typeParameters;
    declaration.bases = [...object.bases, ...object.keywords.map(({ name, value }) => `${name}=${value}`)];
    declaration.signatures = callSignaturesOf(linker, object);
    addBadge(declaration, CLASS_BADGES[role] ?? role);
    addBadge(declaration, isAbstractClass(linker, object) && "abstract");
  } else if (object.kind === "property") {
    const isWritable = object.hasSetter || object.origin === "interpreter";
    declaration.type = typeOf(linker, object, object.annotation);
    addBadge(declaration, object.isCached ? "cached property" : isWritable ? "property" : "read-only property");
    addBadge(declaration, object.isAbstract && "abstract");
  } else if (object.kind === "type-alias") {
    declaration.keyword = "type";
    declaration.typeParameters = object.typeParameters;
    declaration.value = shownValue(object.value);
  } else {
    declaration.keyword = object.location.isPackage ? "package" : "module";
  }
}

export function signaturesOf(linker: Linker, routine: Routine): Signature[] {
  if (routine.overloads.length > 0) return routine.overloads;
  const written = parsedDocstringOf(linker, routine)?.signatures;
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

function typeOf(
  linker: Linker,
  object: Exclude<ApiObject, { kind: "module" }>,
  annotation: string | undefined,
): Inline[] | undefined {
  if (annotation !== undefined) return linkedCode(withDocApart(annotation).type, "annotation");
  const own = documentationOf(linker, object);
  const described =
    describedTypeOf(linker, object) ?? (object.kind === "property" ? own?.fields.returns[0]?.type : undefined);
  // An attribute may take its type from the parameter of its name, which alone can be optional.
  return described && linkedType(described.map(withoutOptional));
}

function withoutOptional(block: Block): Block {
  const last = block.tag === "paragraph" ? block.children.at(-1) : undefined;
  if (block.tag !== "paragraph" || typeof last !== "string" || !last.endsWith("optional")) return block;
  return { ...block, children: block.children.with(-1, last.replace(/[,;] ?optional$/, "")) };
}

function isAbstractClass(linker: Linker, cls: Class): boolean {
  for (const { object } of membersOf(linker, cls).values())
    if ("isAbstract" in object && object.isAbstract) return true;
  return false;
}

export function summaryOfEntry(linker: Linker, { target }: Pick<Entry, "target">): Inline[] {
  return target.kind === "external" ? [] : summaryFor(linker, target);
}

/** Names in code mean what they mean at the object; names in its docs, what they mean where those were written. */
export function resolveAt(linker: Linker, target: Target, reference: CrossReference): Target | undefined {
  if (target.kind === "external") return undefined;
  const owner = reference.role === CODE_ROLE ? target : (documentationOf(linker, target)?.owner ?? target);
  return resolveReference(linker, owner, reference);
}
