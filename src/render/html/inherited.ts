/** What a class inherits, by the base that it comes from. */
import type { Member } from "../../link/members.ts";
import { entryOf } from "../pages/entry.ts";
import type { Page } from "../pages/page.ts";
import { type Content, escapeHtml, Html, html } from "./html.ts";
import { hiddenIf, linkTo } from "./layout.ts";
import { perSite, type Site } from "./site.ts";
import { summariesOf } from "./summaries.ts";

/** A class that inherits more has its lists folded. Links in each of thousands of subclasses would double a site. */
const MAX_UNFOLDED = 40;

export function inheritedSection(site: Site, { inherited }: Page): Content {
  const lists = inherited.flatMap(({ origin, members }) => {
    // Another project's private names are of no use even to those who ask for private names.
    const withPrivate = site.options.private !== false && site.shows(origin);
    const shown = withPrivate ? members : members.filter(({ isPublic }) => isPublic);
    return shown.length === 0 ? [] : [{ origin, members: shown }];
  });
  if (lists.length === 0) return false;
  const isLong = lists.reduce((count, { members }) => count + members.length, 0) > MAX_UNFOLDED;
  const parts = lists.map(({ origin, members }) => {
    const hidden = hiddenIf(!members.some(({ isPublic }) => isPublic));
    const heading = html`<h3>From <code>${linkTo(site, origin)}</code></h3>`;
    if (site.options.inheritance === "grouped") {
      const entries = members.map((member) => entryOf(site.linker, member));
      return html`<div${hidden}>${heading}${summariesOf(site, entries)}</div>\n`;
    }
    const names = isLong
      ? foldedNames(site, members)
      : html`<p class="names">${members.map((member) => memberLink(site, member))}</p>`;
    return html`<div${hidden}>${heading}${names}</div>\n`;
  });
  const isAllPrivate = lists.every(({ members }) => !members.some(({ isPublic }) => isPublic));
  return html`<section class="inherited"${hiddenIf(isAllPrivate)}><h2 id="section-inherited">Inherited</h2>\n${parts}</section>`;
}

const memberLink = perSite((site, { name, object, isPublic }: Member): Html => {
  const address = site.addressOf(object);
  return address === undefined
    ? html`<span${hiddenIf(!isPublic)}>${name}</span> `
    : html`<a href="${address}"${hiddenIf(!isPublic)}>${name}</a> `;
});

/** The address of a base's members but for their names: `page.html#` here, and `page.html#Class.` on Sphinx's sites. */
const prefixOf = perSite((site, { container }: Member): string | undefined => {
  const address = site.addressOf(container);
  return address && (address.includes("#") ? `${address}.` : `${address}#`);
});

/** A bare name, to be linked by web/inherited.ts, where its address follows from the prefix. */
const foldedName = perSite((site, member: Member): string => {
  const isRegular = site.addressOf(member.object) === `${prefixOf(site, member)}${member.name}`;
  return isRegular ? `${escapeHtml(member.name)} ` : memberLink(site, member).source;
});

function foldedNames(site: Site, members: readonly Member[]): Html {
  let [open, hidden, count] = ["", "", 0];
  for (const member of members) {
    if (member.isPublic) {
      open += foldedName(site, member);
      count++;
    } else hidden += foldedName(site, member);
  }
  const prefix = members[0] && prefixOf(site, members[0]);
  return html`<details${prefix && html` data-prefix="${prefix}"`}><summary>${count || members.length} ${(count || members.length) === 1 ? "member" : "members"}</summary><p class="names">${Html.trusted(open)}</p>${hidden && html`<p class="names" data-private>${Html.trusted(hidden)}</p>`}</details>`;
}
