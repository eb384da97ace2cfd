/** Divides the code of a docstring into the pieces that every output colours. */
import { forEachSpan } from "../python/highlight.ts";

export type PieceKind = Parameters<Parameters<typeof forEachSpan>[1]>[0] | "prompt" | "output";

/** Writes one piece for an output. Text with nothing to colour comes as a `name`. */
export type Marker = (text: string, kind: PieceKind) => string;

const PYTHON =
  /^(?:i?python[23]?|py[23]?|pyi|pycon3?|python-(?:console|repl)|doctest|cython|pyrex|pyx|numpy|sage|starlark)$/i;

export function isPython(language: string | undefined): boolean {
  return language !== undefined && PYTHON.test(language);
}

/** Whether a literal block is an interactive session, whatever its author called it. */
export function isSession(text: string, language: string | undefined): boolean {
  if (language !== undefined && !isPython(language)) return false;
  return /^\s*(?:>>>|In \[\d+\]:)/.test(text) || (/^pycon|^python-/.test(language ?? "") && /^>>> /m.test(text));
}

export function markPython(text: string, mark: Marker): string {
  let marked = "";
  let done = 0;
  forEachSpan(text, (kind, start, end) => {
    if (kind === "name") return;
    marked += mark(text.slice(done, start), "name") + mark(text.slice(start, end), kind);
    done = end;
  });
  return marked + mark(text.slice(done), "name");
}

/** No mark spans a line end, so that the lines can be prefixed. */
export function markPythonLines(text: string, mark: Marker): string[] {
  const markEachLine: Marker = (piece, kind) =>
    piece.includes("\n")
      ? piece
          .split("\n")
          .map((line) => mark(line, kind))
          .join("\n")
      : mark(piece, kind);
  return markPython(text, markEachLine).split("\n");
}

/** What stands before each line of numbered code, all of one width. Empty for code without numbers. */
export function lineLabels(firstLine: number | undefined, count: number): string[] {
  if (firstLine === undefined) return [];
  const width = String(firstLine + count - 1).length;
  return Array.from({ length: count }, (_, at) => `${String(firstLine + at).padStart(width)}  `);
}

const FIRST_PROMPT = /^ *(?:>>>|In \[\d+\]:)(?: |$)/;
const NEXT_PROMPT = /^ *(?:\.\.\.|\.{3,}:)(?: |$)/;

export function markSessionLines(text: string, mark: Marker): string[] {
  const lines = text.split("\n");
  const marked: string[] = [];
  while (marked.length < lines.length) {
    const prompts: string[] = [];
    const source: string[] = [];
    let line = lines[marked.length] ?? "";
    for (let prompt = FIRST_PROMPT.exec(line); prompt; prompt = NEXT_PROMPT.exec(line)) {
      prompts.push(prompt[0]);
      source.push(line.slice(prompt[0].length));
      line = lines[marked.length + prompts.length] ?? "";
    }
    if (prompts.length === 0) marked.push(line === "" ? "" : mark(line, "output"));
    else {
      // A statement is coloured whole, since a string may run over its lines.
      const code = markPythonLines(source.join("\n"), mark);
      for (const [i, prompt] of prompts.entries()) marked.push(mark(prompt, "prompt") + (code[i] ?? ""));
    }
  }
  return marked;
}
