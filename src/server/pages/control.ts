/** The control page: search, and a build with its options, progress and warnings. web/server/control.ts is its script. */

import { type Content, html } from "../../render/html/html.ts";
import { titledPage } from "../../render/html/layout.ts";
import { type FormField, settingsTable } from "../build-settings.ts";
import type { BuildSettings } from "../build-status.ts";
import type { LiveSite } from "../live-site.ts";
import { searchForm } from "./search.ts";

function field({ key, label, kind, choices, hint }: FormField): Content {
  const attributes = html`name="${key}" data-kind="${kind}"`;
  const options = kind === "flag" ? ["yes", "no"] : kind === "text" ? choices : undefined;
  const control = options
    ? html`<select ${attributes}><option value="">default${hint && ` (${hint})`}</option>${options.map((option) => html`<option>${option}</option>`)}</select>`
    : html`<input ${attributes} spellcheck="false"${hint && html` placeholder="${hint}"`}>`;
  return html`<label>${label}${control}</label>`;
}

/** `modules` are offered for picking. Without `settings`, builds are off. */
export function controlPage(site: LiveSite, modules: readonly string[], settings: BuildSettings | undefined): string {
  const off = html`<p class="notice">Builds are off, because other machines can reach this server. Start it without a host to turn them on.</p>`;
  const form = html`<noscript><p class="notice">Building needs JavaScript.</p></noscript>
<form id="pick" class="row"><input id="target" list="modules" aria-label="A module, file, folder or archive to add" placeholder="A module, file, folder or archive" spellcheck="false" autocomplete="off"><button>Add</button></form>
<datalist id="modules">${modules.map((name) => html`<option value="${name}"></option>`)}</datalist>
<ul id="targets" aria-label="What to document"></ul>
<form id="options" data-settings="${JSON.stringify(settings)}"><div class="settings">${settingsTable()
    .filter(({ key }) => key !== "targets")
    .map(field)}</div>
<p class="row"><button id="start" class="main">Build</button><button id="stop" type="button" disabled>Stop</button><span class="gap"></span><button id="save" type="button">Save options</button><button id="load" type="button">Load options</button><input id="file" type="file" accept=".toml" aria-label="A file of options" hidden></p></form>
<div id="outcome"><progress aria-label="Progress of the build" hidden></progress><p><span id="message" role="status"></span> <a id="result" target="_blank" hidden>Open the result</a></p><ul id="warnings" class="faults" aria-label="Warnings" tabindex="0" hidden></ul></div>`;
  const body = html`<section><h2 id="section-search">Search</h2>${searchForm("")}</section>
<section><h2 id="section-build">Build</h2>${settings ? form : off}</section>`;
  return titledPage(site.frame, "Control page", body);
}
