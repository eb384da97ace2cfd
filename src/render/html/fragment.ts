/** An object's documentation as one element, for a notebook or another program's page. It needs no other file. */

import { mroOf } from "../../link/classes/mro.ts";
import { publicNameOf } from "../../link/names/public-names.ts";
import { unaliased } from "../../link/names/resolve.ts";
import type { Linker } from "../../link/query/linker.ts";
import { type ApiObject, isContainer, lastPart, moduleOf, type Target } from "../../model/objects.ts";
import { descriptionOf } from "../../pages/description.ts";
import { declarationOf, type Entry, resolveAt, summaryOfEntry } from "../../pages/entry.ts";
import { pageOf } from "../../pages/page.ts";
import { standardLibraryAddress } from "../inventory/standard-library.ts";
import { declarationToHtml } from "./declaration.ts";
import { type DocumentContext, inlineToHtml } from "./document.ts";
import { badgesToHtml, descriptionToHtml } from "./entry.ts";
import { type Content, Html, html } from "./html.ts";

/** Colours and fonts are left to the page around it. */
const STYLE = Html.trusted(
  ".pyglass .declaration code{white-space:pre-wrap}.pyglass .badge{font-size:.8em;opacity:.7}" +
    ".pyglass summary{cursor:pointer;display:list-item}.pyglass details>div,.pyglass dd{margin:0 0 .5em 1.5em}" +
    ".pyglass dl.fields>dt{font-weight:bold;float:none;width:auto}.pyglass dl.fields>dd{float:none;width:auto}" +
    ".pyglass .item>p{margin:0 0 .4em 1.5em}.pyglass .plain{white-space:pre-wrap}",
);

export function fragmentOf(linker: Linker, asked: ApiObject, name: string): string {
  const actual = unaliased(linker, asked);
  const object = actual.kind === "external" ? asked : actual;
  const body = html`${object.kind !== "module" && declared(linker, object, lastPart(name))}${described(linker, object, name)}`;
  return html`<div class="pyglass"><style>${STYLE}</style><h3>${name}</h3>${body}${contents(linker, object)}</div>\n`
    .source;
}

function contextOf(linker: Linker, target: Target, name: string): DocumentContext {
  return {
    resolve(reference) {
      const found = resolveAt(linker, target, reference);
      const isStandard = found?.kind === "external" || (found && moduleOf(found).location.origin === "stdlib");
      return found && isStandard ? standardLibraryAddress(publicNameOf(linker, found)) : undefined;
    },
    idPrefix: `pyglass-${name}--`,
    headingLevel: 5,
    exists: () => false,
  };
}

function declared(linker: Linker, target: ApiObject, name: string): Html {
  const declaration = declarationOf(linker, target);
  const code = declarationToHtml(declaration, name, html`<b>${name}</b>`, contextOf(linker, target, name));
  return html`<p class="declaration">${code}${badgesToHtml(declaration.badges)}</p>`;
}

function described(linker: Linker, target: ApiObject, name: string): Html {
  return descriptionToHtml(descriptionOf(linker, target, true), contextOf(linker, target, name));
}

function contents(linker: Linker, object: ApiObject): Content {
  if (!isContainer(object)) return false;
  const { submodules, groups, inherited } = pageOf(linker, object);
  const section = (title: string, content: readonly Content[]): Content =>
    content.length > 0 && html`<h4>${title}</h4>${content}`;
  const names = (title: string, list: readonly string[]): Content =>
    section(title, list.length > 0 ? [html`<p><code>${list.join(", ")}</code></p>`] : []);
  const shown = (entries: readonly Entry[]): Entry[] => entries.filter(({ isPrivate }) => !isPrivate);
  const mro = object.kind === "class" ? mroOf(linker, object).map((ancestor) => publicNameOf(linker, ancestor)) : [];
  return [
    names("Method Resolution Order", mro.length > 2 ? mro : []),
    names(
      "Submodules",
      shown(submodules).map(({ name }) => name),
    ),
    groups.map(({ title, entries }) =>
      section(
        title,
        shown(entries).map((entry) => folded(linker, entry)),
      ),
    ),
    inherited.map(({ origin, members }) =>
      names(
        `Inherited from ${publicNameOf(linker, origin)}`,
        members.flatMap(({ name, isPublic }) => (isPublic ? name : [])),
      ),
    ),
  ];
}

/** A member shows its name and summary, and opens to the rest. */
function folded(linker: Linker, entry: Entry): Html {
  const { name, target } = entry;
  if (target.kind === "external") return html`<div><code>${name}</code></div>`;
  const summary = inlineToHtml(summaryOfEntry(linker, entry), { ...contextOf(linker, target, name), hasIds: false });
  const body = html`${declared(linker, target, name)}${described(linker, target, target.name)}`;
  return html`<details><summary><code>${name}</code> ${summary}</summary><div>${body}</div></details>`;
}
