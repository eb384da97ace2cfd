export const TAB = 9;
export const NEWLINE = 10;
export const FORM_FEED = 12;
export const SPACE = 32;
export const DOUBLE_QUOTE = 34;
export const HASH = 35;
export const QUOTE = 39;
export const DOT = 46;
export const COLON = 58;
export const BACKSLASH = 92;
export const OPEN_BRACE = 123;
export const CLOSE_BRACE = 125;

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** Outside strings and comments, anything beyond ASCII can only be part of a name. */
export function isNameCharacter(code: number): boolean {
  return code > 127 || NAME_CHARACTERS[code] === 1;
}

const NAME_CHARACTERS = Uint8Array.from({ length: 128 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))));

export function endOfName(text: string, from: number): number {
  let at = from;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < 128 && NAME_CHARACTERS[code] === 0) break;
  }
  return at;
}

export function isOpener(code: number): boolean {
  return code === 40 || code === 91 || code === OPEN_BRACE;
}

export function isCloser(code: number): boolean {
  return code === 41 || code === 93 || code === CLOSE_BRACE;
}

/** The offset of the line end at or after `from`, or the end of the text. */
export function endOfLine(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end < 0 ? text.length : end;
}

export function countLineEnds(text: string, from: number, to: number): number {
  let count = 0;
  for (let at = text.indexOf("\n", from); at >= 0 && at < to; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
