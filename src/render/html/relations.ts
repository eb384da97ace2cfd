/** How a class or its member stands to others: bases, subclasses, interfaces, overrides. */
import { publicNameOf } from "../../link/names/public-names.ts";
import type { Class, Target } from "../../model/objects.ts";
import type { Entry } from "../../pages/entry.ts";
import { ancestryOfClass, ancestryOfMember } from "../../pages/relations.ts";
import { classLinks, linkList } from "./class-links.ts";
import { type Content, Html, html, joinHtml } from "./html.ts";
import { linkTo } from "./layout.ts";
import { overridersRemark, progenyOf } from "./progeny.ts";
import type { Site } from "./site.ts";

const DOT = html` &middot; `;
const STEP = html` &rsaquo; `;

export function classRelations(site: Site, cls: Class): Content {
  const { linker } = site;
  const isMoved = cls.parent.kind === "module" && publicNameOf(linker, cls) !== cls.name;
  const rows = ancestryOfClass(linker, cls).map(({ label, targets, isChain }): [string, Content] => [
    label,
    targets.length > 0 && (isChain ? joinHtml(classLinks(site, cls, targets), STEP) : linkList(site, cls, targets)),
  ]);
  for (const [label, links] of progenyOf(site, cls)?.ofClass ?? []) rows.push([label, Html.trusted(links)]);
  if (isMoved) rows.push(["Defined in", html`<code>${linkTo(site, cls.module)}</code>`]);
  return factList(rows);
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
  for (const { label, targets } of cls === undefined ? [] : ancestryOfMember(site.linker, cls, entry)) {
    const list = cls && linkList(site, cls, targets);
    if (!list) continue;
    const isLender = targets.length === 1 && targets[0] === lender;
    facts.push(html`${label} ${list}${isLender && ", as described there"}`);
    if (isLender) lender = undefined;
  }
  const overriders = cls && overridersRemark(site, cls, entry.name);
  if (overriders !== undefined) facts.push(overriders);
  if (lender !== undefined) facts.push(html`Described at <code>${linkTo(site, lender)}</code>`);
  return facts.length > 0 && html`<div class="remark">${joinHtml(facts, DOT)}</div>`;
}
