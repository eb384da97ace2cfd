/** Python's keywords, symbols and topics. */

import { type LanguageReference, type LanguageTopic, LISTINGS, listingOf, topicNamed } from "../../help/language.ts";
import { isBuiltinName } from "../../link/classes/compiled-classes.ts";
import { followName } from "../../link/references/paths.ts";
import { blocksToHtml, linkToHtml } from "../../render/html/document.ts";
import { html, joinHtml } from "../../render/html/html.ts";
import { contextAt, titledPage } from "../../render/html/layout.ts";
import { listingAddress, topicAddress } from "../addresses.ts";
import type { LiveSite } from "../live-site.ts";
import { nameColumns, sentence } from "./frame.ts";

/** pydoc's tables still name things that Python has lost, such as `unicode`. Those get no address. */
function addressOf({ linker, coverage }: LiveSite, reference: LanguageReference, name: string): string | undefined {
  if (LISTINGS.some((list) => list === name)) return listingAddress(name);
  const isObject = (): boolean =>
    coverage.servesAllPackages &&
    /^[\w.]+$/.test(name) &&
    (isBuiltinName(name) || followName(linker, name).rest.length === 0);
  return topicNamed(reference, name) !== undefined || isObject() ? topicAddress(name) : undefined;
}

export function listingPage(site: LiveSite, reference: LanguageReference, list: (typeof LISTINGS)[number]): string {
  const names = listingOf(reference, list).flatMap((name) => {
    const address = addressOf(site, reference, name);
    return address === undefined ? [] : { name, address };
  });
  return titledPage(site.frame, sentence(list), nameColumns(names));
}

export function topicPage(
  site: LiveSite,
  reference: LanguageReference,
  { name, text, related }: LanguageTopic,
): string {
  const context = contextAt(site.frame, "");
  const links = related.map((other) => linkToHtml(addressOf(site, reference, other), other, context));
  const body = html`<div class="doc topic">${blocksToHtml([{ tag: "literal_block", text, language: "text" }], context)}
${links.length > 0 && html`<p>Related: ${joinHtml(links, ", ")}</p>`}</div>`;
  return titledPage(site.frame, name, body);
}
