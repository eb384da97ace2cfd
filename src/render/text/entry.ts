/** The members of a module or class as terminal text: for each its declaration, then its description. */

import { append } from "../../model/lists.ts";
import { descriptionAsBlocks, isEmpty } from "../../pages/data/description.ts";
import type { Entry, InheritedList, Row } from "../../pages/data/entry.ts";
import { isEntry, isRow } from "../../pages/data/entry.ts";
import { declarationToText, rowToText, tellingCalls } from "./declaration.ts";
import { blocksToText } from "./document.ts";
import type { TextOptions } from "./inline.ts";
import { inlineToText } from "./inline.ts";
import { filled, indented } from "./layout.ts";
import { INDENT, inset, spaced, titled } from "./sections.ts";
import { paint, printable } from "./style.ts";

export interface ListingOptions extends TextOptions {
  /** Summaries stand for descriptions. */
  brief?: boolean;
}

export function membersToText(members: readonly (Entry | Row)[], options: ListingOptions): string[] {
  const lines: string[] = [];
  let wasShort = false;
  for (const member of members) {
    if (isBareName(member)) continue;
    const text = isEntry(member) ? entryToText(member, options) : rowToText(member, options);
    // Names with nothing to say stand close together.
    const isShort = text.length === 1 || options.brief === true;
    if (lines.length > 0 && !(wasShort && isShort)) lines.push("");
    append(lines, text);
    wasShort = isShort;
  }
  return spaced([lines, namesToText(members.filter(isBareName), options)]);
}

/** A variable of which nothing is known but that it exists. */
function isBareName(member: Entry | Row): boolean {
  if (isRow(member) || member.kind !== "variable" || member.summary.length > 0 || !isEmpty(member.description))
    return false;
  const { type, value, badges } = member.declaration;
  return type === undefined && value === undefined && badges.length === 0;
}

export function namesToText(named: readonly { name: string }[], { width, colour }: TextOptions): string[] {
  const names = named.map(({ name }) => paint(printable(name), "name", colour));
  return filled(
    names.map((name, at) => (at < names.length - 1 ? `${name},` : name)),
    width,
  );
}

function entryToText(entry: Entry, options: ListingOptions): string[] {
  const inner = inset(options);
  let declaration = declarationToText(entry, options);
  if (entry.repeatsClassCall && declaration.length > 1)
    declaration = [`${paint(printable(entry.name), "name", options.colour)}(…)`];
  const description = options.brief
    ? inlineToText(entry.summary, inner)
    : blocksToText(descriptionAsBlocks(entry.description), inner);
  if (entry.kind !== "class" || options.brief) return [...declaration, ...indented(description, INDENT)];
  const body = indented(spaced([description, classBody(entry, inner)]), INDENT);
  // A call signature is indented as the description is, and would run into it.
  return tellingCalls(entry.declaration).length > 0 ? spaced([declaration, body]) : [...declaration, ...body];
}

function classBody({ groups, inherited }: Entry, options: TextOptions): string[] {
  const inner = inset(options);
  return spaced([
    ...groups.map(({ title, members }) => titled([`${title}:`, membersToText(members, inner)], options)),
    ...inherited.map((list) => titled([`Inherited from ${list.origin.name}:`, inheritedToText(list, inner)], options)),
  ]);
}

export function inheritedToText({ names, members }: InheritedList, options: TextOptions): string[] {
  return members ? membersToText(members, options) : namesToText(names, { ...options, colour: false });
}
