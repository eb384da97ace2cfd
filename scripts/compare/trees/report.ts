/** The table's rows, and the file of details. */
import {
  type Comparison,
  type Miss,
  type PageWords,
  pagesUnderTarget,
  share,
  shareOf,
  shareOfWords,
  type Tally,
} from "./compare.ts";

export interface Result {
  name: string;
  comparison: Comparison;
  deadLinks: string[];
  warnings: string[];
  missed: string[];
  seconds: { ours: number; oracle: number };
}

const COLUMNS = {
  project: -20,
  pages: 14,
  rows: 15,
  anchors: 15,
  words: 7,
  "pages <98%": 10,
  dead: 5,
  raw: 5,
  warnings: 8,
  "s ours/oracle": 13,
  missed: 0,
};

function line(cells: (string | number)[]): string {
  const padded = Object.values(COLUMNS).map((width, index) => {
    const cell = String(cells[index]);
    return width < 0 ? cell.padEnd(-width) : cell.padStart(width);
  });
  return padded.join("  ");
}

export const HEADER = line(Object.keys(COLUMNS));

/** Rounds down, so that a missed target never shows as met. */
function percent(share: number): string {
  return `${(Math.floor(share * 1000 + 1e-9) / 10).toFixed(1)}%`;
}

export function tableRow({ name, comparison, deadLinks, warnings, missed, seconds }: Result): string {
  const { pages, rows, anchors, words, rawMarkup } = comparison;
  const tally = (counted: Tally): string =>
    counted.total ? `${percent(shareOf(counted))} of ${counted.total}` : "none";
  return line([
    name,
    ...[pages, rows, anchors].map(tally),
    percent(shareOfWords(words)),
    pagesUnderTarget(comparison).length,
    deadLinks.length,
    rawMarkup.length,
    warnings.length,
    `${seconds.ours.toFixed(1)}/${seconds.oracle.toFixed(1)}`,
    missed.join(" ") || "-",
  ]);
}

export function details(result: Result, folders: Record<string, string>): string {
  const { pages, rows, anchors, words, rawMarkup } = result.comparison;
  const linkCause = (fault: string): string => {
    if (fault.includes("two elements have the id")) return "repeated id";
    return fault.includes("#") ? "to an anchor" : "to a file";
  };
  const warningCode = (warning: string): string => /\[([\w-]+)\]$/.exec(warning)?.[1] ?? "other";
  const lines = [
    HEADER,
    tableRow(result),
    "",
    ...Object.entries(folders).map(([name, folder]) => `${name}: ${folder}`),
    ...byCause("Missing pages", pages.misses),
    ...byCause("Missing inventory rows", rows.misses),
    ...byCause("Missing anchors", anchors.misses),
    ...byCause(
      "Dead links",
      result.deadLinks.map((what) => ({ cause: linkCause(what), what })),
    ),
    ...byCause("Raw markup", rawMarkup),
    ...byCause(
      "Warnings",
      result.warnings.map((what) => ({ cause: warningCode(what), what })),
    ),
    ...missingWords(words),
  ];
  return `${lines.join("\n")}\n`;
}

function byCause(title: string, misses: readonly Miss[]): string[] {
  const groups = [...new Set(misses.map(({ cause }) => cause))]
    .map((cause) => ({ cause, items: misses.filter((miss) => miss.cause === cause) }))
    .sort((a, b) => b.items.length - a.items.length);
  return [
    `\n# ${title}: ${misses.length}`,
    ...groups.flatMap(({ cause, items }) => [
      `\n## ${cause}: ${items.length}`,
      ...items.map(({ what }) => `  ${what}`),
    ]),
  ];
}

function missingWords(words: readonly PageWords[]): string[] {
  const shareOfPage = ({ total, missing }: PageWords): number => share(total, missing);
  const pages = words.filter(({ counts }) => counts.length > 0).sort((a, b) => shareOfPage(a) - shareOfPage(b));
  const totals = new Map<string, number>();
  for (const [word, count] of pages.flatMap(({ counts }) => counts)) totals.set(word, (totals.get(word) ?? 0) + count);
  const commonest = [...totals].sort((a, b) => b[1] - a[1]).slice(0, 40);
  return [
    "\n# Missing words, in ⟦brackets⟧, on the pages that ours has; the worst page first",
    `Most often: ${commonest.map(([word, count]) => `${word} ×${count}`).join(", ")}`,
    ...pages.flatMap((page) => [
      `\n## ${page.path}: ${percent(shareOfPage(page))}, lacks ${page.missing} of ${page.total}`,
      ...page.passages.map((passage) => `  ${passage}`),
    ]),
  ];
}
