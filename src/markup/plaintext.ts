import type { Document } from "./tree.ts";

export function parsePlaintext(text: string): Document {
  return { body: text.trim() === "" ? [] : [{ tag: "plain_text", text }], fields: [], errors: [] };
}
