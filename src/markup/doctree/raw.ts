import type { Scope } from "./dialect.ts";
import type { Element } from "./node.ts";
import { element } from "./node.ts";

/** Output that an author wrote for one format. In a tree of documents, what is meant for another than HTML is left out. */
export function rawElement(text: string, format: string, { dialect, document }: Scope): Element {
  const node = element("raw", [text], { format });
  if (!isHtml(node)) return document.host.facts === undefined ? node : element("comment");
  if (dialect.allowsHtml) node.attributes.isTrusted = true;
  return node;
}

/** A piece of HTML in Markdown, whose tags may open and close around other content. */
export function htmlSource(text: string, scope: Scope): Element {
  return scope.dialect.allowsHtml ? rawElement(text, "html", scope) : element("html_source", [text]);
}

export function isHtml(raw: Element): boolean {
  return /\bhtml/i.test(String(raw.attributes.format));
}
