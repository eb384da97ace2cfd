/** The index of names, unpacked. */
import {
  CODES,
  DESCRIBED,
  hasPage,
  type NameIndex,
  PRIVATE,
  SEARCH_KINDS,
  type SearchKind,
} from "../../src/pages/data/search-format.ts";
import type { ResultRow } from "./result.ts";

export interface IndexedName {
  number: number;
  name: string;
  /** As `fold` leaves it. */
  folded: string;
  outer: IndexedName | undefined;
  depth: number;
  kind: SearchKind;
  isPrivate: boolean;
  isDescribed: boolean;
  isTest: boolean;
  /** Only where it does not follow from the name. */
  address: string | undefined;
}

/** Ignores case and underscores, so that `add_callback`, `addCallback` and `addcallback` all match. */
export function fold(name: string): string {
  return name.toLowerCase().replaceAll("_", "");
}

export function unpack({ names, facts, addresses }: NameIndex): IndexedName[] {
  const open: IndexedName[] = [];
  let name = "";
  return names
    .split("\n")
    .slice(0, -1)
    .map((line, number) => {
      name = name.slice(0, CODES.indexOf(line.charAt(0))) + line.slice(1);
      const depth = CODES.indexOf(facts.charAt(2 * number));
      const code = CODES.indexOf(facts.charAt(2 * number + 1));
      const outer = depth > 0 ? open[depth - 1] : undefined;
      const kind = SEARCH_KINDS[code >> 2] ?? "variable";
      open[depth] = {
        number,
        name,
        folded: fold(name),
        outer,
        depth,
        kind,
        isPrivate: (code & PRIVATE) !== 0,
        isDescribed: (code & DESCRIBED) !== 0,
        isTest: outer?.isTest === true || (kind === "module" && /^tests?(?:_|$)/.test(name)),
        address: addresses[number],
      };
      return open[depth];
    });
}

function fullNameOf({ outer, name }: IndexedName): string {
  return outer === undefined ? name : `${fullNameOf(outer)}.${name}`;
}

function addressOf(item: IndexedName): string {
  if (item.address !== undefined) return item.address;
  return hasPage(item.kind) || item.outer === undefined
    ? `${fullNameOf(item)}.html`
    : `${addressOf(item.outer)}#${item.name}`;
}

export function resultOf(item: IndexedName, summary?: string): ResultRow {
  return { name: fullNameOf(item), kind: item.kind, address: addressOf(item), summary, isPrivate: item.isPrivate };
}
