/** What a function's overloads, registered types and unpacked keywords add to its description. */

import { allBlocksOf } from "../../link/docs/docstring-faults.ts";
import type { Documentation } from "../../link/docs/documentation.ts";
import { documentationOf } from "../../link/docs/documentation.ts";
import { parseDocstringOf } from "../../link/docs/parsed-docstrings.ts";
import { overloadDocstringsOf, registrationsOf, unpackedKeywordsOf } from "../../link/objects/variants.ts";
import type { Linker } from "../../link/query/linker.ts";
import type { Fields } from "../../markup/fields/interpret.ts";
import type { Block } from "../../markup/tree.ts";
import { wordsOf } from "../../markup/walk.ts";
import type { ApiObject, Routine } from "../../model/objects.ts";
import type { Signature } from "../../model/outline.ts";
import { withDocApart } from "../../python/annotated.ts";
import type { FieldItem, FieldSection } from "../data/description.ts";
import { descriptionAsBlocks, NO_DESCRIPTION } from "../data/description.ts";
import { callAsText } from "../data/entry.ts";
import { callOf, codeWriter, linkedCode } from "./code.ts";
import { unmatchedSections } from "./field-sections.ts";

/** `shown` is the documentation that the entry has already. */
export function variantSections(linker: Linker, object: ApiObject, shown: Documentation | undefined): FieldSection[] {
  if (object.kind !== "function" || object.overloads.length + object.decorators.length === 0) return [];
  return [
    { title: "Overloads", items: overloadItems(linker, object, shown) },
    { title: "Registered Types", items: registeredItems(linker, object) },
  ].filter(({ items }) => items.length > 0);
}

/** The keys of an unpacked `TypedDict` that `fields` do not describe. */
export function keywordSections(linker: Linker, object: ApiObject, fields: Fields): FieldSection[] {
  const items = object.kind === "function" ? keywordItems(linker, object, fields) : [];
  return items.length === 0 ? [] : [{ title: "Keyword Arguments", items }];
}

function keywordItems(linker: Linker, routine: Routine, { parameters, keywords }: Fields): FieldItem[] {
  const isDescribed = (name: string): boolean => [...parameters, ...keywords].some(({ names }) => names.includes(name));
  return unpackedKeywordsOf(linker, routine).flatMap(({ variable, parameter }) => {
    if (parameter === undefined || isDescribed(parameter.name)) return [];
    const type = linkedCode(withDocApart(parameter.annotation ?? "").type, "annotation");
    return {
      name: [parameter.name],
      type: parameter.default === undefined ? [...type, ", required"] : type,
      body: documentationOf(linker, variable)?.body ?? [],
    };
  });
}

/** Overloads often repeat one docstring with a word changed, so each shows only what has not been said. */
function overloadItems(linker: Linker, routine: Routine, shown: Documentation | undefined): FieldItem[] {
  const docstrings = overloadDocstringsOf(linker, routine);
  if (docstrings.every((docstring) => docstring === undefined)) return [];
  const said = new Set((shown ? allBlocksOf(shown) : []).map((block) => wordsOf([block])));
  const isNew = (block: Block): boolean => !said.has(wordsOf([block]));
  return routine.overloads.flatMap((signature, index) => {
    const docstring = docstrings[index];
    if (docstring === undefined || docstring.text === shown?.docstring.text) return [];
    const parsed = parseDocstringOf(linker, routine, docstring);
    const sections = unmatchedSections(parsed.fields)
      .map(({ title, items }) => ({ title, items: items.filter(({ body }) => body.some(isNew)) }))
      .filter(({ items }) => items.length > 0);
    const body = descriptionAsBlocks({ ...NO_DESCRIPTION, lead: parsed.body.filter(isNew), sections });
    for (const block of allBlocksOf(parsed)) said.add(wordsOf([block]));
    return body.length === 0 ? [] : { name: [labelOf(routine, signature, index)], body };
  });
}

const MAX_LABEL = 100;

function labelOf({ simpleName, overloads }: Routine, signature: Signature, index: number): string {
  const label = simpleName + callAsText(callOf(signature, codeWriter(undefined)));
  return label.length <= MAX_LABEL ? label : `Overload ${index + 1} of ${overloads.length}`;
}

function registeredItems(linker: Linker, routine: Routine): FieldItem[] {
  return registrationsOf(linker, routine).map(({ type, docstring }) => ({
    name: [],
    type: linkedCode(type, "annotation"),
    body: docstring === undefined ? [] : parseDocstringOf(linker, routine, docstring).body,
  }));
}
