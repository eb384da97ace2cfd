/** The pages of a site. An address is absolute, begins with `#`, or starts at the top of the site. */

import type { Block, Inline } from "../../markup/tree.ts";
import type { Entry, InheritedName, Mention, Row } from "./entry.ts";
import type { SearchKind } from "./search-format.ts";

/** The module or class that a page is about. */
export interface Subject extends Mention {
  /** The module that defines it. */
  module: string;
  /** The packages, modules and classes around it, outermost first. */
  outer: Mention[];
}

export interface PagePart {
  label: string;
  address: string;
  isCurrent: boolean;
}

export interface ObjectPage {
  subject: Subject;
  entry: Entry;
  /** Empty unless it has so many members that it is split. */
  parts: PagePart[];
  /** On the first part, the members of the others. Each keeps its anchor there. */
  moved: { name: string; address: string }[];
}

export interface SourcePage {
  address: string;
  subject: Subject;
  listing: SourceListing;
  /** Empty unless the file is so long that it is split. */
  parts: (PagePart & { firstLine: number })[];
}

export interface SourceListing {
  text: string;
  firstLine: number;
  /** The address of a global by its dotted name, and of a definition by its `definitionKey`. */
  links: Map<string, string>;
  /** Further anchors, by line. */
  anchors: Map<number, string>;
}

export function definitionKey(line: number, name: string): string {
  return `${line} ${name}`;
}

export interface GuideLink {
  title: string;
  address: string;
  /** 0 at the top; one more than that of the guide that lists it. */
  depth: number;
}

export interface MenuItem {
  title: string;
  /** Undefined for a caption. */
  address: string | undefined;
  children: MenuItem[];
}

export interface IndexedTerm {
  term: string;
  addresses: string[];
  /** Other terms to look under. */
  see: string[];
  subterms: IndexedTerm[];
}

export type GeneralIndex = { letter: string; terms: IndexedTerm[] }[];

export interface GuidePage {
  title: string;
  heading: Inline[];
  /** How many documents lie above it in the navigation. */
  depth: number;
  address: string;
  /** The id of its title, which links may name. */
  titleId: string | undefined;
  blocks: Block[];
  description?: string;
  editUrl?: string;
  previous: GuideLink | undefined;
  next: GuideLink | undefined;
}

export interface ProjectFacts {
  name: string;
  version: string | undefined;
  summary: string | undefined;
  license: string | undefined;
  authors: string[];
  maintainers: string[];
  links: { label: string; url: string }[];
  requirements: string[];
}

export interface FrontPage {
  project: ProjectFacts;
  guides: GuideLink[];
  readme: Block[];
  modules: Row[];
}

/** A module or class in one of the site's trees. */
export interface TreeNode {
  row: Row;
  children: TreeNode[];
}

/** A page that gathers one kind of note, or the index terms, from all docstrings. */
export interface NoteIndex {
  title: string;
  notes: { subject: Mention; isPrivate: boolean; blocks: Block[] }[];
  terms: { term: string; users: Mention[] }[];
}

export interface NameIndexPage {
  title: string;
  letters: { letter: string; address: string }[];
  otherIndexes: { title: string; address: string }[];
  sections: { letter: string; names: (InheritedName & { owner: string })[] }[];
}

/** A module or class in the sidebar. */
export interface NavigationNode {
  label: string;
  address: string | undefined;
  isPrivate: boolean;
  isClass: boolean;
  children: NavigationNode[];
}

/** An object or a section of a guide, as the site's search knows it. */
export interface SearchEntry {
  /** The last part of its name, and all before that. */
  name: string;
  owner: string;
  kind: SearchKind;
  address: string;
  isPrivate: boolean;
  isDescribed: boolean;
  /** Of a class: the addresses of its nearest bases on the site. */
  bases?: string[] | undefined;
}

/** What a manual says. An address is a page's name, with `#` and an anchor for a place on it. */
export interface ManualPages {
  project: ProjectFacts;
  guides: GuidePage[];
  /** Each module, then the classes that are documented in it. */
  objects: { address: string; entry: Entry }[];
}
