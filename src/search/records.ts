/** What the index holds of each object, as one line of text. */
import type { ApiObject } from "../model/objects.ts";
import type { RankedKind } from "../model/ranking/standing.ts";

export type SearchKind = ApiObject["kind"] | "method";

export const SEARCH_KINDS: readonly SearchKind[] = [
  "module",
  "class",
  "function",
  "method",
  "property",
  "variable",
  "type-alias",
];

export interface SearchRecord {
  /** A name by which it can be looked up. */
  name: string;
  /** Where it is defined, which is the same for all its names. */
  definedAs: string;
  kind: RankedKind;
  isPublic: boolean;
  /** What follows the name: `(a, b=1) -> int`, `: int`, or nothing. */
  signature: string;
  summary: string;
  /** Of a class: where its ancestors are defined, in order. */
  ancestors?: readonly string[];
  /** Of a class's member: how often its package writes its name after a dot. */
  mentions?: number;
}

/** A record, with what it is found by besides its name, signature and summary. */
export interface DescribedRecord extends SearchRecord {
  text: string;
}

const COARSER_KINDS = { exception: "class", interface: "class", attribute: "variable", type: "type-alias" } as const;

/** The terminal tells fewer kinds apart than ranking does. */
export function searchKindOf(kind: RankedKind): SearchKind {
  return kind in COARSER_KINDS ? COARSER_KINDS[kind as keyof typeof COARSER_KINDS] : (kind as SearchKind);
}

/** For a module of which only the name and the synopsis were read. */
export function moduleRecord(name: string, summary: string, isPublic: boolean): DescribedRecord {
  return { name, definedAs: name, kind: "module", isPublic, signature: "", summary, text: "" };
}

export function recordToLine(record: SearchRecord): string {
  const { name, definedAs, kind, isPublic, signature, summary, ancestors = [], mentions = "" } = record;
  const fields = [name, definedAs === name ? "" : definedAs, kind, isPublic ? "" : "_", signature, summary];
  return `${fields.map((field) => field.replace(/[\t\n]\s*/g, " ")).join("\t")}\t${ancestors.join(" ")}\t${mentions}\n`;
}

export function recordOfLine(line: string): SearchRecord {
  const [name = "", definedAs, kind, privacy, signature = "", summary = "", ancestors, mentions] = line.split("\t");
  return {
    name,
    definedAs: definedAs || name,
    kind: kind as RankedKind,
    isPublic: !privacy,
    signature,
    summary,
    ancestors: ancestors ? ancestors.split(" ") : undefined,
    mentions: mentions ? Number(mentions) : undefined,
  };
}
