/** Rows for what is described elsewhere: a name with the first sentence of its documentation. */

import { membersOf } from "../../link/names/members.ts";
import type { Linker } from "../../link/query/linker.ts";
import { textOf } from "../../markup/tree.ts";
import type { Container, Module, Target } from "../../model/objects.ts";
import type { PageContext } from "../context.ts";
import type { Row } from "../data/entry.ts";
import { resolvedSummary } from "./links.ts";
import { isPrivateSubmodule, type PageMember } from "./members.ts";

const MAX_SAMPLED = 5;
/** On a page that is alone, each submodule's summary costs the parse of a file. */
const MAX_SUMMARISED_MODULES = 100;

export function bareRow(context: PageContext, name: string, target: Target, isPrivate: boolean): Row {
  return {
    tag: "row",
    kind: target.kind === "module" && target.location.isPackage ? "package" : target.kind,
    name,
    address: context.router?.linkTo(target),
    anchor: undefined,
    isPrivate,
    summary: [],
    sample: undefined,
    meaning: undefined,
  };
}

export function summaryRow(context: PageContext, name: string, target: Target, isPrivate: boolean): Row {
  const row = bareRow(context, name, target, isPrivate);
  if (target.kind === "external") return row;
  row.summary = resolvedSummary(context, target);
  if (row.summary.length === 0 && target.kind === "module" && !context.options.isAlone)
    row.sample = sampleOf(context.linker, target);
  return row;
}

/** The row holds the member's anchor, so that every `page#name` leads somewhere. */
export function memberRow(context: PageContext, container: Container, member: PageMember): Row {
  const { name, target, isAlias, isPrivate } = member;
  const isOwn = target.name === `${container.name}.${name}`;
  const isOtherName = isAlias || (target.kind === "module" && context.options.isAlone === true);
  const isImported = target.kind === "external" && !isOwn;
  const row = (isOtherName || isImported ? bareRow : summaryRow)(context, name, target, isPrivate);
  if (target.kind !== "module" || !isOwn) row.anchor = name;
  if (isOtherName || isImported) {
    const isSibling = isAlias && container.kind === "class" && "parent" in target && target.parent.kind === "class";
    const label = isSibling ? `${target.parent.simpleName}.${target.simpleName}` : undefined;
    row.meaning = { relation: isOtherName ? "Alias of" : "Imported from", target: context.mention(target, label) };
  }
  return row;
}

export function submoduleRows(context: PageContext, submodules: readonly Module[]): Row[] {
  const { isAlone, namesOnly } = context.options;
  return submodules.map((module) => {
    const { name, simpleName, location } = module;
    const isPrivate = isPrivateSubmodule(context.linker, module);
    // A compiled module would have to be imported for its summary.
    const isCheap = location.source !== undefined && location.compiled === undefined;
    const isWanted = !namesOnly && !isPrivate && submodules.length <= MAX_SUMMARISED_MODULES;
    const isSummarised = !isAlone || (isCheap && isWanted);
    const row = (isSummarised ? summaryRow : bareRow)(context, simpleName, module, isPrivate);
    // Many a module opens with its own name as a title, or with a rule.
    const words = textOf(row.summary);
    if (isAlone && (words === name || words === simpleName || !/\p{L}/u.test(words))) row.summary = [];
    return row;
  });
}

/** What a module without a docstring defines, or else passes on, says the most about it. */
function sampleOf(linker: Linker, module: Module): string | undefined {
  const offered = [...membersOf(linker, module).values()].filter(({ isPublic }) => isPublic);
  const all = ["class", "function"].flatMap((kind) => offered.filter(({ object }) => object.kind === kind));
  const own = all.filter(({ isImported }) => !isImported);
  const names = (own.length > 0 ? own : all).map(({ name }) => name);
  // `Console` is the point of `console`, however many helpers stand before it.
  const namesake = names.findIndex((name) => name.toLowerCase() === module.simpleName.replaceAll("_", ""));
  if (namesake > 0) names.unshift(...names.splice(namesake, 1));
  if (names.length === 0) return undefined;
  return names.slice(0, MAX_SAMPLED).join(", ") + (names.length > MAX_SAMPLED ? ", ..." : "");
}
