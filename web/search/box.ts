/** The search field and its list of results, worked by keyboard or pointer. */
import { element, fromTop } from "../element.ts";
import type { ResultRow, Searcher } from "./result.ts";

const HINT =
  "Search for a name, a path such as Class.method, or words of the docs. Narrow with class:, def:, module: or attr:.";

export function searchBox(search: Searcher): HTMLElement {
  const input = element("input", {
    type: "search",
    placeholder: "Search",
    role: "combobox",
    "aria-label": "Search",
    "aria-controls": "search-results",
    "aria-expanded": "false",
    "aria-autocomplete": "list",
    "aria-keyshortcuts": "/",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
  });
  const list = element("div", { id: "search-results", role: "listbox", "aria-label": "Results" });
  const status = element("p", { role: "status" });
  const panel = element("div", { class: "results", hidden: "" }, list, status);
  const box = element(
    "div",
    { class: "search", role: "search" },
    input,
    element("kbd", { "aria-hidden": "true" }, "/"),
    panel,
  );
  let running = new AbortController();
  let selected = 0;
  /** `entered`: Enter was pressed before the results of what is typed had come. */
  let state: "waiting" | "entered" | "shown" = "shown";

  function setOpen(isOpen: boolean): void {
    panel.hidden = !isOpen;
    input.setAttribute("aria-expanded", String(isOpen && list.childElementCount > 0));
  }

  function select(index: number): void {
    list.children[selected]?.setAttribute("aria-selected", "false");
    selected = (index + list.childElementCount) % list.childElementCount || 0;
    const row = list.children[selected];
    row?.setAttribute("aria-selected", "true");
    row?.scrollIntoView({ block: "nearest" });
    if (row === undefined) input.removeAttribute("aria-activedescendant");
    else input.setAttribute("aria-activedescendant", row.id);
  }

  function show(results: readonly ResultRow[], message: string): void {
    list.replaceChildren(...results.map(resultRow));
    list.hidden = results.length === 0;
    status.textContent = message;
    select(state === "shown" ? Math.min(selected, Math.max(0, results.length - 1)) : 0);
    setOpen(document.activeElement === input);
  }

  const follow = (): void => (list.children[selected] as HTMLElement | undefined)?.click();

  function update(): void {
    running.abort();
    running = new AbortController();
    const { signal } = running;
    const isBlank = input.value.trim() === "";
    state = isBlank ? "shown" : "waiting";
    box.setAttribute("aria-busy", String(!isBlank));
    if (isBlank) show([], HINT);
    const answer = (results: ResultRow[], isFinal: boolean): void => {
      if (signal.aborted) return;
      const count = results.length === 0 ? "Nothing found." : `${results.length} shown. ↑ ↓ to choose, Enter to open.`;
      show(results, isFinal || results.length > 0 ? count : "Searching the text…");
      box.setAttribute("aria-busy", String(!isFinal));
      if (results.length === 0 && !isFinal) return;
      if (state === "entered") follow();
      state = "shown";
    };
    search(input.value, answer, signal).catch((error: unknown) => {
      if (!signal.aborted) show([], `Search failed: ${error instanceof Error ? error.message : error}.`);
    });
  }

  input.addEventListener("focus", update);
  input.addEventListener("input", update);
  input.addEventListener("blur", () => setOpen(false));
  input.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    if (event.key === "ArrowDown" || event.key === "ArrowUp") select(selected + (event.key === "ArrowDown" ? 1 : -1));
    else if (event.key === "Escape") input.blur();
    else if (event.key !== "Enter") return;
    else if (state === "shown") follow();
    else state = "entered";
    event.preventDefault();
  });
  // The field keeps the focus until the click has landed.
  panel.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", ({ ctrlKey, metaKey }) => ctrlKey || metaKey || input.blur());
  addEventListener("keydown", (event) => {
    const isTyping =
      event.target instanceof Element && event.target.matches("textarea, select, input:not([type=checkbox])");
    const isCommand = event.ctrlKey || event.metaKey;
    if (isCommand ? event.key !== "k" : event.key !== "/" || isTyping) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
  input.value = new URLSearchParams(location.search).get("search") ?? "";
  if (input.value !== "") queueMicrotask(() => input.focus());
  return box;
}

function resultRow({ name, kind, address, summary, isPrivate }: ResultRow, index: number): HTMLElement {
  const cut = kind === "guide" ? 0 : name.lastIndexOf(".") + 1;
  return element(
    "a",
    { id: `search-result-${index}`, href: fromTop(address), role: "option", "aria-selected": "false", tabindex: "-1" },
    element("code", {}, name.slice(0, cut), element("strong", {}, name.slice(cut))),
    element("small", {}, isPrivate ? `private ${kind}` : kind),
    element("span", {}, summary ?? ""),
  );
}
