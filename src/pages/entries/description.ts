/** An object's documentation in the order in which it is read, its fields matched to its signature. */

import { callSignaturesOf } from "../../link/classes/constructors.ts";
import { fieldsOf } from "../../link/classes/records.ts";
import {
  classOfValue,
  type Documentation,
  documentationOf,
  metadataOf,
  summaryFor,
} from "../../link/docs/documentation.ts";
import { NO_FIELDS, parseDocstringOf } from "../../link/docs/parsed-docstrings.ts";
import { areNamesInDoubt } from "../../link/live/doubts.ts";
import { membersOf } from "../../link/names/members.ts";
import { attributeOf } from "../../link/names/resolve.ts";
import type { Linker } from "../../link/query/linker.ts";
import type { Fields, Item, Note } from "../../markup/fields/interpret.ts";
import { interpretFields } from "../../markup/fields/interpret.ts";
import { NOTE_KINDS } from "../../markup/fields/notes.ts";
import type { ObjectBlock } from "../../markup/object-block.ts";
import { messageAsInlines } from "../../markup/plaintext.ts";
import type { Block, Document } from "../../markup/tree.ts";
import { append, gathered } from "../../model/lists.ts";
import {
  type ApiObject,
  type Class,
  isConstructorName,
  isContainer,
  type Property,
  type Routine,
  type Target,
} from "../../model/objects.ts";
import type { Signature } from "../../model/outline.ts";
import type { Description, FieldSection, NoteSection } from "../data/description.ts";
import { isEmpty, NO_DESCRIPTION } from "../data/description.ts";
import { fieldSections, placedSections, unmatchedSections, withAnnotatedParameters } from "./field-sections.ts";
import { keywordSections, variantSections } from "./variants.ts";

/** `isAlone`: nothing else is on the page, so it must also say what its class's entry would. */
export function descriptionOf(
  linker: Linker,
  target: ApiObject,
  isAlone = false,
): { description: Description; borrowedFrom: ApiObject | undefined } {
  const documentation = documentationOf(linker, target) ?? (isAlone ? ofItsClass(linker, target) : undefined);
  if (documentation?.via === "class" && !isAlone) {
    const lead: Block[] = [{ tag: "paragraph", children: summaryFor(linker, target) }];
    return { description: { ...NO_DESCRIPTION, lead }, borrowedFrom: documentation.owner };
  }
  const fields = withAnnotatedParameters(target, fieldsFor(linker, target, documentation, isAlone));
  const body = bodyOf(linker, target, documentation, fields);
  const sections =
    fields === NO_FIELDS ? [] : fieldSections(linker, target, fields, documentation?.via === "inherited");
  // Keywords follow the parameters, and come before the results.
  const results = sections.findIndex(({ title }) => !title.endsWith("Parameters"));
  sections.splice(results < 0 ? sections.length : results, 0, ...keywordSections(linker, target, fields));
  append(sections, variantSections(linker, target, documentation));
  const metadata = isContainer(target) ? metadataOf(linker, target).notes : [];
  const isBorrowed = documentation?.via === "inherited" || documentation?.via === "class";
  const notes = metadata.length === 0 ? fields.notes : [...fields.notes, ...metadata];
  return { description: arranged(body, sections, notes), borrowedFrom: isBorrowed ? documentation.owner : undefined };
}

export function hasDescription(linker: Linker, target: Target): boolean {
  return target.kind !== "external" && !isEmpty(descriptionOf(linker, target).description);
}

function bodyOf(
  linker: Linker,
  object: ApiObject,
  documentation: Documentation | undefined,
  fields: Fields,
): readonly Block[] {
  let body: readonly Block[] = documentation?.body ?? [];
  if ("deprecation" in object && object.deprecation) body = [deprecationNotice(object.deprecation), ...body];
  if (fields.variables.length > 0) body = [...body, ...ownVariableText(fields)];
  if (object.kind === "property") body = [...body, ...setterText(linker, object, documentation)];
  if (body.length === 0 && fields.summary) body = fields.summary;
  return areNamesInDoubt(linker, object) ? withNamesNotice(body, object) : body;
}

/** It follows the opening paragraph, which writers take for the summary. */
function withNamesNotice(body: readonly Block[], { kind }: ApiObject): Block[] {
  const words = `This ${kind} makes names when it is imported, so some may be missing here.`;
  const notice: Block = {
    tag: "admonition",
    kind: "note",
    title: ["Note"],
    children: [{ tag: "paragraph", children: [words] }],
  };
  return body.toSpliced(body[0]?.tag === "paragraph" ? 1 : 0, 0, notice);
}

/** Asked for by name, `True` or `sys.stdin` is better told by its class than not at all. A number or a text tells itself. */
function ofItsClass(linker: Linker, object: ApiObject): Documentation | undefined {
  if (object.kind !== "variable") return undefined;
  const isTruth = /^builtins\.(?:True|False)$/.test(object.name);
  const cls = isTruth
    ? attributeOf(linker, object.module, "bool")
    : object.value === undefined && classOfValue(linker, object);
  const found = cls && cls.kind === "class" ? documentationOf(linker, cls) : undefined;
  return found && { ...found, via: "class" };
}

/** For text that documents no object, so that there is no signature to match. */
export function descriptionOfDocument({ body, fields: written }: Pick<Document, "body" | "fields">): Description {
  const fields = interpretFields(written, "class", () => []);
  return arranged(body, unmatchedSections(fields), fields.notes);
}

/** What a document says of an object that it places. */
export function placedDescription(linker: Linker, block: ObjectBlock): Description {
  const { object, body, typedFields = "documented" } = block;
  const fields = block.fields.length === 0 ? NO_FIELDS : interpretFields(block.fields, "class", () => []);
  const call = block.isWrittenOut ? block.describedCall : signatureOf(linker, object);
  const signature = typedFields === "none" || block.isDescribedByCode ? undefined : call;
  const description = arranged(body, placedSections(fields, signature, typedFields), fields.notes);
  const { fieldsAt } = block;
  return fieldsAt === undefined
    ? description
    : { ...description, lead: body.slice(0, fieldsAt), rest: body.slice(fieldsAt) };
}

function signatureOf(linker: Linker, object: ApiObject | undefined): Signature | undefined {
  if (object?.kind === "class") return callSignaturesOf(linker, object)[0];
  if (object?.kind !== "function") return undefined;
  const hasReceiver = object.role === "method" || object.role === "class-method";
  const { signature } = object;
  const isBound = hasReceiver && signature.parameters[0]?.kind !== "var-positional";
  return isBound ? { ...signature, parameters: signature.parameters.slice(1) } : signature;
}

function arranged(body: readonly Block[], sections: FieldSection[], notes: readonly Note[]): Description {
  let split = 0;
  while (split < body.length && !followsFields(body[split])) split++;
  // A closing list of versions may fill a screen, and matters less than the parameters.
  while (sections.length > 0 && split > 0 && isHistory(body[split - 1])) split--;
  return {
    lead: split === body.length ? body : body.slice(0, split),
    sections,
    rest: split === body.length ? [] : body.slice(split),
    notes: notes.length === 0 ? [] : noteSections(notes),
  };
}

function followsFields(block: Block | undefined): boolean {
  return block?.tag === "section" || (block?.tag === "admonition" && block.kind === "seealso");
}

function isHistory(block: Block | undefined): boolean {
  if (block?.tag === "container") return block.role === "fold" && isHistory(block.children[0]);
  return block?.tag === "admonition" && (block.kind === "added" || block.kind === "changed");
}

function deprecationNotice(reason: string): Block {
  return {
    tag: "admonition",
    kind: "deprecated",
    title: ["Deprecated"],
    children: [{ tag: "paragraph", children: messageAsInlines(reason) }],
  };
}

/** `@ivar: text` in a variable's own docstring. */
function ownVariableText({ variables }: Fields): Block[] {
  return gathered(variables, ({ names, body }) => (names.length === 0 ? body : undefined));
}

function setterText(linker: Linker, object: Property, documentation: Documentation | undefined): Block[] {
  const text = object.setterDocstring;
  if (text === undefined || text.text === documentation?.docstring.text) return [];
  return [
    { tag: "admonition", kind: "note", title: ["When set"], children: parseDocstringOf(linker, object, text).body },
  ];
}

/** In epytext, what a class says of parameters and exceptions belongs to its `__init__`. Elsewhere it stays. */
function fieldsFor(
  linker: Linker,
  object: ApiObject,
  documentation: Documentation | undefined,
  isAlone: boolean,
): Fields {
  const own = documentation?.fields ?? NO_FIELDS;
  if (object.kind === "class")
    return own.parameters.length + own.keywords.length + own.raises.length > 0 && movesToConstructor(linker, object)
      ? { ...own, parameters: [], keywords: [], raises: [] }
      : own;
  if (object.kind !== "function" || object.parent.kind !== "class" || !isConstructorName(object.simpleName)) return own;
  return withClassFields(linker, object, object.parent, own, isAlone);
}

function withClassFields(linker: Linker, object: Routine, cls: Class, own: Fields, isAlone: boolean): Fields {
  if (!isAlone && !(object.simpleName === "__init__" && movesToConstructor(linker, cls))) return own;
  const outer = documentationOf(linker, cls)?.fields ?? NO_FIELDS;
  if (outer === NO_FIELDS && !object.isGenerated) return own;
  const added = object.isGenerated ? [...outer.parameters, ...fieldDescriptions(linker, cls)] : outer.parameters;
  const described = new Set(own.parameters.map(({ names }) => names.join()));
  const parameters = [...own.parameters];
  for (const item of added) {
    if (!described.has(item.names.join())) parameters.push(item);
    described.add(item.names.join());
  }
  return {
    ...own,
    parameters,
    keywords: [...own.keywords, ...outer.keywords],
    raises: [...own.raises, ...outer.raises],
    types: new Map([...outer.types, ...own.types]),
  };
}

function movesToConstructor(linker: Linker, cls: Class): boolean {
  const init = membersOf(linker, cls).get("__init__")?.object;
  return (
    init?.kind === "function" &&
    !init.isGenerated &&
    /^(?:epytext|javadoc)$/.test(documentationOf(linker, cls)?.markup ?? "")
  );
}

function fieldDescriptions(linker: Linker, cls: Class): Item[] {
  return fieldsOf(linker, cls).flatMap(({ variable, parameter }) => {
    const documentation = documentationOf(linker, variable);
    return parameter && documentation && documentation.via !== "class"
      ? [{ names: [parameter.name], type: undefined, body: documentation.body, line: 0 }]
      : [];
  });
}

function noteSections(notes: readonly Note[]): NoteSection[] {
  const position = ({ kind }: Note): number =>
    NOTE_KINDS.includes(kind) ? NOTE_KINDS.indexOf(kind) : NOTE_KINDS.length;
  const sections = new Map<string, NoteSection>();
  for (const { kind, argument, body } of notes.toSorted((a, b) => position(a) - position(b))) {
    const suffix = argument ? ` (${argument})` : "";
    const label = kind.label + suffix;
    const section = sections.get(label);
    section?.bodies.push(body);
    if (section !== undefined) section.label = kind.plural + suffix;
    else sections.set(label, { tag: kind.tags[0] ?? "", label, isShort: kind.isShort, bodies: [body] });
  }
  return [...sections.values()];
}
