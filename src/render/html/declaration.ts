/** The lines that introduce an object. As in `document.ts`, it joins strings, and escapes each text as it goes in. */

import type { Call, Code, NamedDeclaration, Slot } from "../../pages/data/entry.ts";
import { equalsSign, needsSeveralLines } from "../../pages/data/entry.ts";
import type { HtmlContext } from "./document.ts";
import { phrase } from "./document.ts";
import type { Content } from "./html.ts";
import { escapeHtml, Html, html } from "./html.ts";

const SIGNATURE_WIDTH = 78;

/** `label` is the name, perhaps as a link. */
export function declarationToHtml(
  { prefix = "", name, declaration }: NamedDeclaration,
  label: Html,
  context: HtmlContext,
): Html {
  const { keyword, typeParameters, bases, calls, type, value, suffix, decorators } = declaration;
  const named = prefix === "" ? label.source : `<span class="prefix">${escapeHtml(prefix)}</span>${label.source}`;
  const head = keyword === "" ? named : `<b>${escapeHtml(keyword)}</b> ${named}`;
  const room = SIGNATURE_WIDTH - prefix.length - name.length;
  let source = "<code>";
  for (const decorator of decorators) source += `<span class="decorator">@${phrase(decorator, context)}</span>\n`;
  if (bases !== undefined) {
    source += head + generic(typeParameters, context);
    if (bases.length > 0) source += `(${bases.map((base) => phrase(base, context)).join(", ")})`;
    for (const each of calls) source += `\n${escapeHtml(name)}${call(each, room, context)}`;
  } else if (calls.length > 0) {
    const overloads = calls.map((each) => head + call(each, room - keyword.length, context));
    source += overloads.join(calls.length > 1 && overloads.some((each) => each.includes("\n")) ? "\n\n" : "\n");
    if (suffix !== undefined) source += phrase(suffix, context);
  } else {
    source += head + generic(typeParameters, context);
    if (suffix !== undefined) source += phrase(suffix, context);
    if (type !== undefined) source += `: <span class="t">${phrase(type, context)}</span>`;
    if (value !== undefined) source += ` = <span class="v">${phrase(value, context)}</span>`;
  }
  return Html.trusted(`${source}</code>`);
}

/** What the declaration only sums up, for the reader to unfold. */
export function foldedToHtml({ name, declaration }: NamedDeclaration, context: HtmlContext): Content {
  const { foldedOverloads, foldedDecorators } = declaration;
  if (foldedOverloads === undefined && foldedDecorators === undefined) return false;
  const fold = (label: string, parts: readonly string[], gap: string): Html =>
    html`<details class="folded"><summary>All ${parts.length} ${label}</summary><code>${Html.trusted(parts.join(gap))}</code></details>`;
  const overloads = foldedOverloads?.calls.map(
    (each) => escapeHtml(name) + call(each, SIGNATURE_WIDTH - name.length, context),
  );
  const decorators = foldedDecorators?.map((each) => `@${phrase(each, context)}`);
  return [overloads && fold("overloads", overloads, "\n\n"), decorators && fold("decorators", decorators, "\n")];
}

export function badgesToHtml(badges: readonly string[]): Content {
  return badges.map(
    (badge) => html` <span class="badge${badge === "deprecated" ? " deprecated" : ""}">${badge}</span>`,
  );
}

/** All that follows the name. */
function call(signature: Call, room: number, context: HtmlContext): string {
  const { typeParameters, slots, returns } = signature;
  const isLong = needsSeveralLines(signature, room);
  let list = isLong ? "\n" : "";
  for (const each of slots) {
    if (isLong) list += `<span class="p">    ${slot(each, context)},\n</span>`;
    else list += each === slots[0] ? slot(each, context) : `, ${slot(each, context)}`;
  }
  const result = returns === undefined ? "" : ` -&gt; <span class="t">${phrase(returns, context)}</span>`;
  return `${generic(typeParameters, context)}(${list})${result}`;
}

function slot(parameter: Slot, context: HtmlContext): string {
  const { label, annotation, default: value } = parameter;
  let source = escapeHtml(label);
  if (annotation !== undefined) source += `: <span class="t">${phrase(annotation, context)}</span>`;
  if (value !== undefined) source += `${equalsSign(parameter)}<span class="v">${phrase(value, context)}</span>`;
  return source;
}

function generic(typeParameters: Code | undefined, context: HtmlContext): string {
  return typeParameters === undefined ? "" : `[${phrase(typeParameters, context)}]`;
}
