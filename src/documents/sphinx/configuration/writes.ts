/** The files that conf.py and its handlers would write or copy. They are only recorded. */
import { basename, join, resolve } from "node:path";
import { type FileWriter, pathText } from "../../../metadata/script/files.ts";
import type { Evaluator } from "../../../python/evaluate/evaluator.ts";
import { str } from "../../../python/evaluate/formatting.ts";
import {
  type Arguments,
  asString,
  fail,
  is,
  isObject,
  itemsOf,
  type LibraryFunction,
  objectWith,
  type PythonObject,
  plainData,
  type Sequence,
  sequence,
  Unknown,
  type Value,
} from "../../../python/evaluate/values.ts";

/** By absolute path. */
export interface WrittenFiles {
  /** Undefined where only running the code would tell the text. */
  texts: Map<string, string | undefined>;
  /** The file or folder that each is a copy of. */
  copies: Map<string, string>;
}

const OPEN_FILE = "file for writing";

export class WriteRecorder implements FileWriter {
  private readonly pieces = new Map<string, Sequence>();
  private readonly copies = new Map<string, string>();
  private readonly folder: string;
  private readonly isFolder: (path: string) => boolean;
  private readonly evaluator: () => Evaluator;

  constructor(folder: string, isFolder: (path: string) => boolean, evaluator: () => Evaluator) {
    this.folder = folder;
    this.isFolder = isFolder;
    this.evaluator = evaluator;
  }

  open(path: string): PythonObject {
    const pieces = sequence("list", []);
    this.pieces.set(path, pieces);
    const loseTrack = (): void => {
      pieces.rest ??= new Unknown();
    };
    const method = (added: (given: Arguments) => Value[]): PythonObject => ({
      kind: "object",
      type: "method",
      call: (given) => this.append(pieces, added(given)),
      callBlindly: loseTrack,
    });
    const methods = objectWith(OPEN_FILE, {
      write: method(({ positional }) => positional),
      writelines: method(({ positional }) => itemsOf(positional[0])),
      flush: () => null,
      close: () => null,
    });
    return { ...methods, data: pieces, onEscape: loseTrack, callBlindly: loseTrack };
  }

  /** The evaluator hears of the change, so that a write which may not happen leaves the text unknown. */
  private append(pieces: Sequence, values: readonly Value[]): null {
    this.evaluator().changes.willChange(pieces, true);
    for (const value of values) pieces.items.push(value);
    return null;
  }

  functions(): Record<string, LibraryFunction> {
    const copy: LibraryFunction = (_, { positional, keywords }) => {
      const [from = "", to = ""] = ["src", "dst"].map((name, index) =>
        resolve(this.folder, pathText(positional[index] ?? keywords.get(name))),
      );
      this.copies.set(this.isFolder(to) && !this.isFolder(from) ? join(to, basename(from)) : to, from);
      return null;
    };
    const print: LibraryFunction = (evaluator, { positional, keywords }) => {
      const file = keywords.get("file");
      if (file === undefined || is(file, "external")) return null;
      if (!isObject(file, OPEN_FILE)) return fail();
      const text = positional.map((value) => str(evaluator, value)).join(asString(keywords.get("sep") ?? " "));
      return this.append(file.data as Sequence, [text, keywords.get("end") ?? "\n"]);
    };
    const copiers = ["copy", "copy2", "copyfile", "copytree"].map((name) => [`shutil.${name}`, copy]);
    return { ...Object.fromEntries(copiers), print };
  }

  written(): WrittenFiles {
    const textOf = (pieces: Sequence): string | undefined => {
      let isKnown = pieces.items.every((piece) => typeof piece === "string");
      const parts = plainData(pieces, () => {
        isKnown = false;
      });
      return isKnown && Array.isArray(parts) ? parts.join("") : undefined;
    };
    return { texts: new Map([...this.pieces].map(([path, pieces]) => [path, textOf(pieces)])), copies: this.copies };
  }
}
