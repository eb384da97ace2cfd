/** `include` and `literalinclude`. They read a file only where the dialect is given a way to. */
import { lineOf, splitLines } from "../lines.ts";
import { quoted, warning } from "../messages.ts";
import { type Element, element } from "../node.ts";
import { type Directive, type DirectiveCall, inlineElement, withCommonOptions } from "./directive.ts";
import { COMMON_OPTIONS } from "./options.ts";

export function notRead(
  { line, scope }: DirectiveCall,
  path: string,
  reason = "this markup may not read files or URLs",
): Element[] {
  const message = warning(line, `${quoted(path)} is left out, because ${reason}`);
  if (scope.document.salvages) message.children = [element("paragraph", [element("literal", [path])])];
  return [message];
}

export const include: Directive = {
  argument: "required",
  options: COMMON_OPTIONS,
  acceptsAnyOption: true,
  run(call) {
    const { name, argument, options, line, scope, insert } = call;
    const isCode = name === "literalinclude" || "literal" in options || "code" in options;
    if (scope.dialect.readFile === undefined || insert === undefined) return notRead(call, argument);
    if (!isCode && !/^(?:rst|restructuredtext)$/i.test(String(options.parser ?? "rst")))
      return notRead(call, argument, "only reStructuredText can be included as markup");
    const included = scope.dialect.readFile(
      argument.replaceAll("\n", ""),
      isCode ? { ...options, code: "" } : options,
      line,
    );
    if ("refusal" in included) return notRead(call, argument, included.refusal);
    if (!isCode) {
      insert([lineOf("", line), ...splitLines(included.text, included.firstNumber), lineOf("", line)]);
      return [];
    }
    const language = "literal" in options ? "text" : String(options.code || included.language);
    const code = element("literal_block", [included.text.trimEnd()], { classes: ["code", language] });
    const caption =
      typeof options.caption === "string" ? inlineElement(call, "caption", options.caption || argument) : [];
    return [...caption, withCommonOptions(call, code)];
  },
};
