/** How a class or its member stands to others: bases, subclasses, interfaces, overrides. */
import { publicNameOf } from "../../link/public-names.ts";
import { type Class, lastPart, type Target } from "../../model/objects.ts";
import { isHiddenAsPrivate } from "../pages/addresses.ts";
import type { Entry } from "../pages/entry.ts";
import { relationsOfClass, relationsOfMember } from "../pages/relations.ts";
import { type Content, flat, type Html, html, joinHtml } from "./html.ts";
import { displayName, linkTo } from "./layout.ts";
import { perObject, type Site } from "./site.ts";

const MAX_LISTED = 8;
const DOT = html` &middot; `;

function isPrivate(site: Site, target: Target): boolean {
  return target.kind !== "external" && isHiddenAsPrivate(site.linker, target);
}

/** A class by its own name if it is on the site, and a member by the name of its class. */
const classLink = perObject((site, target: Target): Html => {
  const cls =
    target.kind === "external" || target.kind === "module" || target.kind === "class" ? target : target.parent;
  const name = displayName(site, cls);
  const label = cls.kind !== "external" && site.shows(cls) ? lastPart(name) : name;
  return flat(html`<code>${linkTo(site, target, label)}</code>`);
});

/** Public ones come first, and all but the first few are folded away. */
function linkList(site: Site, targets: readonly Target[]): Content {
  if (targets.length === 0) return false;
  if (targets.length === 1 && targets[0] && site.options.private !== false) return classLink(site, targets[0]);
  const hidden = site.options.private === false ? [] : targets.filter((target) => isPrivate(site, target));
  const links = [...targets.filter((target) => !isPrivate(site, target)), ...hidden].map((target) =>
    classLink(site, target),
  );
  if (links.length <= MAX_LISTED + 2) return links.length > 0 && joinHtml(links, ", ");
  return html`${joinHtml(links.slice(0, MAX_LISTED), ", ")} <details><summary>${links.length - MAX_LISTED} more</summary>${joinHtml(links.slice(MAX_LISTED), ", ")}</details>`;
}

export function classRelations(site: Site, cls: Class): Content {
  const { linker } = site;
  const isMoved = cls.parent.kind === "module" && publicNameOf(linker, cls) !== cls.name;
  const rows = relationsOfClass(linker, cls).map(({ label, targets, isChain }): [string, Content] => [
    label,
    targets.length > 0 && (isChain ? chain(site, targets) : linkList(site, targets)),
  ]);
  if (isMoved) rows.push(["Defined in", html`<code>${linkTo(site, cls.module)}</code>`]);
  return factList(rows);
}

function chain(site: Site, targets: readonly Target[]): Html {
  return joinHtml(
    targets.map((ancestor) => classLink(site, ancestor)),
    html` &rsaquo; `,
  );
}

/** Rows with nothing to say are left out. */
export function factList(rows: readonly [label: string, content: Content][]): Content {
  const shown: Html[] = [];
  for (const row of rows) if (row[1]) shown.push(html`<dt>${row[0]}</dt><dd>${row[1]}</dd>`);
  return shown.length > 0 && html`<dl class="fields relations">${shown}</dl>`;
}

/** `borrowedFrom` is the member whose description it shows, if not its own. */
export function memberRelations(site: Site, cls: Class | undefined, entry: Entry, borrowedFrom?: Target): Content {
  const facts: Html[] = [];
  let lender = borrowedFrom;
  for (const { label, targets } of cls === undefined ? [] : relationsOfMember(site.linker, cls, entry)) {
    const list = linkList(site, targets);
    if (!list) continue;
    const isLender = targets.length === 1 && targets[0] === lender;
    facts.push(html`${label} ${list}${isLender && ", as described there"}`);
    if (isLender) lender = undefined;
  }
  if (lender !== undefined) facts.push(html`Described at <code>${linkTo(site, lender)}</code>`);
  return facts.length > 0 && html`<div class="remark">${joinHtml(facts, DOT)}</div>`;
}
