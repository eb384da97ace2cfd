/** Makes real tabs of the titled blocks in each set. Tabs with one key are selected together, on later pages too. */
import { makeScrollersReachable } from "./code-blocks.ts";
import { element } from "./element.ts";
import { store, stored } from "./preferences.ts";

const MAX_REMEMBERED = 20;

const buttons = new WeakMap<Element, HTMLElement>();

function panelsOf(set: Element): HTMLElement[] {
  return [...set.querySelectorAll<HTMLElement>(':scope > [data-role="tab"]')];
}

/** The keys that the reader chose, latest first. */
function chosenKeys(): string[] {
  return stored("tabs")?.split("\n") ?? [];
}

export function showTab(chosen: Element): void {
  for (const panel of panelsOf(chosen.parentElement ?? chosen)) {
    const isChosen = panel === chosen;
    // The browser's own search still finds the text, and then asks for the tab.
    if (isChosen) panel.removeAttribute("hidden");
    else panel.setAttribute("hidden", "until-found");
    panel.tabIndex = isChosen ? 0 : -1;
    buttons.get(panel)?.setAttribute("aria-selected", String(isChosen));
    buttons.get(panel)?.setAttribute("tabindex", isChosen ? "0" : "-1");
  }
}

function choose(panel: HTMLElement): void {
  const key = panel.dataset.sync ?? "";
  const top = () => buttons.get(panel)?.getBoundingClientRect().top ?? 0;
  const before = top();
  for (const other of document.querySelectorAll<HTMLElement>('[data-role="tab"]'))
    if (other.dataset.sync === key) showTab(other);
  showTab(panel);
  // Sets further up may have changed their height.
  scrollBy({ top: top() - before, behavior: "instant" });
  store("tabs", [key, ...chosenKeys().filter((other) => other !== key)].slice(0, MAX_REMEMBERED).join("\n"));
  makeScrollersReachable();
}

function tabButton(panel: HTMLElement, id: string, panels: readonly HTMLElement[]): HTMLElement {
  panel.id = `${id}-panel`;
  const button = element("button", { type: "button", role: "tab", id, "aria-controls": panel.id });
  button.append(...(panel.querySelector(".title")?.cloneNode(true).childNodes ?? []));
  // The title stays for print, with its ids. A link cannot be inside a tab.
  for (const part of button.querySelectorAll("a, [id]")) part.replaceWith(...part.childNodes);
  panel.setAttribute("role", "tabpanel");
  panel.setAttribute("aria-labelledby", id);
  panel.addEventListener("beforematch", () => showTab(panel));
  button.addEventListener("click", () => choose(panel));
  button.addEventListener("keydown", (event) => {
    const at = panels.indexOf(panel);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % panels.length, Home: 0, End: -1 }[event.key];
    const next = to === undefined || event.altKey || event.metaKey ? undefined : panels.at(to);
    if (next === undefined) return;
    event.preventDefault();
    choose(next);
    buttons.get(next)?.focus();
  });
  buttons.set(panel, button);
  return button;
}

export function makeTabs(): void {
  const keys = chosenKeys();
  for (const [number, set] of document.querySelectorAll('[data-role="tabs"]').entries()) {
    const panels = panelsOf(set);
    const remembered = keys.flatMap((key) => panels.filter((panel) => panel.dataset.sync === key));
    const first = remembered[0] ?? panels.find((panel) => "selected" in panel.dataset) ?? panels[0];
    if (first === undefined || buttons.has(first)) continue;
    const list = panels.map((panel, at) => tabButton(panel, `pyglass-tab-${number}-${at}`, panels));
    set.prepend(element("div", { role: "tablist" }, ...list));
    showTab(first);
  }
}
