/** Parameters, results and exceptions, each with what the signature adds to its description. */

import { constructorOf } from "../../link/classes/constructors.ts";
import { documentationOf } from "../../link/docs/documentation.ts";
import { membersOf } from "../../link/names/members.ts";
import type { Linker } from "../../link/query/linker.ts";
import { type Fields, type Item, withoutStars } from "../../markup/fields/interpret.ts";
import type { ObjectHead } from "../../markup/object-block.ts";
import { parseAs } from "../../markup/registry.ts";
import { wordsOf } from "../../markup/walk.ts";
import { type ApiObject, isContainer, isPrivateName } from "../../model/objects.ts";
import type { Parameter, Signature } from "../../model/outline.ts";
import { withDocApart } from "../../python/annotated.ts";
import { withLineEndsEscaped } from "../../python/string-value.ts";
import type { FieldItem, FieldSection } from "../data/description.ts";
import { linkedCode, linkedType, starred, withoutOptional } from "./code.ts";

export function fieldSections(linker: Linker, object: ApiObject, fields: Fields, isInherited: boolean): FieldSection[] {
  const routine =
    object.kind === "class" && fields.parameters.length + fields.keywords.length > 0
      ? constructorOf(linker, object)
      : object;
  const signature = routine?.kind === "function" ? routine.signature : undefined;
  const parameters = signature?.parameters ?? [];
  const acceptsAny = signature === undefined || parameters.some(({ kind }) => kind.startsWith("var-"));
  const isBound = object.kind === "function" && object.wrapped !== undefined;
  // An override may have dropped some of the parameters that its base describes, and a partial has filled some.
  const applies = ({ names }: Item): boolean =>
    (!isInherited && !isBound) || acceptsAny || names.some((name) => parameterNamed(parameters, name));
  // A class's docstring, which a constructor may share, also gives the types of attributes.
  const isParameter = (name: string): boolean =>
    object.kind === "function" && (object.simpleName !== "__init__" || parameterNamed(parameters, name) !== undefined);
  const relevant: Relevant = {
    parameters: [...fields.parameters, ...typedOnly(fields, isParameter)].filter(applies),
    variables: fields.variables.length === 0 ? [] : unclaimedVariables(linker, object, fields),
    returns: object.kind === "property" ? fields.returns.filter(({ body }) => body.length > 0) : fields.returns,
  };
  return sectionsOf(fields, relevant, parameters, object.kind === "function" ? signature?.returns : undefined);
}

/** With the parameters that only their annotations describe. */
export function withAnnotatedParameters(object: ApiObject, fields: Fields): Fields {
  if (object.kind !== "function") return fields;
  let parameters: Item[] | undefined;
  for (const { name, annotation } of object.signature.parameters) {
    const doc = annotation === undefined ? undefined : withDocApart(annotation).doc;
    if (doc === undefined || fields.parameters.some(({ names }) => names.includes(name))) continue;
    parameters ??= [...fields.parameters];
    parameters.push({ names: [name], type: undefined, body: parseAs(doc, "markdown").body, line: 0 });
  }
  return parameters === undefined ? fields : { ...fields, parameters };
}

/** Where there is no signature. */
export function unmatchedSections(fields: Fields): FieldSection[] {
  const parameters = [...fields.parameters, ...typedOnly(fields, () => true)];
  return sectionsOf(fields, { parameters, variables: fields.variables, returns: fields.returns }, []);
}

/** For an object that a document places. Its attributes have no other place to be described in. */
export function placedSections(
  fields: Fields,
  signature: Signature | undefined,
  typed: ObjectHead["typedFields"],
): FieldSection[] {
  const { parameters: declared = [], returns: result } = signature ?? {};
  const parameters = [...fields.parameters, ...typedOnly(fields, (name) => name !== "")];
  if (typed === "all") {
    const described = new Set([...parameters, ...fields.keywords].flatMap(({ names }) => names.map(withoutStars)));
    for (const { name, annotation } of declared)
      if (annotation !== undefined && !described.has(name))
        parameters.push({ names: [name], type: undefined, body: [], line: 0 });
    const position = ({ names: [name = ""] }: Item): number => {
      const index = declared.findIndex((each) => each.name === withoutStars(name));
      return index < 0 ? declared.length : index;
    };
    parameters.sort((a, b) => position(a) - position(b));
  }
  const listsResult =
    typed === "all" ||
    typed === "documented-and-any-result" ||
    (typed === "documented-and-result" && result !== "None");
  const addsResult = listsResult && result !== undefined && fields.returns.length === 0;
  const returns = addsResult ? [{ names: [], type: undefined, body: [], line: 0 }] : fields.returns;
  const sections = sectionsOf(fields, { parameters, variables: fields.variables, returns }, declared, result);
  const isOnlyTyped = returns.every(({ names, body }) => names.length + body.length === 0);
  return sections.map((each) => (each.title === "Returns" && isOnlyTyped ? { ...each, title: "Return type" } : each));
}

/** The fields that depend on the object that they describe. */
type Relevant = Pick<Fields, "parameters" | "variables" | "returns">;

function sectionsOf(
  fields: Fields,
  relevant: Relevant,
  parameters: readonly Parameter[],
  returns?: string,
): FieldSection[] {
  const sections: FieldSection[] = [];
  const add = (title: string, items: readonly Item[], shown: (item: Item) => FieldItem): void => {
    if (items.length > 0) sections.push({ title, items: items.map(shown) });
  };
  const parameter = (item: Item): FieldItem => parameterItem(item, parameters, fields);
  const result = (item: Item): FieldItem => resultItem(item);
  add("Parameters", relevant.parameters, parameter);
  add("Other Parameters", fields.keywords, parameter);
  add("Attributes", relevant.variables, result);
  add("Returns", relevant.returns, (item) => resultItem(item, relevant.returns.length === 1 ? returns : undefined));
  add("Yields", fields.yields, result);
  add("Receives", fields.receives, result);
  add("Raises", fields.raises, exceptionItem);
  add("Warns", fields.warns, exceptionItem);
  return sections;
}

function parameterNamed(parameters: readonly Parameter[], name: string): Parameter | undefined {
  const bare = withoutStars(name);
  for (const parameter of parameters) if (parameter.name === bare) return parameter;
  return undefined;
}

/** `@type x` with no `@param x` still describes a parameter. */
function typedOnly(
  { types, parameters, keywords, receives, variables }: Fields,
  isParameter: (name: string) => boolean,
): Item[] {
  if (types.size === 0) return [];
  const described = new Set<string>();
  for (const items of [parameters, keywords, receives, variables])
    for (const { names } of items) for (const name of names) described.add(withoutStars(name));
  const found: Item[] = [];
  for (const [name, { body, line }] of types)
    if (!described.has(name) && isParameter(name))
      found.push({ names: name ? [name] : [], type: body, body: [], line });
  return found;
}

/** `bool, default False` or `int (default: 3)`, but not the choice `'default'`. */
const TELLS_DEFAULT = /(?:^|[\s,;(])defaults?(?:\s*[=:]|\s+[^\s,|}]|\))/i;

function parameterItem({ names, type, body }: Item, parameters: readonly Parameter[], { types }: Fields): FieldItem {
  let label = "";
  let matched: Parameter | undefined;
  for (const name of names) {
    matched = parameterNamed(parameters, name);
    label += (label === "" ? "" : ", ") + (matched ? starred(matched) : name.replaceAll("\\", ""));
  }
  const only = names.length === 1 ? matched : undefined;
  const described = type ?? types.get(withoutStars(names[0] ?? ""))?.body;
  const isTold = described !== undefined && TELLS_DEFAULT.test(wordsOf(described));
  const value = isTold || only?.default === "..." ? undefined : only?.default;
  let shownType = described && linkedType(described);
  if (shownType !== undefined && value !== undefined) shownType = withoutOptional(shownType);
  if (only?.annotation !== undefined) shownType ??= linkedCode(withDocApart(only.annotation).type, "annotation");
  return {
    name: [label],
    type: shownType,
    default: value === undefined ? undefined : linkedCode(withLineEndsEscaped(value), "value"),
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
