/** The site's first page: what the project says of itself, and the way into its modules. */

import { resolve } from "node:path";
import { isHiddenAsPrivate } from "../../link/names/documented.ts";
import { memo } from "../../link/query/memo.ts";
import { parsePlaintext } from "../../markup/plaintext.ts";
import { parseAs } from "../../markup/registry.ts";
import { parseRst } from "../../markup/rst/index.ts";
import type { Block, Inline } from "../../markup/tree.ts";
import type { Person, Readme } from "../../model/metadata.ts";
import type { Module } from "../../model/objects.ts";
import type { FrontPage, ProjectFacts } from "../data/pages.ts";
import { summaryRow } from "../entries/rows.ts";
import type { TextLinks } from "../text.ts";
import { TextResolver } from "../text.ts";
import { type DocumentSite, guideLinks } from "./guide-pages.ts";
import { mayShowPictures, pictureAddress, picturesIn } from "./pictures.ts";
import { type Site, shownSubmodules, topModules } from "./site.ts";

export function frontPage(site: Site, documents?: DocumentSite, tops: readonly Module[] = topModules(site)): FrontPage {
  const { readme } = site.inputs.metadata ?? {};
  const modules = tops.length === 1 ? tops.flatMap((top) => [top, ...shownSubmodules(site, top)]) : tops;
  const picture = (uri: string): string | undefined => pictureAddress(site, undefined, uri);
  const blocks =
    readme === undefined ? [] : withoutBadges(readmeBlocks(site, readme), (uri) => picture(uri) !== undefined);
  const links: TextLinks = {
    crossReference: () => undefined,
    picture,
    relative: (uri) => documents && guideAt(documents, uri),
  };
  return {
    project: projectFacts(site),
    guides: guideLinks(documents),
    readme: new TextResolver(links, "readme--", () => blocks).blocks(blocks),
    modules: modules.map((module) => summaryRow(site, module.name, module, isHiddenAsPrivate(site.linker, module))),
  };
}

export function projectFacts({ name, inputs: { metadata } }: Site): ProjectFacts {
  const { authors = [], maintainers = [], links = [], requiresPython, requirements = [] } = metadata ?? {};
  const names = (persons: readonly Person[]): string[] => persons.map((person) => person.name ?? person.email ?? "");
  return {
    name,
    version: metadata?.version,
    summary: metadata?.summary,
    license: metadata?.license,
    authors: names(authors),
    maintainers: names(maintainers),
    links,
    requirements: [
      ...(requiresPython ? [`Python ${requiresPython}`] : []),
      ...requirements.filter(({ extra }) => !extra).map(({ text }) => text),
    ],
  };
}

/** A README links to the source of a guide. */
function guideAt({ router, inputs }: DocumentSite, uri: string): string | undefined {
  const [path = "", id] = uri.split("#");
  const file = resolve(inputs.projectFolder ?? "", path);
  const guide = [...router.tree.documents.values()].find((document) => document.file === file);
  return guide && router.documentAddress(guide, id !== undefined && guide.ids.has(id) ? id : undefined);
}

/** Empty if it has none. */
export function readmeWithPictures(site: Site): Block[] {
  const { readme } = site.inputs.metadata ?? {};
  return readme !== undefined && mayShowPictures(readme.text) ? readmeBlocks(site, readme) : [];
}

const readmeBlocks = memo((_site: Site, { text, contentType }: Readme): Block[] => {
  if (contentType === "text/markdown") return parseAs(text, "markdown").body;
  return (contentType === "text/x-rst" ? parseRst : parsePlaintext)(text).body;
});

/** A paragraph of nothing but linked pictures is a row of badges, which say nothing without being loaded. */
function withoutBadges(blocks: readonly Block[], isShown: (uri: string) => boolean): Block[] {
  const isBadge = (node: Inline): boolean =>
    typeof node === "string"
      ? node.trim() === ""
      : node.tag === "line_break" ||
        (node.tag === "reference" && node.children.length > 0 && node.children.every(isPicture));
  const isPicture = (node: Inline): boolean => (typeof node === "string" ? node.trim() === "" : node.tag === "image");
  return blocks.flatMap((block): Block[] => {
    if (block.tag === "section") return [{ ...block, children: withoutBadges(block.children, isShown) }];
    const isRow =
      block.tag === "paragraph" &&
      block.children.some((node) => !isPicture(node)) &&
      block.children.every((node) => isBadge(node) || isPicture(node));
    return isRow && !picturesIn([block]).some(isShown) ? [] : [block];
  });
}
