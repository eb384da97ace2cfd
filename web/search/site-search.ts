/** Asks the ranker about a site: first its names, then, once that is loaded, its text too. */
import { matchNames } from "../../src/model/ranking/names.ts";
import type { Query } from "../../src/model/ranking/query.ts";
import { matchWords } from "../../src/model/ranking/questions.ts";
import { bestMatches } from "../../src/model/ranking/standing.ts";
import type { SiteText } from "./full-text.ts";
import type { IndexedName } from "./names.ts";
import type { SiteNames } from "./site-names.ts";

const LIMIT = 30;

export function searchSite(names: SiteNames, query: Query, text?: SiteText): IndexedName[] {
  const phrase = query.text.startsWith('"') ? query.text.replaceAll('"', "").trim() : undefined;
  const worded = text === undefined ? [] : matchWords(text, query);
  const matches = [
    ...matchNames((paths) => names.named(paths), query),
    ...worded.filter(({ item }) => phrase === undefined || text?.hasPhrase(item, phrase)),
  ];
  return bestMatches(matches, ({ number }) => number, LIMIT).map(({ item }) => item);
}
