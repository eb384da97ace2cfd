/** The directives of Sphinx and of its usual extensions. */

import { markEscapes } from "../doctree/characters.ts";
import type { Directive, DirectiveCall } from "../doctree/dialect.ts";
import { dedent, type Line, lineOf } from "../doctree/lines.ts";
import { append, childrenOf, type Element, element } from "../doctree/node.ts";
import { parseInto } from "../doctree/parse.ts";
import { codeDirective, codeOf } from "./code.ts";
import { inlineElement, sharedBy } from "./directive.ts";
import { classDirective } from "./document.ts";
import { include } from "./include.ts";
import { objectReference } from "./roles/python.ts";

/** The text may start right after the version, or on the line below it. */
const versionNote: Directive = {
  content: "optional",
  run({ name, content, scope }) {
    const [first, ...rest] = content;
    const [head = "", version = ""] = /^(\S*?)[:,]?(?: +(?:- +)?|$)/.exec(first?.text ?? "") ?? [];
    // Some leave the version out, and start with a sentence.
    const isVersion = /\d/.test(version) || head === first?.text;
    const lines =
      first === undefined || !isVersion ? content : [{ ...first, text: first.text.slice(head.length) }, ...rest];
    return [parseInto(element("versionmodified", [], { type: name, version: isVersion ? version : "" }), lines, scope)];
  },
};

/** A picture that Sphinx would draw from a file, from code, or from prose with doctest blocks. We show the source. */
const drawing = (language: string): Directive => ({
  ...codeDirective(),
  content: "optional",
  run(call) {
    const hasPrompts = call.content.some((line) => line.text.startsWith(">>>"));
    if (call.argument !== "") return [element("paragraph", [element("literal", [call.argument])]), ...contentOf(call)];
    return hasPrompts || call.content.length === 0 ? contentOf(call) : codeOf(call, language);
  },
});

function contentOf(call: DirectiveCall): Element[] {
  return childrenOf(call.fill(element("container")));
}

function listOf(entry: (line: Line) => Element): Directive {
  return {
    acceptsAnyOption: true,
    content: "optional",
    run({ content }) {
      const lines = content.filter((line) => line.text !== "");
      const items = lines.map((line) => element("list_item", [element("paragraph", [entry(line)])]));
      return items.length === 0 ? [] : [element("bullet_list", items, { bullet: "*" })];
    },
  };
}

/** `.. method:: name(arguments)` and the like. One that starts with `auto` only points to an object. */
const description: Directive = {
  argument: "required",
  acceptsAnyOption: true,
  content: "optional",
  run(call) {
    const { argument, line, name } = call;
    const term = name.startsWith("auto") ? objectReference(argument, "obj", line) : element("literal", [argument]);
    const item = element("definition_list_item", [element("term", [term]), call.fill(element("description"))]);
    return [element("definition_list", [item])];
  },
};

function titled(title: string): Directive {
  return {
    content: "optional",
    run: (call) => [call.fill(element("admonition", [element("title", [title])]))],
  };
}

export const wrapper: Directive = { acceptsAnyOption: true, content: "optional", run: contentOf };

/** In every markup, terms stand at the margin, and their definition is indented below the last of them. */
export function glossaryEntries(content: readonly Line[]): { terms: Line[]; definition: Line[] }[] {
  const entries: { terms: Line[]; definition: Line[] }[] = [];
  for (const line of dedent(content)) {
    const isTerm = line.indent === 0 && line.text !== "" && !line.text.startsWith(": ");
    if (entries.length === 0 || (isTerm && entries.at(-1)?.definition.length !== 0))
      entries.push({ terms: [], definition: [] });
    // MyST's authors also write a definition list here.
    const text = line.indent === 0 && !isTerm ? lineOf(line.text.replace(/^:/, " "), line.number) : line;
    entries.at(-1)?.[isTerm ? "terms" : "definition"].push(text);
  }
  return entries.flatMap(({ terms, definition }) => {
    const names = terms.filter(({ text }) => !/^\.\.(?: |$)/.test(text));
    return names.length === 0 && terms.length > 0 ? [] : { terms: names, definition };
  });
}

const glossary: Directive = {
  ...wrapper,
  run(call) {
    const messages: Element[] = [];
    const items = glossaryEntries(call.content).map(({ terms: names, definition }) => {
      const [term, ...problems] = inlineElement(
        call,
        "term",
        names.map(({ text }) => text).join(", "),
        names[0]?.number,
      );
      append(messages, problems);
      return element("definition_list_item", [term, parseInto(element("description"), dedent(definition), call.scope)]);
    });
    return items.length === 0 ? [] : [element("definition_list", items), ...messages];
  },
};

/** Shows nothing: for settings, and for test set-up that Sphinx hides too. */
const hidden: Directive = { acceptsAnyOption: true, content: "optional", run: () => [] };

const OBJECT_KINDS = "function method classmethod staticmethod property attribute data exception decorator class";

export const SPHINX_DIRECTIVES: Record<string, Directive> = {
  ...sharedBy("versionadded versionchanged versionremoved deprecated", versionNote),
  ...sharedBy("version-added version-changed version-removed version-deprecated", versionNote),
  ...sharedBy(`${OBJECT_KINDS} describe object envvar option c:function c:type c:macro`, description),
  ...sharedBy("automodule autoclass autofunction automethod autoattribute autodata autoexception", description),
  ...sharedBy("currentmodule module index testsetup testcleanup tabularcolumns default-domain", hidden),
  ...sharedBy("sectionauthor moduleauthor codeauthor", titled("Author")),
  ...sharedBy("only ifconfig", { ...wrapper, argument: "required" }),
  acks: wrapper,
  autosummary: listOf(({ text, number }) => objectReference(markEscapes(text), "obj", number)),
  availability: titled("Availability"),
  glossary,
  "impl-detail": titled("Implementation detail"),
  literalinclude: include,
  plot: drawing("python"),
  ...sharedBy("rst-class cssclass", classDirective),
  toctree: listOf(({ text }) => element("inline", [text])),
  todo: titled("To do"),
};
