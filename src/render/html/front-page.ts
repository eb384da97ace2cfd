/** The site's first page: what the project says of itself, and the way into its modules. */
import { parsePlaintext } from "../../markup/plaintext.ts";
import { parseAs } from "../../markup/registry.ts";
import { parseRst } from "../../markup/rst/index.ts";
import type { Block } from "../../markup/tree.ts";
import type { Person, ProjectMetadata, Readme } from "../../model/metadata.ts";
import type { Module } from "../../model/objects.ts";
import { isHiddenAsPrivate } from "../pages/addresses.ts";
import { blocksToHtml } from "./document.ts";
import { withOwnLinks } from "./entry.ts";
import { type Content, html, joinHtml } from "./html.ts";
import { shownSubmodules } from "./index-pages.ts";
import { framed } from "./layout.ts";
import { summariesOf } from "./object-page.ts";
import type { Site } from "./site.ts";

export function frontPage(site: Site, tops: readonly Module[]): string {
  const { name, metadata } = site;
  const modules = tops.length === 1 ? tops.flatMap((top) => [top, ...shownSubmodules(site, top)]) : tops;
  const entries = modules.map((target) => ({
    name: target.name,
    target,
    isPrivate: isHiddenAsPrivate(site.linker, target),
    isAlias: false,
  }));
  const readme = metadata?.readme === undefined ? [] : readmeBlocks(metadata.readme);
  const context = withOwnLinks({ resolve: () => undefined, idPrefix: "readme--", headingLevel: 2 }, () => readme);
  const body = html`<header class="title"><h1>${name}</h1>${metadata?.summary && html`<p class="lead">${metadata.summary}</p>`}</header>
${metadata && facts(metadata)}
<section><h2 id="section-modules">Modules</h2>
${summariesOf(site, entries)}</section>
${readme.length > 0 && html`<div class="doc readme">${blocksToHtml(readme, context)}</div>`}`;
  return framed(site, { title: name, description: metadata?.summary, body });
}

function readmeBlocks({ text, contentType }: Readme): Block[] {
  if (contentType === "text/markdown") return parseAs(text, "markdown").body;
  return (contentType === "text/x-rst" ? parseRst : parsePlaintext)(text).body;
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
          ", ",
        ),
    ],
  ];
  return html`<dl class="fields relations">${rows.map(([label, content]) => content && html`<dt>${label}</dt><dd>${content}</dd>`)}</dl>`;
}
