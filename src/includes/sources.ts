/** The lines of included files are numbered on from the document's own, so that one number tells both file and line. */
import type { Attributes } from "../markup/doctree/node.ts";

/** A document's own text, or a part of a file that it includes. */
export interface Source {
  file: string;
  text: string;
  /** Of its start, in the file. */
  line: number;
  /** The numbers that its lines have in the document. */
  firstNumber: number;
  lastNumber: number;
  /** Those of the directive that included it. */
  options: Attributes;
}

export function addSource(sources: Source[], part: Omit<Source, "firstNumber" | "lastNumber">): Source {
  // The gap is for a fault that is reported just past the end of a text.
  const firstNumber = (sources.at(-1)?.lastNumber ?? -1) + 2;
  const source = { ...part, firstNumber, lastNumber: firstNumber + lineEndsIn(part.text) };
  sources.push(source);
  return source;
}

export function sourceAt(sources: readonly Source[], number: number): Source | undefined {
  return sources.findLast(({ firstNumber }) => firstNumber <= number) ?? sources[0];
}

/** The file and line that a line's number stands for. */
export function placeOf(sources: readonly Source[], number: number): { file: string; line: number } {
  const source = sourceAt(sources, number);
  if (source === undefined) return { file: "", line: number };
  return { file: source.file, line: source.line + Math.min(number, source.lastNumber) - source.firstNumber };
}

/** The number of the first line that has these words, for a link whose markup keeps no line. */
export function numberOfLineWith(sources: readonly Source[], words: string): number {
  const source = sources.find(({ text }) => text.includes(words));
  return source === undefined ? 0 : source.firstNumber + lineEndsIn(source.text.slice(0, source.text.indexOf(words)));
}

function lineEndsIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
