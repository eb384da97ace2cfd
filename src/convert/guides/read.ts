/** Finds and parses the files of a folder of guides. */

import { readdirSync, statSync } from "node:fs";
import { extname, join, posix } from "node:path";
import { readInDialect } from "../../markup/doctree/parse.ts";
import { parseAs } from "../../markup/registry.ts";
import { type GuideFacts, guide } from "../../markup/rst/modes/guide.ts";
import { type Block, textOf } from "../../markup/tree.ts";
import { forEachBlock, idsIn } from "../../markup/walk.ts";
import { PyglassError, type Report } from "../../model/diagnostic.ts";
import { documentAsBlocks } from "../docstring.ts";
import { readBytes, textOfDocument } from "../files.ts";
import { MARKUP_OF_EXTENSION } from "../formats.ts";
import { withoutFrontMatter } from "../front-matter.ts";
import { Includes, type WillRead } from "../includes/includes.ts";
import { parseWithIncludes } from "../includes/markdown.ts";
import { parseMarkdownGuide } from "./myst.ts";

export interface Draft extends GuideFacts {
  file: string;
  /** Below the folder, with `/` and without its extension. */
  path: string;
  includes: Includes;
  title: string;
  id: string | undefined;
  blocks: Block[];
  /** The title of each section, by its id and by those of the labels above it. */
  titles: ReadonlyMap<string, string>;
  ids: ReadonlySet<string>;
}

/** Hidden files, Sphinx's `_build` and the like, and what pyglass itself wrote are no guides. */
function guideFiles(folder: string, below: string, willRead: WillRead): string[] {
  willRead(join(folder, below));
  const entries = readdirSync(join(folder, below), { withFileTypes: true });
  if (below !== "" && entries.some(({ name }) => name.startsWith(".pyglass-files"))) return [];
  return entries
    .filter(({ name }) => !/^[._]|^node_modules$/.test(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = posix.join(below, entry.name);
      if (entry.isDirectory()) return guideFiles(folder, path, willRead);
      return MARKUP_OF_EXTENSION.has(extname(path).toLowerCase()) ? [path] : [];
    });
}

export function readDrafts(folder: string, shownAs: string, report: Report, willRead: WillRead): Draft[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new PyglassError("not-found", `cannot read the guides in ${shownAs}: there is no such folder.`);
  const names = guideFiles(folder, "", willRead);
  if (names.length === 0) {
    const kinds = [...MARKUP_OF_EXTENSION.keys()].join(", ");
    throw new PyglassError("not-found", `there are no guides in ${shownAs}. Their names must end in one of ${kinds}.`);
  }
  return names.flatMap((name) => {
    const file = join(folder, name);
    willRead(file);
    try {
      const text = textOfDocument(readBytes(file), file, report);
      return [draftOf(file, name, text, new Includes(file, text, folder, willRead), report)];
    } catch (error) {
      if (!(error instanceof PyglassError)) throw error;
      report({ file, line: 0, message: error.message.replace(/^cannot read .*: |\.$/g, ""), code: "unreadable" });
      return [];
    }
  });
}

function draftOf(file: string, name: string, text: string, includes: Includes, report: Report): Draft {
  const markup = MARKUP_OF_EXTENSION.get(extname(name).toLowerCase()) ?? "plaintext";
  const facts: GuideFacts = { labels: new Map(), objects: new Map(), children: [] };
  const { prose, title: stated } = markup === "markdown" ? withoutFrontMatter(text) : { prose: text };
  const document =
    markup === "rst"
      ? readInDialect(text, guide(facts), undefined, { readFile: includes.read })
      : markup === "markdown"
        ? parseWithIncludes(prose, includes, (whole) => parseMarkdownGuide(whole, facts))
        : parseAs(text, markup);
  for (const { line, message } of document.errors) report({ ...includes.placeOf(line), message, code: "bad-markup" });
  const blocks = documentAsBlocks(document);
  giveIds(blocks);
  const path = name.slice(0, -extname(name).length);
  const [first, second] = blocks.filter((block) => block.tag === "section");
  // With several sections at the top, the first is the title only if the text opens with it.
  const opens = first !== undefined && blocks.find((block) => block.tag !== "anchor") === first;
  const heading = second === undefined || (opens && stated === undefined) ? first : undefined;
  const title = (heading && textOf(heading.title).trim()) || stated || posix.basename(path).replace(/[-_]/g, " ");
  const body = blocks.flatMap((block) => (block === heading ? heading.children : [block]));
  return {
    ...facts,
    file,
    path,
    includes,
    title: title.replace(/\s+/g, " "),
    id: heading?.id,
    blocks: body,
    titles: titlesOf(blocks),
    ids: idsIn(blocks),
  };
}

/** Every section gets an id, and like ones are numbered as GitHub numbers them. */
function giveIds(blocks: readonly Block[]): void {
  const taken = new Set<string>();
  forEachBlock(blocks, (block) => {
    if (block.tag !== "section") return;
    const stem =
      block.id ||
      textOf(block.title)
        .toLowerCase()
        .replace(/[^\p{L}\p{N}]+/gu, "-");
    block.id = stem;
    for (let count = 1; taken.has(block.id); count++) block.id = `${stem}-${count}`;
    taken.add(block.id);
  });
}

function titlesOf(blocks: readonly Block[]): Map<string, string> {
  const titles = new Map<string, string>();
  let above: string[] = [];
  forEachBlock(blocks, (block) => {
    if (block.tag === "section") for (const id of [...above, block.id ?? ""]) titles.set(id, textOf(block.title));
    above = block.tag === "anchor" ? [...above, block.id] : [];
  });
  return titles;
}
