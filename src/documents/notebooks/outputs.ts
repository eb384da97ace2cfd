/** The stored outputs of a code cell. */
import type { Scope } from "../../markup/doctree/dialect.ts";
import { withHtmlRead } from "../../markup/doctree/lower/html.ts";
import { childrenOf, type Element, element } from "../../markup/doctree/node.ts";
import { parseInto } from "../../markup/doctree/parse.ts";
import { at } from "../../storage/config-files.ts";
import type { MimeBundle, Output } from "./notebook.ts";
import { pictureIn } from "./pictures.ts";
import { terminalText } from "./terminal-text.ts";

/** Such HTML means little once the allowlist has taken its active parts out. */
const INTERACTIVE_HTML = /<(?:script|iframe|input|svg|video|audio|canvas)\b/i;

/** `scope` is that of the notebook's Markdown. */
export function outputElements(output: Output, line: number, scope: Scope): Element[] {
  return "text" in output ? terminalElements(output.text) : bundleElements(output.data, output.metadata, line, scope);
}

function terminalElements(text: string): Element[] {
  const block = terminalText(text);
  return block.text === "" ? [] : [{ ...element("lowered"), block }];
}

/** The richest form that can be shown. */
export function bundleElements(data: MimeBundle, metadata: unknown, line: number, scope: Scope): Element[] {
  const html = data.get("text/html");
  const plain = data.get("text/plain") ?? "";
  if (html !== undefined && scope.dialect.allowsHtml)
    return [element("raw", [html], { format: "html", isTrusted: true })];
  const allowed = (): Element[] => (html === undefined ? [] : withHtmlRead([element("html_source", [html])]));
  const still = html !== undefined && INTERACTIVE_HTML.test(html) ? [] : allowed();
  if (still.length > 0) return still;

  const picture = pictureIn(data);
  if (picture !== undefined) {
    const size = (name: string): string | undefined => {
      const value = at(metadata, picture.type, name);
      return typeof value === "number" ? String(value) : undefined;
    };
    const width = size("width");
    const alt = isObjectRepr(plain) ? "Output of the cell" : plain;
    return [element("image", [], { uri: picture.uri, alt, ...(width ? { width } : { height: size("height") }) }, line)];
  }
  const latex = data.get("text/latex")?.trim();
  const markdown = data.get("text/markdown");
  if (markdown !== undefined) {
    const lines = scope.dialect.splitLines(markdown).map((each) => ({ ...each, number: line }));
    return childrenOf(parseInto(element("container"), lines, scope));
  }
  if (latex) return [element("math_block", [/^(\$\$?)([^$]*)\1$/.exec(latex)?.[2] ?? latex.replaceAll("$", "")])];
  const rest = isObjectRepr(plain) ? allowed() : [];
  return rest.length > 0 ? rest : terminalElements(plain);
}

/** Such as `<Figure size 640x480 with 1 Axes>`. */
function isObjectRepr(text: string): boolean {
  return /^(?:<[^\n]*>)?$/.test(text.trim());
}
