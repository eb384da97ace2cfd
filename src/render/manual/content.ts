/**
 * What a manual is made of. Its blocks are the document tree with every question settled: each link leads
 * somewhere, each id is unique, each table is a full grid, and no text holds a control character.
 */
import type { AdmonitionKind, Code, Graph, Numbering, Picture } from "../../markup/tree.ts";

export interface Manual {
  name: string;
  version?: string;
  summary?: string;
  /** Licence, authors, links, requirements. */
  facts: Term[];
  /** The guides, then the modules. */
  chapters: Chapter[];
  /** Sorted. */
  index: IndexEntry[];
}

export interface Chapter {
  topic: Topic;
  /** Nested ones too, each after the class that holds it. */
  classes: Topic[];
}

/** A guide, module or class, which can fill a file, or a member of one. */
export interface Topic {
  kind: "guide" | "module" | "class" | "member";
  /** A file's stem, and for a member `stem#anchor`. */
  id: string;
  /** The full name, and its last part. */
  title: string;
  label: string;
  /** Of a guide: how many lie above it in the navigation. */
  depth?: number;
  /** `package`, `class`, `def`… */
  keyword: string;
  badges: string[];
  /** Lines of code, with the name in a `strong` and types linked. */
  declaration: Phrase[][];
  summary: Phrase[];
  body: Flow[];
  groups: TopicGroup[];
  /** For warnings. */
  source?: { file: string; line: number };
}

export interface TopicGroup {
  title: string;
  /** Lists what is described elsewhere. */
  overview: Flow[];
  members: Topic[];
}

export interface IndexEntry {
  name: string;
  /** The module or class that holds it, or whose text uses the term. */
  owner: string;
  id: string;
}

/** A text that stands alone. Its ids have an empty stem. */
export interface Article {
  title: string;
  /** False where the title is only a file's name, which is not to be printed above the text. */
  hasOwnTitle: boolean;
  body: Flow[];
}

export type Phrase =
  | string
  | { tag: "emphasis" | "strong" | "literal" | "subscript" | "superscript" | "strikethrough"; children: Phrase[] }
  | { tag: "line_break" }
  | { tag: "math"; tex: string }
  /** Out of the manual. The address is percent-encoded ASCII. Links do not nest. */
  | { tag: "reference"; uri: string; children: Phrase[] }
  /** To an id of the manual. */
  | { tag: "cross_reference"; target: string; children: Phrase[] }
  | { tag: "target"; id: string; children: Phrase[] }
  | ({ tag: "image" } & Pick<Picture, "uri" | "alt" | "width" | "height" | "scale">);

export type Flow =
  | { tag: "paragraph"; children: Phrase[] }
  | { tag: "rubric"; children: Phrase[] }
  | ({ tag: "literal_block" } & Listing)
  | { tag: "math_block"; tex: string }
  | { tag: "bullet_list"; items: Flow[][] }
  | { tag: "enumerated_list"; items: Flow[][]; start: number; style: Numbering }
  | TermList
  | { tag: "block_quote"; children: Flow[] }
  /** Only at the top of a text, or in another section. Its title holds no id or link, so it can be copied. */
  | { tag: "section"; title: Phrase[]; id?: string; children: Flow[] }
  | { tag: "admonition"; kind: AdmonitionKind; title: Phrase[]; children: Flow[] }
  | Table
  | { tag: "anchor"; id: string }
  | { tag: "transition"; breaksPage?: boolean }
  | Drawing;

export type Listing = Pick<Code, "text" | "language" | "firstLine" | "emphasized">;

export interface TermList {
  tag: "definition_list";
  /**
   * `terms`: the author's own. `fields`: headings such as Parameters. `items`: what stands under those, each term
   * already styled. `brief`: a name or label with one short paragraph.
   */
  role: "terms" | "fields" | "items" | "brief";
  items: Term[];
  /** The list stands for this object, which a document places. A writer may set it as it sets any member. */
  member?: DeclaredMember;
}

/** Without an id, nothing links to it. */
export type DeclaredMember = Pick<Topic, "label" | "badges" | "declaration" | "body"> & { id?: string | undefined };

export interface Term {
  term: Phrase[];
  children: Flow[];
}

export interface Table {
  tag: "table";
  columns: number;
  head: TableCell[][];
  body: TableCell[][];
}

/** A cell that a span covers is left out of its row. */
export interface TableCell {
  children: Flow[];
  column: number;
  columns: number;
  rows: number;
  align?: "left" | "center" | "right";
}

/** Only in a manual for an output that shows pictures. */
export type Drawing = Graph & { svg: string; caption: string };

export function splitId(id: string): [stem: string, anchor: string | undefined] {
  const at = id.indexOf("#");
  return at < 0 ? [id, undefined] : [id.slice(0, at), id.slice(at + 1)];
}

/** The topics that can each fill a file. */
export function pagesOf({ chapters }: Manual): Topic[] {
  return chapters.flatMap(({ topic, classes }) => [topic, ...classes]);
}

/** The level of a page's own heading. A guide stands below the one that lists it, as far as headings go. */
export function levelOf({ kind, depth = 0 }: Topic): number {
  return kind === "class" ? 2 : Math.min(1 + depth, 3);
}

/** Modules run on, and so does a guide below another. */
export function startsPage(chapters: readonly Chapter[], at: number): boolean {
  return chapters[at - 1]?.topic.kind !== "module" && !chapters[at]?.topic.depth;
}

export function paragraph(...children: Phrase[]): Flow {
  return { tag: "paragraph", children };
}

export function styled(tag: "emphasis" | "strong" | "literal", ...children: Phrase[]): Phrase {
  return { tag, children };
}

export function termList(role: TermList["role"], items: Term[]): Flow[] {
  return items.length === 0 ? [] : [{ tag: "definition_list", role, items }];
}

export function joined(items: readonly Phrase[], separator: string): Phrase[] {
  return items.flatMap((item, index) => (index === 0 ? [item] : [separator, item]));
}

/** The blocks with a label at the start of their first paragraph. */
export function labelled(label: readonly Phrase[], separator: string, blocks: readonly Flow[]): Flow[] {
  const [first, ...rest] = blocks;
  return first?.tag === "paragraph"
    ? [{ tag: "paragraph", children: [...label, separator, ...first.children] }, ...rest]
    : [{ tag: "paragraph", children: [...label] }, ...blocks];
}
