export interface Line {
  raw: string;
  indent: number;
  /** Without the space around it; empty for a blank line. */
  text: string;
}

export function linesOf(source: string): Line[] {
  const unified = source.includes("\r") ? source.replaceAll("\r\n", "\n") : source;
  const text = unified.includes("\t") ? withoutTabs(unified) : unified;
  const lines: Line[] = [];
  for (let start = 0, end = 0; start <= text.length; start = end + 1) {
    end = text.indexOf("\n", start);
    if (end < 0) end = text.length;
    lines.push(measured(text.slice(start, end)));
  }
  return lines;
}

function measured(raw: string): Line {
  let indent = 0;
  let end = raw.length;
  while (indent < end && isSpace(raw.charCodeAt(indent))) indent++;
  while (end > indent && isSpace(raw.charCodeAt(end - 1))) end--;
  return { raw, indent, text: raw.slice(indent, end) };
}

export function stripped(text: string): string {
  return measured(text).text;
}

/** As Python's `str.isspace`, which is not quite JavaScript's `\s`. */
export function isSpace(code: number): boolean {
  if (code <= 32) return code >= 28 || (code >= 9 && code <= 13);
  return code >= 0x85 && (code === 0x85 || (code !== 0xfeff && /\s/.test(String.fromCharCode(code))));
}

function withoutTabs(source: string): string {
  let expanded = "";
  let column = 0;
  for (const character of source) {
    const written = character === "\t" ? " ".repeat(8 - (column % 8)) : character;
    column = character === "\n" || character === "\r" ? 0 : column + (character === "\t" ? written.length : 1);
    expanded += written;
  }
  return expanded;
}
