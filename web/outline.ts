/** The list of what is on the page, which follows the reader down it. */
import { element } from "./element.ts";
import { inheritedRows } from "./inherited.ts";

const HEADINGS =
  "main > section > h2[id], main > h2[id], main > .doc section[id] > :is(h1, h2), .readme section[id] > h3";
/** In a document: its objects, and the sections just below those that `HEADINGS` lists. */
const PLACED = ".placed[id], .guide section[id]:has(> h3)";
const LISTED_SECTIONS = "section[id]:has(> :is(h1, h2))";
const MEMBERS = ":scope > .member:not(.placed), :scope > .summary > [id]";

export function showOutline(): void {
  const links = new Map<Element, HTMLElement>();
  const linkTo = (target: Element, label: string, style: string | false): HTMLElement => {
    const link = element("a", { href: `#${encodeURIComponent(target.id)}`, class: style }, label);
    links.set(target, link);
    return link;
  };
  const privacy = (part: Element | null): Record<string, string | false> => ({
    "data-private": part?.hasAttribute("data-private") === true && "",
  });
  const placedIn = (parent: Element): HTMLElement[] =>
    [...parent.querySelectorAll(PLACED)]
      .filter((object) => object.parentElement?.closest(`${PLACED}, ${LISTED_SECTIONS}, .guide`) === parent)
      .map((object) => {
        const link = linkTo(
          object,
          object.querySelector(":scope:is(section) > h3, .name")?.textContent ?? object.id,
          false,
        );
        const inner = placedIn(object);
        return element("li", {}, link, inner.length > 0 ? element("ul", { class: "held" }, ...inner) : "");
      });
  const groups = [...document.querySelectorAll(HEADINGS)].map((heading) => {
    const section = heading.parentElement ?? heading;
    const isGroup = heading.id !== "" || document.querySelector(PLACED) !== null;
    const title = linkTo(heading.id ? heading : section, heading.textContent ?? "", isGroup ? "group" : "topic");
    const rows: HTMLElement[] = [...section.querySelectorAll(MEMBERS)].map((member) =>
      element("li", privacy(member), linkTo(member, member.id, false)),
    );
    rows.push(...placedIn(section));
    if (section.matches(".inherited")) rows.push(...inheritedRows(section));
    return element("div", privacy(section), title, rows.length > 0 ? element("ul", {}, ...rows) : "");
  });
  const guide = document.querySelector("main > .guide");
  const aboveSections = guide === null ? [] : placedIn(guide);
  if (aboveSections.length > 0) groups.unshift(element("div", {}, element("ul", {}, ...aboveSections)));
  if (links.size < 2) return;
  const outline = element("nav", { class: "outline", "aria-label": "On this page" }, ...groups);
  // With no room for a third column, it goes above the module tree.
  const narrow = matchMedia("(max-width: 72rem)");
  const place = (): void => document.querySelector(narrow.matches ? "nav.site .links" : "main")?.after(outline);
  narrow.addEventListener("change", () => outline.isConnected && place());
  place();
  followReader(links, outline);
}

function followReader(links: ReadonlyMap<Element, HTMLElement>, outline: HTMLElement): void {
  let current: HTMLElement | undefined;
  const observer = new IntersectionObserver(
    (entries) => {
      const reached = entries.findLast(({ isIntersecting }) => isIntersecting);
      if (reached === undefined) return;
      current?.classList.remove("current");
      current = links.get(reached.target);
      current?.classList.add("current");
      const top = current?.getBoundingClientRect().top ?? 0;
      if (top < 60 || top > innerHeight - 40) outline.scrollTop += top - innerHeight / 2;
    },
    { rootMargin: "-8% 0px -88% 0px" },
  );
  for (const target of links.keys()) observer.observe(target);
}
