/** Docutils' directives for admonitions and other body elements. */

import { blockQuotes } from "../doctree/block-quotes.ts";
import type { Directive } from "../doctree/dialect.ts";
import { lineBlockOf } from "../doctree/line-block.ts";
import { joinLines, splitAtBlanks } from "../doctree/lines.ts";
import { identifier } from "../doctree/names.ts";
import { type Element, element } from "../doctree/node.ts";
import { addClasses, inlineElement, sharedBy, withCommonOptions } from "./directive.ts";
import { anyText, COMMON_OPTIONS, classNames, count, someText } from "./options.ts";

export const specificAdmonition: Directive = {
  options: COMMON_OPTIONS,
  content: "required",
  run: (call) => [call.fill(withCommonOptions(call, element(call.name)))],
};

export const admonition: Directive = {
  argument: "required",
  options: COMMON_OPTIONS,
  content: "required",
  run(call) {
    const node = withCommonOptions(call, element("admonition", inlineElement(call, "title", call.argument)));
    node.attributes.classes ??= [identifier(`admonition-${call.argument}`)];
    return [call.fill(node)];
  },
};

export function mayHoldTopic(parent: Element): boolean {
  return ["document", "section", "sidebar"].includes(parent.tag);
}

const topic: Directive = {
  argument: "required",
  options: COMMON_OPTIONS,
  content: "required",
  run(call) {
    const { name, argument, options, parent } = call;
    if (!mayHoldTopic(parent) || parent.tag === name) return { refusal: "cannot stand inside another block" };
    const [title, ...messages] = argument === "" ? [] : inlineElement(call, "title", argument);
    const subtitle = typeof options.subtitle === "string" ? inlineElement(call, "subtitle", options.subtitle) : [];
    if (title === undefined && subtitle.length > 0) return { refusal: "needs a title to go with its subtitle" };
    return [call.fill(withCommonOptions(call, element(name, title ? [title, ...subtitle, ...messages] : [])))];
  },
};

const rubric: Directive = {
  argument: "required",
  options: COMMON_OPTIONS,
  run(call) {
    const [node, ...messages] = inlineElement(call, "rubric", call.argument);
    return [withCommonOptions(call, node), ...messages];
  },
};

const parsedLiteral: Directive = {
  options: COMMON_OPTIONS,
  content: "required",
  run(call) {
    const [node, ...messages] = inlineElement(call, "literal_block", joinLines(call.content), call.content[0]?.number);
    return [withCommonOptions(call, node), ...messages];
  },
};

const lineBlock: Directive = {
  options: COMMON_OPTIONS,
  content: "required",
  run: (call) => lineBlockOf(call.content, call.scope).map((node, at) => (at ? node : withCommonOptions(call, node))),
};

const code: Directive = {
  argument: "optional",
  options: { ...COMMON_OPTIONS, "number-lines": (text) => (text === "" ? 1 : count(text)) },
  content: "required",
  isVerbatim: true,
  run(call) {
    const { argument, content } = call;
    if (/\s/.test(argument)) return { refusal: "needs a blank line between the language and the code" };
    const text = joinLines(content);
    const node = element("literal_block", [text], { classes: argument ? ["code", argument] : ["code"] });
    const first = call.options["number-lines"];
    if (typeof first === "number") {
      const width = String(first + content.length).length;
      const number = (at: number) => element("inline", [`${String(first + at).padStart(width)} `], { classes: ["ln"] });
      node.children = text.split(/(?<=\n)/).flatMap((row, at) => [number(at), row]);
      node.source = text;
    }
    return [withCommonOptions(call, node)];
  },
};

export const math: Directive = {
  options: COMMON_OPTIONS,
  content: "required",
  run: (call) =>
    splitAtBlanks(call.content).map((lines, at) => {
      const node = element("math_block", [joinLines(lines)]);
      return withCommonOptions(at === 0 ? call : { ...call, options: { class: call.options.class } }, node);
    }),
};

const quotation: Directive = {
  content: "required",
  run: ({ content, scope, name }) =>
    blockQuotes(content, scope).map((node) => (node.tag === "block_quote" ? addClasses(node, [name]) : node)),
};

const container: Directive = {
  argument: "optional",
  options: { name: anyText },
  content: "required",
  run(call) {
    const classes = call.argument === "" ? [] : classNames(call.argument);
    if (classes === undefined) return { refusal: "takes class names as its argument" };
    return [call.fill(withCommonOptions(call, addClasses(element("container"), classes)))];
  },
};

export const BODY_DIRECTIVES: Record<string, Directive> = {
  ...sharedBy("attention caution danger error hint important note tip warning", specificAdmonition),
  ...sharedBy("code code-block sourcecode", code),
  ...sharedBy("epigraph highlights pull-quote", quotation),
  admonition,
  compound: specificAdmonition,
  container,
  "line-block": lineBlock,
  math,
  "parsed-literal": parsedLiteral,
  rubric,
  sidebar: { ...topic, argument: "optional", options: { ...COMMON_OPTIONS, subtitle: someText } },
  topic,
};
