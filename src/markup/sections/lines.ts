/** A line that remembers where it stood in the docstring, however it is cut and moved. */
export interface Line {
  text: string;
  /** From 1. */
  number: number;
}

const TAB_STOP = 8;

export function linesOf(text: string, firstNumber = 1): Line[] {
  return text
    .split(/\r\n?|\n/)
    .map((line, index) => ({ text: expandTabs(line).trimEnd(), number: index + firstNumber }));
}

function expandTabs(line: string): string {
  if (!line.includes("\t")) return line;
  return line.split("\t").reduce((done, part) => done + " ".repeat(TAB_STOP - (done.length % TAB_STOP)) + part);
}

export function indentOf({ text }: Line): number {
  return text.length - text.trimStart().length;
}

export function isBlank(line: Line | undefined): boolean {
  return line === undefined || line.text === "";
}

export function joinLines(lines: readonly Line[]): string {
  return lines.map((line) => line.text).join("\n");
}

/** Without blank lines at either end, or the indentation that all share. */
export function dedent(lines: readonly Line[]): Line[] {
  const filled = lines.slice(
    lines.findIndex((line) => !isBlank(line)),
    lines.findLastIndex((line) => !isBlank(line)) + 1,
  );
  const margin = filled.reduce((least, line) => (isBlank(line) ? least : Math.min(least, indentOf(line))), Infinity);
  return margin === 0 ? filled : filled.map(({ text, number }) => ({ text: text.slice(margin), number }));
}

/** Takes up to `margin` spaces from each line. */
export function withoutMargin(lines: Line[], margin: number): Line[] {
  if (margin === 0) return lines;
  return lines.map((line) => ({ text: line.text.slice(Math.min(margin, indentOf(line))), number: line.number }));
}

/** A `\n` in a docstring that is not raw puts a line in column 0, and so cleaning leaves all the others indented. */
export function withMarginRepaired(lines: Line[]): Line[] {
  const later = lines.slice(1).filter((line) => !isBlank(line));
  const [second] = later;
  const margin = second === undefined || lines[0]?.text.endsWith(":") ? 0 : indentOf(second);
  const strays = later.filter((line) => indentOf(line) < margin);
  const areBrokenOff = strays.length > 0 && strays.every(({ text }) => /^[^\w\s:]/.test(text));
  return areBrokenOff ? withoutMargin(lines, margin) : lines;
}

/** A line at the margin, with the deeper lines under it. */
export interface Entry {
  head: Line;
  rest: Line[];
}

/** The first line sets the margin. */
export function entriesOf(lines: readonly Line[]): Entry[] {
  const entries: Entry[] = [];
  let margin = Infinity;
  for (const line of lines) {
    if (isBlank(line) || indentOf(line) > margin) entries.at(-1)?.rest.push(line);
    else {
      margin = indentOf(line);
      entries.push({ head: { text: line.text.trimStart(), number: line.number }, rest: [] });
    }
  }
  return entries;
}

/** Text that starts after a name on `head` and goes on in the lines under it. */
export function description(first: string, { head, rest }: Entry): Line[] {
  const under = dedent(rest);
  const [next] = under;
  if (first === "") return under;
  const opening = { text: first, number: head.number };
  if (next === undefined) return [opening];
  const gap = { text: "", number: head.number };
  const indented = (by: string): Line[] => under.map(({ text, number }) => ({ text: text && by + text, number }));
  if (first.startsWith(".. ")) return [opening, ...(isBlank(rest[0]) ? [gap] : []), ...indented("   ")];
  if (/^[-*+] /.test(first) && !under.some(({ text }) => /^[-*+] /.test(text))) {
    return [opening, ...(isBlank(rest[0]) ? [gap] : []), ...indented("  ")];
  }
  if (first.endsWith("::") && indentOf(next) === 0) return [opening, gap, ...indented("    ")];
  const opensBlock = /^(?:>>>|```|\.\. )/.test(next.text) || (/[:.]$/.test(first) && /^ *[-*+] /.test(next.text));
  return isBlank(rest[0]) || opensBlock ? [opening, gap, ...under] : [opening, ...under];
}

/** Returns a test, to be given each line in turn, for whether it belongs to a fenced block of code. */
export function fenceTracker(): (text: string) => boolean {
  let fence: string | undefined;
  return (text) => {
    const content = text.trim();
    if (fence === undefined) {
      fence = /^`{3,}(?=[^`]*$)/.exec(content)?.[0];
      return fence !== undefined;
    }
    if (content.startsWith(fence) && /^`+$/.test(content)) fence = undefined;
    return true;
  };
}
