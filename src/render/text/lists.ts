/** Lists of names for the terminal: in columns, with synopses, or as search hits. */
import { blocksToText, inlineToText, type TextOptions } from "./document.ts";
import { displayWidth, shortened } from "./layout.ts";
import { inset, remark, sectionsToText, spaced } from "./sections.ts";
import { paint, printable } from "./style.ts";

const GAP = 2;

/** Read down, then across, in as few rows as fit. */
export function inColumns(names: readonly string[], width: number): string[] {
  const cells = names.map(printable);
  const sizes = cells.map(displayWidth);
  for (let count = Math.min(cells.length, Math.ceil(width / (GAP + 1))); count > 1; count--) {
    const rows = Math.ceil(cells.length / count);
    const widths: number[] = [];
    for (let at = 0; at < cells.length; at += rows) widths.push(Math.max(...sizes.slice(at, at + rows)) + GAP);
    if (widths.reduce((sum, each) => sum + each, -GAP) > width) continue;
    const padded = (at: number, room: number): string => (cells[at] ?? "") + " ".repeat(room - (sizes[at] ?? 0));
    return cells.slice(0, rows).map((_, row) =>
      widths
        .map((room, column) => padded(column * rows + row, room))
        .join("")
        .trimEnd(),
    );
  }
  return cells;
}

/** One line for each module, however long, as scripts that read `pydoc -k` expect. */
export function synopsesToText(
  modules: readonly { name: string; synopsis: string }[],
  { colour }: TextOptions,
): string {
  const line = (name: string, synopsis: string): string =>
    `${paint(printable(name), "name", colour)}${synopsis && ` - ${printable(synopsis)}`}\n`;
  return modules.map(({ name, synopsis }) => line(name, synopsis)).join("");
}

interface Hit {
  name: string;
  kind: string;
  signature: string;
  summary: string;
}

export function hitsToText(hits: readonly Hit[], total: number, { width, colour }: TextOptions): string {
  const lines = hits.flatMap(({ name, kind, signature, summary }) => {
    const label = `  [${kind}]`;
    const rest = shortened(printable(signature), width - displayWidth(name) - label.length);
    const head = paint(printable(name), "name", colour) + rest + paint(label, "dim", colour);
    return summary === "" ? [head] : [head, `    ${shortened(printable(summary), width - 4)}`];
  });
  if (total > hits.length)
    lines.push("", paint(`The best ${hits.length} of ${total}; --limit shows more.`, "dim", colour));
  return `${lines.join("\n")}\n`;
}

export function listToText(title: string, groups: readonly string[][], hint: string, options: TextOptions): string {
  const inner = inset(options);
  return sectionsToText(
    [[title.toUpperCase(), spaced([...groups.map((names) => inColumns(names, inner.width)), remark(hint, inner)])]],
    options,
  );
}

const UNDERLINE = /^([*=\-~^"])\1{2,}$/;

/** A text of the language reference. It comes laid out, so only its headings and examples are marked. */
export function topicToText(topic: { text: string; related: readonly string[] }, options: TextOptions): string {
  const lines = blocksToText([{ tag: "plain_text", text: topic.text }], options).map((line, at, all) => {
    if (UNDERLINE.test(line)) return paint(line, "dim", options.colour);
    return paint(line, "heading", options.colour && UNDERLINE.test(all[at + 1] ?? ""));
  });
  const related = sectionsToText([["RELATED", inlineToText([topic.related.join(", ")], inset(options))]], options);
  return `${lines.join("\n")}\n${topic.related.length > 0 ? `\n${related}` : ""}`;
}
