/** What autodoc writes before an object's text: its signatures, type, value and badges. */

import { callSignaturesOf, constructorOf } from "../../../link/classes/constructors.ts";
import { mroOf } from "../../../link/classes/mro.ts";
import { ownFieldsOf } from "../../../link/classes/records.ts";
import { definingStepOf } from "../../../link/objects/definitions.ts";
import { annotationOf } from "../../../link/objects/kinds.ts";
import type { Linker } from "../../../link/query/linker.ts";
import { evaluateText, evaluatorAt } from "../../../link/values/evaluate.ts";
import type { Attributes } from "../../../markup/doctree/node.ts";
import type { ObjectHead, ObjectSignature } from "../../../markup/object-block.ts";
import type { Class } from "../../../model/objects.ts";
import { type Definition, lastPart, type Routine, type Variable } from "../../../model/objects.ts";
import type { Signature } from "../../../model/outline.ts";
import { repr } from "../../../python/evaluate/formatting.ts";
import { withinBudget } from "../../../python/evaluate/index.ts";
import { is } from "../../../python/evaluate/values.ts";
import { isName } from "../../../python/words.ts";
import type { SphinxProject } from "../project.ts";
import { shownAnnotation, TYPE_HINTS_EXTENSION } from "./annotations.ts";
import { isReadable, makerOf, makesDescriptor, ownAttribute } from "./attributes.ts";
import { isClassAlias, type Subject } from "./subject.ts";

export type Declared = Pick<ObjectSignature, "call" | "annotation" | "value" | "suffix">;

/** The ways to call it, without `self`. With overloads there are several. */
export function callsOf(project: SphinxProject, subject: Subject): Signature[] {
  const { linker } = project.host.project;
  const { target, followed } = subject;
  if (followed?.call !== undefined) return [followed.call];
  if (target?.kind === "function") {
    const hasOverloads = target.overloads.length > 0 && project.settings.autodoc_typehints !== "none";
    const calls = hasOverloads ? target.overloads.map((each) => withRealDefaults(each, target)) : [target.signature];
    return calls.map((each) => shownCall(project, subject, target, each));
  }
  if (target?.kind !== "class" || isClassAlias(subject)) return [];
  const method = constructorOf(linker, target);
  const overloads =
    method?.overloads.map((each) => ({ parameters: withRealDefaults(each, method).parameters.slice(1) })) ?? [];
  const calls = overloads.length > 0 ? overloads : callSignaturesOf(linker, target);
  const { typeParameters } = target;
  return calls.map((call) => withShownTypes(project, method ?? target, { ...call, typeParameters }));
}

/** An overload may write `...` for the default that its implementation has. */
function withRealDefaults(overload: Signature, { signature }: Routine): Signature {
  const parameters = overload.parameters.map((each) => {
    const real = each.default === "..." ? signature.parameters.find(({ name }) => name === each.name) : undefined;
    return real?.default === undefined ? each : { ...each, default: real.default };
  });
  return { ...overload, parameters };
}

function shownCall(
  project: SphinxProject,
  { type, parent, attribute }: Subject,
  routine: Routine,
  call: Signature,
): Signature {
  // `name = instance.method` is bound, though it stands in a module.
  const isBound =
    (type === "method" && parent?.kind !== "module") ||
    routine.role === "class-method" ||
    attribute?.bound.kind === "variable";
  const isStatic = routine.role === "static-method" || (routine.role === "function" && type !== "method");
  const dropsFirst = isBound && !isStatic && call.parameters[0]?.kind.startsWith("positional");
  return withShownTypes(project, routine, dropsFirst ? { ...call, parameters: call.parameters.slice(1) } : call);
}

function withShownTypes(project: SphinxProject, at: Definition, call: Signature): Signature {
  const typed = withTypes(call, (annotation) => shownAnnotation(project, at, annotation));
  if (project.settings.autodoc_preserve_defaults) return typed;
  const parameters = typed.parameters.map((each) => ({
    ...each,
    default: each.default && constantAt(project, at, each.default),
  }));
  return { ...typed, parameters };
}

const MAX_SHOWN_CONSTANT = 120;

/** A name that stands for a number, a short text or a short collection of those is shown as that value. */
function constantAt({ host }: SphinxProject, at: Definition, text: string): string {
  const { linker } = host.project;
  if (!isName(text)) return text;
  const position = definingStepOf(linker, at);
  const value = evaluateText(linker, position, text);
  if (is(value, "unknown")) return text;
  const evaluator = evaluatorAt(linker, position);
  const shown = withinBudget(evaluator, () => repr(evaluator, value));
  return typeof shown === "string" && shown.length <= MAX_SHOWN_CONSTANT ? shown : text;
}

function withTypes(call: Signature, change: (annotation: string) => string | undefined): Signature {
  const parameters = call.parameters.map((each) => ({
    ...each,
    annotation: each.annotation && change(each.annotation),
  }));
  return { ...call, parameters, returns: call.returns && change(call.returns) };
}

function showsTypesInSignature({ settings, configuration }: SphinxProject): boolean {
  if (settings.extensions.includes(TYPE_HINTS_EXTENSION)) return configuration.raw.typehints_use_signature === true;
  return settings.autodoc_typehints === "signature" || settings.autodoc_typehints === "both";
}

/** One for each line of its declaration. */
export function declarationsOf(
  project: SphinxProject,
  subject: Subject,
  calls: Signature[],
  options: Attributes,
): Declared[] {
  const { target, type } = subject;
  const isSeparated = target?.kind === "class" && project.settings.autodoc_class_signature === "separated";
  if (type === "data" || type === "attribute" || type === "property" || target?.kind === "type-alias")
    return [variableDeclaration(project, subject, options)];
  if (calls.length === 0 || isSeparated) return [{}];
  // Overloads differ in little but their types.
  const keepsTypes = showsTypesInSignature(project) || calls.length > 1;
  return calls.map((call) => ({ call: keepsTypes ? call : withTypes(call, () => undefined) }));
}

function variableDeclaration(project: SphinxProject, subject: Subject, options: Attributes): Declared {
  const { linker } = project.host.project;
  const object = subject.target?.kind === "property" ? subject.target : subject.attribute?.bound;
  if (options.annotation !== undefined) return options.annotation === "" ? {} : { suffix: [` ${options.annotation}`] };
  if (object?.kind === "type-alias")
    return "no-value" in options ? {} : { value: shownAnnotation(project, object, object.value) };
  if (object?.kind !== "variable" && object?.kind !== "property") return {};
  const annotated = object.kind === "variable" ? annotatedNamesake(linker, object) : object;
  const annotation = project.settings.autodoc_typehints === "none" ? undefined : annotated.annotation;
  return {
    annotation: annotation && shownAnnotation(project, annotated, annotation),
    value: object.kind === "variable" && !("no-value" in options) ? assignedValue(linker, object) : undefined,
  };
}

/** A subclass that only gives a variable a new value leaves it its type. */
function annotatedNamesake(linker: Linker, variable: Variable): Variable {
  const { parent, simpleName } = variable;
  for (const owner of parent.kind === "class" ? mroOf(linker, parent).filter(isReadable) : []) {
    const other = ownAttribute(linker, owner, simpleName)?.bound;
    const annotation = other?.kind === "variable" ? annotationOf(linker, other) : undefined;
    if (other?.kind === "variable" && annotation !== undefined) return { ...other, annotation };
  }
  return variable;
}

/** That of a field is its default. That of a descriptor tells the reader nothing. */
function assignedValue(linker: Linker, variable: Variable): string | undefined {
  const { parent, value, isOnInstance } = variable;
  if (isOnInstance || parent.kind === "module") return isOnInstance ? undefined : value;
  const field = ownFieldsOf(linker, parent).find((each) => each.variable === variable);
  if (field !== undefined) return field.parameter?.default;
  return makesDescriptor(linker, variable) || makerOf(linker, variable)?.name === "enum.auto" ? undefined : value;
}

/** Which parameters and results are listed with their types. */
export function typedFieldsOf({ settings, configuration: { raw } }: SphinxProject): ObjectHead["typedFields"] {
  if (settings.extensions.includes(TYPE_HINTS_EXTENSION)) {
    if (raw.always_document_param_types) return "all";
    if (raw.typehints_document_rtype === false) return "documented";
    return raw.typehints_document_rtype_none === false ? "documented-and-result" : "documented-and-any-result";
  }
  if (settings.autodoc_typehints === "none" || settings.autodoc_typehints === "signature") return "none";
  const target = settings.autodoc_typehints_description_target;
  return target === "documented_params" ? "documented-and-result" : target;
}

export function badgesOf({ target, type }: Subject): string[] {
  if (target === undefined || !("decorators" in target)) return [];
  const decorators = target.decorators.map((text) => lastPart(text.replace(/\(.*/s, "")));
  const role = target.kind === "function" && type === "method" && target.role.replace("-", "");
  return [
    decorators.includes("final") && "final",
    target.kind !== "class" && target.isAbstract && (target.kind === "function" ? "abstractmethod" : "abstract"),
    target.kind === "function" && target.isAsync && "async",
    (role === "classmethod" || role === "staticmethod") && role,
    type === "property" && "property",
    target.deprecation !== undefined && "deprecated",
  ].filter((badge) => badge !== false);
}

/** The signature behind the overloads, which is the one that the docstring describes. */
export function implementationOf(project: SphinxProject, subject: Subject): Signature | undefined {
  const { target } = subject;
  const routine = target?.kind === "class" ? constructorOf(project.host.project.linker, target) : target;
  if (routine?.kind !== "function") return undefined;
  if (routine === target) return shownCall(project, subject, routine, routine.signature);
  return withShownTypes(project, routine, { parameters: routine.signature.parameters.slice(1) });
}

export function basesOf(project: SphinxProject, cls: Class): string[] {
  return cls.bases.length === 0 ? ["object"] : cls.bases.map((base) => shownAnnotation(project, cls, base));
}
