/** Sphinx's directives for code: `code-block`, `highlight`, and those of the doctest extension. */

import type { Directive, DirectiveCall } from "../doctree/dialect.ts";
import { codeElement, withoutDoctestFlags } from "../doctree/highlighting.ts";
import { joinLines } from "../doctree/lines.ts";
import type { Element } from "../doctree/node.ts";
import { element } from "../doctree/node.ts";
import { inlineElement, named, sharedBy, withCommonOptions } from "./directive.ts";
import { COMMON_OPTIONS, count, isSet } from "./options.ts";

export const CODE_OPTIONS = {
  ...COMMON_OPTIONS,
  "lineno-start": count,
  "number-lines": (text: string) => (text === "" ? 1 : count(text)),
};

/** Applies the options that all code shares. `caption` is the option's value, or what stands for an empty one. */
export function codeWithOptions(call: DirectiveCall, code: Element, caption = call.options.caption): Element[] {
  const { options } = call;
  const firstLine = options["lineno-start"] ?? options["number-lines"] ?? (isSet(options.linenos) ? 1 : undefined);
  if (firstLine !== undefined) code.attributes.firstLine ??= firstLine;
  if (options["emphasize-lines"] !== undefined) code.attributes.emphasize = options["emphasize-lines"];
  code.attributes.classes ??= ["code", ""];
  if (typeof caption !== "string" || caption === "") return [withCommonOptions(call, code)];
  const [title, ...messages] = inlineElement(call, "caption", caption);
  return [named(call, element("container", [title, code], { role: "code" }, call.line), options.name), ...messages];
}

export function codeOf(call: DirectiveCall, language: string): Element[] {
  const { dedent } = call.options;
  const text = joinLines(call.content);
  const code = typeof dedent === "string" ? (dedentedCode(text, dedent) ?? text) : text;
  return codeWithOptions(call, codeElement(code, language, call.scope.document));
}

/** An empty `amount` removes the indentation that all lines share. Undefined if it is no number. */
export function dedentedCode(text: string, amount: string): string | undefined {
  const indents = text.match(/^[ \t]*(?=\S)/gm) ?? [];
  const width =
    amount === "" ? indents.reduce((least, { length }) => Math.min(least, length), text.length) : Number(amount);
  return width >= 0 ? text.replace(/^[ \t]+/gm, (indent) => indent.slice(width)) : undefined;
}

/** With no `language`, the argument names it. */
export function codeDirective(language?: string): Directive {
  return {
    argument: "optional",
    options: CODE_OPTIONS,
    acceptsAnyOption: true,
    content: "required",
    isVerbatim: true,
    run: (call) =>
      /\s/.test(language ?? call.argument)
        ? { refusal: "takes only the name of a language after the '::'" }
        : codeOf(call, language ?? call.argument),
  };
}

/** The argument names a group of tests. */
function testDirective(language: string): Directive {
  return {
    ...codeDirective(language),
    run(call) {
      if (isSet(call.options.hide)) return [];
      const keepsFlags = isSet(call.options["no-trim-doctest-flags"]);
      const text = joinLines(call.content);
      const code = codeElement(keepsFlags ? text : withoutDoctestFlags(text), language, call.scope.document);
      if (keepsFlags) code.attributes.keepsFlags = true;
      return codeWithOptions(call, code);
    },
  };
}

const highlight: Directive = {
  argument: "required",
  options: { linenothreshold: count },
  acceptsAnyOption: true,
  run({ argument, options: { linenothreshold }, scope }) {
    scope.document.highlight = {
      language: argument,
      numberedFrom: typeof linenothreshold === "number" ? linenothreshold : undefined,
    };
    return [];
  },
};

export const CODE_DIRECTIVES: Record<string, Directive> = {
  ...sharedBy("code code-block code-cell sourcecode", codeDirective()),
  ...sharedBy("ipython ipython3 jupyter-execute", codeDirective("python")),
  ...sharedBy("doctest testcode", testDirective("python")),
  highlight,
  testoutput: testDirective("text"),
};
