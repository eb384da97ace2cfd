/** Parameters, results and exceptions, each with what the signature adds to its description. */

import { constructorOf } from "../../link/constructors.ts";
import { documentationOf } from "../../link/documentation.ts";
import type { Linker } from "../../link/linker.ts";
import { membersOf } from "../../link/members.ts";
import { type Fields, type Item, withoutStars } from "../../markup/fields/interpret.ts";
import { parseAs } from "../../markup/registry.ts";
import type { Block, Inline } from "../../markup/tree.ts";
import { gathered } from "../../model/lists.ts";
import { type ApiObject, isContainer, isPrivateName } from "../../model/objects.ts";
import type { Parameter, Signature } from "../../model/outline.ts";
import { withDocApart } from "../../python/annotated.ts";
import { withLineEndsEscaped } from "../../python/string-value.ts";
import { linkedCode, linkedType, starred } from "./code.ts";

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

export function fieldSections(linker: Linker, object: ApiObject, fields: Fields, isInherited: boolean): FieldSection[] {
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

/** With the parameters that only their annotations describe. */
export function withAnnotatedParameters(object: ApiObject, fields: Fields): Fields {
  let parameters: Item[] | undefined;
  for (const { name, annotation } of object.kind === "function" ? object.signature.parameters : []) {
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
  return sectionsOf({ ...fields, parameters }, { parameters: [] });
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
        : linkedCode(withDocApart(only.annotation).type, "annotation"),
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
