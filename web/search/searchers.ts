/** The two sources of results: a built site's index files, and a server. */
import {
  NAMES_FILE,
  type NameIndex,
  SUMMARIES_PER_FILE,
  summariesFile,
  type TextIndex,
  textFile,
} from "../../src/pages/data/search-format.ts";
import { element, fromTop } from "../element.ts";
import { matchText } from "./full-text.ts";
import { type IndexedName, resultOf, unpack } from "./names.ts";
import { parseQuery } from "./query.ts";
import { matchNames } from "./rank.ts";
import type { ResultRow, Searcher } from "./result.ts";

const LIMIT = 30;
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
  let items: IndexedName[] | undefined;
  const fileOf = ({ number }: IndexedName): string => summariesFile(Math.floor(number / SUMMARIES_PER_FILE));
  const summarised = (item: IndexedName): ResultRow =>
    resultOf(item, (loaded.get(fileOf(item)) as string[] | undefined)?.[item.number % SUMMARIES_PER_FILE]);

  return async (input, show, signal) => {
    const index = await load<NameIndex>(NAMES_FILE);
    items ??= unpack(index);
    if (signal.aborted || input.trim() === "") return;
    const query = parseQuery(input);
    const named = matchNames(items, query, LIMIT).map(({ item }) => item);
    show(named.map(summarised), false);

    await pause();
    if (signal.aborted) return;
    await Promise.all(named.filter(({ isDescribed }) => isDescribed).map((item) => load(fileOf(item))));
    const wantsText = query.text.length >= 3 && (named.length < ENOUGH_NAMES || query.text.includes(" "));
    show(named.map(summarised), !wantsText);
    if (!wantsText || signal.aborted) return;

    const texts = await Promise.all(
      Array.from({ length: index.textFiles }, (_, part) => load<TextIndex>(textFile(part))),
    );
    if (signal.aborted) return;
    const worded = matchText(items, texts, query, LIMIT).filter(({ item }) => !named.includes(item));
    show([...named.map(summarised), ...worded.map(({ item, excerpt }) => resultOf(item, excerpt))], true);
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
