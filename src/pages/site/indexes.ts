/** The pages that gather a whole site's docstrings: trees of modules and classes, and indexes of terms and notes. */

import { addTo, gathered, sortedByText } from "../../model/lists.ts";
import type { Module } from "../../model/objects.ts";
import type { Mention } from "../data/entry.ts";
import type { NameIndexPage, NoteIndex, TreeNode } from "../data/pages.ts";
import type { ClassRow, Digest } from "./digest.ts";
import { INDEXED_NOTES } from "./digest.ts";
import { type Site, shownSubmodules, topModules } from "./site.ts";

export type Digests = ReadonlyMap<Module, Digest>;

export function moduleTree(site: Site, digests: Digests): TreeNode[] {
  const node = (module: Module, name: string): TreeNode[] => {
    const row = digests.get(module)?.row;
    const children = shownSubmodules(site, module).flatMap((submodule) => node(submodule, submodule.simpleName));
    return row === undefined ? [] : [{ row: { ...row, name }, children }];
  };
  return topModules(site).flatMap((module) => node(module, module.name));
}

/** Each class stands under its first base, so that it is listed once. */
export function classTree(digests: Digests): TreeNode[] {
  const below = new Map<string | undefined, ClassRow[]>();
  const outside = new Map<string, ClassRow>();
  for (const cls of byName([...digests.values()].flatMap(({ classes }) => classes))) {
    const { base } = cls;
    if (typeof base === "object" && !outside.has(base.key)) outside.set(base.key, base);
    addTo(below, typeof base === "object" ? base.key : base, cls);
  }
  const node = ({ key, row }: ClassRow): TreeNode => {
    const children = (below.get(key) ?? []).map(node);
    const leadsToPublic = row.isPrivate && children.some((child) => !child.row.isPrivate);
    return { row: leadsToPublic ? { ...row, isPrivate: false } : row, children };
  };
  return byName([...(below.get(undefined) ?? []), ...outside.values()]).map(node);
}

function byName(classes: readonly ClassRow[]): ClassRow[] {
  return sortedByText(classes, ({ row }) => row.name.toLowerCase());
}

interface NoteIndexKind {
  file: string;
  compose(digests: Digests): NoteIndex;
}

export const NOTE_INDEXES: NoteIndexKind[] = [
  { file: "term-index.html", compose: termIndex },
  ...INDEXED_NOTES.map(({ tag, title }, index) => ({
    file: `${tag}-index.html`,
    compose: (digests: Digests) => ({
      title,
      terms: [],
      notes: gathered(digests.values(), ({ notes }) => notes[index]),
    }),
  })),
];

function termIndex(digests: Digests): NoteIndex {
  const users = new Map<string, Mention[]>();
  for (const { terms } of digests.values()) for (const { term, user } of terms) addTo(users, term, user);
  const terms = sortedByText([...users], ([term]) => term.toLowerCase()).map(([term, users]) => ({ term, users }));
  return { title: "Terms", terms, notes: [] };
}

/** Those that have something to list. */
export function filledNoteIndexes(digests: Digests): NameIndexPage["otherIndexes"] {
  return NOTE_INDEXES.flatMap(({ file, compose }) => {
    const { title, notes, terms } = compose(digests);
    return notes.length + terms.length > 0 ? [{ title, address: file }] : [];
  });
}
