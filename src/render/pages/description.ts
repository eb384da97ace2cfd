/** An object's documentation in the order in which it is read, its fields matched to its signature. */

import { constructorOf } from "../../link/constructors.ts";
import { classOfValue, type Documentation, documentationOf, metadataOf, summaryFor } from "../../link/documentation.ts";
import type { Linker } from "../../link/linker.ts";
import { membersOf } from "../../link/members.ts";
import { attributeOf } from "../../link/names.ts";
import { NO_FIELDS, parseDocstringOf } from "../../link/parsed-docstrings.ts";
import { fieldsOf } from "../../link/records.ts";
import { type Fields, type Item, type Note, withoutStars } from "../../markup/fields/interpret.ts";
import { NOTE_KINDS } from "../../markup/fields/notes.ts";
import type { Block, Inline } from "../../markup/tree.ts";
import { gathered } from "../../model/lists.ts";
import { type ApiObject, type Class, isContainer, isPrivateName, type Target } from "../../model/objects.ts";
import type { Parameter, Signature } from "../../model/outline.ts";
import { withLineEndsEscaped } from "../../python/string-value.ts";
import { linkedCode, linkedType, starred } from "./code.ts";

export interface Description {
  /** What comes before the fields, and what comes after them: notes, examples, references. */
  lead: Block[];
  sections: FieldSection[];
  rest: Block[];
  notes: NoteSection[];
  /** The object whose words these are, if it is a base class's member or the class of an instance. */
  borrowedFrom?: ApiObject;
}

export interface FieldSection {
  title: string;
  items: FieldItem[];
}

export interface FieldItem {
  /** Empty for a result that has no name. */
  name: Inline[];
  type?: Inline[];
  default?: Inline[];
  body: Block[];
}

export interface NoteSection {
  tag: string;
  label: string;
  isShort: boolean;
  bodies: Block[][];
}

/** `isAlone`: nothing else is on the page, so it must also say what its class's entry would. */
export function descriptionOf(linker: Linker, target: Target, isAlone = false): Description {
  if (target.kind === "external") return { lead: [], sections: [], rest: [], notes: [] };
  const documentation = documentationOf(linker, target) ?? (isAlone ? ofItsClass(linker, target) : undefined);
  if (documentation?.via === "class" && !isAlone) {
    const lead: Block[] = [{ tag: "paragraph", children: summaryFor(linker, target) }];
    return { lead, sections: [], rest: [], notes: [], borrowedFrom: documentation.owner };
  }
  const fields = fieldsFor(linker, target, documentation, isAlone);
  const body = deprecationNotice(target);
  for (const blocks of [documentation?.body ?? [], ownVariableText(fields), setterText(linker, target, documentation)])
    for (const block of blocks) body.push(block);
  if (body.length === 0 && fields.summary) body.push(...fields.summary);
  const sections =
    fields === NO_FIELDS ? [] : fieldSections(linker, target, fields, documentation?.via === "inherited");
  const metadata = isContainer(target) ? metadataOf(linker, target).notes : [];
  const isBorrowed = documentation?.via === "inherited" || documentation?.via === "class";
  const notes = metadata.length === 0 ? fields.notes : [...fields.notes, ...metadata];
  return arranged(body, sections, notes, isBorrowed ? documentation.owner : undefined);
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
export function descriptionOfFields(body: readonly Block[], fields: Fields): Description {
  const all = { ...fields, parameters: [...fields.parameters, ...typedOnly(fields, () => true)] };
  return arranged(body, sectionsOf(all, { parameters: [] }), fields.notes);
}

function arranged(
  body: readonly Block[],
  sections: FieldSection[],
  notes: readonly Note[],
  borrowedFrom?: ApiObject,
): Description {
  const firstAfter = body.findIndex(
    (block) => block.tag === "section" || (block.tag === "admonition" && block.kind === "seealso"),
  );
  let split = firstAfter < 0 ? body.length : firstAfter;
  // A closing list of versions may fill a screen, and matters less than the parameters.
  while (sections.length > 0 && isHistory(body[split - 1])) split--;
  return {
    lead: body.slice(0, split),
    sections,
    rest: body.slice(split),
    notes: notes.length === 0 ? [] : noteSections(notes),
    borrowedFrom,
  };
}

function isHistory(block: Block | undefined): boolean {
  return block?.tag === "admonition" && (block.kind === "added" || block.kind === "changed");
}

function deprecationNotice(object: ApiObject): Block[] {
  if (!("deprecation" in object) || !object.deprecation) return [];
  return [
    {
      tag: "admonition",
      kind: "deprecated",
      title: ["Deprecated"],
      children: [{ tag: "paragraph", children: [object.deprecation] }],
    },
  ];
}

/** `@ivar: text` in a variable's own docstring. */
function ownVariableText({ variables }: Fields): Block[] {
  return gathered(variables, ({ names, body }) => (names.length === 0 ? body : undefined));
}

function setterText(linker: Linker, object: ApiObject, documentation: Documentation | undefined): Block[] {
  const text = object.kind === "property" ? object.setterDocstring : undefined;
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
    return own !== NO_FIELDS && movesToConstructor(linker, object)
      ? { ...own, parameters: [], keywords: [], raises: [] }
      : own;
  if (object.kind !== "function" || object.parent.kind !== "class" || !/^__(?:init|new)__$/.test(object.simpleName))
    return own;
  const cls = object.parent;
  if (!isAlone && !(object.simpleName === "__init__" && movesToConstructor(linker, cls))) return own;
  const outer = documentationOf(linker, cls)?.fields ?? NO_FIELDS;
  if (outer === NO_FIELDS && !object.isGenerated) return own;
  const added = object.isGenerated ? [...outer.parameters, ...fieldDescriptions(linker, cls)] : outer.parameters;
  const described = new Set(own.parameters.map(({ names }) => names.join()));
  const isNew = ({ names }: Item): boolean => described.size < described.add(names.join()).size;
  return {
    ...own,
    parameters: [...own.parameters, ...added.filter(isNew)],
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

function fieldSections(linker: Linker, object: ApiObject, fields: Fields, isInherited: boolean): FieldSection[] {
  const routine =
    object.kind === "class" && fields.parameters.length + fields.keywords.length > 0
      ? constructorOf(linker, object)
      : object;
  const signature = routine?.kind === "function" ? routine.signature : undefined;
  const parameters = signature?.parameters ?? [];
  const acceptsAny = signature === undefined || parameters.some(({ kind }) => kind.startsWith("var-"));
  // An override may have dropped some of the parameters that its base describes.
  const applies = ({ names }: Item): boolean =>
    !isInherited || acceptsAny || names.some((name) => parameterNamed(parameters, name));
  // A class's docstring, which a constructor may share, also gives the types of attributes.
  const isParameter = (name: string): boolean =>
    object.kind === "function" && (object.simpleName !== "__init__" || parameterNamed(parameters, name) !== undefined);
  const relevant: Fields = {
    ...fields,
    parameters: [...fields.parameters, ...typedOnly(fields, isParameter)].filter(applies),
    variables: unclaimedVariables(linker, object, fields),
    returns: object.kind === "property" ? fields.returns.filter(({ body }) => body.length > 0) : fields.returns,
  };
  return sectionsOf(relevant, { parameters, returns: object.kind === "function" ? signature?.returns : undefined });
}

function sectionsOf(fields: Fields, { parameters, returns }: Signature): FieldSection[] {
  const sections: FieldSection[] = [
    { title: "Parameters", items: fields.parameters.map((item) => parameterItem(item, parameters, fields)) },
    { title: "Other Parameters", items: fields.keywords.map((item) => parameterItem(item, parameters, fields)) },
    { title: "Attributes", items: fields.variables.map((item) => resultItem(item)) },
    {
      title: "Returns",
      items: fields.returns.map((item) => resultItem(item, fields.returns.length === 1 ? returns : undefined)),
    },
    { title: "Yields", items: fields.yields.map((item) => resultItem(item)) },
    { title: "Receives", items: fields.receives.map((item) => resultItem(item)) },
    { title: "Raises", items: fields.raises.map(exceptionItem) },
    { title: "Warns", items: fields.warns.map(exceptionItem) },
  ];
  return sections.filter(({ items }) => items.length > 0);
}

function parameterNamed(parameters: readonly Parameter[], name: string): Parameter | undefined {
  return parameters.find((parameter) => parameter.name === withoutStars(name));
}

/** `@type x` with no `@param x` still describes a parameter. */
function typedOnly(
  { types, parameters, keywords, receives, variables }: Fields,
  isParameter: (name: string) => boolean,
): Item[] {
  if (types.size === 0) return [];
  const described = new Set(
    gathered(parameters.concat(keywords, receives, variables), ({ names }) => names.map(withoutStars)),
  );
  return gathered(types, ([name, { body, line }]) =>
    described.has(name) || !isParameter(name) ? undefined : [{ names: name ? [name] : [], type: body, body: [], line }],
  );
}

function parameterItem({ names, type, body }: Item, parameters: readonly Parameter[], { types }: Fields): FieldItem {
  const matched = names.map((name) => parameterNamed(parameters, name));
  const [only] = names.length === 1 ? matched : [];
  const described = type ?? types.get(withoutStars(names[0] ?? ""))?.body;
  return {
    name: [
      names.map((name, index) => (matched[index] ? starred(matched[index]) : name.replaceAll("\\", ""))).join(", "),
    ],
    type: described
      ? linkedType(described)
      : only?.annotation === undefined
        ? undefined
        : linkedCode(only.annotation, "annotation"),
    default:
      only?.default === undefined || only.default === "..."
        ? undefined
        : linkedCode(withLineEndsEscaped(only.default), "value"),
    body,
  };
}

function resultItem({ names, type, body }: Item, annotation?: string): FieldItem {
  return {
    name: names.length === 0 ? [] : [names.join(", ")],
    type: type ? linkedType(type) : annotation === undefined ? undefined : linkedCode(annotation, "annotation"),
    body,
  };
}

function exceptionItem({ names, body }: Item): FieldItem {
  const type = linkedType([
    { tag: "paragraph", children: [names.map((name) => name.replace(/^[A-Z]\{(.*)\}$/, "$1")).join(", ")] },
  ]);
  return { name: [], type: type.length > 0 ? type : undefined, body };
}

/** A field that describes a member is shown at that member, unless it has other words or is no member. */
function unclaimedVariables(linker: Linker, object: ApiObject, { variables }: Fields): Fields["variables"] {
  const isClaimed = (item: Item, name: string): boolean => {
    const member = isContainer(object) ? membersOf(linker, object).get(name)?.object : undefined;
    return (
      member !== undefined &&
      member.kind !== "external" &&
      (item.body.length === 0 || documentationOf(linker, member)?.body === item.body)
    );
  };
  const isHidden = ({ names }: Item): boolean => names.every(isPrivateName);
  return variables.filter((item) => !isHidden(item) && !item.names.every((name) => isClaimed(item, name)));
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
