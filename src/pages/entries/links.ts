/** Where the names in an object's declaration and docstring lead. */

import { documentationOf, summaryFor } from "../../link/docs/documentation.ts";
import { CODE_ROLE, targetOfReference } from "../../link/references/references.ts";
import type { Inline } from "../../markup/tree.ts";
import type { ApiObject } from "../../model/objects.ts";
import type { PageContext } from "../context.ts";
import type { Description, FieldItem } from "../data/description.ts";
import { descriptionAsBlocks, isEmpty } from "../data/description.ts";
import { diagramAt } from "../graphs/diagrams.ts";
import { pictureAddress } from "../site/pictures.ts";
import type { TextLinks } from "../text.ts";
import { TextResolver } from "../text.ts";

/** Undefined for an output without links. `seenFrom` is a subclass that has filled in the object's types. */
export function linksAt(context: PageContext, object: ApiObject, seenFrom?: ApiObject): TextLinks | undefined {
  const { linker, router } = context;
  if (router === undefined) return undefined;
  return {
    crossReference(reference) {
      // Names in code mean what they mean at the object; names in its docs, what they mean where those were written.
      const writtenAt = reference.role === CODE_ROLE ? object : (documentationOf(linker, object)?.owner ?? object);
      const typedAt =
        reference.role === CODE_ROLE
          ? (seenFrom ?? (object.kind === "function" ? object.wrapped : undefined))
          : undefined;
      const found =
        targetOfReference(linker, writtenAt, reference) ?? (typedAt && targetOfReference(linker, typedAt, reference));
      // A function's own parameters resolve to the function.
      if (found !== undefined) return found === object && object.kind === "function" ? undefined : router.linkTo(found);
      // An inventory may know a package that is not installed.
      const isPlainWord = reference.isGuess && !reference.target.includes(".");
      return isPlainWord ? undefined : router.inventoryAddressOf(reference.target);
    },
    picture: (uri) => pictureAddress(context, documentationOf(linker, object)?.owner ?? object, uri),
    diagram: (graph) => diagramAt(context, object, graph),
  };
}

/** The first sentence of its documentation, for quoting anywhere. */
export function resolvedSummary(context: PageContext, object: ApiObject, links = linksAt(context, object)): Inline[] {
  const summary = summaryFor(context.linker, object);
  return links === undefined || summary.length === 0 ? summary : new TextResolver(links).inlines(summary);
}

export function resolvedDescription(description: Description, links: TextLinks, idPrefix: string): Description {
  if (isEmpty(description)) return description;
  return withResolvedText(description, new TextResolver(links, idPrefix, () => descriptionAsBlocks(description)));
}

export function withResolvedText(description: Description, text: TextResolver): Description {
  const item = ({ name, type, default: value, body }: FieldItem): FieldItem => ({
    name,
    type: type && text.inlines(type),
    default: value && text.inlines(value),
    body: text.blocks(body),
  });
  return {
    lead: text.blocks(description.lead),
    sections: description.sections.map(({ title, items }) => ({ title, items: items.map(item) })),
    rest: text.blocks(description.rest),
    notes: description.notes.map((note) => ({ ...note, bodies: note.bodies.map((body) => text.blocks(body)) })),
  };
}
