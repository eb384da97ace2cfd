/** The first pass over a tree: each document is read alone, for its title, ids, labels and toctrees. */
import { extname, join, posix } from "node:path";
import { decodeDocument, type FileAccess, markupOfFile } from "../includes/files.ts";
import { statedTitle } from "../includes/front-matter.ts";
import { placeOf } from "../includes/sources.ts";
import type { DocumentFacts } from "../markup/doctree/state.ts";
import { type Block, textOf } from "../markup/tree.ts";
import { forEachBlock, idsIn } from "../markup/walk.ts";
import type { Report } from "../model/diagnostic.ts";
import { readBytes, UnreadableFile } from "../storage/read-file.ts";
import { blocksOf, type TreeDocument } from "./model.ts";
import { type Dialects, type ParsedDocument, readDocument } from "./read.ts";

export interface CollectSettings extends Dialects {
  access: FileAccess;
  report: Report;
  /** Default: by the file's extension. */
  markupOf?: (path: string) => string | undefined;
}

/** A file that cannot be read is reported, and gives nothing. */
export function collectDocument(path: string, settings: CollectSettings): TreeDocument | undefined {
  const { access, report, rst, markdown, markupOf = markupOfFile } = settings;
  const file = join(access.folder, path);
  const text = textOfFile(file, access, report);
  if (text === undefined) return undefined;
  const facts = noFacts();
  const markup = markupOf(path) ?? "plaintext";
  const { body, fields, errors, frontMatter, sources } = readDocument(text, {
    markup,
    rst,
    markdown,
    file,
    access,
    facts,
  });
  for (const { line, message } of errors) report({ ...placeOf(sources, line), message, code: "bad-markup" });
  giveIds(body);
  const name = path.slice(0, path.length - extname(path).length);
  const heading = titleSection(body, statedTitle(frontMatter) !== undefined);
  return treeDocument({ body, fields, frontMatter, sources }, { ...facts, path, name, file }, heading);
}

export function noFacts(): DocumentFacts {
  return { labels: new Map(), headingAnchors: new Map(), objects: new Map(), toctrees: [], unknownNames: [] };
}

/** `heading` is the section at the top of the body that gives the title. */
export function treeDocument(
  { body, fields, frontMatter, sources }: Omit<ParsedDocument, "errors">,
  facts: DocumentFacts & Pick<TreeDocument, "path" | "name" | "file">,
  heading: Extract<Block, { tag: "section" }> | undefined,
): TreeDocument {
  const { name } = facts;
  const stated = statedTitle(frontMatter);
  const title = (heading && textOf(heading.title).trim()) || stated || posix.basename(name).replace(/[-_]/g, " ");
  return {
    ...facts,
    frontMatter,
    title: title.replace(/\s+/g, " "),
    heading: heading?.title ?? [title],
    titleId: heading?.id,
    body: body.flatMap((block) => (block === heading ? heading.children : [block])),
    fields,
    ids: idsIn(blocksOf({ body, fields })),
    sectionTitles: titlesOf(body),
    sources,
  };
}

export function textOfFile(file: string, { boundary }: FileAccess, report: Report): string | undefined {
  try {
    return decodeDocument(readBytes(file, "document", boundary), file, report);
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    report({ file, line: 0, message: error.message, code: error.code });
    return undefined;
  }
}

/** With several sections at the top, the first is the title only if the text opens with it and states no other. */
function titleSection(
  blocks: readonly Block[],
  hasStatedTitle: boolean,
): Extract<Block, { tag: "section" }> | undefined {
  const [first, second] = blocks.filter((block) => block.tag === "section");
  const opensText = blocks.find((block) => block.tag !== "anchor") === first;
  return second === undefined || (opensText && !hasStatedTitle) ? first : undefined;
}

/** Every section gets an id, and equal ones are numbered as GitHub numbers them. */
export function giveIds(blocks: readonly Block[]): void {
  const taken = new Set<string>();
  forEachBlock(blocks, (block) => {
    if (block.tag === "anchor") taken.add(block.id);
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
