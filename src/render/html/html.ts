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

/** For markup that is kept. V8 holds a joined string in pieces, which take more room, and more time at each use. */
export function flat(markup: Html): Html {
  flatten(markup.source);
  return markup;
}

/** A search makes V8 join a string's pieces for good. */
export function flatten(text: string): void {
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

const SPECIAL = /[&<>"\0]/;
const EVERY_SPECIAL = new RegExp(SPECIAL, "g");
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\0": "\ufffd" };

export function escapeHtml(text: string): string {
  return SPECIAL.test(text) ? text.replace(EVERY_SPECIAL, (special) => ENTITIES[special] ?? "") : text;
}

/** A name as part of an address. A string in Python source may hold half a surrogate pair, which no address can. */
export function addressPart(name: string): string {
  return /[^\w.-]/.test(name) ? encodeURIComponent(name.toWellFormed()) : name;
}
