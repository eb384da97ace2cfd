/** The second pass over a Sphinx project: each reference is offered to its domain and to other projects. */

import { memo } from "../../link/query/memo.ts";
import { type CrossReference, type Inline, textOf } from "../../markup/tree.ts";
import type { InventoryRow } from "../../model/inventory.ts";
import type { TreeDocument } from "../model.ts";
import type { Domain, PendingReference } from "./extension.ts";
import type { InventoryQuery } from "./inventories.ts";
import { linkTo } from "./links.ts";
import type { SphinxProject } from "./project.ts";

export type Domains = ReadonlyMap<string, Domain>;

/** A reference that names no domain is Python's. */
export function pendingOf(node: CrossReference, document: TreeDocument): PendingReference {
  const { target, children, role = "obj", details = { refdomain: "py", "py:module": node.module } } = node;
  const hasTitle = details.refexplicit === true;
  return { domain: String(details.refdomain), role, target, children, hasTitle, details, document, node };
}

/** Undefined if it leads nowhere. */
export function resolveReference(
  project: SphinxProject,
  domains: Domains,
  written: PendingReference,
): Inline[] | undefined {
  const self = project.settings.intersphinx_resolve_self;
  const isSelf = self !== "" && written.target.startsWith(`${self}:`);
  const reference = isSelf ? { ...written, target: written.target.slice(self.length + 1) } : written;
  const { inventory } = reference.details;
  const asked = domainsFor(domains, reference);
  const first = (ask: (domain: Domain, name: string) => Inline[] | undefined): Inline[] | undefined => {
    for (const [name, domain] of asked) {
      const found = ask(domain, name);
      if (found !== undefined) return found;
    }
    return undefined;
  };
  const isLocal = inventory === undefined || (self !== "" && inventory === self);
  return (
    (isLocal ? first((domain) => domain.resolve(reference)) : undefined) ??
    first((domain, name) => {
      const rows = queriesFor(name, domain, reference).flatMap((query) => project.inventories.find(query) ?? []);
      return rows[0] && linkTo(rows[0].address, externalWords(rows[0], reference));
    }) ??
    first((domain) => domain.fallback?.(reference))
  );
}

function domainsFor(domains: Domains, { domain, role }: PendingReference): [string, Domain][] {
  const all = [...domains].filter(([name]) => role === "any" || name === domain);
  return all.sort(([a], [b]) => Number(b === "std") - Number(a === "std"));
}

function queriesFor(domainName: string, domain: Domain, reference: PendingReference): InventoryQuery[] {
  const types = domain.typesOf(reference.role).map((type) => `${domainName}:${type}`);
  const { inventory } = reference.details;
  return (domain.externalNames?.(reference) ?? [reference.target]).map((name) => ({
    name,
    types,
    inventory: typeof inventory === "string" ? inventory : undefined,
  }));
}

/** A label or document gives its title. Any other name loses the prefix that chose its inventory. */
function externalWords(
  { name, label, domain }: InventoryRow,
  { hasTitle, children, role }: PendingReference,
): Inline[] {
  if (hasTitle) return children;
  if (label && label !== "-" && domain === "std" && role !== "keyword") return [label];
  const words = textOf(children);
  const start = words.indexOf(`:${name}`) + 1;
  const [first] = children;
  if (start === 0) return children;
  return typeof first === "object" && first.tag === "literal"
    ? [{ tag: "literal", children: [words.slice(start)] }]
    : [words.slice(start)];
}

const NOUNS: Record<string, string> = { ref: "label", numref: "label", doc: "document", eq: "equation" };

export function reportUnresolved(project: SphinxProject, domains: Domains, reference: PendingReference): void {
  const { domain, role, target, details, document, node } = reference;
  if (node.isGuess || !(details.refwarn || project.settings.nitpicky)) return;
  const isIgnored = ignoredPatterns(project).some(
    ([type, name]) => (type.test(`${domain}:${role}`) || type.test(role)) && name.test(target),
  );
  const mayBeExternal = domainsFor(domains, reference).some(([name, each]) =>
    queriesFor(name, each, reference).some((query) => project.inventories.mayHave(query)),
  );
  if (isIgnored || mayBeExternal) return;
  const isOwn = domain !== "py" && role !== "any";
  project.warn({
    document,
    line: node.line ?? 1,
    message: isOwn ? `there is no ${NOUNS[role] ?? role} '${target}'` : `cannot find '${target}'`,
    code: isOwn ? "broken-link" : "unresolved-reference",
    type: details.isMarkdown ? "myst.xref_missing" : `ref.${role}`,
  });
}

const ignoredPatterns = memo((project: SphinxProject): [RegExp, RegExp][] => {
  const { nitpick_ignore, nitpick_ignore_regex } = project.settings;
  const literal = nitpick_ignore.map((pair) => pair.map((text) => text.replace(/\W/g, "\\$&")));
  return [...literal, ...nitpick_ignore_regex].flatMap(([type, name]): [RegExp, RegExp][] => {
    try {
      return [[new RegExp(`^(?:${type})$`), new RegExp(`^(?:${name})$`)]];
    } catch {
      project.warnOfSetting(`cannot use the pattern '${name}' of 'nitpick_ignore_regex'`);
      return [];
    }
  });
});
