/** How names and texts are cut into words, and which words count as the same. */
import { stemmer } from "stemmer";

const WORD = /[\p{L}\p{N}]+/gu;
const CAMEL_HUMP = /(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g;

export function wordsIn(text: string): string[] {
  return text.toLowerCase().match(WORD) ?? [];
}

/** `HTTPServer` and `http_server` both give `http` and `server`. */
export function wordsInName(name: string): string[] {
  return wordsIn(name.replace(CAMEL_HUMP, " "));
}

/** Ignores case and underscores, so that `add_callback`, `addCallback` and `addcallback` all match. */
export function fold(name: string): string {
  return name.toLowerCase().replaceAll("_", "");
}

const MAX_KNOWN_STEMS = 100_000;
const knownStems = new Map<string, string>();

/** The same for `parse`, `parses` and `parsing`. The word must be in lower case. */
export function stemOf(word: string): string {
  let stem = knownStems.get(word);
  if (stem === undefined) {
    if (knownStems.size >= MAX_KNOWN_STEMS) knownStems.clear();
    stem = stemmer(word);
    knownStems.set(word, stem);
  }
  return stem;
}

/** Words that make a question and say nothing of its subject. */
export const FILLER: ReadonlySet<string> = new Set(
  `a an the to of in on at by as for from into with and or how do does i my me you we it its is are be can could should
  would what which when where why there this that some using way want need please python`.split(/\s+/),
);

/** Ordinary words that programmers use for one another. None is the name of a library's object as such. */
const SYNONYMS = [
  "delete remove drop erase",
  "directory folder dir",
  "run execute",
  "create make build generate",
  "read load",
  "write save dump",
  "find search locate",
  "get fetch retrieve",
  "compute calculate",
  "join concatenate combine merge",
  "check test verify",
  "average mean",
  "largest maximum biggest max",
  "smallest minimum min",
  "invert inverse",
  "string str text",
  "dictionary dict mapping",
  "integer int",
  "show display print",
  "error exception",
  "picture image",
  "email mail",
  "size length",
  "unique distinct",
];

export function synonymsOf(word: string): string[] {
  const stem = stemOf(word);
  const group = SYNONYMS.map((line) => line.split(" ")).find((words) => words.some((each) => stemOf(each) === stem));
  return group?.filter((each) => stemOf(each) !== stem) ?? [];
}
