/** Help on keywords, symbols and topics, from the chosen interpreter's own `pydoc` tables and `pydoc_data`. */
import { join } from "node:path";
import { findEnvironment } from "../discover/environment/environment.ts";
import { askStandardLibrary } from "../inspect/standard-library.ts";
import { PyglassError } from "../model/diagnostic.ts";
import type { LoadOptions } from "../project/project.ts";
import { searchCacheEntry } from "../search/cache-files.ts";
import { readCached, writeCached } from "../storage/cache-entry.ts";
import { stampOf } from "../storage/stamp.ts";

/** The name of another entry; or the label of a text, with related names. */
type Pointer = string | [label: string, related: string];

export interface LanguageReference {
  keywords: Record<string, Pointer>;
  topics: Record<string, Pointer>;
  /** The first name is the symbol's topic, and the others are related. */
  symbols: Record<string, string>;
  texts: Record<string, string>;
}

export interface LanguageTopic {
  name: string;
  /** Plain text, laid out for about 72 columns. */
  text: string;
  /** Keywords, topics and dotted names. */
  related: string[];
}

export const LISTINGS = ["keywords", "symbols", "topics"] as const;

const PROGRAM = `
from pydoc import Helper
from pydoc_data.topics import topics
answer = {"keywords": Helper.keywords, "topics": Helper.topics, "symbols": Helper.symbols, "texts": topics}
`;

/** Throws if the interpreter has none. */
export function languageReference(options: LoadOptions = {}): LanguageReference {
  const { cwd = process.cwd(), env = process.env, python, cache = true } = options;
  const environment = findEnvironment({ cwd, env, python, useCache: cache });
  const folders = environment.searchPath.filter(({ origin }) => origin === "stdlib").map(({ path }) => path);
  const sources = folders.flatMap((folder) => [join(folder, "pydoc.py"), join(folder, "pydoc_data", "topics.py")]);
  const entry = searchCacheEntry(env, "topics", [folders, environment.version], sources.map(stampOf));
  const known = cache ? readCached(entry) : undefined;
  if (isReference(known)) return known;
  const answer = askStandardLibrary(environment, env, PROGRAM);
  if (!isReference(answer)) {
    throw new PyglassError(
      "not-found",
      `help on the language comes from Python's pydoc_data package, which is not in ${environment.description}.`,
    );
  }
  if (cache) writeCached(entry, answer);
  return answer;
}

function isReference(value: unknown): value is LanguageReference {
  const { keywords, topics, symbols, texts } = (value ?? {}) as Partial<LanguageReference>;
  return [keywords, topics, symbols, texts].every((table) => typeof table === "object" && table !== null);
}

/** The names in one of the lists, sorted. */
export function listingOf(reference: LanguageReference, list: (typeof LISTINGS)[number]): string[] {
  return Object.keys(reference[list]).sort();
}

/** Undefined for a name that is in no list, and for one such as `None` that has no text. */
export function topicNamed(reference: LanguageReference, name: string): LanguageTopic | undefined {
  const [subject = name, ...related] = entryIn(reference.symbols, name)?.split(" ") ?? [];
  const seen = new Set<string>();
  let pointer: Pointer | undefined = subject;
  while (typeof pointer === "string" && !seen.has(pointer)) {
    seen.add(pointer);
    pointer = entryIn(reference.topics, pointer) ?? entryIn(reference.keywords, pointer);
  }
  if (!Array.isArray(pointer)) return undefined;
  const text = entryIn(reference.texts, pointer[0]);
  const names = new Set([...pointer[1].split(/\s+/), ...related].filter((other) => other !== "" && other !== name));
  return text === undefined ? undefined : { name, text: text.trim(), related: [...names] };
}

function entryIn<Value>(table: Record<string, Value>, name: string): Value | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}
