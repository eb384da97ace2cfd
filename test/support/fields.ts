import { parseAs } from "../../src/markup/registry.ts";
import { wordsOf } from "../../src/markup/walk.ts";

/** Each field of a docstring as `tag argument: words`. */
export function fieldsOf(text: string, markup: string) {
  return parseAs(text, markup).fields.map(({ tag, argument, body }) =>
    `${tag}${argument === undefined ? "" : ` ${argument}`}: ${wordsOf(body)}`.trim(),
  );
}
