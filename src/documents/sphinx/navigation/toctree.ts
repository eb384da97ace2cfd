/** The `toctree` directive, and the list that stands for it in its page. */
import { named } from "../../../markup/directives/directive.ts";
import { anyText, classNames, count, flag } from "../../../markup/directives/options.ts";
import type { Directive } from "../../../markup/doctree/dialect.ts";
import { element } from "../../../markup/doctree/node.ts";
import type { Block, Inline } from "../../../markup/tree.ts";
import type { LinkTarget, TreeDocument } from "../../model.ts";
import type { SphinxExtension } from "../extension.ts";
import { linkTo } from "../links.ts";
import type { SphinxProject } from "../project.ts";
import { targetsOfType } from "../standard/targets.ts";
import { entriesOf } from "./entries.ts";
import { sectionPrefix } from "./numbering.ts";
import { isHeading, type OutlineItem, outlines, recordOutline, type Toctree, toctreesIn } from "./outline.ts";

const EVERY_LEVEL = 999;
/** Documents that list each other twice over would otherwise double the list without end. */
const MOST_ITEMS = 50_000;

const toctree: Directive = {
  options: {
    caption: anyText,
    class: classNames,
    glob: flag,
    hidden: flag,
    includehidden: flag,
    maxdepth: (text) => (/^-\d+$/.test(text) ? 0 : count(text)),
    name: anyText,
    numbered: (text) => (text === "" ? EVERY_LEVEL : count(text)),
    reversed: flag,
    titlesonly: flag,
  },
  content: "optional",
  run(call) {
    const entries = call.content.map(({ text }) => text.trim()).filter((text) => text !== "");
    return [named(call, element("toctree", [], { ...call.options, entries }, call.line), call.options.name)];
  },
};

interface Listing {
  project: SphinxProject;
  /** Those of the outermost toctree, which rule the nested ones too. */
  options: Toctree["options"];
  /** The documents that are being listed, against cycles. */
  open: Set<string>;
  remaining: number;
}

function item(to: LinkTarget | string, title: Inline[], below: Block[][] = []): Block[] {
  const link: Block = { tag: "paragraph", children: linkTo(to, title) };
  return below.length === 0 ? [link] : [link, { tag: "bullet_list", items: below }];
}

/** `depth` is the number of levels that may still be shown. */
function itemsOfToctree(listing: Listing, tree: Toctree, depth: number): Block[][] {
  const { project, open } = listing;
  return entriesOf(project, tree).flatMap((entry): Block[][] => {
    const { title } = entry;
    if (listing.remaining-- <= 0) return [];
    if (entry.kind === "url") return [item(entry.url, [title ?? entry.url])];
    if (entry.kind === "index") {
      const label = targetsOfType(project, "label").get(entry.name)?.title;
      return [item({ kind: "index", name: entry.name }, [title ?? label ?? entry.name])];
    }
    const { document } = entry;
    const whole = item({ kind: "document", path: document.path }, [title ?? document.title]);
    if (entry.kind === "self") return [whole];
    if (open.has(document.name)) return [];
    const outline = outlines(project).get(document.name) ?? [];
    open.add(document.name);
    const retitled = outline.filter(isHeading).length === 1 ? title : undefined;
    const ownDepth = Number(document.frontMatter.tocdepth) || EVERY_LEVEL;
    const items = itemsOfOutline(
      listing,
      document,
      outline,
      depth,
      listing.options.titlesonly ? 1 : ownDepth,
      retitled,
    );
    open.delete(document.name);
    return items.length === 0 && title !== undefined ? [whole] : items;
  });
}

/** Below `ownDepth` levels of the document's own headings, only its toctrees are followed. */
function itemsOfOutline(
  listing: Listing,
  document: TreeDocument,
  outline: readonly OutlineItem[],
  depth: number,
  ownDepth: number,
  title?: string,
): Block[][] {
  const { project, options } = listing;
  const { path, titleId } = document;
  if (depth <= 0) return [];
  return (ownDepth > 0 ? outline : toctreesIn(outline)).flatMap((each): Block[][] => {
    if (each.kind === "toctree")
      return each.options.hidden && !options.includehidden ? [] : itemsOfToctree(listing, each, depth);
    if (!isHeading(each) || listing.remaining-- <= 0) return [];
    const to: LinkTarget = { kind: "document", path, ...(each.id !== titleId && { id: each.id }) };
    const words = [sectionPrefix(project, path, each.id), ...(title === undefined ? each.title : [title])];
    return [item(to, words, itemsOfOutline(listing, document, each.children, depth - 1, ownDepth - 1))];
  });
}

function listOf(project: SphinxProject, tree: Toctree): Block[] {
  const { options, owner } = tree;
  if (options.hidden) return [];
  const listing = { project, options, open: new Set([owner]), remaining: MOST_ITEMS };
  const items = itemsOfToctree(listing, tree, Number(options.maxdepth) || EVERY_LEVEL);
  const title = typeof options.caption === "string" ? { title: [options.caption] } : {};
  return items.length === 0
    ? []
    : [{ tag: "container", role: "toctree", ...title, children: [{ tag: "bullet_list", items }] }];
}

export const toctrees: SphinxExtension = (project) => ({
  directives: { toctree },
  transforms: [recordOutline(project, (tree) => project.deferred(() => listOf(project, tree)))],
});
