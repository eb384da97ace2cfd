/** The character classes of the specification's "inline markup recognition rules", and escapes. */
import { ESCAPE } from "./lines.ts";

const WIDE_BEFORE_START = /[\s\p{Pd}\p{Po}\p{Ps}\p{Pi}\p{Pf}]/u;
const WIDE_AFTER_END = /[\s\p{Pd}\p{Po}\p{Pe}\p{Pi}\p{Pf}‚„]/u;
const WIDE_WORD = /[\p{L}\p{N}]/u;
const NAME_JOINERS = "-._+:";

/** Opening and closing characters, with the ways in which languages pair their quotation marks. */
const PAIRS = `'' "" <> () [] {} ‘’ ‘‚ ’’ ‚‘ ‚’ “” “„ ”” „“ „” «» »« »» ‹› ›‹ ››`;

export function isSpace(character: string | undefined): boolean {
  if (character === undefined) return false;
  return character === " " || character === "\n" || (character > "~" && /\s/.test(character));
}

export function isWordCharacter(character: string | undefined): boolean {
  if (character === undefined) return false;
  if (character > "~") return WIDE_WORD.test(character);
  const folded = character.charCodeAt(0) | 32;
  return (folded >= 97 && folded <= 122) || (character >= "0" && character <= "9");
}

export function mayPrecedeStart(character: string | undefined): boolean {
  if (character === undefined) return true;
  return character > "~" ? WIDE_BEFORE_START.test(character) : ` \n-:/'"<([{`.includes(character);
}

export function mayFollowEnd(character: string | undefined): boolean {
  if (character === undefined || character === ESCAPE) return true;
  return character > "~" ? WIDE_AFTER_END.test(character) : ` \n-.,:;!?\\/'")]}>`.includes(character);
}

export function arePaired(opener: string, closer: string): boolean {
  if (isSpace(opener) || isSpace(closer)) return false;
  if (PAIRS.includes(opener + closer)) return true;
  const distance = closer.charCodeAt(0) - opener.charCodeAt(0);
  return opener > "~" && (distance === 1 || distance === 2) && /^\p{Ps}\p{Pe}$/u.test(opener + closer);
}

/** Where the simple name that starts at `start` ends: words, with single joiners between them. */
export function nameEnd(text: string, start: number): number {
  let end = start;
  while (isWordCharacter(text[end]) || (end > start && joinsWords(text, end))) end++;
  return end;
}

/** Where the simple name that ends at `end` starts, no earlier than `limit`. */
export function nameStart(text: string, end: number, limit: number): number {
  let start = end;
  while (start > limit && (isWordCharacter(text[start - 1]) || (start < end && joinsWords(text, start - 1)))) start--;
  return start;
}

function joinsWords(text: string, at: number): boolean {
  return NAME_JOINERS.includes(text[at] ?? " ") && isWordCharacter(text[at - 1]) && isWordCharacter(text[at + 1]);
}

export function isSimpleName(text: string): boolean {
  return text !== "" && nameEnd(text, 0) === text.length;
}

/** Swaps each backslash that escapes for `ESCAPE`, so that one look behind tells whether a character is escaped. */
export function markEscapes(text: string): string {
  return text.includes("\\") ? text.replace(/\\(.?)/gs, `${ESCAPE}$1`) : text;
}

/** The text as it reads: escaped space vanishes, and any other escaped character stands for itself. */
export function unescaped(text: string): string {
  return text.includes(ESCAPE) ? text.replace(/\ufdd0[ \n]?/g, "") : text;
}

export function asWritten(text: string): string {
  return text.replaceAll(ESCAPE, "\\");
}

/** In a URI only escaped space counts. */
export function uriText(text: string): string {
  return text
    .split(/\ufdd0[ \n]/)
    .map((part) => unescaped(part).replace(/\s+/g, ""))
    .join(" ");
}

/** Whether the `length` characters at `at` can end markup whose content may not end in space or an escape. */
export function isEndString(text: string, at: number, length: number): boolean {
  return !isSpace(text[at - 1]) && text[at - 1] !== ESCAPE && mayFollowEnd(text[at + length]);
}
