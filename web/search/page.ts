/** The page at which Sphinx's sites search. Links and browsers' search keywords ask it with `?q=`. */
import { element, fromTop } from "../element.ts";
import type { ResultRow, Searcher } from "./result.ts";

export function fillSearchPage(search: Searcher): void {
  const page = document.querySelector("[data-search-page]");
  if (page === null) return;
  const words = new URLSearchParams(location.search).get("q") ?? "";
  const input = element("input", { type: "search", name: "q", value: words, "aria-label": "Words to search for" });
  const status = element("p", { role: "status" });
  const list = element("dl", { class: "summary stacked" });
  page.append(element("form", { class: "search-form" }, input, element("button", {}, "Search")), status, list);
  const row = ({ name, address, summary = "" }: ResultRow): HTMLElement =>
    element("div", {}, element("dt", {}, element("a", { href: fromTop(address) }, name)), element("dd", {}, summary));
  const show = (results: ResultRow[], isFinal: boolean): void => {
    list.replaceChildren(...results.map(row));
    status.textContent = isFinal && results.length === 0 ? "Nothing found." : "";
  };
  search(words, show, new AbortController().signal).catch((error: unknown) => {
    status.textContent = `Search failed: ${error instanceof Error ? error.message : error}.`;
  });
}
