import { checkMemory } from "../../model/memory.ts";
import { spelledOut } from "../text/style.ts";

/** Markup that is safe to send. Only `html` and `trusted` make one, so plain strings are always escaped. */
export class Html {
  readonly source: string;

  private constructor(source: string) {
    this.source = source;
  }

  /** For markup that a library or a hot loop has already escaped. */
  static trusted(source: string): Html {
    return new Html(source);
  }
}

export type Content = Html | string | number | false | undefined | readonly Content[];

/** A template whose values are escaped, for text and for double-quoted attributes alike. */
export function html(literals: TemplateStringsArray, ...values: Content[]): Html {
  checkMemory();
  let source = literals[0] ?? "";
  for (let i = 0; i < values.length; i++) source += sourceOf(values[i]) + literals[i + 1];
  return Html.trusted(source);
}

export function joinHtml(items: readonly Content[], separator: Content): Html {
  const between = sourceOf(separator);
  let source = sourceOf(items[0]);
  for (let i = 1; i < items.length; i++) source += between + sourceOf(items[i]);
  return Html.trusted(source);
}

/** V8 holds a joined string in pieces, which take more room and time. A search makes it join them for good. */
export function flatten(text: string): void {
  checkMemory(2 * text.length);
  /^/.test(text);
}

export function sourceOf(content: Content): string {
  if (typeof content === "string") return escapeHtml(content);
  if (typeof content !== "object") return typeof content === "number" ? String(content) : "";
  if (!Array.isArray(content)) return (content as Html).source;
  let source = "";
  for (const item of content) source += sourceOf(item);
  return source;
}

/** Control characters are not allowed in HTML, but for the tab and the line ends. */
const CONTROLS = "\\0-\\x08\\x0b\\x0c\\x0e-\\x1f\\x7f-\\x9f";
const EVERY_CONTROL = new RegExp(`[${CONTROLS}]`, "g");
const SPECIAL = new RegExp(`[&<>"${CONTROLS}]`);
const EVERY_SPECIAL = new RegExp(SPECIAL, "g");
const ENTITIES: Record<string, string | undefined> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function escapeHtml(text: string): string {
  return SPECIAL.test(text) ? text.replace(EVERY_SPECIAL, (special) => ENTITIES[special] ?? spelledOut(special)) : text;
}

/** For text that a library is to escape. */
export function withoutControls(text: string): string {
  return text.replace(EVERY_CONTROL, spelledOut);
}

const PRIVATE = html` data-private`;

/** The attribute by which the reader's switch hides an element. */
export function hiddenIf(isPrivate: boolean): Content {
  return isPrivate && PRIVATE;
}
