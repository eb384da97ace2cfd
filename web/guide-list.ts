/** The sidebar's list of guides. It is folded on the pages of the reference, where the module tree matters more. */
import { element } from "./element.ts";

export function showGuides(guides: readonly [title: string, address: string, depth: number][]): void {
  const sidebar = document.querySelector<HTMLElement>("nav.site");
  const here = decodeURIComponent(location.pathname.slice(location.pathname.lastIndexOf("/") + 1));
  const chapterOf = (index: number): number => guides.findLastIndex(([, , depth], at) => at <= index && depth === 0);
  const current = chapterOf(guides.findIndex(([, address]) => address === here));
  const rows = guides
    .filter(([, , depth], index) => depth === 0 || chapterOf(index) === current)
    .map(([title, href, depth]) =>
      element(
        "li",
        { style: `--depth:${depth}` },
        element("a", { href, title, "aria-current": href === here && "page" }, title),
      ),
    );
  const open = sidebar?.dataset.here === undefined && "";
  sidebar?.append(
    element(
      "details",
      { class: "guide-list", open },
      element("summary", {}, "Guides"),
      element("ul", { class: "guides" }, ...rows),
    ),
  );
}
