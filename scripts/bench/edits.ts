/** The edits after which rebuilds are timed. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export interface Edit {
  name: string;
  /** The page on which it shows. */
  page: string;
  /** Makes an edit that puts the word on that page. */
  make(folder: string, word: string): void;
}

export function replaceIn(file: string, pattern: RegExp, replacement: string): void {
  const text = readFileSync(file, "utf8");
  if (!pattern.test(text)) throw new Error(`${file} does not match ${pattern}`);
  writeFileSync(file, text.replace(pattern, replacement));
}

const DEFER = "twisted/internet/defer.py";
/** They are made in this order: the first docstring is that of the new function. */
export const EDITS_OF_TWISTED: Edit[] = [
  {
    name: "a new function",
    page: "twisted.internet.defer.html",
    make: (folder, word) =>
      replaceIn(join(folder, DEFER), /^__all__ = \[/m, `def ${word}(x):\n    pass\n\n\n$&"${word}", `),
  },
  {
    name: "a changed signature",
    page: "twisted.internet.defer.html",
    make: (folder, word) => replaceIn(join(folder, DEFER), /^def succeed\(result: _T/m, `$&, ${word}=None`),
  },
  {
    name: "a first docstring",
    page: "twisted.internet.defer.html",
    make: (folder, word) => replaceIn(join(folder, DEFER), /(?<=^def Edited\w+\(x\):\n {4})pass/m, `"""${word}."""`),
  },
  {
    name: "a new module",
    page: "twisted.internet.html",
    make: (folder, word) =>
      writeFileSync(join(folder, `twisted/internet/${word}.py`), '"""New."""\n\n\ndef run():\n    pass\n'),
  },
];

let editCount = 0;
export const newWord = (): string => `Edited${1000 + editCount++}`;
