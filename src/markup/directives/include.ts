/** `include` and `literalinclude`. They read a file only where the document's host has a way to. */

import type { Dialect, Directive, DirectiveCall, Scope } from "../doctree/dialect.ts";
import { codeElement } from "../doctree/highlighting.ts";
import { type Line, lineOf } from "../doctree/lines.ts";
import { quoted, warning } from "../doctree/messages.ts";
import { childrenOf, type Element, element } from "../doctree/node.ts";
import { parseInto } from "../doctree/parse.ts";
import { CODE_OPTIONS, codeWithOptions } from "./code.ts";
import { count, isSet } from "./options.ts";

export function notRead(
  { line, scope }: Pick<DirectiveCall, "line" | "scope">,
  path: string,
  reason = "this markup may not read files or URLs",
): Element[] {
  const message = warning(line, `${quoted(path)} is left out, because ${reason}`);
  if (scope.document.keepsFaultyText) message.children = [element("paragraph", [element("literal", [path])])];
  return [message];
}

/** Parses lines in another markup than the one that the directive stands in. */
export function parsedIn(dialect: Dialect, lines: readonly Line[], { scope, parent }: DirectiveCall): Element[] {
  const allowsSections = parent.tag === "document" || parent.tag === "section";
  return childrenOf(parseInto(element(parent.tag), lines, { ...scope, dialect }, allowsSections));
}

function dialectOfParser(parser: string, { document }: Scope): Dialect | undefined {
  if (/^(?:rst|restructuredtext)$/i.test(parser)) return document.host.dialects?.rst;
  return /^(?:myst|markdown|commonmark)/i.test(parser) ? document.host.dialects?.markdown : undefined;
}

export const include: Directive = {
  argument: "required",
  options: { ...CODE_OPTIONS, "heading-offset": count },
  acceptsAnyOption: true,
  run(call) {
    const { name, argument, options, line, scope, insert } = call;
    const { readFile } = scope.document.host;
    const isCode = name === "literalinclude" || "literal" in options || "code" in options;
    if (readFile === undefined || insert === undefined) return notRead(call, argument);
    const isMarkdown = scope.document.host.includesByExtension && /\.(?:md|markdown)$/i.test(argument);
    const parser = options.parser ?? (isMarkdown ? "markdown" : undefined);
    const dialect = isCode || parser === undefined ? scope.dialect : dialectOfParser(`${parser}`, scope);
    if (dialect === undefined)
      return notRead(call, argument, "only reStructuredText and Markdown can be included as markup");
    const included = readFile(argument.replaceAll("\n", ""), isCode ? { ...options, code: "" } : options, line);
    if ("refusal" in included) return notRead(call, argument, included.refusal);
    if (!isCode) {
      const lines = dialect.splitLines(included.text, included.firstNumber);
      if (dialect.readBlocks !== scope.dialect.readBlocks) return parsedIn(dialect, lines, call);
      insert([lineOf("", line), ...lines, lineOf("", line)], Number(options["heading-offset"] ?? 0));
      return [];
    }
    const text = [options.prepend ?? [], included.text.trimEnd(), options.append ?? []].flat().join("\n");
    const given = "literal" in options ? "text" : options.code || options.language;
    const code = codeElement(text, String(given || included.language), scope.document);
    if (isSet(options["lineno-match"])) code.attributes.firstLine = included.line;
    return codeWithOptions(call, code, options.caption === "" ? argument : options.caption);
  },
};
