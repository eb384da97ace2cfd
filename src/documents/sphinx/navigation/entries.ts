/** What the lines of a toctree name. */

import { isWebAddress } from "../../../includes/files.ts";
import { memo } from "../../../link/query/memo.ts";
import { misspelledName } from "../../../model/nearest.ts";
import type { IndexName, TreeDocument } from "../../model.ts";
import { matchesAny, pathPattern } from "../patterns.ts";
import { documentName, type SphinxProject } from "../project.ts";
import { outlines, type Toctree, toctreesIn } from "./outline.ts";

export type ToctreeEntry = { title: string | undefined } & (
  | { kind: "document"; document: TreeDocument }
  /** The toctree's own document, without what is below it. */
  | { kind: "self"; document: TreeDocument }
  | { kind: "url"; url: string }
  | { kind: "index"; name: IndexName }
);

export function toctreesOf(project: SphinxProject, { name }: TreeDocument): Toctree[] {
  return toctreesIn(outlines(project).get(name) ?? []);
}

/** Each fault is reported once, since the answer is remembered. */
export const entriesOf = memo((project: SphinxProject, toctree: Toctree): ToctreeEntry[] => {
  const { documents, settings } = project;
  const { options, line } = toctree;
  const owner = documents.get(toctree.owner);
  if (owner === undefined) return [];
  const unlisted = new Set(options.glob ? documents.keys() : []);
  unlisted.delete(owner.name);
  const warn = (message: string, type: string): [] => {
    project.warn({ document: owner, line, message, code: "broken-link", type });
    return [];
  };
  const listed = (name: string, title?: string): ToctreeEntry[] => {
    unlisted.delete(name);
    const document = documents.get(name);
    return document === undefined ? [] : [{ kind: "document", document, title }];
  };
  const entries = (Array.isArray(options.entries) ? options.entries : []).flatMap((text): ToctreeEntry[] => {
    const [, title, target = text] = /^(.+?)\s*<([^<]*)>$/s.exec(text) ?? [];
    if (/^[a-z][\w+.-]*:\/\//i.test(target))
      return isWebAddress(target)
        ? [{ kind: "url", url: target, title }]
        : warn(`the toctree's '${target}' is no web address`, "toc.not_readable");
    if (target === "self") return [{ kind: "self", document: owner, title }];
    if (options.glob && title === undefined && /[*?[]/.test(target)) {
      const pattern = pathPattern(documentName(owner.name, target));
      const names = [...unlisted].filter((name) => pattern.test(name)).sort();
      if (names.length > 0) return names.flatMap((name) => listed(name));
      return warn(`the toctree's pattern '${target}' matches no document`, "toc.empty_glob");
    }
    const suffix = Object.keys(settings.source_suffix).find((each) => target.endsWith(each)) ?? "";
    const name = documentName(owner.name, target.slice(0, target.length - suffix.length));
    if (documents.has(name)) return listed(name, title);
    if (name === "genindex" || name === "modindex" || name === "search") return [{ kind: "index", name, title }];
    if (Object.keys(settings.source_suffix).some((each) => matchesAny(settings.exclude_patterns)(name + each)))
      return warn(`the toctree lists '${name}', which exclude_patterns leaves out`, "toc.excluded");
    const nearest = misspelledName(name, documents.keys());
    return warn(`there is no document '${name}'${nearest ? `. Did you mean '${nearest}'?` : ""}`, "toc.not_readable");
  });
  return options.reversed ? entries.reverse() : entries;
});

export function documentsIn(project: SphinxProject, toctree: Toctree): TreeDocument[] {
  return entriesOf(project, toctree).flatMap((entry) => (entry.kind === "document" ? entry.document : []));
}
