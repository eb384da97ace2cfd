/** Links to classes and to their members, one by one and in lists. */
import type { Class, Target } from "../../model/objects.ts";
import { isHiddenAsPrivate } from "../../pages/addresses.ts";
import { namesOfRelated } from "../../pages/relations.ts";
import { type Content, type Html, html, joinHtml } from "./html.ts";
import { linkTo } from "./layout.ts";
import type { Site } from "./site.ts";

const MAX_LISTED = 8;

function isPrivate(site: Site, target: Target): boolean {
  return target.kind !== "external" && isHiddenAsPrivate(site.linker, target);
}

export function classLinks(site: Site, subject: Class, targets: readonly Target[]): Html[] {
  const names = namesOfRelated(site, subject, targets);
  return targets.map((target, index) => html`<code>${linkTo(site, target, names[index])}</code>`);
}

/** Public ones come first, and all but the first few are folded away. */
export function linkList(site: Site, subject: Class, targets: readonly Target[]): Content {
  if (targets.length === 0) return false;
  const hidden = site.options.private === false ? [] : targets.filter((target) => isPrivate(site, target));
  const links = classLinks(site, subject, [...targets.filter((target) => !isPrivate(site, target)), ...hidden]);
  if (links.length <= MAX_LISTED + 2) return links.length > 0 && joinHtml(links, ", ");
  return html`${joinHtml(links.slice(0, MAX_LISTED), ", ")} <details><summary>${links.length - MAX_LISTED} more</summary>${joinHtml(links.slice(MAX_LISTED), ", ")}</details>`;
}
