/** Directives about the document as a whole, and those that reach outside it. */

import { markEscapes, unescaped } from "../doctree/characters.ts";
import type { Directive } from "../doctree/dialect.ts";
import { fieldMarker } from "../doctree/field-marker.ts";
import { joinLines, type Line } from "../doctree/lines.ts";
import { error, info, quoted, withFallbackCode } from "../doctree/messages.ts";
import { claimName, collapseSpace, giveId, referenceName } from "../doctree/names.ts";
import { type Attributes, append, childrenOf, type Element, element, plainText } from "../doctree/node.ts";
import { rawElement } from "../doctree/raw.ts";
import { mayHoldTopic } from "./body.ts";
import { addClasses, inlineElement, pending, withCommonOptions } from "./directive.ts";
import { include, notRead } from "./include.ts";
import { affix, classNames, count, flag, oneOf, someText } from "./options.ts";

const contents: Directive = {
  argument: "optional",
  options: { backlinks: oneOf("top", "entry", "none"), class: classNames, depth: count, local: flag },
  run(call) {
    const { argument, options, scope } = call;
    if (!mayHoldTopic(call.parent)) return { refusal: "cannot stand inside another block" };
    const [title, ...messages] = inlineElement(call, "title", argument || "Contents");
    const parts = argument === "" && options.local ? [] : [title];
    const topic = element("topic", [...parts, pending("contents", options)], { classes: ["contents"] });
    addClasses(withCommonOptions(call, topic), options.local ? ["local"] : []);
    const name = referenceName(plainText(title.children));
    if (scope.document.names.has(name)) giveId(scope.document, topic);
    else claimName(scope.document, topic, name, false);
    return [topic, ...messages];
  },
};

/** `header` and `footer` */
const decoration: Directive = {
  content: "required",
  run(call) {
    const { front } = call.scope.document;
    const blocks = call.fill(element(call.name)).children;
    append(call.name === "header" ? front.header : front.footer, blocks);
    return [];
  },
};

const meta: Directive = {
  content: "required",
  isVerbatim: true,
  run(call) {
    const { content, scope } = call;
    const messages: Element[] = [];
    for (let at = 0; at < content.length; ) {
      const start = at++;
      while (at < content.length && (content[at]?.indent !== 0 || content[at]?.text === "")) at++;
      const node = metaOf(content.slice(start, at));
      if (node === undefined) {
        const message = error(call.line, "the 'meta' directive holds only ':name: content' fields");
        return [...messages, withFallbackCode(scope, message, content.slice(start))];
      }
      (node.tag === "meta" ? scope.document.front.meta : messages).push(node);
    }
    return messages;
  },
};

function metaOf(lines: readonly Line[]): Element | undefined {
  const { text = "", number = 0 } = lines[0] ?? {};
  const marker = fieldMarker(text);
  if (marker === undefined) return undefined;
  const content = collapseSpace(
    unescaped(
      markEscapes(
        lines
          .map((line) => line.text)
          .join(" ")
          .slice(marker.length),
      ),
    ),
  );
  if (content === "") return info(number);
  const attributes: Attributes = {};
  for (const [index, word] of unescaped(markEscapes(marker.name)).split(/ +/).entries()) {
    const [, key, value] = /^([^=]+)=(.+)$/.exec(word) ?? (index === 0 ? [word, "name", word] : []);
    if (key === undefined) return error(number, `${quoted(word)} is not written 'attribute=value'`);
    attributes[key.toLowerCase()] = value;
  }
  return element("meta", [], { content, ...attributes });
}

export const classDirective: Directive = {
  argument: "required",
  content: "optional",
  run(call) {
    const classes = classNames(call.argument);
    if (classes === undefined) return { refusal: "takes class names as its argument" };
    if (call.content.length === 0) return [pending("class", { classes })];
    const blocks = childrenOf(call.fill(element("container")));
    return blocks.map((node) => (node.tag === "system_message" ? node : addClasses(node, classes)));
  },
};

const raw: Directive = {
  argument: "required",
  options: { class: classNames, encoding: someText, file: someText, url: someText },
  content: "optional",
  isVerbatim: true,
  run(call) {
    const { argument, content, options, parent } = call;
    const path = options.file ?? options.url;
    if (content.length === 0 && path === undefined) return { refusal: "needs content" };
    const { readFile } = call.scope.document.host;
    const source =
      content.length > 0
        ? { text: joinLines(content) }
        : options.file === undefined
          ? undefined
          : readFile?.(String(path), { code: "" }, call.line);
    if (source === undefined || "refusal" in source) return notRead(call, String(path), source?.refusal);
    const node = withCommonOptions(call, rawElement(source.text, referenceName(argument), call.scope));
    if (parent.tag !== "substitution_definition") return [node];
    parent.children.push(node);
    return [];
  },
};

const sectnum: Directive = {
  options: { depth: count, prefix: affix, start: count, suffix: affix },
  run: ({ options }) => [pending("sectnum", options)],
};

const title: Directive = {
  argument: "required",
  run({ argument, scope }) {
    scope.document.root.attributes.title = argument;
    return [];
  },
};

export const DOCUMENT_DIRECTIVES: Record<string, Directive> = {
  class: classDirective,
  contents,
  footer: decoration,
  header: decoration,
  include,
  meta,
  raw,
  "section-numbering": sectnum,
  sectnum,
  "target-notes": { options: { class: classNames }, run: ({ options }) => [pending("target-notes", options)] },
  title,
};
