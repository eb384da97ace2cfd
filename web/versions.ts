/** The switcher between the versions of a site, and the notice on those that are not the latest. */
import {
  LATEST,
  PAGE_LIST_SCRIPT,
  VERSIONS_FILE,
  VERSIONS_SCRIPT,
  type VersionEntry,
} from "../src/pages/data/publishing.ts";
import { element, fromTop } from "./element.ts";

const isOnDisk = location.protocol === "file:";

export async function showVersions(): Promise<void> {
  const link = document.querySelector(".bar > a.version-switcher");
  if (link === null) return;
  const current = document.documentElement.dataset.version;
  const ownTop = new URL(fromTop("./"), location.href);
  const entries = await versionsIn(new URL("../", ownTop));
  if (entries === undefined) return;
  const page = location.pathname.startsWith(ownTop.pathname) ? location.pathname.slice(ownTop.pathname.length) : "";
  const leadTo = (anchor: HTMLAnchorElement, version: string): HTMLAnchorElement => {
    const top = new URL(`../${encodeURIComponent(version)}/`, ownTop);
    anchor.href = top.href + page;
    anchor.addEventListener("click", async (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      location.href = top.href + ((await hasPage(top, page)) ? page + location.search + location.hash : "index.html");
    });
    return anchor;
  };
  const items = entries
    .filter(({ version, properties }) => version === current || !properties?.hidden)
    .map(({ version, title, aliases }) => {
      const notes = aliases.length > 0 ? [" ", element("small", {}, aliases.join(", "))] : [];
      const anchor = element("a", { "aria-current": version === current && "true" }, title, ...notes);
      return element("li", {}, leadTo(anchor, version));
    });
  link.replaceWith(switcher(entries.find(({ version }) => version === current)?.title ?? current ?? "", items));

  // The style sheet that shows the notice is out of date once mike has added a version.
  const latest = entries.find(({ aliases }) => aliases.includes(LATEST))?.version;
  const notice = document.querySelector<HTMLElement>("main > .version-notice");
  if (latest === undefined || notice === null) return;
  notice.style.display = latest === current ? "none" : "block";
  for (const anchor of notice.querySelectorAll("a")) leadTo(anchor, latest);
}

function switcher(title: string, items: HTMLElement[]): HTMLElement {
  const summary = element("summary", { "aria-label": `Version ${title}` }, title);
  const menu = element("details", { class: "version-switcher" }, summary, element("ul", {}, ...items));
  menu.addEventListener("keydown", (event) => {
    const links = [...menu.querySelectorAll("a")];
    const at = links.indexOf(document.activeElement as HTMLAnchorElement);
    if (event.key === "Escape") {
      menu.open = false;
      summary.focus();
    } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault();
      menu.open = true;
      links.at(event.key === "ArrowDown" ? (at + 1) % links.length : Math.max(at, 0) - 1)?.focus();
    }
  });
  for (const type of ["pointerdown", "focusin"])
    addEventListener(type, ({ target }) => {
      if (!(target instanceof Node && menu.contains(target))) menu.open = false;
    });
  return menu;
}

async function versionsIn(folder: URL): Promise<VersionEntry[] | undefined> {
  if (isOnDisk) return scriptData(new URL(VERSIONS_SCRIPT, folder), "pyglassVersions");
  return fetch(new URL(VERSIONS_FILE, folder), { cache: "no-cache" })
    .then((response) => response.json())
    .catch(() => undefined);
}

async function hasPage(top: URL, page: string): Promise<boolean> {
  if (!isOnDisk)
    return fetch(top.href + page, { method: "HEAD" }).then(
      ({ ok }) => ok,
      () => false,
    );
  const pages = await scriptData<string[]>(new URL(PAGE_LIST_SCRIPT, top), "pyglassPages");
  return pages?.includes(decodeURIComponent(page)) === true;
}

/** A page on `file://` may not fetch, but it may load a script that calls back. */
function scriptData<Data>(address: URL, callback: string): Promise<Data | undefined> {
  return new Promise((resolve) => {
    Object.assign(window, { [callback]: resolve });
    const script = element("script", { src: address.href });
    script.addEventListener("error", () => resolve(undefined));
    document.head.append(script);
  });
}
