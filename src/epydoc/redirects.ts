/** Redirect pages. They work from `file://`, without a server. */
import { Html, html } from "../render/html/html.ts";

/** Old anchor → new address. */
export type AnchorRedirects = Map<string, string>;

const ANCHOR = `let anchor = location.hash.slice(1);
try { anchor = decodeURIComponent(anchor); } catch {}`;

/** An anchor that has not moved is kept. Without scripts, the reader comes to the top of the page. */
export function redirectPage(address: string, moves: AnchorRedirects = new Map()): string {
  const script = `${ANCHOR}
const address = ${literal(address)};
location.replace(new Map(${literal([...moves])}).get(anchor) ?? (address.includes("#") ? address : address + location.hash));`;
  return page(address, script);
}

/** `redirect.html#a.b.c` leads to the page whose name is the longest prefix; the rest is the anchor. */
export function nameRedirectPage(pages: ReadonlyMap<string, string>): string {
  const script = `${ANCHOR}
const pages = new Map(${literal([...pages])});
const parts = anchor.split(".");
let count = parts.length;
while (count > 0 && !pages.has(parts.slice(0, count).join("."))) count--;
const rest = parts.slice(count).join(".");
location.replace(count > 0 ? pages.get(parts.slice(0, count).join(".")) + (rest && "#" + rest) : "index.html");`;
  return page("index.html", script);
}

/** Escaped so that no value can close the surrounding `<script>`. */
function literal(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}

function page(address: string, script: string): string {
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="robots" content="noindex">
<title>Moved</title>
<script>{
${Html.trusted(script)}
}</script>
<noscript><meta http-equiv="refresh" content="0; url=${address}"></noscript>
<p>This page is now <a href="${address}">${address}</a>.</p>
</html>
`.source;
}
