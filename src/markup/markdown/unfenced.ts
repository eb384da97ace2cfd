/** Docstrings often set out code or columns with no fence and no indentation, which Markdown would run together. */

const NAME = /[A-Za-z_][\w.]*/.source;
const STATEMENT = new RegExp(
  `^(?:${NAME} = \\S|${NAME}\\(.*\\)(?: +#.*)?$|assert \\S|(?:from [\\w.]+ )?import [\\w.]+$)`,
);
const COMMENT = /^\s*# /;
const COLUMN_GAP = /[^\s.:?!] {3,}\S/;
const MARKDOWN = /`|\*\*\w[^*]*\*\*|\]\(|\]\[[\w.]*\.|\$|^\s*(?:[-*+>|:]|\d+\.|!!!|\?\?\?) |^\s*[-=|: ]{3,}$/;

/** What the lines of one paragraph are, if they are not prose. */
export function unfencedKind(rows: readonly string[]): "code" | "columns" | undefined {
  if (rows.length < 2 || rows.some((row) => row.length > 200 || MARKDOWN.test(row))) return undefined;
  const isCode = (row: string, index: number) => STATEMENT.test(row.trim()) || (index > 0 && COMMENT.test(row));
  if (rows.every(isCode)) return "code";
  return rows.filter((row) => COLUMN_GAP.test(row)).length > Math.max(1, rows.length / 2) ? "columns" : undefined;
}
