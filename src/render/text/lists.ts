/** Lists of names for the terminal: in columns, with synopses, or as search hits. */
import type { TextOptions } from "./inline.ts";
import { displayWidth, shortened } from "./layout.ts";
import { paint, printable } from "./style.ts";

const GAP = 2;

/** Read down, then across, as `ls` sets them. A rare long name takes the place of its neighbour too. */
export function inColumns(names: readonly string[], width: number): string[] {
  const cells = names.map(printable);
  const widths = cells.map(displayWidth).sort((a, b) => a - b);
  const pitch = (widths[cells.length > 100 ? Math.floor(cells.length * 0.97) : cells.length - 1] ?? 0) + GAP;
  const rows = Math.ceil(cells.length / Math.max(1, Math.floor((width + GAP) / pitch)));
  return Array.from({ length: rows }, (_, row) => {
    const lines = [""];
    for (let at = row; at < cells.length; at += rows) {
      const [line, cell] = [lines.pop() ?? "", cells[at] ?? ""];
      const used = displayWidth(line);
      const start = line === "" ? 0 : Math.ceil((used + GAP) / pitch) * pitch;
      if (line !== "" && start + displayWidth(cell) > width) lines.push(line, cell);
      else lines.push(line + " ".repeat(start - used) + cell);
    }
    return lines;
  }).flat();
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
