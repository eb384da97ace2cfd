/** An object's documentation as one element, for a notebook or another program's page. It needs no other file. */

import type { Entry, Row } from "../../pages/data/entry.ts";
import { isRow, isSubmoduleGroup } from "../../pages/data/entry.ts";
import { badgesToHtml, declarationToHtml } from "./declaration.ts";
import { descriptionToHtml } from "./description.ts";
import type { HtmlContext } from "./document.ts";
import { inlineToHtml } from "./document.ts";
import { Html, html } from "./html.ts";
import { summaryToHtml } from "./lists.ts";

/** Colours and fonts are left to the page around it. */
const STYLE = Html.trusted(
  ".pyglass .declaration code{white-space:pre-wrap}.pyglass .badge{font-size:.8em;opacity:.7}" +
    ".pyglass summary{cursor:pointer;display:list-item}.pyglass details>div,.pyglass dd{margin:0 0 .5em 1.5em}" +
    ".pyglass dl.fields>dt{font-weight:bold;float:none;width:auto}.pyglass dl.fields>dd{float:none;width:auto}" +
    ".pyglass .item>p{margin:0 0 .4em 1.5em}.pyglass .plain{white-space:pre-wrap}",
);

const CONTEXT: HtmlContext = { root: "", headingLevel: 5 };

export function fragmentToHtml(entry: Entry): string {
  const { kind, fullName, description, relations, groups, inherited } = entry;
  const names = (title: string, list: readonly { name: string }[]): Html =>
    html`<h4>${title}</h4><p><code>${list.map(({ name }) => name).join(", ")}</code></p>`;
  const members = [
    relations.map(({ label, targets }) => names(label, targets)),
    groups.map((group) =>
      isSubmoduleGroup(group)
        ? names("Submodules", group.members)
        : html`<h4>${group.title}</h4>${group.members.map(folded)}`,
    ),
    inherited.map((list) => names(`Inherited from ${list.origin.name}`, list.names)),
  ];
  const body = [kind !== "module" && declared(entry), descriptionToHtml(description, CONTEXT), members];
  return html`<div class="pyglass"><style>${STYLE}</style><h3>${fullName}</h3>${body}</div>\n`.source;
}

function declared(entry: Entry): Html {
  const code = declarationToHtml(entry, html`<b>${entry.name}</b>`, CONTEXT);
  return html`<p class="declaration">${code}${badgesToHtml(entry.declaration.badges)}</p>`;
}

/** A member shows its name and summary, and opens to the rest. */
function folded(member: Entry | Row): Html {
  const name = html`<code>${member.name}</code>`;
  if (isRow(member)) return html`<div>${name} ${summaryToHtml(member, CONTEXT)}</div>`;
  const body = [declared(member), descriptionToHtml(member.description, CONTEXT)];
  return html`<details><summary>${name} ${inlineToHtml(member.summary, CONTEXT)}</summary><div>${body}</div></details>`;
}
