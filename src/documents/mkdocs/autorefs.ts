/** `[text][name]` leads to the object, heading or anchor of that name on any page, or in another site's inventory. */

import { placeOf } from "../../includes/sources.ts";
import type { CrossReference, Inline } from "../../markup/tree.ts";
import { SpellingIndex } from "../../model/nearest.ts";
import { firstPart } from "../../model/objects.ts";
import type { DocsHost } from "../docs.ts";
import type { DocumentTarget, Resolved, TreeDocument } from "../model.ts";
import { objectWithFullName } from "./mkdocstrings/members.ts";
import type { Placements } from "./mkdocstrings/placements.ts";

type Reference = Extract<Inline, { tag: "reference" }>;

export interface AutorefsSettings {
  host: DocsHost;
  placements: Placements;
  /** A name may be in an inventory that could not be loaded. */
  lacksInventory: boolean;
}

export function referenceResolver(
  documents: readonly TreeDocument[],
  { host, placements, lacksInventory }: AutorefsSettings,
): (document: TreeDocument, reference: CrossReference) => Inline[] {
  const { linker, report } = host.project;
  const pagesWithId = new Map<string, string[]>();
  for (const { path, ids, titleId } of documents)
    for (const id of new Set(titleId === undefined ? ids : [titleId, ...ids]))
      pagesWithId.set(id, [...(pagesWithId.get(id) ?? []), path]);
  const external = new Map(host.inventories.flatMap(({ rows }) => rows.map(({ name, address }) => [name, address])));
  let spelling: SpellingIndex | undefined;

  const targetNamed = (name: string, from: string): DocumentTarget | undefined => {
    const listed = placements.rows.get(name);
    const paths = pagesWithId.get(name) ?? [];
    if (listed !== undefined && !paths.includes(from)) return listed.to;
    const path = closestTo(from, paths);
    return path === undefined ? undefined : { kind: "document", path, id: name };
  };

  return (document, reference) => {
    const { target, children, isGuess } = reference;
    const linkTo = (to: DocumentTarget): Resolved<Reference>[] => [{ tag: "reference", uri: target, children, to }];
    const onPage = targetNamed(target, document.path);
    if (onPage !== undefined) return linkTo(onPage);
    const uri = external.get(target);
    if (uri !== undefined) return [{ tag: "reference", uri, children }];
    const heading = target.includes(".") ? undefined : targetNamed(slugOf(target), document.path);
    if (heading !== undefined) return linkTo(heading);
    if (isGuess) return children;

    const object = objectWithFullName(linker, target);
    const placement = object?.kind === "external" ? undefined : object && placements.byObject.get(object);
    if (placement !== undefined) return linkTo(placement);
    const isOwn = linker.host.roots.some((root) => firstPart(root) === firstPart(target));
    // The page links to the standard library, and to the reference that a site without objects gets.
    if (object !== undefined && (!isOwn || placements.rows.size === 0)) return [reference];
    if (lacksInventory && !isOwn) return children;
    spelling ??= new SpellingIndex([...pagesWithId.keys()]);
    const nearest = object === undefined ? spelling.closestTo(target)[0] : undefined;
    const message = `no page has '${target}'${nearest === undefined ? "" : `. Did you mean '${nearest}'?`}`;
    report({ ...placeOf(document.sources, reference.line ?? 1), message, code: "unresolved-reference" });
    return children;
  };
}

/** `[Getting started][]` names a heading by its words. */
function slugOf(words: string): string {
  return words
    .toLowerCase()
    .replace(/[^\w\s-]/g, "")
    .replace(/[\s-]+/g, "-");
}

/** The first of the paths that share most folders with `from`. */
function closestTo(from: string, paths: readonly string[]): string | undefined {
  const steps = from.split("/");
  const shared = (path: string): number => [...path.split("/"), ""].findIndex((step, index) => step !== steps[index]);
  return paths.toSorted((a, b) => shared(b) - shared(a))[0];
}
