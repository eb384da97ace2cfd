/** The second pass over a tree: each link and picture gets its target, or is reported and leaves its words. */
import { dirname, relative, sep } from "node:path";
import { decodedPath, type FileAccess, fileNamed, isLocal, isPictureIn, pathNamed } from "../includes/files.ts";
import { numberOfLineWith, placeOf, sourceAt } from "../includes/sources.ts";
import { type CrossReference, type Inline, textOf } from "../markup/tree.ts";
import { forEachBlock, replaceInlines } from "../markup/walk.ts";
import type { Report } from "../model/diagnostic.ts";
import { nearestName } from "../model/nearest.ts";
import { isInside } from "../storage/boundary.ts";
import { whyUnreadable } from "../storage/read-file.ts";
import { DOCUMENT_SCHEME, LABEL_SCHEME } from "./dialect.ts";
import { type DocumentIndex, documentNamed } from "./document-index.ts";
import { blocksOf, type LinkNode, type LinkTarget, type Resolved, type TreeDocument, targetOf } from "./model.ts";

type Reference = Extract<Inline, { tag: "reference" }>;

export interface ResolveSettings {
  access: FileAccess;
  report: Report;
  /** Whether the name is that of a Python object. Such a link stays a `cross_reference`. */
  isObject(reference: CrossReference): boolean;
  /** What takes the place of a `cross_reference`, in a tree with rules of its own. */
  resolveName?(reference: CrossReference): Inline[];
  /** Likewise for a link. Undefined leaves it to the common rules. */
  resolveLink?(link: Reference): Inline[] | undefined;
  /** Pictures must lie in it. Default: the tree's folder. */
  pictureFolder?: string;
}

interface Resolver extends ResolveSettings {
  index: DocumentIndex;
  document: TreeDocument;
}

interface Found {
  to: LinkTarget;
  /** For a link that has no text of its own. */
  title: string | undefined;
}

/** Changes the document in place. */
export function resolveDocument(document: TreeDocument, index: DocumentIndex, settings: ResolveSettings): void {
  const resolver = { ...settings, index, document };
  const blocks = blocksOf(document);
  forEachBlock(blocks, (block) => {
    if (block.tag === "figure") resolvePicture(resolver, block);
  });
  replaceInlines(blocks, (node) => {
    if (node.tag === "image") resolvePicture(resolver, node);
    if (node.tag === "reference")
      return targetOf(node) ? node : (settings.resolveLink?.(node) ?? resolveLink(resolver, node));
    return node.tag === "cross_reference" ? (settings.resolveName?.(node) ?? resolveName(resolver, node)) : node;
  });
}

function reportBroken({ document: { sources }, report }: Resolver, node: LinkNode, message: string): void {
  report({ ...placeOf(sources, node.line ?? numberOfLineWith(sources, node.uri)), message, code: "broken-link" });
}

function suggestion(name: string, candidates: Iterable<string>, prefix = ""): string {
  const nearest = nearestName(name, [...candidates]);
  return nearest === undefined ? "" : `. Did you mean '${prefix}${nearest}'?`;
}

/** A name that the code lacks may be one that a document describes. */
function resolveName({ index, document, isObject, report }: Resolver, node: CrossReference): Inline {
  if (isObject(node)) return node;
  const name = node.target.replace(/^\./, "");
  const owner = document.objects.has(name) ? document : index.byObject.get(name);
  if (owner !== undefined)
    return linkTo(
      placeIn(owner, owner.objects.get(name)),
      { tag: "reference", uri: name, children: node.children },
      name,
    );
  const message = `cannot find '${node.target}'`;
  if (!node.isGuess) report({ ...placeOf(document.sources, node.line ?? 1), message, code: "unresolved-reference" });
  return node;
}

function resolvePicture(resolver: Resolver, node: Resolved<LinkNode>): void {
  if (!isLocal(node.uri)) return;
  const { access, document, pictureFolder = access.folder } = resolver;
  const source = sourceAt(document.sources, node.line ?? 0);
  const from = source !== undefined && "relative-images" in source.options ? source.file : document.file;
  const file = fileNamed(node.uri, from, access.folder);
  // A link in the folder may lead to a picture wherever the boundary allows.
  const isInFolder = isInside(pathNamed(node.uri, from, access.folder), pictureFolder);
  const isPicture = isPictureIn(file, isInFolder ? dirname(file) : pictureFolder);
  const fault = isPicture ? whyUnreadable(file, "picture", access.boundary) : undefined;
  if (!isPicture || fault?.isMissing)
    reportBroken(resolver, node, `there is no picture '${node.uri}' in the folder of the guides`);
  else if (fault !== undefined)
    reportBroken(resolver, node, `the picture '${node.uri}' is left out, because ${fault.message}`);
  else node.to = { kind: "file", file };
}

/** MyST's schemes are `project:`, `path:` and `inv:`. The other two come from roles. */
const SCHEME = new RegExp(`^(?:${DOCUMENT_SCHEME}|${LABEL_SCHEME}|project:|path:|inv:)`);

function resolveLink(resolver: Resolver, written: Reference): Inline | Inline[] {
  const scheme = SCHEME.exec(written.uri)?.[0];
  if (scheme === undefined && !isLocal(written.uri) && !written.uri.startsWith("#")) return written;
  // `<project:a.md>` has no text of its own.
  const isAutolink = scheme !== undefined && decodedPath(textOf(written.children)) === decodedPath(written.uri);
  const node = isAutolink ? { ...written, children: [] } : written;
  const rest = node.uri.slice(scheme?.length);
  const path = decodedPath(rest);
  const fragment = decodedPath(/#(.*)/s.exec(rest)?.[1] ?? "");
  if (scheme === LABEL_SCHEME) return linkToLabel(resolver, node, rest);
  if (scheme === "path:") return linkToFile(resolver, node, path);
  if (scheme === "inv:")
    return { tag: "cross_reference", target: fragment, children: labelOf(node, fragment), isGuess: true };
  if (rest.startsWith("#")) return linkToFragment(resolver, node, fragment);
  const { index, document } = resolver;
  const target = documentNamed(index, document, fromDocument(document, node, path));
  if (target !== undefined) return linkIntoDocument(resolver, node, target, fragment);
  // As in MyST, a plain link may also name a label or an object.
  const found = (scheme === undefined ? labelNamed(resolver, path) : undefined) ?? indexNamed(path);
  if (found !== undefined) return linkTo(found, node, path);
  // It may be a page of the reference, which only the site can tell.
  if (scheme === undefined && /^[^/]+\.html$/.test(path)) return node;
  const reference: CrossReference = { tag: "cross_reference", target: path, children: labelOf(node, path) };
  if (scheme === undefined && resolver.isObject(reference)) return reference;
  return unresolved(resolver, node, "guide", path, index.byName.keys());
}

/** With `:relative-docs: PREFIX`, an included file's links that start so are meant from that file. */
function fromDocument({ sources, file }: TreeDocument, node: Reference, path: string): string {
  const source = sourceAt(sources, node.line ?? 0);
  const prefix = source?.options["relative-docs"];
  if (source === undefined || typeof prefix !== "string" || !path.startsWith(prefix)) return path;
  return relative(dirname(file), `${dirname(source.file)}/${path}`).replaceAll(sep, "/");
}

function unresolved(
  resolver: Resolver,
  node: Reference,
  kind: string,
  name: string,
  candidates: Iterable<string>,
): Inline[] {
  // `other:name` is in the manual of another project.
  if (!/^[\w-]+:/.test(name))
    reportBroken(resolver, node, `there is no ${kind} '${name}'${suggestion(name, candidates)}`);
  return labelOf(node, name);
}

function linkToLabel(resolver: Resolver, node: Reference, label: string): Inline | Inline[] {
  const found = labelNamed(resolver, label) ?? indexNamed(label);
  return found ? linkTo(found, node, label) : unresolved(resolver, node, "label", label, resolver.index.byLabel.keys());
}

function linkToFile(resolver: Resolver, node: Reference, path: string): Inline | Inline[] {
  const { document, access } = resolver;
  const file = fileNamed(path, document.file, access.folder);
  const fault = whyUnreadable(file, "binary", access.boundary);
  if (fault === undefined) return linkTo({ to: { kind: "file", file }, title: undefined }, node, path);
  reportBroken(resolver, node, `cannot link to '${path}': ${fault.message}`);
  return labelOf(node, path);
}

/** `#name` is an id or heading of this document, else a label in any, else an object. */
function linkToFragment(resolver: Resolver, node: Reference, fragment: string): Inline | Inline[] {
  const { document } = resolver;
  if (fragment === "") return node;
  const id = idIn(document, fragment);
  if (id !== undefined)
    return {
      ...node,
      uri: id === fragment && node.uri.startsWith("#") ? node.uri : `#${id}`,
      children: labelOf(node, document.sectionTitles.get(id) ?? fragment),
    };
  const found = labelNamed(resolver, fragment);
  if (found !== undefined) return linkTo(found, node, fragment);
  const reference: CrossReference = { tag: "cross_reference", target: fragment, children: labelOf(node, fragment) };
  if (fragment.includes(".") && resolver.isObject(reference)) return reference;
  reportBroken(resolver, node, `there is no '#${fragment}' in this guide${suggestion(fragment, document.ids, "#")}`);
  return reference.children;
}

function linkIntoDocument(resolver: Resolver, node: Reference, target: TreeDocument, fragment: string): Inline {
  const id = idIn(target, fragment);
  if (id === undefined && fragment !== "")
    reportBroken(
      resolver,
      node,
      `there is no '#${fragment}' in ${target.path}${suggestion(fragment, target.ids, "#")}`,
    );
  return linkTo(placeIn(target, id), node, target.title);
}

function idIn({ ids, headingAnchors, labels }: TreeDocument, fragment: string): string | undefined {
  return headingAnchors.get(fragment) ?? (ids.has(fragment) ? fragment : labels.get(fragment.toLowerCase()));
}

function placeIn({ path, title, sectionTitles }: TreeDocument, id: string | undefined): Found {
  if (id === undefined) return { to: { kind: "document", path }, title };
  return { to: { kind: "document", path, id }, title: sectionTitles.get(id) };
}

function labelNamed({ document, index }: Resolver, written: string): Found | undefined {
  const label = written.toLowerCase();
  const owner = document.labels.has(label) ? document : index.byLabel.get(label);
  return owner && placeIn(owner, owner.labels.get(label));
}

function indexNamed(name: string): Found | undefined {
  if (name !== "genindex" && name !== "modindex" && name !== "search") return undefined;
  return { to: { kind: "index", name }, title: { genindex: "Index", modindex: "Modules", search: "Search" }[name] };
}

function labelOf({ children }: Reference, fallback: string): Inline[] {
  return children.length > 0 ? children : [fallback];
}

function linkTo({ to, title }: Found, node: Reference, name: string): Resolved<Reference> {
  return { ...node, children: labelOf(node, title ?? name), to };
}
