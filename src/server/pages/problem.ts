import { standardLibraryAddress } from "../../link/references/standard-library.ts";
import { html } from "../../render/html/html.ts";
import { titledPage } from "../../render/html/layout.ts";
import { lookUpAddress, searchAddress } from "../addresses.ts";
import type { LiveSite } from "../live-site.ts";
import { sentence } from "./frame.ts";

/** `name` is what was asked for, if that was a name. */
export function problemPage(site: LiveSite, title: string, message: string, name: string | undefined): string {
  const [, problem = message, nearest] = /^(.*) Did you mean '(.*)'\?$/s.exec(message) ?? [];
  const official = name && standardLibraryAddress(name);
  const [, kind, owner] = /^(module|class) '(.*?)' has no /.exec(problem) ?? [];
  const ways = [
    nearest && html`<li>Did you mean <a href="${lookUpAddress(nearest)}">${nearest}</a>?</li>`,
    owner && html`<li>Go to the ${kind} <a href="${lookUpAddress(owner)}">${owner}</a></li>`,
    official && html`<li><a href="${official}">Look for it in Python's documentation</a></li>`,
    name && html`<li><a href="${searchAddress(name)}">Search for ${name}</a></li>`,
    html`<li><a href="index.html">Go to the first page</a></li>`,
  ];
  const doubt =
    kind === "module" &&
    /^[\w.]+$/.test(name ?? "") &&
    html` If the module makes that name as it runs, <code>pyglass ${name}</code> shows it in a terminal.`;
  return titledPage(
    site.frame,
    title,
    html`<div class="doc"><p>${sentence(problem)}${doubt}</p><ul>${ways}</ul></div>`,
  );
}
