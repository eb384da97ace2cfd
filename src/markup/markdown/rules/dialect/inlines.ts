/** Links and emphasis that CommonMark would leave as text. */
import type { MarkdownIt } from "markdown-it";

/** Words up to a title or the closing parenthesis. */
const SPACED_ADDRESS = /(?<=\( *)[^\s()<"']{1,300}(?: +(?:[^\s()"']|\([^\s()]{0,50}\)){1,300}(?![^\s)])){1,20}/y;

/** `[text](my file.md)` */
export function allowSpacesInLinks({ helpers, utils }: MarkdownIt): void {
  const strict = helpers.parseLinkDestination;
  helpers.parseLinkDestination = (text, start, max) => {
    SPACED_ADDRESS.lastIndex = start;
    const address = SPACED_ADDRESS.exec(text)?.[0];
    if (address === undefined || start + address.length > max) return strict(text, start, max);
    return { ok: true, pos: start + address.length, str: utils.unescapeAll(address) };
  };
}

/** Punctuation beside asterisks makes no difference, so `**Note:**text` is bold. */
export function loosenEmphasis({ inline }: MarkdownIt): void {
  inline.State = class extends inline.State {
    override scanDelims(start: number, canSplitWord: boolean) {
      const run = super.scanDelims(start, canSplitWord);
      if (this.src[start] !== "*") return run;
      const isText = (at: number) => at < this.posMax && /\S/.test(this.src[at] ?? "");
      return { length: run.length, can_open: isText(start + run.length), can_close: isText(start - 1) };
    }
  };
}
