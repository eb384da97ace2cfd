/** Writes the search index. Ranking is the browser's work, so that a build only has to list what there is. */

import { hasDocumentation } from "../../link/docs/documentation.ts";
import { outerPartOf, ownPartOf, publicNameOf } from "../../link/names/public-names.ts";
import { classRoleOf } from "../../link/objects/kinds.ts";
import { lazily } from "../../model/lazily.ts";
import { gathered } from "../../model/lists.ts";
import { type ApiObject, isContainer } from "../../model/objects.ts";
import { TextBuilder } from "../../model/text-builder.ts";
import { containerOf, isHiddenAsPrivate } from "../../pages/addresses.ts";
import { guidePassages, type Passage } from "./guide-pages.ts";
import { addressPart } from "./html.ts";
import type { Digests } from "./index-pages.ts";
import {
  CODES,
  DESCRIBED,
  NAMES_FILE,
  type NameIndex,
  OBJECTS_PER_TEXT_FILE,
  PRIVATE,
  SEARCH_KINDS,
  type SearchKind,
  SUMMARIES_PER_FILE,
  searchSummary,
  summariesFile,
  textFile,
} from "./search-format.ts";
import type { Site } from "./site.ts";

const script = (file: string, content: () => unknown): [string, () => string] => [
  file,
  () => `pyglassSearch(${JSON.stringify(file)},${JSON.stringify(content())});\n`,
];

/** `objects` are all that the site shows, each container before what is documented in it. */
export function searchNamesFile(site: Site, objects: readonly ApiObject[]): [string, () => string] {
  return script(NAMES_FILE, () => withPassages(nameIndex(site, objects), objects.length, guidePassages(site)));
}

/** The summaries and the full text. `objectCount` is that of all the digests together. */
export function searchTextFiles(site: Site, objectCount: number, digests: () => Digests): [string, () => string][] {
  const passages = guidePassages(site);
  const summaries = lazily(() =>
    gathered(digests().values(), ({ searchSummaries }) => searchSummaries).concat(
      passages.map(({ within, words }) => searchSummary([within, words].filter(Boolean).join(": "))),
    ),
  );
  const texts = lazily(() =>
    gathered(digests().values(), ({ searchTexts }) => searchTexts).concat(
      passages.map(({ title, words }) => `${title}. ${words}`),
    ),
  );
  const count = objectCount + passages.length;
  const files: [string, () => string][] = [];
  for (let from = 0; from < count; from += SUMMARIES_PER_FILE)
    files.push(
      script(summariesFile(from / SUMMARIES_PER_FILE), () => summaries().slice(from, from + SUMMARIES_PER_FILE)),
    );
  for (let from = 0; from < count; from += OBJECTS_PER_TEXT_FILE) {
    const line = (text: string, index: number): string => (text === "" ? "" : `${from + index}\t${text}\n`);
    const lines = (): string =>
      texts()
        .slice(from, from + OBJECTS_PER_TEXT_FILE)
        .map(line)
        .join("");
    files.push(script(textFile(from / OBJECTS_PER_TEXT_FILE), lines));
  }
  return files;
}

export function searchKindOf(site: Site, object: ApiObject): SearchKind {
  switch (object.kind) {
    case "class": {
      const role = classRoleOf(site.linker, object);
      return role === "exception" || role === "interface" ? role : "class";
    }
    case "function":
      return object.parent.kind === "class" ? "method" : "function";
    case "variable":
      return object.parent.kind === "class" ? "attribute" : "variable";
    case "type-alias":
      return "type";
    default:
      return object.kind;
  }
}

function nameIndex(site: Site, objects: readonly ApiObject[]): NameIndex {
  const { linker } = site;
  const addresses: NameIndex["addresses"] = {};
  const open: { name: string; container: ApiObject }[] = [];
  const [names, facts] = [new TextBuilder(), new TextBuilder()];
  let previous = "";
  let number = 0;
  for (const object of objects) {
    const outerName = outerPartOf(linker, object);
    while (open.length > 0 && (open.at(-1)?.name !== outerName || open.length >= CODES.length)) open.pop();
    const outer = open.at(-1);
    const written = outer === undefined ? publicNameOf(linker, object) : ownPartOf(linker, object);
    const name = written.includes("\n") ? written.replaceAll("\n", " ") : written;
    const shared = sharedLength(name, previous, CODES.length - 1);
    names.add(`${CODES[shared]}${name.slice(shared)}\n`);
    previous = name;
    const flags =
      (isHiddenAsPrivate(linker, object) ? PRIVATE : 0) + (hasDocumentation(linker, object) ? DESCRIBED : 0);
    facts.add(`${CODES[open.length]}${CODES[SEARCH_KINDS.indexOf(searchKindOf(site, object)) * 4 + flags]}`);
    if (isContainer(object)) {
      const fullName = publicNameOf(linker, object);
      const address = site.ownAddressOf(object);
      if (address !== `${fullName}.html`) addresses[number] = address;
      open.push({ name: fullName, container: object });
    } else if (outer?.container !== containerOf(linker, object) || addressPart(name) !== name) {
      addresses[number] = site.ownAddressOf(object);
    }
    number++;
  }
  return {
    names: names.text(),
    facts: facts.text(),
    addresses,
    textFiles: Math.ceil(objects.length / OBJECTS_PER_TEXT_FILE),
  };
}

function sharedLength(a: string, b: string, most: number): number {
  const limit = Math.min(most, a.length, b.length);
  let length = 0;
  while (length < limit && a.charCodeAt(length) === b.charCodeAt(length)) length++;
  return length;
}

/** They follow the objects, each at the top level under its title. */
function withPassages(index: NameIndex, first: number, passages: readonly Passage[]): NameIndex {
  for (const [offset, { title, address }] of passages.entries()) {
    index.names += `${CODES[0]}${title}\n`;
    index.facts += `${CODES[0]}${CODES[SEARCH_KINDS.indexOf("guide") * 4 + DESCRIBED]}`;
    index.addresses[first + offset] = address;
  }
  return { ...index, textFiles: Math.ceil((first + passages.length) / OBJECTS_PER_TEXT_FILE) };
}
