/** Hand-written guides on the site: their pages, their list, and what search knows of them. */

import { findModule } from "../../link/names/modules.ts";
import { objectNamed } from "../../link/references/document-names.ts";
import { type Block, textOf } from "../../markup/tree.ts";
import { wordsOf } from "../../markup/walk.ts";
import type { Guide } from "../../pages/guide.ts";
import { blocksToHtml, type DocumentContext } from "./document.ts";
import { withOwnLinks } from "./entry.ts";
import { graphToHtml } from "./graph.ts";
import { type Content, html } from "./html.ts";
import { framed } from "./layout.ts";
import type { Site } from "./site.ts";

const guidesOf = (site: Site): readonly Guide[] => site.inputs.guides?.pages ?? [];
const addressOf = ({ stem }: Guide): string => `${stem}.html`;

/** `exists` tells whether the site has a file, since a guide may link to any by its name. */
export function guidePages(site: Site, exists: (file: string) => boolean): [string, () => string][] {
  return guidesOf(site).map((guide, index) => [addressOf(guide), () => guidePage(site, guide, index, exists)]);
}

function guidePage(site: Site, { title, id, blocks }: Guide, index: number, exists: (file: string) => boolean): string {
  const { linker, inputs } = site;
  // A graph's names are read as if in the docstring of the first package.
  const subject = findModule(linker, linker.host.roots[0] ?? "");
  const base: DocumentContext = {
    resolve(reference) {
      const target = objectNamed(linker, reference);
      return target ? site.addressOf(target) : inputs.externalNames?.get(reference.target);
    },
    graph: (graph) => subject && graphToHtml(site, subject, graph),
    picture: (uri) => (inputs.guides?.pictures.has(uri) ? uri : undefined),
    idPrefix: "",
    headingLevel: 2,
  };
  const isOwnId = withOwnLinks(base, () => blocks).exists;
  const leadsSomewhere = (address: string): boolean =>
    address.startsWith("#")
      ? address === `#${id}` || isOwnId?.(address) === true
      : exists(address.replace(/[?#].*/s, ""));
  const neighbour = (rel: string, label: string, guide: Guide | undefined): Content =>
    guide && html`<a rel="${rel}" href="${addressOf(guide)}"><small>${label}</small> ${guide.title}</a>`;
  const guides = guidesOf(site);
  const body = html`<header class="title"><h1${id && html` id="${id}"`}>${title}</h1></header>
<div class="doc guide">${blocksToHtml(blocks, { ...base, exists: leadsSomewhere })}</div>
${guides.length > 1 && html`<nav class="neighbours" aria-label="Other guides">${neighbour("prev", "Previous", guides[index - 1])}${neighbour("next", "Next", guides[index + 1])}</nav>`}`;
  return framed(site, { title, body });
}

/** For the front page. */
export function guideList(site: Site): Content {
  const rows = guidesOf(site).map(
    (guide) => html`<li style="--depth:${guide.depth}"><a href="${addressOf(guide)}">${guide.title}</a></li>`,
  );
  return rows.length > 0 && html`<section><h2 id="section-guides">Guides</h2><ul class="guides">${rows}</ul></section>`;
}

/** For the sidebar, as web/guide-list.ts reads it. */
export function guideScript(site: Site): string {
  const rows = guidesOf(site).map((guide) => [guide.title, addressOf(guide), guide.depth]);
  return rows.length === 0 ? "" : `pyglassGuides(${JSON.stringify(rows)});\n`;
}

/** A guide, or one of its sections, with the words that stand directly under its title. */
export interface Passage {
  title: string;
  address: string;
  /** The title of its guide, if it is a section. */
  within: string | undefined;
  words: string;
}

export function guidePassages(site: Site): Passage[] {
  const passages: Passage[] = [];
  const add = (guide: Guide, title: string, id: string | undefined, blocks: readonly Block[]): void => {
    const address = addressOf(guide) + (id === undefined ? "" : `#${encodeURIComponent(id)}`);
    const words = wordsOf(blocks.filter(({ tag }) => tag !== "section"));
    passages.push({ title: title.replace(/\s+/g, " "), address, within: id && guide.title, words });
    for (const block of blocks) if (block.tag === "section") add(guide, textOf(block.title), block.id, block.children);
  };
  for (const guide of guidesOf(site)) add(guide, guide.title, undefined, guide.blocks);
  return passages;
}
