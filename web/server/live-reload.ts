/** Puts in a newer version of the page when its files change, and keeps the reader's place. */
import { element } from "../element.ts";
import { currentPlace, restorePlace } from "../place.ts";

const POLL_MS = 400;
const RETRY_MS = 3000;
const UNFINISHED = "[data-unfinished]";
const MENU = "nav.site .contents";
const TREE_SCRIPT = 'script[src*="pyglass-modules.js"]';

/**
 * The server holds the request until there is a change. A browser allows a host only six connections over all its tabs,
 * so a hidden tab holds none, and with many windows the server answers at once and this polls.
 */
export function followChanges(watch: string, revision: string): void {
  let shown = document.querySelector("main")?.innerHTML;
  let shownMenu = document.querySelector(MENU)?.innerHTML;
  let known = revision;
  let waiting: AbortController | undefined;
  const notice = element("p", { class: "offline", role: "status" }, "The server has stopped.");

  async function refresh(): Promise<void> {
    const response = await fetch(location.href);
    const newer = new DOMParser().parseFromString(await response.text(), "text/html");
    const main = newer.querySelector("main");
    if (main === null) return;
    // Settings that cannot be read stop every page, and are usually half edited.
    if (response.status === 500 && main.innerHTML !== shown) {
      const error = element("p", { class: "error" }, main.querySelector(".doc p")?.textContent ?? "");
      document.querySelector(".notices")?.replaceChildren(error);
      return;
    }
    if (response.redirected) history.replaceState(null, "", response.url + location.hash);
    document.title = newer.title;
    replaceFrame(newer);
    if (main.innerHTML !== shown) {
      shown = main.innerHTML;
      replaceMain(main);
    }
    const menu = newer.querySelector(MENU);
    if (menu !== null && menu.innerHTML !== shownMenu) {
      shownMenu = menu.innerHTML;
      document.querySelector(MENU)?.replaceWith(menu);
    }
    replaceTree(newer.querySelector(TREE_SCRIPT)?.getAttribute("src"));
  }

  async function nextRevision(): Promise<string> {
    if (document.hidden) return known;
    waiting = new AbortController();
    const { signal } = waiting;
    const address = document.querySelector(UNFINISHED) ? watch : `${watch}&shown=${encodeURIComponent(known)}`;
    try {
      return await (await fetch(address, { signal })).text();
    } catch (error) {
      if (signal.aborted) return known;
      throw error;
    }
  }

  async function poll(): Promise<void> {
    try {
      const start = performance.now();
      if (notice.isConnected) await fetch(watch);
      notice.remove();
      const current = await nextRevision();
      const isNew = current !== known;
      if (isNew || document.querySelector(UNFINISHED)) await refresh();
      if (isNew) dispatchEvent(new Event("pyglass-revision"));
      known = current;
      setTimeout(poll, isNew ? 0 : start + POLL_MS - performance.now());
    } catch {
      document.querySelector(".bar")?.append(notice);
      setTimeout(poll, RETRY_MS);
    }
  }
  document.addEventListener("visibilitychange", () => waiting?.abort());
  void poll();
}

/** The project's name and version, whether it has private names, and what the server says of the page. */
function replaceFrame(newer: Document): void {
  for (const selector of [".bar .project", ".notices"]) {
    const [old, part] = [document.querySelector(selector), newer.querySelector(selector)];
    if (old && part && !old.isEqualNode(part)) old.replaceWith(part);
  }
  document.documentElement.toggleAttribute("data-all-public", newer.documentElement.hasAttribute("data-all-public"));
}

/** The elements with ids, from the reader's position down. The first one that the new page also has anchors the scroll. */
function landmarks(): [id: string, top: number][] {
  const edge = document.querySelector(".bar")?.getBoundingClientRect().bottom ?? 0;
  const visible = [...document.querySelectorAll("main [id]")].filter((part) => part.getClientRects().length > 0);
  const placed = visible.map((part): [string, number] => [part.id, part.getBoundingClientRect().top]);
  const first = placed.findIndex(([, top]) => top >= edge);
  // The reader is in the last part that starts above the edge, unless another starts right below it.
  const isNear = first >= 0 && (placed[first]?.[1] ?? 0) < edge + innerHeight / 3;
  return placed.slice(isNear ? first : Math.max(0, (first < 0 ? placed.length : first) - 1));
}

function replaceMain(main: HTMLElement): void {
  const [top, marks] = [scrollY, scrollY === 0 ? [] : landmarks()];
  const place = currentPlace();
  const old = document.querySelector("main");
  // Whoever is typing into the search page's field is not interrupted.
  const form = old?.querySelector("form");
  const focused = document.activeElement;
  if (form) main.querySelector("form")?.replaceWith(form);
  old?.replaceWith(main);
  if (focused instanceof HTMLElement && form?.contains(focused)) focused.focus({ preventScroll: true });
  document.querySelector("nav.outline")?.remove();
  dispatchEvent(new Event("pyglass-content"));
  restorePlace(place);
  scrollTo({ top, behavior: "instant" });
  for (const [id, before] of marks) {
    const part = document.getElementById(id);
    if (part === null || part.getClientRects().length === 0) continue;
    scrollBy({ top: part.getBoundingClientRect().top - before, behavior: "instant" });
    break;
  }
}

function replaceTree(src: string | null | undefined): void {
  if (!src) return;
  const stale = document.querySelectorAll("nav.site > :is(.tree, .guide-list)");
  const script = element("script", { src: `${src}&t=${Date.now()}` });
  script.addEventListener("load", () => {
    for (const list of stale) list.remove();
    script.remove();
  });
  document.head.append(script);
}
