/** What the reader has unfolded and focused. Browsers bring back the scroll position after Back, but not these. */

const FOLDS = "main details, nav.site details";
const TREE_TOGGLES = "nav.site .tree button";
const FOCUSABLE = "a[href], button, summary";

interface Place {
  folds: Record<string, boolean>;
  /** Whether each branch of the module tree is open, by its button's label, outermost first. */
  branches: [label: string, isOpen: boolean][];
  focus: string | undefined;
}

/** Keys that hold when other parts of the page change: the nearest id, the words, and a count among equals. */
function keyed<Part extends Element>(selector: string, wordsOf: (part: Part) => unknown): Map<string, Part> {
  const parts = new Map<string, Part>();
  const counts = new Map<string, number>();
  for (const part of document.querySelectorAll<Part>(selector)) {
    const key = `${part.closest("[id]")?.id} ${wordsOf(part)}`;
    const count = counts.get(key) ?? 0;
    counts.set(key, count + 1);
    parts.set(`${key} ${count}`, part);
  }
  return parts;
}

const folds = () => keyed<HTMLDetailsElement>(FOLDS, (fold) => fold.firstElementChild?.textContent);
const focusables = () => keyed<HTMLElement>(FOCUSABLE, (part) => part.getAttribute("href") ?? part.textContent);
const toggles = () => [...document.querySelectorAll<HTMLElement>(TREE_TOGGLES)];
const labelOf = (toggle: Element): string => toggle.getAttribute("aria-label") ?? "";
const isExpanded = (toggle: Element): boolean => toggle.getAttribute("aria-expanded") === "true";

export function currentPlace(): Place {
  const focused = document.activeElement?.matches(FOCUSABLE) ? document.activeElement : undefined;
  return {
    folds: Object.fromEntries([...folds()].map(([key, fold]) => [key, fold.open])),
    branches: toggles().map((toggle) => [labelOf(toggle), isExpanded(toggle)]),
    focus: focused && [...focusables()].find(([, part]) => part === focused)?.[0],
  };
}

export function restorePlace(place: Place): void {
  for (const [key, fold] of folds()) {
    fold.open = place.folds[key] ?? fold.open;
    // The browser's own event comes too late for the links that a fold makes when it opens.
    if (fold.open) fold.dispatchEvent(new Event("toggle"));
  }
  for (const [label, isOpen] of place.branches) {
    const toggle = document.querySelector<HTMLElement>(`${TREE_TOGGLES}[aria-label="${CSS.escape(label)}"]`);
    if (toggle && isExpanded(toggle) !== isOpen) toggle.click();
  }
  if (place.focus !== undefined) focusables().get(place.focus)?.focus({ preventScroll: true });
}

/** Call it once the page is complete. */
export function keepPlaceOverHistory(): void {
  const key = `pyglass-place ${location.pathname}${location.search}`;
  const [arrival] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  try {
    const storage = sessionStorage;
    addEventListener("pagehide", () => save(storage, key));
    const saved = arrival?.type === "back_forward" || arrival?.type === "reload" ? storage.getItem(key) : null;
    if (saved !== null) restorePlace(JSON.parse(saved) as Place);
  } catch {
    // Storage may be blocked; the page then opens as it first did.
  }
}

function save(storage: Storage, key: string): void {
  try {
    storage.setItem(key, JSON.stringify(currentPlace()));
  } catch {
    // It is full.
  }
}
