/** Search results as a page of their own, which needs no script. */

import { type Content, html } from "../../render/html/html.ts";
import { titledPage } from "../../render/html/layout.ts";
import { summaryTable, tableRow } from "../../render/html/lists.ts";
import { lookUpAddress } from "../addresses.ts";
import type { LiveSite } from "../live-site.ts";
import type { WorkerSearchResult } from "../worker/messages.ts";

const MAX_MODULES = 500;

export function searchForm(words: string): Content {
  return html`<form class="row" action="search" aria-label="Search for words"><input type="search" name="key" value="${words}" aria-label="Words to search for" placeholder="A name, or words from the docs"><button>Search</button></form>`;
}

export function indexingNote({ done, total }: NonNullable<WorkerSearchResult["indexing"]>): string {
  const share = total === 0 ? "" : ` (${Math.floor((100 * done) / total)}%)`;
  return `The index is being made${share}. Until it is done, only modules are found.`;
}

function section(title: string, total: number, rows: readonly [name: string, summary: Content][]): Content {
  const table = summaryTable(
    rows.map(([name, summary]) => tableRow(html`<a href="${lookUpAddress(name)}">${name}</a>`, summary, false)),
  );
  const rest = total > rows.length && html`<p>And ${total - rows.length} more.</p>`;
  return (
    total > 0 &&
    html`<section><h2 id="section-${title.toLowerCase()}">${title}</h2><div class="found">${table}</div>${rest}</section>`
  );
}

/** By the alphabet alone, `json` would stand below hundreds of modules that mention it. */
function bestFirst(modules: WorkerSearchResult["modules"], words: string): WorkerSearchResult["modules"] {
  const wanted = words.toLowerCase();
  const ranked = modules.map((module) => {
    const parts = module.name.toLowerCase().split(".");
    const last = parts.at(-1) ?? "";
    return { module, miss: last === wanted ? 0 : last.includes(wanted) ? 1 : 2, depth: parts.length };
  });
  return ranked.sort((a, b) => a.miss - b.miss || a.depth - b.depth).map(({ module }) => module);
}

export function searchPage(
  site: LiveSite,
  words: string,
  { hits, total, modules, indexing }: WorkerSearchResult,
): string {
  const body = [
    searchForm(words),
    indexing && html`<p class="notice" data-unfinished>${indexingNote(indexing)}</p>`,
    section(
      "Names",
      indexing ? 0 : total,
      hits.map(({ name, kind, summary }) => [name, html`<span class="badge">${kind}</span> ${summary}`]),
    ),
    section(
      "Modules",
      modules.length,
      bestFirst(modules, words)
        .slice(0, MAX_MODULES)
        .map(({ name, synopsis }) => [name, synopsis]),
    ),
    total + modules.length === 0 && words !== "" && html`<p>Nothing was found.</p>`,
  ];
  return titledPage(site.frame, words === "" ? "Search" : `Search for ${words}`, body);
}
