/** The general index, the list of modules and the inventory of a documentation tree. */

import type { IndexTerm } from "../../documents/docs.ts";
import type { InventoryRow } from "../../model/inventory.ts";
import { addTo, sortedByText } from "../../model/lists.ts";
import type { Row } from "../data/entry.ts";
import type { GeneralIndex, IndexedTerm } from "../data/pages.ts";
import { placedModules, type TreeRouter } from "../routers/trees.ts";
import type { DocumentSite } from "./guide-pages.ts";

export function generalIndex({ router }: DocumentSite): GeneralIndex {
  const terms = new Map<string, IndexedTerm>();
  for (const { term, subterm, to } of sortedByText(router.docs?.indexEntries ?? [], sortKeyOf)) {
    const main = terms.get(term) ?? { term, addresses: [], see: [], subterms: [] };
    terms.set(term, main);
    if (subterm !== undefined && main.subterms.at(-1)?.term !== subterm)
      main.subterms.push({ term: subterm, addresses: [], see: [], subterms: [] });
    const entry = (subterm === undefined ? undefined : main.subterms.at(-1)) ?? main;
    const address = typeof to === "string" ? undefined : router.targetAddress(to);
    if (address !== undefined) entry.addresses.push(address);
    if (typeof to === "string") entry.see.push(to);
  }
  const letters = new Map<string, IndexedTerm[]>();
  for (const entry of terms.values()) addTo(letters, initialOfTerm(entry.term), entry);
  return Array.from(letters, ([letter, terms]) => ({ letter, terms }));
}

function initialOfTerm(term: string): string {
  return /^[\p{L}_]/u.exec(term.normalize("NFD"))?.[0].toUpperCase() ?? "Symbols";
}

function sortKeyOf({ term, subterm = "", isMain }: IndexTerm): string {
  const symbolsFirst = initialOfTerm(term) === "Symbols" ? 0 : 1;
  return [symbolsFirst, term.normalize("NFD").toLowerCase(), term, subterm.toLowerCase(), subterm, isMain ? 0 : 1].join(
    "\0",
  );
}

export function moduleRows({ router }: DocumentSite): Row[] {
  const modules = (router.docs?.namedTargets ?? []).filter(
    ({ domain = "py", type }) => domain === "py" && type === "module",
  );
  return sortedByText(modules, ({ name }) => name.toLowerCase()).map(({ name, to, summary }) =>
    plainRow(name, router.targetAddress(to), summary, `module-${name}`),
  );
}

/** The modules that have source pages. */
export function sourceRows(router: TreeRouter): Row[] {
  return sortedByText([...placedModules(router)], ({ name }) => name).flatMap((module) => {
    const address = router.lineAddress(module, undefined);
    return address === undefined ? [] : plainRow(module.name, address, undefined, undefined);
  });
}

function plainRow(
  name: string,
  address: string | undefined,
  summary: string | undefined,
  anchor: string | undefined,
): Row {
  const words = summary === undefined ? [] : [summary];
  return {
    tag: "row",
    kind: "module",
    name,
    address,
    anchor,
    isPrivate: false,
    summary: words,
    sample: undefined,
    meaning: undefined,
  };
}

export function namedTargetRows({ router }: DocumentSite): InventoryRow[] {
  return (router.docs?.namedTargets ?? []).flatMap(({ to, summary: _, ...row }) => {
    const address = router.targetAddress(to);
    return address === undefined ? [] : { ...row, address: address.replace(/^\.\//, "") };
  });
}
