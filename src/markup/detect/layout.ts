/** Finds line breaks and spacing that have a meaning, which reflowing the paragraphs would destroy. */
export interface Layout {
  /** Columns, boxes, `name -- meaning` lists, or a session that no blank line sets apart. */
  isDrawn: boolean;
  /** Lines that stop early in the middle of a paragraph. */
  shortLines: number;
  /** A list at the margin, straight under a line of prose. */
  hasTightList: boolean;
  /** Lines indented past their place that no `::` announced: words, or code with and without a blank line before. */
  hasIndentedProse: boolean;
  hasIndentedCode: boolean;
  hasHangingCode: boolean;
}

const LIST_ITEM = /^(?:[-*+]|\d{1,3}[.)]) +(?=\S)/;
const DRAWN = /[^\s.?!] {3,}\S|[^\s.:?!)"'] {2}\S.{0,200}[^\s.?!] {2}\S|\S\t|[-=_*~+|#]{4}|^\|(?!\w[\w.]+\|(?!\w))/;
const NAME_AND_MEANING = /^[\w*, ]{1,24} -{1,2} /;
const ADORNMENT = /^(?:={4,}|-{4,}|~{4,}|\^{4,}|\*{4,})$/;
const CODE = /^[#$@]|^[\w.[\], ]{1,80} = |^[\w.]+\(|^(?:import|from|def|class) |[[({]$/;
/** A line that stops this far short of the others was broken on purpose. */
const DELIBERATE_GAP = 24;
const USUAL_WIDTH = 76;

export function layoutOf(text: string): Layout {
  const layout: Layout = {
    isDrawn: false,
    shortLines: 0,
    hasTightList: false,
    hasIndentedProse: false,
    hasIndentedCode: false,
    hasHangingCode: false,
  };
  const lines = text.split("\n").map(withSeamClosed);
  const width = Math.min(
    USUAL_WIDTH,
    lines.reduce((most, line) => Math.max(most, line.length), 2 * DELIBERATE_GAP),
  );
  let previous = "";
  /** Where the text of the open list item starts, or 0. */
  let margin = 0;
  /** Lines indented past this are a literal block. */
  let literalAfter = Infinity;
  let isDoctest = false;
  let isInIndented = false;
  for (const line of lines) {
    const content = line.trim();
    const indent = line.length - line.trimStart().length;
    const isAdornment = ADORNMENT.test(line);
    isDoctest = content !== "" && (isDoctest || (previous === "" && content.startsWith(">>>")));
    if (content !== "" && !isDoctest && !isAdornment && indent <= literalAfter) {
      const marker = LIST_ITEM.exec(content)?.[0];
      const words = content.slice(marker?.length);
      const isDrawn = DRAWN.test(words) || (NAME_AND_MEANING.test(words) && !isWrapped(previous));
      if (words.startsWith(">>>") || (isDrawn && !(marker && words.includes(" - ")))) layout.isDrawn = true;
      if (indent === 0) isInIndented = false;
      if (marker !== undefined) {
        if (previous !== "" && margin === 0 && indent === 0) layout.hasTightList = true;
        margin = indent + marker.length;
      } else {
        if (indent === 0 && previous === "") margin = 0;
        isInIndented ||= indent > margin && previous === "";
        if (indent === margin) layout.shortLines += Number(previous !== "" && endsEarly(previous, content, width));
        else if (!CODE.test(content)) layout.hasIndentedProse = true;
        else layout[isInIndented ? "hasIndentedCode" : "hasHangingCode"] = true;
      }
      literalAfter = content.endsWith("::") ? indent : Infinity;
    }
    previous = isAdornment ? "" : line.trimEnd();
  }
  return layout;
}

/** Where a backslash has joined two lines of prose, the second one's indentation is left as a gap. */
function withSeamClosed(line: string): string {
  if (line.length <= USUAL_WIDTH) return line;
  const [before = "", after, ...more] = line.split(/(?<=\S) {4,}(?=\S)/);
  const isSeam = after !== undefined && more.length === 0 && before.trim().length > 2 * DELIBERATE_GAP;
  return isSeam ? `${before} ${after}` : line;
}

/** A full line with its sentence still open: a dash on the next one is punctuation. */
function isWrapped(line: string): boolean {
  return line.length > USUAL_WIDTH - DELIBERATE_GAP && /[\w,`]$/.test(line);
}

/** A finished sentence may end its line anywhere and still flow. */
function endsEarly(line: string, next: string, width: number): boolean {
  const [nextWord = ""] = next.split(" ", 1);
  return !/[.?!]$/.test(line) && line.length + nextWord.length + DELIBERATE_GAP < width;
}
