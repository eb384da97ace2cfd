/** Line numbers, docstrings and signatures that record their own reading, so that no reader has to. */

import type { Module } from "../../model/objects.ts";
import type { FunctionStatement, Parameter, Signature } from "../../model/outline.ts";
import { blocksOf, type Docstring, type Outline, type Statement } from "../../model/outline.ts";
import type { Input } from "./reads.ts";
import { inputNamed, recordRead } from "./reads.ts";

/** The base of every definition. Its lines are getters, which a spread does not copy. */
export class SourceLines {
  readonly module: Module;
  readonly #line: number;
  readonly #firstLine: number;
  readonly #lastLine: number;
  readonly #input: string | undefined;

  constructor(module: Module, isTracked: boolean, line: number, firstLine: number, lastLine: number) {
    this.module = module;
    this.#line = line;
    this.#firstLine = firstLine;
    this.#lastLine = lastLine;
    this.#input = isTracked ? module.name : undefined;
  }

  get line(): number {
    recordRead(this.#input);
    return this.#line;
  }

  get firstLine(): number {
    recordRead(this.#input);
    return this.#firstLine;
  }

  get lastLine(): number {
    recordRead(this.#input);
    return this.#lastLine;
  }
}

/** Its getters are own properties, so that it can be spread, cloned and serialised like any other docstring. */
export class TrackedDocstring {
  declare readonly text: string;
  declare readonly line: number;
  readonly source: Docstring["source"];
  readonly origin: Docstring["origin"];
  readonly markup: Docstring["markup"];
  readonly #text: string;
  readonly #line: number;
  readonly #module: string;
  readonly #input: Input;

  constructor({ text, line, source, origin, markup }: Docstring, module: string, input: Input) {
    this.source = source;
    this.origin = origin;
    this.markup = markup;
    this.#text = text;
    this.#line = line;
    this.#module = module;
    this.#input = input;
    Object.defineProperty(this, "text", TrackedDocstring.TEXT);
    Object.defineProperty(this, "line", TrackedDocstring.LINE);
  }

  get input(): Input {
    return this.#input;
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
      recordRead(this.#module);
      return this.#line;
    },
  };
}

/** As `TrackedDocstring`. Most pages that name a function never read its signature. */
export class TrackedSignature {
  declare readonly parameters: Parameter[];
  declare readonly returns: string | undefined;
  readonly typeParameters: Signature["typeParameters"];
  readonly isFromComments: Signature["isFromComments"];
  readonly #parameters: Parameter[];
  readonly #returns: string | undefined;
  readonly #input: Input;

  constructor({ parameters, returns, typeParameters, isFromComments }: Signature, input: Input) {
    this.typeParameters = typeParameters;
    this.isFromComments = isFromComments;
    this.#parameters = parameters;
    this.#returns = returns;
    this.#input = input;
    Object.defineProperty(this, "parameters", TrackedSignature.PARAMETERS);
    Object.defineProperty(this, "returns", TrackedSignature.RETURNS);
  }

  get input(): Input {
    return this.#input;
  }

  private static readonly PARAMETERS = {
    enumerable: true,
    get(this: TrackedSignature): Parameter[] {
      recordRead(this.#input);
      return this.#parameters;
    },
  };

  private static readonly RETURNS = {
    enumerable: true,
    get(this: TrackedSignature): string | undefined {
      recordRead(this.#input);
      return this.#returns;
    },
  };
}

/**
 * Replaces each docstring and signature of the outline, in place, by an equal one that records its reading, and lists
 * them. Their inputs depend only on the names around them, so an outline may be tracked again by a later linker.
 */
export function trackOutline(module: string, outline: Outline): (TrackedDocstring | TrackedSignature)[] {
  const tracked: (TrackedDocstring | TrackedSignature)[] = [];
  const trackDocstring = (holder: { docstring?: Docstring }, owner: Input): void => {
    const { docstring } = holder;
    if (docstring === undefined) return;
    const input = inputNamed("#docstring", owner);
    const isTracked = docstring instanceof TrackedDocstring && docstring.input === input;
    const own = isTracked ? docstring : new TrackedDocstring(docstring, module, input);
    holder.docstring = own;
    tracked.push(own);
  };
  const trackSignature = (statement: FunctionStatement, owner: Input): void => {
    const { signature } = statement;
    const input = inputNamed("#signature", owner);
    const isTracked = signature instanceof TrackedSignature && signature.input === input;
    const own = isTracked ? signature : new TrackedSignature(signature, input);
    statement.signature = own;
    tracked.push(own);
  };
  const visit = (statements: readonly Statement[], outer: Input): void => {
    for (const statement of statements) {
      if (statement.kind === "def" || statement.kind === "class") {
        const own = inputNamed(statement.name, outer);
        trackDocstring(statement, own);
        // What the interpreter says is compared as a whole, and its signatures are read on demand.
        if (statement.kind === "def" && statement.origin !== "interpreter") trackSignature(statement, own);
        visit((statement.kind === "class" ? statement.body : statement.attributes) ?? [], own);
      } else if (statement.kind === "assign" || statement.kind === "type") {
        trackDocstring(statement, inputNamed(statement.kind === "type" ? statement.name : statement.target, outer));
      } else {
        for (const block of blocksOf(statement)) visit(block, outer);
      }
    }
  };
  const whole = inputNamed(`outline ${module}`);
  trackDocstring(outline, whole);
  visit(outline.body, whole);
  return tracked;
}
