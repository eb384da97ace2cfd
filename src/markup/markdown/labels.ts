/** The names and ids that links may lead to. */
import type { Token } from "markdown-it";
import { addClasses } from "../directives/directive.ts";
import { claimName, referenceName } from "../doctree/names.ts";
import type { Element } from "../doctree/node.ts";
import type { MarkdownScope } from "./options.ts";

/** Makes `node` the target of a label, and gives the messages of a clash. */
export function addLabel(node: Element, label: string, { dialect, document }: MarkdownScope): Element[] {
  const messages = claimName(document, node, referenceName(label), true);
  if (dialect.markdown.ids === "github") node.attributes.ids = [label.trim().replace(/\s+/g, "-")];
  return messages;
}

/** Applies what `{#id .class key=value}` has put on a token. */
export function addAttributes(node: Element, token: Token, scope: MarkdownScope): Element[] {
  const [id, classes] = [token.attrGet("id"), token.attrGet("class")];
  if (classes !== null) addClasses(node, String(classes).split(" "));
  for (const key of ["align", "height", "width", "emphasize-lines", "lineno-start"]) {
    const value = token.attrGet(key);
    if (value !== null) node.attributes[key] = value;
  }
  return id === null ? [] : addLabel(node, String(id), scope);
}
