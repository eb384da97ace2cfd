/** Chinese and Japanese, which put no spaces between words. Korean does. */
import type { Document } from "./tree.ts";
import { replaceTexts } from "./walk.ts";

/** Ideographs, kana and full-width punctuation. */
const CHARACTER = "[\\u3001-\\u30ff\\u3400-\\u4dbf\\u4e00-\\u9fff\\uf900-\\ufaff\\uff01-\\uff9f\\u{20000}-\\u{3ffff}]";
const UNSPACED = new RegExp(CHARACTER, "u");
const LINE_BREAK = new RegExp(`(?<=${CHARACTER})\\n *(?=${CHARACTER})`, "gu");

export function isUnspaced(character: string | undefined): boolean {
  return character !== undefined && character > "\u3000" && UNSPACED.test(character);
}

/** A line break between two such characters would be shown as a space. */
export function withoutLineBreaks(text: string): string {
  return text.replace(LINE_BREAK, "");
}

/** Changes the document, which was made of `text`, in place. */
export function joinUnspacedLines({ body, fields }: Document, text: string): void {
  if (!UNSPACED.test(text)) return;
  for (const blocks of [body, ...fields.map((field) => field.body)]) replaceTexts(blocks, withoutLineBreaks);
}
