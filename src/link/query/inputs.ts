/** Docstrings and line numbers that record their own reading, so that no reader has to. */
import type { Module } from "../../model/objects.ts";
import { blocksOf, type Docstring, type Outline, type Statement } from "../../model/outline.ts";
import { type ModulePart, recordRead } from "./reads.ts";

/** The base of every definition. Its lines are getters, which a spread does not copy. */
export class SourceLines {
  readonly module: Module;
  readonly #line: number;
  readonly #firstLine: number;
  readonly #lastLine: number;

  constructor(module: Module, line: number, firstLine: number, lastLine: number) {
    this.module = module;
    this.#line = line;
    this.#firstLine = firstLine;
    this.#lastLine = lastLine;
  }

  get line(): number {
    recordRead(this.module.name);
    return this.#line;
  }

  get firstLine(): number {
    recordRead(this.module.name);
    return this.#firstLine;
  }

  get lastLine(): number {
    recordRead(this.module.name);
    return this.#lastLine;
  }
}

/** Its getters are own properties, so that it can be spread, cloned and serialised like any other docstring. */
class TrackedDocstring {
  declare readonly text: string;
  declare readonly line: number;
  readonly source: Docstring["source"];
  readonly origin: Docstring["origin"];
  readonly markup: Docstring["markup"];
  readonly #text: string;
  readonly #line: number;
  readonly #input: ModulePart;

  constructor({ text, line, source, origin, markup }: Docstring, input: ModulePart) {
    this.source = source;
    this.origin = origin;
    this.markup = markup;
    this.#text = text;
    this.#line = line;
    this.#input = input;
    Object.defineProperty(this, "text", TrackedDocstring.TEXT);
    Object.defineProperty(this, "line", TrackedDocstring.LINE);
  }

  private static readonly TEXT = {
    enumerable: true,
    get(this: TrackedDocstring): string {
      recordRead(this.#input);
      return this.#text;
    },
  };

  private static readonly LINE = {
    enumerable: true,
    get(this: TrackedDocstring): number {
      recordRead(this.#input.module);
      return this.#line;
    },
  };
}

/** Replaces each docstring of the outline, in place, by an equal one that records its reading. */
export function trackDocstrings(module: Module, outline: Outline): void {
  for (const [part, holder] of documentedParts(outline).entries())
    holder.docstring &&= new TrackedDocstring(holder.docstring, { module: module.name, part });
}

/** In source order, which an edit that keeps the module's shape does not change. */
export function docstringsIn(outline: Outline): (Docstring | undefined)[] {
  return documentedParts(outline).map(({ docstring }) => docstring);
}

function documentedParts(outline: Outline): { docstring?: Docstring }[] {
  const found: { docstring?: Docstring }[] = [outline];
  const visit = (statements: readonly Statement[]): void => {
    for (const statement of statements) {
      if ("docstring" in statement && statement.docstring !== undefined) found.push(statement);
      if (statement.kind === "class") visit(statement.body);
      else if (statement.kind !== "def") blocksOf(statement).forEach(visit);
      else if (statement.attributes !== undefined) visit(statement.attributes);
    }
  };
  visit(outline.body);
  return found;
}
