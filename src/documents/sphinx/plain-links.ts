/** Links that are written as addresses. reST leaves them as they are, and MyST looks them up. */

import { decodedPath, fileNamed, isLocal, markupOfFile } from "../../includes/files.ts";
import { sourceAt } from "../../includes/sources.ts";
import { type CrossReference, type Inline, textOf } from "../../markup/tree.ts";
import { isFile } from "../../storage/disk.ts";
import { nameMatches } from "../../storage/glob.ts";
import { type DocumentIndex, documentNamed } from "../document-index.ts";
import type { TreeDocument } from "../model.ts";
import { linkTo } from "./links.ts";
import { documentName, type SphinxProject } from "./project.ts";
import { type Domains, pendingOf, reportUnresolved, resolveReference } from "./references.ts";

type Link = Extract<Inline, { tag: "reference" }>;

export interface LinkContext {
  project: SphinxProject;
  domains: Domains;
  index: DocumentIndex;
  document: TreeDocument;
}

/** Undefined for a link to a document, a file or a place in its own page, which every tree resolves alike. */
export function resolvePlainLink(context: LinkContext, link: Link): Inline[] | undefined {
  const { project, index, document } = context;
  const { uri, line } = link;
  if (uri.startsWith("inv:")) return inventoryLink(context, link);
  if (/^(?:path|project):(?!#)/.test(uri)) return undefined;
  const source = sourceAt(document.sources, line ?? 0);
  const isMyst = line !== undefined && /\.(?:md|markdown|ipynb)$/.test(source?.file ?? "");
  const isUrl = uri.includes("//") || project.settings.myst_url_schemes.includes(uri.split(":", 1)[0] ?? "");
  const toPage = isUrl ? undefined : linkToPage(context, link);
  if (toPage !== undefined) return toPage;
  if (!isMyst || isUrl || uri === "" || uri === "#" || project.settings.myst_all_links_external) return [link];
  const [, fragment] = /^(?:project:)?#(.*)/s.exec(uri) ?? [];
  const name = decodedPath(fragment ?? uri);
  if (fragment !== undefined) {
    const isLabel = document.labels.has(name.toLowerCase());
    if (!isLabel && (document.ids.has(name) || document.headingAnchors.has(name))) return undefined;
  } else if (isLocal(uri)) {
    if (name.endsWith(".html")) return [link];
    const isRelocated = typeof source?.options["relative-docs"] === "string" && markupOfFile(name) !== undefined;
    const isLabel = index.byLabel.has(name.toLowerCase());
    if (isRelocated || (!isLabel && documentNamed(index, document, name))) return undefined;
    const file = fileNamed(name, document.file, project.access.folder);
    if (isFile(file)) {
      link.uri = `path:${uri}`;
      return undefined;
    }
  }
  return anyLink(context, link, name);
}

/** An address such as `usage.html#setup` follows its document into any format, and never leads to an id that is absent. */
function linkToPage({ project, document }: LinkContext, { uri, children, line = 1 }: Link): Inline[] | undefined {
  const [, path, fragment] = /^([^/:#?][^:#?]*)\.html(?:#(.*))?$/.exec(uri) ?? [];
  const target = path === undefined ? undefined : project.documents.get(documentName(document.name, decodedPath(path)));
  if (target === undefined || path?.startsWith("../".repeat(document.name.split("/").length))) return undefined;
  const id = fragment ? decodedPath(fragment) : undefined;
  const isKnown = id !== undefined && (target.ids.has(id) || id === target.titleId);
  // Raw HTML that is let through may have any id.
  if (id !== undefined && !isKnown && project.host.options.allowHtml) return undefined;
  if (id !== undefined && !isKnown && project.settings.nitpicky)
    project.warn({ document, line, message: `there is no '#${id}' in ${target.path}`, code: "broken-link" });
  return linkTo({ kind: "document", path: target.path, ...(isKnown && { id }) }, children);
}

function anyLink({ project, domains, document }: LinkContext, { children, line, uri }: Link, target: string): Inline[] {
  const hasTitle = children.length > 0 && textOf(children) !== uri;
  const node: CrossReference = {
    tag: "cross_reference",
    target,
    role: "any",
    children: hasTitle ? children : [{ tag: "literal", children: [target] }],
    details: { refdomain: "", refexplicit: hasTitle, refwarn: true, isMarkdown: true },
    line,
  };
  const reference = pendingOf(node, document);
  const found = resolveReference(project, domains, reference);
  if (found === undefined) reportUnresolved(project, domains, reference);
  return found ?? node.children;
}

/** `inv:inventory:domain:type#name`, in which any part may be left out or hold a `*`. */
function inventoryLink({ project, document }: LinkContext, { uri, children, line = 1 }: Link): Inline[] {
  const [path = "", fragment = ""] = uri.slice("inv:".length).split(/#(.*)/s);
  const [inventory, domain, type] = path.split(":");
  const name = decodedPath(fragment);
  const fits = (pattern: string | undefined, text: string): boolean =>
    !pattern || (pattern.includes("*") ? nameMatches(pattern, text) : pattern === text);
  const searched = project.inventories.all.filter((each) => fits(inventory, each.name));
  const row = searched
    .flatMap(({ rows }) => rows)
    .find((each) => fits(name, each.name) && fits(domain, each.domain ?? "py") && fits(type, each.type));
  const own = children.length > 0 && decodedPath(textOf(children)) !== decodedPath(uri) ? children : undefined;
  const words = own ?? [row?.label ?? { tag: "literal", children: [row?.name ?? name] }];
  if (row !== undefined) return linkTo(row.address, words);
  if (searched.every(({ rows }) => rows.length > 0))
    project.warn({
      document,
      line,
      message: `no inventory has '${name}'`,
      code: "broken-link",
      type: "myst.iref_missing",
    });
  return words;
}
