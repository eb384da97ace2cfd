/** The files that one document takes in. Their lines are numbered on from the document's, so that a number tells its file. */
import { readFileSync } from "node:fs";
import { dirname, extname, isAbsolute, relative, resolve, sep } from "node:path";
import type { Refusal } from "../../markup/doctree/dialect.ts";
import type { FileReader } from "../../markup/doctree/state.ts";
import { decodeText } from "../../python/decode.ts";
import { projectAround } from "../../storage/boundary.ts";
import { causeOf, realPathOf, statOf } from "../../storage/disk.ts";
import { excerptOf } from "./excerpt.ts";

/** Told of each file and folder before it is read, for a caller that follows their changes. */
export type WillRead = (path: string) => void;

/** Files that include each other twice over would otherwise double without end. */
const MAX_FILES = 1000;
const MAX_BYTES = 8 * 2 ** 20;

interface Part {
  file: string;
  text: string;
  firstNumber: number;
  lineCount: number;
  /** Of its start, in the file. */
  line: number;
  outer: Part | undefined;
}

export class Includes {
  private readonly own: Part;
  private readonly parts: Part[];
  private readonly folder: string;
  private readonly willRead: WillRead;
  private bytes = 0;

  /** A path that starts with `/` is taken from `folder`, which is also the bound where there is no project. */
  constructor(file: string, text: string, folder = dirname(resolve(file)), willRead: WillRead = () => {}) {
    this.own = { file, text, firstNumber: 1, lineCount: lineCount(text), line: 1, outer: undefined };
    this.parts = [this.own];
    this.folder = folder;
    this.willRead = willRead;
  }

  readonly read: FileReader = (path, options, number) => {
    if (/^<.*>$/.test(path)) return { refusal: "Docutils' own include files do not come with pyglass" };
    const outer = this.partAt(number);
    const base = options.isFromRoot ? this.root : dirname(outer.file);
    const file = path.startsWith("/") ? resolve(this.folder, `.${path}`) : resolve(base, path);
    const text = this.textOf(file);
    const excerpt = typeof text === "string" ? excerptOf(text, options) : text;
    if ("refusal" in excerpt) return excerpt;
    const isCode = "literal" in options || "code" in options;
    for (let part: Part | undefined = outer; part !== undefined && !isCode; part = part.outer) {
      if (resolve(part.file) === file && part.text === excerpt.text) return { refusal: "it includes itself" };
    }
    const last = this.parts.at(-1) ?? this.own;
    const firstNumber = last.firstNumber + last.lineCount + 1;
    this.parts.push({ file, ...excerpt, firstNumber, lineCount: lineCount(excerpt.text), outer });
    const extension = extname(file).slice(1);
    return { text: excerpt.text, firstNumber, language: String(options.language || extension || "text") };
  };

  /** The file and line that a line's number stands for. */
  placeOf(number: number): { file: string; line: number } {
    const { file, firstNumber, lineCount, line } = this.partAt(number);
    return { file, line: line + Math.min(number - firstNumber, lineCount - 1) };
  }

  /** The number of the first line that has these words, in any letter case. */
  numberWith(words: string): number | undefined {
    for (const { text, firstNumber } of this.parts) {
      const folded = text.toLowerCase();
      const at = folded.indexOf(words.toLowerCase());
      if (at >= 0) return firstNumber + lineCount(folded.slice(0, at + 1)) - 1;
    }
    return undefined;
  }

  private partAt(number: number): Part {
    return this.parts.findLast(({ firstNumber }) => firstNumber <= number) ?? this.own;
  }

  private get root(): string {
    return projectAround(this.folder) ?? this.folder;
  }

  private textOf(file: string): string | Refusal {
    const { root } = this;
    const refusal = objectionTo(file, root) ?? (statOf(file) && objectionTo(realPathOf(file), realPathOf(root)));
    if (refusal !== undefined) return { refusal };
    this.willRead(file);
    const stats = statOf(file);
    if (!stats?.isFile()) return { refusal: "there is no such file" };
    if (this.parts.length > MAX_FILES || this.bytes + stats.size > MAX_BYTES)
      return { refusal: `one document may include only ${MAX_FILES} files, of ${MAX_BYTES / 2 ** 20} MB in all` };
    this.bytes += stats.size;
    try {
      const { text } = decodeText(readFileSync(file));
      return text.includes("\0") ? { refusal: "it is not a text file" } : text;
    } catch (error) {
      return { refusal: `it cannot be read: ${causeOf(error)}` };
    }
  }
}

function objectionTo(file: string, root: string): string | undefined {
  const path = relative(root, file);
  const steps = path.split(sep);
  if (steps[0] === ".." || isAbsolute(path))
    return `it lies outside ${projectAround(root) === undefined ? "the folder, which is in no project" : "the project"}`;
  // `.env` and `.git/config` hold secrets, and what is included gets published.
  return steps.some((step) => step.startsWith(".") && step !== ".github") ? "it is hidden" : undefined;
}

function lineCount(text: string): number {
  let count = 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
