/** Links to classes and to their members, one by one and in lists. */
import { ownPartOf } from "../../link/public-names.ts";
import { repeatedIn } from "../../model/lists.ts";
import type { Class, Target } from "../../model/objects.ts";
import { isHiddenAsPrivate } from "../pages/addresses.ts";
import { type Content, flat, type Html, html, joinHtml } from "./html.ts";
import { displayName, linkTo } from "./layout.ts";
import { perObject, type Site } from "./site.ts";

const MAX_LISTED = 8;

function isPrivate(site: Site, target: Target): boolean {
  return target.kind !== "external" && isHiddenAsPrivate(site.linker, target);
}

/** A member goes by the name of its class. */
function namesakeOf(target: Target): Target {
  return target.kind === "external" || target.kind === "module" || target.kind === "class" ? target : target.parent;
}

/** A class by its own name if it is on the site. */
function labelOf(site: Site, target: Target): string {
  const cls = namesakeOf(target);
  return cls.kind !== "external" && site.shows(cls) ? ownPartOf(site.linker, cls) : displayName(site, cls);
}

const classLink = perObject(
  (site, target: Target): Html => flat(html`<code>${linkTo(site, target, labelOf(site, target))}</code>`),
);

/** Those that would read like another, or like the class that they are listed for, have their full names. */
export function classLinks(site: Site, subject: Class, targets: readonly Target[]): Html[] {
  const labels = targets.map((target) => labelOf(site, target));
  const repeated = repeatedIn([labelOf(site, subject), ...labels]);
  return targets.map((target, index) =>
    repeated.has(labels[index] ?? "")
      ? html`<code>${linkTo(site, target, displayName(site, namesakeOf(target)))}</code>`
      : classLink(site, target),
  );
}

/** Public ones come first, and all but the first few are folded away. */
export function linkList(site: Site, subject: Class, targets: readonly Target[]): Content {
  if (targets.length === 0) return false;
  const hidden = site.options.private === false ? [] : targets.filter((target) => isPrivate(site, target));
  const links = classLinks(site, subject, [...targets.filter((target) => !isPrivate(site, target)), ...hidden]);
  if (links.length <= MAX_LISTED + 2) return links.length > 0 && joinHtml(links, ", ");
  return html`${joinHtml(links.slice(0, MAX_LISTED), ", ")} <details><summary>${links.length - MAX_LISTED} more</summary>${joinHtml(links.slice(MAX_LISTED), ", ")}</details>`;
}
