/** The lines that introduce an object. As in `document.ts`, it joins strings, and escapes each text as it goes in. */
import { textOf } from "../../markup/tree.ts";
import type { Signature } from "../../model/outline.ts";
import { equalsSign, fitsOneLine, linkedCode, type Slot, slotsOf } from "../../pages/code.ts";
import type { Declaration } from "../../pages/entry.ts";
import { type DocumentContext, phrase } from "./document.ts";
import { escapeHtml, Html } from "./html.ts";

const SIGNATURE_WIDTH = 78;
const MAX_DECORATOR_LENGTH = 120;

/** `label` is the name, perhaps as a link. */
export function declarationToHtml(declaration: Declaration, name: string, label: Html, context: DocumentContext): Html {
  const { keyword, typeParameters, bases, signatures, type, value, decorators } = declaration;
  const head = keyword === "" ? label.source : `<b>${keyword}</b> ${label.source}`;
  let source = "<code>";
  for (const text of decorators) {
    const shown = text.length > MAX_DECORATOR_LENGTH ? `${text.slice(0, text.indexOf("(") + 1)}...)` : text;
    source += `<span class="decorator">@${code(shown, "value", context)}</span>\n`;
  }
  if (bases !== undefined) {
    source += head + generic(typeParameters, context);
    if (bases.length > 0) source += `(${code(bases.join(", "), "annotation", context)})`;
    for (const signature of signatures)
      source += `\n${escapeHtml(name)}${call(name, signature, SIGNATURE_WIDTH, context)}`;
  } else if (signatures.length > 0) {
    source += overloads(head, name, signatures, SIGNATURE_WIDTH - keyword.length, context);
  } else {
    source += head + generic(typeParameters, context);
    if (type !== undefined && textOf(type) !== "") source += `: <span class="t">${phrase(type, context)}</span>`;
    if (value !== undefined)
      source += ` = <span class="v">${code(value, keyword === "type" ? "annotation" : "value", context)}</span>`;
  }
  return Html.trusted(`${source}</code>`);
}

function overloads(
  head: string,
  name: string,
  signatures: readonly Signature[],
  width: number,
  context: DocumentContext,
): string {
  const only = signatures.length === 1 ? signatures[0] : undefined;
  if (only !== undefined) return head + call(name, only, width, context);
  const calls = signatures.map((signature) => head + call(name, signature, width, context));
  return calls.join(calls.some((source) => source.includes("\n")) ? "\n\n" : "\n");
}

/** All that follows the name. */
function call(name: string, signature: Signature, width: number, context: DocumentContext): string {
  const { typeParameters, parameters, returns } = signature;
  const slots = slotsOf(signature);
  const isLong = parameters.length > 1 && !fitsOneLine(name, signature, slots, width);
  let list = isLong ? "\n" : "";
  for (const each of slots) {
    if (isLong) list += `<span class="p">    ${slot(each, context)},\n</span>`;
    else list += each === slots[0] ? slot(each, context) : `, ${slot(each, context)}`;
  }
  const result = returns === undefined ? "" : ` -&gt; <span class="t">${code(returns, "annotation", context)}</span>`;
  return `${generic(typeParameters, context)}(${list})${result}`;
}

function slot({ label, annotation, default: value }: Slot, context: DocumentContext): string {
  let source = escapeHtml(label);
  if (annotation !== undefined) source += `: <span class="t">${code(annotation, "annotation", context)}</span>`;
  if (value !== undefined) source += `${equalsSign(annotation)}<span class="v">${code(value, "value", context)}</span>`;
  return source;
}

function generic(typeParameters: string | undefined, context: DocumentContext): string {
  return typeParameters === undefined ? "" : `[${code(typeParameters, "annotation", context)}]`;
}

function code(text: string, kind: "annotation" | "value", context: DocumentContext): string {
  return phrase(linkedCode(text, kind), context);
}
