/** The site's navigation, which follows the toctrees from the root document. */
import type { NavigationEntry, TreeDocument } from "../../model.ts";
import type { SphinxProject } from "../project.ts";
import { documentsIn, entriesOf, toctreesOf } from "./entries.ts";
import { sectionPrefix } from "./numbering.ts";
import { outlines, type Toctree, toctreesIn } from "./outline.ts";

/** Extensions may add documents to the root document's first toctree. */
export function addExtraEntries(project: SphinxProject, root: TreeDocument): void {
  const outline = outlines(project).get(root.name) ?? [];
  const listed = new Set(toctreesIn(outline).flatMap(({ options: { entries } }) => entries));
  const extra = project.extraRootEntries.filter((name) => !listed.has(name) && !listed.has(`/${name}`));
  if (extra.length === 0) return;
  if (toctreesIn(outline).length === 0)
    outline.push({ kind: "toctree", owner: root.name, options: { hidden: true }, line: 1 });
  const { options } = toctreesIn(outline)[0] ?? { options: {} as Toctree["options"] };
  options.entries = [...(Array.isArray(options.entries) ? options.entries : []), ...extra.map((name) => `/${name}`)];
}

/** A document that is listed twice has its own toctrees below the first place only. */
export function navigationOf(project: SphinxProject, root: TreeDocument): NavigationEntry[] {
  const expanded = new Set([root]);
  const open = new Set([root]);
  const entriesIn = (toctree: Toctree, owner: TreeDocument): NavigationEntry[] =>
    entriesOf(project, toctree).flatMap((entry): NavigationEntry | [] => {
      if (entry.kind === "index") return [];
      if (entry.kind === "url") return { url: entry.url, title: entry.title, children: [] };
      const { document } = entry;
      const title = sectionPrefix(project, document.path, document.titleId) + (entry.title ?? document.title);
      if (entry.kind === "document" && open.has(document)) {
        const message = `the toctree lists '${document.name}', which leads back here; the entry is left out`;
        project.warn({ document: owner, line: toctree.line, message, code: "bad-markup", type: "toc.circular" });
        return [];
      }
      if (entry.kind === "self" || expanded.has(document)) return { path: document.path, title, children: [] };
      expanded.add(document);
      open.add(document);
      const children = toctreesOf(project, document).flatMap((each) => entriesIn(each, document));
      open.delete(document);
      return { path: document.path, title, children };
    });
  return toctreesOf(project, root).flatMap((toctree) => {
    const { caption } = toctree.options;
    const children = entriesIn(toctree, root);
    return typeof caption === "string" && children.length > 0 ? [{ title: caption, children }] : children;
  });
}

/** A document that another includes, or that says `:orphan:`, needs no toctree. */
export function reportOrphans(project: SphinxProject, root: TreeDocument): void {
  const documents = [...project.documents.values()];
  const listed = new Set(
    documents.flatMap((document) => toctreesOf(project, document).flatMap((each) => documentsIn(project, each))),
  );
  const included = new Set(documents.flatMap(({ sources }) => sources.slice(1).map(({ file }) => file)));
  for (const document of documents) {
    const { name, file, frontMatter } = document;
    const isExcused = "orphan" in frontMatter || included.has(file) || project.mentioned.has(name);
    if (document === root || listed.has(document) || isExcused || project.sources.get(name)?.text !== undefined)
      continue;
    const message = "it is in no toctree; list it in one, or mark it :orphan:";
    project.warn({ document, line: 1, message, code: "unlisted-document", type: "toc.not_included" });
  }
}
