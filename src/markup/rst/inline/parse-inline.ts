import { markEscapes, unescaped } from "../../doctree/characters.ts";
import type { Child } from "../../doctree/node.ts";
import type { RstScope } from "../dialect.ts";
import { emit, type InlineInput } from "./input.ts";

type InlineContent = Pick<InlineInput, "children" | "messages" | "clashes">;

export function parseInline(source: string, firstLine: number, scope: RstScope): InlineContent {
  const content = parseMarkedInline(markEscapes(source), firstLine, scope);
  if (source.includes("\\")) content.children = content.children.map(withoutEscapes);
  return content;
}

function withoutEscapes(child: Child): Child {
  return typeof child === "string" ? unescaped(child) : child;
}

/** Escapes are marked in `text`, and stay so in the strings between its elements. */
export function parseMarkedInline(text: string, firstLine: number, scope: RstScope): InlineContent {
  const input: InlineInput = {
    scope,
    text,
    firstLine,
    from: 0,
    children: [],
    messages: [],
    clashes: [],
    knownEnds: {},
    line: firstLine - 1,
    lineEnd: -1,
  };
  const { rules, triggers } = scope.dialect.inlines;
  triggers.lastIndex = 0;
  while (triggers.test(text)) {
    const at = triggers.lastIndex - 1;
    let isMarkup = false;
    for (const rule of rules) isMarkup ||= rule.trigger === text[at] && rule.read(input, at);
    triggers.lastIndex = isMarkup ? input.from : at + 1;
  }
  emit(input, text.length, text.length);
  return input;
}
