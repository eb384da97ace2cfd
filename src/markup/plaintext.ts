import type { Document, Inline } from "./tree.ts";

export function parsePlaintext(text: string): Document {
  return { body: text.trim() === "" ? [] : [{ tag: "plain_text", text }], fields: [], errors: [] };
}

const CODE_SPAN = /(?::[a-z:]{2,20}:)?(?<!`)(``?)([^`\s][^`]{0,200})\1(?![`_])/g;

/** A message for the console has no markup, but for the backquotes that people put around code. */
export function messageAsInlines(message: string): Inline[] {
  const inlines: Inline[] = [];
  let end = 0;
  for (const { 0: whole, 2: code = "", index } of message.matchAll(CODE_SPAN)) {
    inlines.push(message.slice(end, index), { tag: "literal", children: [code] });
    end = index + whole.length;
  }
  return [...inlines, message.slice(end)].filter((inline) => inline !== "");
}
