/** `[text][name]` leads to the object, heading or anchor of that name on any page, or in another site's inventory. */
import { objectNamed } from "../../link/references/document-names.ts";
import type { CrossReference, Inline } from "../../markup/tree.ts";
import { SpellingIndex } from "../../model/nearest.ts";
import { firstPart } from "../../model/objects.ts";
import type { DocsHost } from "../docs.ts";
import type { DocumentTarget, LinkNode, Resolved, TreeDocument } from "../model.ts";
import { placeOf } from "../sources.ts";
import type { Placements } from "./mkdocstrings/placements.ts";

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
    // `[Getting started][]` names a heading by its words.
    const slug = target
      .toLowerCase()
      .replace(/[^\w\s-]/g, "")
      .replace(/[\s-]+/g, "-");
    const to = targetNamed(target, document.path);
    const uri = to === undefined ? external.get(target) : undefined;
    if (uri !== undefined) return [{ tag: "reference", uri, children }];
    const found = to ?? (target.includes(".") ? undefined : targetNamed(slug, document.path));
    const link: Resolved<LinkNode> | undefined = found && { tag: "reference", uri: target, children, to: found };
    if (link?.tag === "reference") return [link];
    // The page still finds an object under another of its names, and those of the standard library.
    const object = objectNamed(linker, reference);
    const isOwn = linker.host.roots.some((root) => firstPart(root) === firstPart(target));
    const isLinked = object !== undefined && (!isOwn || object.kind === "external" || placements.byObject.has(object));
    if (isGuess || isLinked || (lacksInventory && !isOwn)) return [reference];
    spelling ??= new SpellingIndex([...pagesWithId.keys()]);
    const nearest = object === undefined ? spelling.closestTo(target)[0] : undefined;
    const message = `no page has '${target}'${nearest === undefined ? "" : `. Did you mean '${nearest}'?`}`;
    report({ ...placeOf(document.sources, reference.line ?? 1), message, code: "unresolved-reference" });
    return [reference];
  };
}

/** The first of the paths that share most folders with `from`. */
function closestTo(from: string, paths: readonly string[]): string | undefined {
  const steps = from.split("/");
  const shared = (path: string): number => [...path.split("/"), ""].findIndex((step, index) => step !== steps[index]);
  return paths.toSorted((a, b) => shared(b) - shared(a))[0];
}
