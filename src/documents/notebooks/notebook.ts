/** The `.ipynb` format, versions 3 and 4. Whatever has the wrong shape is taken to be absent. */
import { at, entriesOf, isTable, strings } from "../../storage/config-files.ts";

export interface Notebook {
  language: string;
  metadata: unknown;
  cells: Cell[];
}

export interface Cell {
  /** `markdown`, `code` or `raw`. */
  type: string;
  source: string;
  /** Of its source, in the file. */
  line: number;
  metadata: unknown;
  tags: string[];
  executionCount: number | undefined;
  outputs: Output[];
  /** By name. */
  attachments: Map<string, MimeBundle>;
}

/** The text of each media type. That of a picture other than SVG is base64. */
export type MimeBundle = Map<string, string>;

export type Output =
  | { type: "stdout" | "stderr" | "error"; text: string }
  | { type: "result" | "display"; data: MimeBundle; metadata: unknown };

const VERSION_3_TYPES = new Map(
  Object.entries({
    text: "text/plain",
    html: "text/html",
    latex: "text/latex",
    svg: "image/svg+xml",
    png: "image/png",
    jpeg: "image/jpeg",
  }),
);

const listAt = (value: unknown, ...keys: string[]): unknown[] => {
  const found = at(value, ...keys);
  return Array.isArray(found) ? found : [];
};

/** Text is stored whole or as a list of lines. */
const textAt = (value: unknown, ...keys: string[]): string => strings(at(value, ...keys)).join("");

export function parseNotebook(text: string): Notebook | { problem: string; line: number } {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const position = Number(/position (\d+)/.exec(String(error))?.[1] ?? 0);
    return { problem: "it is not valid JSON", line: text.slice(0, position).split("\n").length };
  }
  const cells = at(json, "cells") ?? at(listAt(json, "worksheets")[0], "cells");
  if (!Array.isArray(cells)) return { problem: "it has no list of cells", line: 1 };
  const metadata = at(json, "metadata");
  const lines = sourceLines(text);
  return {
    language: textAt(metadata, "language_info", "name") || textAt(metadata, "kernelspec", "language") || "python",
    metadata,
    cells: cells.map((cell, index) => cellOf(cell, (lines.length === cells.length && lines[index]) || 1)),
  };
}

/** Jupyter writes each line of a cell on a line of its own, below the key. */
function sourceLines(text: string): number[] {
  const lines: number[] = [];
  for (const [index, row] of text.split("\n").entries()) if (/^\s*"source": /.test(row)) lines.push(index + 2);
  return lines;
}

function cellOf(cell: unknown, line: number): Cell {
  const type = textAt(cell, "cell_type");
  const count = at(cell, "execution_count") ?? at(cell, "prompt_number");
  const source = textAt(cell, "source") || textAt(cell, "input");
  const headingMarks = type === "heading" ? `${"######".slice(0, Number(at(cell, "level")) || 1)} ` : "";
  return {
    type: type === "heading" ? "markdown" : type,
    source: headingMarks + source,
    line,
    metadata: at(cell, "metadata"),
    tags: strings(at(cell, "metadata", "tags")),
    executionCount: typeof count === "number" ? count : undefined,
    outputs: withStreamsJoined(listAt(cell, "outputs").filter(isTable).map(outputOf)),
    attachments: new Map(entriesOf(at(cell, "attachments")).map(([name, data]) => [name, bundleOf(data)])),
  };
}

function bundleOf(data: unknown): MimeBundle {
  return new Map(entriesOf(data).map(([type, value]) => [VERSION_3_TYPES.get(type) ?? type, strings(value).join("")]));
}

function outputOf(output: Record<string, unknown>): Output {
  const type = output.output_type;
  if (type === "stream")
    return { type: (output.name ?? output.stream) === "stderr" ? "stderr" : "stdout", text: textAt(output, "text") };
  if (type === "error" || type === "pyerr") {
    const traceback = strings(output.traceback).join("\n");
    return { type: "error", text: traceback || `${textAt(output, "ename")}: ${textAt(output, "evalue")}` };
  }
  return {
    type: type === "execute_result" || type === "pyout" ? "result" : "display",
    data: bundleOf(output.data ?? output),
    metadata: output.metadata,
  };
}

/** A stream is stored in the pieces in which it arrived. */
function withStreamsJoined(outputs: readonly Output[]): Output[] {
  const joined: Output[] = [];
  for (const output of outputs) {
    const last = joined.at(-1);
    if (last?.type === output.type && last.type !== "error" && "text" in last && "text" in output)
      last.text += output.text;
    else joined.push(output);
  }
  return joined;
}
