/** The members of a module or class as terminal text: for each its declaration, then its description. */
import { constructorOf } from "../../link/classes/constructors.ts";
import { documentationOf } from "../../link/docs/documentation.ts";
import type { Member } from "../../link/names/members.ts";
import { publicNameOf } from "../../link/names/public-names.ts";
import type { Linker } from "../../link/query/linker.ts";
import type { Class, Target } from "../../model/objects.ts";
import { descriptionOf } from "../../pages/description.ts";
import { descriptionAsBlocks } from "../../pages/description-blocks.ts";
import { declarationOf, type Entry, summaryOfEntry } from "../../pages/entry.ts";
import { pageOf } from "../../pages/page.ts";
import { callsOf, declarationToText } from "./declaration.ts";
import { blocksToText, inlineToText, type TextOptions } from "./document.ts";
import { filled, indented } from "./layout.ts";
import { INDENT, inset, spaced, titled } from "./sections.ts";
import { paint, printable } from "./style.ts";

export interface Listing extends TextOptions {
  /** Summaries stand for descriptions, and classes come without their members. */
  brief?: boolean;
  /** The class whose members these are. Its call signature stands above them. */
  owner?: Class;
  /** How many more levels of classes show their members. */
  levels: number;
}

export function entriesToText(linker: Linker, entries: readonly Entry[], listing: Listing): string[] {
  const shown = entries.filter(({ isPrivate }) => !isPrivate);
  const bare = new Set(shown.filter((entry) => isBareName(linker, entry)));
  const lines: string[] = [];
  let wasShort = false;
  for (const entry of shown) {
    const text = bare.has(entry) ? [] : entryToText(linker, entry, listing);
    if (text.length === 0) continue;
    // Names with nothing to say stand close together.
    const isShort = text.length === 1 || listing.brief === true;
    if (lines.length > 0 && !(wasShort && isShort)) lines.push("");
    for (const line of text) lines.push(line);
    wasShort = isShort;
  }
  return spaced([lines, namesToText([...bare], listing)]);
}

/** A variable of which nothing is known but that it exists. */
function isBareName(linker: Linker, { target, isAlias }: Entry): boolean {
  if (isAlias || target.kind !== "variable" || documentationOf(linker, target) !== undefined) return false;
  const { type, value, badges } = declarationOf(linker, target);
  return type === undefined && value === undefined && badges.length === 0;
}

export function namesToText(named: readonly { name: string }[], { width, colour }: TextOptions): string[] {
  const names = named.map(({ name }) => paint(printable(name), "name", colour));
  return filled(
    names.map((name, at) => (at < names.length - 1 ? `${name},` : name)),
    width,
  );
}

function entryToText(linker: Linker, entry: Entry, listing: Listing): string[] {
  const { name, target, isAlias } = entry;
  const inner = inset(listing);
  let declaration = declarationToText(linker, entry, listing);
  if (isAlias) return declaration;
  const description = listing.brief
    ? inlineToText(summaryOfEntry(linker, entry), inner)
    : blocksToText(descriptionAsBlocks(descriptionOf(linker, target)), inner);
  if (isShownAsCall(linker, target, listing.owner)) {
    if (description.length === 0) return [];
    if (declaration.length > 1) declaration = [`${paint(printable(name), "name", listing.colour)}(…)`];
  }
  if (target.kind !== "class" || listing.brief) return [...declaration, ...indented(description, INDENT)];
  const members = listing.levels > 0 ? classBody(linker, target, { ...inner, levels: listing.levels - 1 }) : [];
  const body = indented(spaced([description, members]), INDENT);
  // A call signature is indented as the description is, and would run into it.
  const hasCall = callsOf(declarationOf(linker, target)).length > 0;
  return hasCall ? spaced([declaration, body]) : [...declaration, ...body];
}

/** Whether the class's call signature has already said all that this method's would. */
function isShownAsCall(linker: Linker, target: Target, owner: Class | undefined): boolean {
  if (owner === undefined || target.kind !== "function" || constructorOf(linker, owner) !== target) return false;
  const calls = callsOf(declarationOf(linker, owner));
  const own = declarationOf(linker, target).signatures;
  return (
    calls.length === own.length &&
    calls.every(({ parameters }, at) => parameters.every((each) => own[at]?.parameters.includes(each))) &&
    calls.every(({ parameters }, at) => parameters.length >= (own[at]?.parameters.length ?? 0) - 1)
  );
}

/** Inside another page, a class has its own members in full, and only the names of those that it inherits. */
function classBody(linker: Linker, cls: Class, listing: Listing): string[] {
  const { groups, inherited } = pageOf(linker, cls);
  const inner = { ...inset(listing), owner: cls };
  return spaced([
    ...groups.map(({ title, entries }) => titled([`${title}:`, entriesToText(linker, entries, inner)], listing)),
    ...inherited.map(({ origin, members }) =>
      titled([`Inherited from ${publicNameOf(linker, origin)}:`, inheritedNames(members, inner)], listing),
    ),
  ]);
}

export function inheritedNames(members: readonly Member[], options: TextOptions): string[] {
  return namesToText(
    members.filter(({ isPublic }) => isPublic),
    { ...options, colour: false },
  );
}
