/** What a class inherits, by the base that it comes from. */

import type { Inheritance } from "../../link/classes/inheritance.ts";
import { mroOf } from "../../link/classes/mro.ts";
import type { Member } from "../../link/names/members.ts";
import { displayNameOf } from "../../link/names/public-names.ts";
import { memo } from "../../link/query/memo.ts";
import type { Class } from "../../model/objects.ts";
import { entryOf } from "../../pages/entry.ts";
import type { Page } from "../../pages/page.ts";
import { type Content, escapeHtml, flat, Html, html } from "./html.ts";
import { hiddenIf, linkTo } from "./layout.ts";
import type { Site } from "./site.ts";
import { summariesOf } from "./summaries.ts";

/** A class that inherits more has its lists folded. Links in each of thousands of subclasses would double a site. */
const MAX_UNFOLDED = 40;

export function inheritedSection(site: Site, { inherited }: Page): Content {
  if (inherited.length === 0) return false;
  const lists = inherited.map((entry) => shownOf(site, entry)).filter(({ members }) => members.length > 0);
  if (lists.length === 0) return false;
  const isLong = lists.reduce((count, { members }) => count + members.length, 0) > MAX_UNFOLDED;
  const parts = lists.map((list) => (isLong ? foldedList : openList)(site, list));
  const isAllPrivate = lists.every(({ members }) => !members.some(({ isPublic }) => isPublic));
  return html`<section class="inherited"${hiddenIf(isAllPrivate)}><h2 id="section-inherited">Inherited</h2>\n${parts}</section>`;
}

/** Another project's private names are of no use even to those who ask for private names. */
const shownOf = memo((site: Site, entry: Inheritance): Inheritance => {
  const withPrivate = site.options.private !== false && site.shows(entry.origin);
  return withPrivate ? entry : { ...entry, members: entry.members.filter(({ isPublic }) => isPublic) };
});

const foldedList = sharedList(true);
const openList = sharedList(false);

function sharedList(isFolded: boolean): (site: Site, list: Inheritance) => Html {
  return memo((site: Site, list: Inheritance) => listToHtml(site, list, isFolded));
}

function listToHtml(site: Site, { origin, members }: Inheritance, isFolded: boolean): Html {
  const names =
    site.options.inheritance === "grouped"
      ? summariesOf(
          site,
          members.map((member) => entryOf(site.linker, member)),
        )
      : isFolded
        ? foldedNames(site, members)
        : html`<p class="names">${members.map((member) => memberLink(site, member))}</p>`;
  const hidden = hiddenIf(!members.some(({ isPublic }) => isPublic));
  return flat(
    html`<div id="${idOf(site, origin)}"${hidden}><h3>From <code>${linkTo(site, origin)}</code></h3>${names}</div>\n`,
  );
}

/** In `class Load(namedtuple("Load", …))` two bases have one name. */
function idOf(site: Site, origin: Class): string {
  const namesakes = mroOf(site.linker, origin).filter(({ name }) => name === origin.name).length;
  return `from-${displayNameOf(site.linker, origin)}${namesakes > 1 ? `-${namesakes}` : ""}`;
}

const memberLink = memo((site: Site, { name, object, isPublic }: Member): Html => {
  const address = site.addressOf(object);
  return flat(
    address === undefined
      ? html`<span${hiddenIf(!isPublic)}>${name}</span> `
      : html`<a href="${address}"${hiddenIf(!isPublic)}>${name}</a> `,
  );
});

/** The address of a base's members but for their names: `page.html#` here, and `page.html#Class.` on Sphinx's sites. */
const prefixOf = memo((site: Site, { container }: Member): string | undefined => {
  const address = site.addressOf(container);
  return address && (address.includes("#") ? `${address}.` : `${address}#`);
});

/** A bare name, to be linked by web/inherited.ts, where its address follows from the prefix. */
const foldedName = memo((site: Site, member: Member): string => {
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
