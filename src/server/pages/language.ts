/** Python's keywords, symbols and topics. */

import { type LanguageReference, type LanguageTopic, type LISTINGS, listingOf } from "../../help/language.ts";
import { blocksToHtml } from "../../render/html/document.ts";
import { html, joinHtml } from "../../render/html/html.ts";
import { contextAt, titledPage } from "../../render/html/layout.ts";
import { topicAddress } from "../addresses.ts";
import type { LiveSite } from "../live-site.ts";
import { nameColumns, sentence } from "./frame.ts";

export function listingPage(site: LiveSite, reference: LanguageReference, list: (typeof LISTINGS)[number]): string {
  const names = listingOf(reference, list).map((name) => ({ name, address: topicAddress(name) }));
  return titledPage(site.frame, sentence(list), nameColumns(names));
}

export function topicPage(site: LiveSite, { name, text, related }: LanguageTopic): string {
  const links = related.map((other) => html`<a href="${topicAddress(other)}">${other}</a>`);
  const context = contextAt(site.frame, "");
  const body = html`<div class="doc topic">${blocksToHtml([{ tag: "literal_block", text, language: "text" }], context)}
${links.length > 0 && html`<p>Related: ${joinHtml(links, ", ")}</p>`}</div>`;
  return titledPage(site.frame, name, body);
}
