/** The sidebar's list of guides. */
import { element } from "./element.ts";

export function showGuides(guides: readonly [title: string, address: string, depth: number][]): void {
  const here = decodeURIComponent(location.pathname.slice(location.pathname.lastIndexOf("/") + 1));
  const rows = guides.map(([title, href, depth]) =>
    element(
      "li",
      { style: `--depth:${depth}` },
      element("a", { href, title, "aria-current": href === here && "page" }, title),
    ),
  );
  document.querySelector("nav.site")?.append(element("ul", { class: "guides", "aria-label": "Guides" }, ...rows));
}
