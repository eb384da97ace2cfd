/** The reader's choices, kept across pages: the theme, and whether private names show. */
import { element } from "./element.ts";

const root = document.documentElement;

export function stored(key: string): string | null {
  try {
    return localStorage.getItem(`pyglass-${key}`);
  } catch {
    return null;
  }
}

function choose(key: "theme" | "names", value: string): void {
  root.dataset[key] = value;
  store(key, value);
}

export function store(key: string, value: string): void {
  try {
    localStorage.setItem(`pyglass-${key}`, value);
  } catch {
    // Storage may be blocked; the choice then lasts for this page.
  }
}

/** Runs before the first paint, so that nothing flashes. */
export function applyPreferences(): void {
  const theme = stored("theme");
  if (theme !== null) root.dataset.theme = theme;
  root.dataset.names = stored("names") ?? "public";
}

export function preferenceControls(): HTMLElement[] {
  const box = element("input", { type: "checkbox", id: "show-private" });
  box.checked = root.dataset.names === "all";
  box.addEventListener("change", () => choose("names", box.checked ? "all" : "public"));
  const theme = element("button", {
    type: "button",
    class: "theme",
    "aria-label": "Switch between light and dark",
    title: "Light or dark",
  });
  theme.addEventListener("click", () => {
    const isDark = root.dataset.theme
      ? root.dataset.theme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    choose("theme", isDark ? "light" : "dark");
  });
  const hasPrivateNames = root.dataset.allPublic === undefined;
  return [
    element(hasPrivateNames ? "label" : "span", { class: "switch" }, ...(hasPrivateNames ? [box, "Private"] : [])),
    theme,
  ];
}

/** A link to a private name must show its target, even while private names are hidden. */
export function revealTarget(): void {
  const target = targetElement();
  if (!target?.closest("[data-private]")) return;
  for (let part = target.closest("[data-private]"); part; part = part.parentElement?.closest("[data-private]") ?? null)
    part.classList.add("revealed");
  target.scrollIntoView();
}

export function targetElement(): HTMLElement | null {
  return document.getElementById(decoded(location.hash.slice(1)));
}

function decoded(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}
