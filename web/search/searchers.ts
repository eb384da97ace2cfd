/** The two sources of results: a built site's index files, and a server. */

import { parseQuery } from "../../src/model/ranking/query.ts";
import {
  NAMES_FILE,
  type NameIndex,
  summariesFile,
  type TextIndex,
  textFile,
} from "../../src/pages/data/search-format.ts";
import { element, fromTop } from "../element.ts";
import { SiteText } from "./full-text.ts";
import { type IndexedName, resultOf, unpack } from "./names.ts";
import type { ResultRow, Searcher } from "./result.ts";
import { SiteNames } from "./site-names.ts";
import { searchSite } from "./site-search.ts";

/** The text is many times the size of the names, so it is fetched only when they give few results. */
const ENOUGH_NAMES = 10;
const PAUSE_MS = 120;

const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, PAUSE_MS));

/** A page on `file://` may not fetch, but it may load a script. Each file calls `pyglassSearch`. */
function scriptLoader(): { load<Content>(file: string): Promise<Content>; loaded: Map<string, unknown> } {
  const loaded = new Map<string, unknown>();
  const requests = new Map<string, Promise<unknown>>();
  Object.assign(window, { pyglassSearch: (file: string, content: unknown) => loaded.set(file, content) });
  const request = (file: string): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const script = element("script", { src: fromTop(file) });
      script.addEventListener("load", () => resolve(loaded.get(file)));
      script.addEventListener("error", () => {
        requests.delete(file);
        reject(new Error(`${file} did not load`));
      });
      document.head.append(script);
    });
  const load = <Content>(file: string): Promise<Content> => {
    if (!requests.has(file)) requests.set(file, request(file));
    return requests.get(file) as Promise<Content>;
  };
  return { load, loaded };
}

export function fileSearcher(): Searcher {
  const { load, loaded } = scriptLoader();
  let names: SiteNames | undefined;
  let text: SiteText | undefined;

  return async (input, show, signal) => {
    const index = await load<NameIndex>(NAMES_FILE);
    const partOf = ({ number }: IndexedName): number => index.summaryStarts.findLastIndex((start) => start <= number);
    const fileOf = (item: IndexedName): string => summariesFile(partOf(item));
    const summarised = (item: IndexedName): ResultRow => {
      const summaries = loaded.get(fileOf(item)) as string[] | undefined;
      return resultOf(item, summaries?.[item.number - (index.summaryStarts[partOf(item)] ?? 0)]);
    };
    names ??= new SiteNames(unpack(index));
    if (signal.aborted || input.trim() === "") return;
    const query = parseQuery(input);
    const named = searchSite(names, query);
    // Names alone answer a question badly, and Enter would open the first of them.
    const isQuestion = !query.needsEveryTerm;
    show(isQuestion ? [] : named.map(summarised), false);

    await pause();
    if (signal.aborted) return;
    await Promise.all(named.filter(({ isDescribed }) => isDescribed).map((item) => load(fileOf(item))));
    const wantsText = isQuestion || (query.text.length >= 3 && named.length < ENOUGH_NAMES);
    if (!isQuestion) show(named.map(summarised), !wantsText);
    if (!wantsText || signal.aborted) return;

    const files = await Promise.all(index.textStarts.map((_, part) => load<TextIndex>(textFile(part))));
    if (signal.aborted) return;
    text ??= new SiteText(names, files, index.textStarts);
    const isNamed = new Set(named.map(({ number }) => number));
    const rows = searchSite(names, query, text).map((item) =>
      isNamed.has(item.number) ? summarised(item) : resultOf(item, text?.excerptOf(item, query)),
    );
    show(rows, true);
  };
}

export function serverSearcher(address: string): Searcher {
  return async (input, show, signal) => {
    await pause();
    if (signal.aborted || input.trim() === "") return;
    const url = new URL(address, location.href);
    url.searchParams.set("q", input);
    const response = await fetch(url, { signal });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    show((await response.json()) as ResultRow[], true);
  };
}
