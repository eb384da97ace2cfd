import type { Scope } from "../dialect.ts";
import { markEscapes } from "./characters.ts";
import { emit, type InlineInput } from "./input.ts";

export type InlineContent = Pick<InlineInput, "children" | "messages" | "clashes">;

export function parseInline(source: string, firstLine: number, scope: Scope): InlineContent {
  const text = markEscapes(source);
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
    const isMarkup = rules.some((rule) => rule.trigger === text[at] && rule.read(input, at));
    triggers.lastIndex = isMarkup ? input.from : at + 1;
  }
  emit(input, text.length, text.length);
  return input;
}
