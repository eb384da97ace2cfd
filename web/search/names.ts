/** The index of names, unpacked. */
import { type Candidate, fullNameOf, isTestName } from "../../src/model/ranking/standing.ts";
import { fold } from "../../src/model/ranking/words.ts";
import {
  CODES,
  DESCRIBED,
  hasPage,
  type NameIndex,
  PRIVATE,
  SEARCH_KINDS,
} from "../../src/pages/data/search-format.ts";
import type { ResultRow } from "./result.ts";

export interface IndexedName extends Candidate {
  number: number;
  /** Where it is documented. For an inherited member that is not `outer`. */
  home: IndexedName | undefined;
  /** Only where it does not follow from the name. */
  address: string | undefined;
  /** Of a class: the numbers of its nearest bases on the site. */
  bases: number[] | undefined;
}

export function unpack({ names, facts, addresses, bases }: NameIndex): IndexedName[] {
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
      const isPrivate = (code & PRIVATE) !== 0;
      open[depth] = {
        number,
        name,
        folded: fold(name),
        outer,
        home: outer,
        // A tree of documents may describe `pkg.sub.Class` and neither of its modules.
        depth: outer ? outer.depth + 1 : kind === "guide" ? 1 : name.split(".").length - 1,
        kind,
        isPrivate,
        isDescribed: (code & DESCRIBED) !== 0,
        isTest: outer?.isTest === true || (kind === "module" && isPrivate && isTestName(name)),
        address: addresses[number],
        bases: bases[number]?.map((step) => number + step),
      };
      return open[depth];
    });
}

function addressOf({ address, kind, home, name }: IndexedName): string {
  if (address !== undefined) return address;
  if (home === undefined) return `${name}.html`;
  return hasPage(kind) ? `${fullNameOf(home)}.${name}.html` : `${addressOf(home)}#${name}`;
}

export function resultOf(item: IndexedName, summary?: string): ResultRow {
  return { name: fullNameOf(item), kind: item.kind, address: addressOf(item), summary, isPrivate: item.isPrivate };
}
