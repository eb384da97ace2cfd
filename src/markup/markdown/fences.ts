/** What a fence holds: code, a formula or a directive. */

import type { Token } from "markdown-it";
import type { DirectiveCall } from "../doctree/dialect.ts";
import { codeElement } from "../doctree/highlighting.ts";
import { dedent, joinLines, withoutOuterBlanks } from "../doctree/lines.ts";
import { type Element, element } from "../doctree/node.ts";
import { decoratedCode } from "./code.ts";
import { readFencedDirective } from "./directive.ts";
import { isEnabled, type MarkdownScope } from "./options.ts";
import { contentLines, lineOfToken, splitLines } from "./source.ts";

const DIRECTIVE = /^\{([\w:+-]+)\}(.*)$/s;

/** After a fence: a language, and perhaps attributes. Anything else there is the first line of the code. */
const FENCE_INFO = /^(?:\{?\.?([\w+#-]+)(?=$|\}$| *\{[\w-]+=| \{ ?[.#\d]| [\w-]+=| \.\w)|\{ ?\.([\w+#-]+)|$)/;

const DECORATED = /^[\w+#.-]*[ {].*\b(?:title|hl_lines|linenums)=["']|^(?:title|hl_lines|linenums)=["']/;

/** Undefined for a fence of code. */
export function directiveIn(
  token: Token,
  scope: MarkdownScope,
  parent: Element,
  insert: DirectiveCall["insert"],
): Element[] | undefined {
  const info = token.info.trim();
  const run = (name: string, argument: string) =>
    readFencedDirective({
      name,
      argument: argument.trim(),
      body: contentLines(token, 1),
      line: lineOfToken(token),
      scope,
      parent,
      insert,
    });
  const [, name, argument = ""] = DIRECTIVE.exec(info) ?? [];
  if (token.type === "directive") return name === undefined ? run("div", info) : run(name, argument);
  if (name !== undefined && isEnabled(scope, "myst")) return run(name, argument);
  const [language = ""] = info.split(/\s/, 1);
  return scope.dialect.markdown.fenceAsDirective?.includes(language)
    ? run(language, info.slice(language.length))
    : undefined;
}

export function codeBlock(code: string, written: string, scope: MarkdownScope, messages: Element[]): Element {
  const info = written.trim();
  const isLenient = isEnabled(scope, "lenient");
  const isDecorated = isEnabled(scope, "python_markdown") ? info !== "" : isLenient && DECORATED.test(info);
  if (isDecorated) return decoratedCode(code.trimEnd(), info, scope, messages);
  const match = isLenient ? FENCE_INFO.exec(info) : /^(\S+)?/.exec(info);
  const language = match?.[1] ?? match?.[2];
  const rows = (match === null ? `${info}\n${code}` : code).split("\n");
  const text = (isLenient ? rows.map((row) => row.trimEnd()) : rows).join("\n").trimEnd();
  if (language === "math" && isLenient) return element("math_block", [text]);
  if (/^\s*>>>(?: |\n|$)/.test(text))
    return element("doctest_block", [joinLines(dedent(withoutOuterBlanks(splitLines(text))))]);
  return language === undefined && isEnabled(scope, "myst")
    ? codeElement(text, undefined, scope.document)
    : element("literal_block", [text], { language });
}
