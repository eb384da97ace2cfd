import { type Content, html } from "../../render/html/html.ts";
import { framed } from "../../render/html/layout.ts";
import type { Site } from "../../render/html/site.ts";

/** One of the server's own pages, in the frame of the site. */
export function titledPage(site: Site, title: string, body: Content, lead?: Content): string {
  const header = html`<header class="title"><h1>${title}</h1>${lead && html`<p class="lead">${lead}</p>`}</header>`;
  return framed(site, { title, body: html`${header}\n${body}` });
}

export function nameColumns(items: readonly { name: string; address: string; isPrivate?: boolean }[]): Content {
  const rows = items.map(
    ({ name, address, isPrivate }) =>
      html`<li${isPrivate && html` data-private`}><a href="${address}">${name}</a></li>`,
  );
  return rows.length > 0 && html`<ul class="columns">${rows}</ul>`;
}

/** An error's message as a sentence. */
export function sentence(message: string): string {
  return message.replace(/^[a-z]/, (first) => first.toUpperCase());
}
