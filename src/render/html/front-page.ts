/** The site's first page: what the project says of itself, and the way into its modules. */

import { parsePlaintext } from "../../markup/plaintext.ts";
import { parseAs } from "../../markup/registry.ts";
import { parseRst } from "../../markup/rst/index.ts";
import type { Block, Inline } from "../../markup/tree.ts";
import { idsIn, replaceInlines } from "../../markup/walk.ts";
import type { Person, ProjectMetadata, Readme } from "../../model/metadata.ts";
import type { Module } from "../../model/objects.ts";
import { isHiddenAsPrivate } from "../../pages/addresses.ts";
import { blocksToHtml } from "./document.ts";
import { withOwnLinks } from "./entry.ts";
import { guideList } from "./guide-pages.ts";
import { type Content, html, joinHtml } from "./html.ts";
import { framed } from "./layout.ts";
import { shownSubmodules } from "./navigation.ts";
import { factList } from "./relations.ts";
import type { Site } from "./site.ts";
import { summariesOf } from "./summaries.ts";

export function frontPage(site: Site, tops: readonly Module[]): string {
  const { name, metadata } = site;
  const modules = tops.length === 1 ? tops.flatMap((top) => [top, ...shownSubmodules(site, top)]) : tops;
  const entries = modules.map((target) => ({
    name: target.name,
    target,
    isPrivate: isHiddenAsPrivate(site.linker, target),
    isAlias: false,
  }));
  const readme = metadata?.readme === undefined ? [] : withoutBadges(readmeBlocks(metadata.readme));
  const guides = linkGuides(site, readme);
  const own = withOwnLinks({ resolve: () => undefined, idPrefix: "readme--", headingLevel: 2 }, () => readme);
  const context = { ...own, exists: (address: string) => guides.has(address) || own.exists?.(address) === true };
  const body = html`<header class="title"><h1>${name}</h1>${metadata?.summary && html`<p class="lead">${metadata.summary}</p>`}</header>
${metadata && facts(metadata)}${guideList(site)}
${readme.length > 0 && html`<div class="doc readme">${blocksToHtml(readme, context)}</div>`}
<section><h2 id="section-modules">Modules</h2>
${summariesOf(site, entries)}</section>`;
  return framed(site, { title: name, description: metadata?.summary, body });
}

/** Turns links to the sources of guides into links to their pages, and gives those addresses. */
function linkGuides({ inputs }: Site, readme: Block[]): Set<string> {
  const addresses = new Set<string>();
  replaceInlines(readme, (node) => {
    if (node.tag !== "reference") return node;
    const [path, anchor] = node.uri.replace(/^\.\//, "").split("#");
    const guide = inputs.guides?.pages.find((each) => each.path === path);
    if (guide === undefined) return node;
    const uri = `${guide.stem}.html${anchor !== undefined && idsIn(guide.blocks).has(anchor) ? `#${anchor}` : ""}`;
    addresses.add(uri);
    return { ...node, uri };
  });
  return addresses;
}

function readmeBlocks({ text, contentType }: Readme): Block[] {
  if (contentType === "text/markdown") return parseAs(text, "markdown").body;
  return (contentType === "text/x-rst" ? parseRst : parsePlaintext)(text).body;
}

/** A paragraph of nothing but linked pictures is a row of badges, which say nothing without being loaded. */
function withoutBadges(blocks: readonly Block[]): Block[] {
  const isBadge = (node: Inline): boolean =>
    typeof node === "string"
      ? node.trim() === ""
      : node.tag === "line_break" ||
        (node.tag === "reference" && node.children.length > 0 && node.children.every(isPicture));
  const isPicture = (node: Inline): boolean => (typeof node === "string" ? node.trim() === "" : node.tag === "image");
  return blocks.flatMap((block): Block[] => {
    if (block.tag === "section") return [{ ...block, children: withoutBadges(block.children) }];
    const isRow =
      block.tag === "paragraph" &&
      block.children.some((node) => !isPicture(node)) &&
      block.children.every((node) => isBadge(node) || isPicture(node));
    return isRow ? [] : [block];
  });
}

function facts({
  version,
  license,
  authors,
  maintainers,
  links,
  requiresPython,
  requirements,
}: ProjectMetadata): Content {
  const people = (persons: readonly Person[]): string => persons.map(({ name, email }) => name ?? email).join(", ");
  const needed = [
    ...(requiresPython ? [`Python ${requiresPython}`] : []),
    ...requirements.filter(({ extra }) => !extra).map(({ text }) => text),
  ];
  const rows: [string, Content][] = [
    ["Version", version],
    ["Licence", license],
    ["Authors", people(authors)],
    ["Maintainers", people(maintainers)],
    [
      "Links",
      links.length > 0 &&
        joinHtml(
          links.map(({ label, url }) => html`<a href="${url}">${label}</a>`),
          " · ",
        ),
    ],
    [
      "Requires",
      needed.length > 0 &&
        joinHtml(
          needed.map((text) => html`<code>${text}</code>`),
          // A requirement has commas of its own.
          html` &middot; `,
        ),
    ],
  ];
  return factList(rows);
}
