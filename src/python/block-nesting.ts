/** Puts each line into its block. A line that is wrongly indented gets an error, and the block that suits it best. */
import type { SourceError } from "../model/outline.ts";
import { BACKSLASH, COLON, SPACE } from "./characters.ts";
import type { LogicalLine } from "./logical-lines.ts";
import { indexOf, tokenize } from "./tokens.ts";

/** CPython's own limit, which counts the module as a block. */
export const MAX_BLOCK_DEPTH = 100;

const CLASS = /class\s/y;
const FUNCTION = /(?:async\s+)?def\s/y;
const METHOD = /(?:async\s+)?def\s+\w+\s*\(\s*(?:self|cls)\b/y;
const COMPOUND = /(?:async|def|class|if|elif|else|try|except|finally|for|while|with|match|case)\b/y;
const LATER_CLAUSE = /(?:elif|else|except|finally)\b/y;
const STRING = /[a-zA-Z]{0,2}['"]/y;
const MAX_DECORATORS = 20;

interface Block {
  /** The index of the line that opens it; -1 for the module. */
  header: number;
  column: number;
  /** The column of a misplaced line that was put here. Its neighbours at that column need no error of their own. */
  strayColumn: number | undefined;
  /** The inner blocks that this block's latest line ended, in case that line was unindented by mistake. */
  ended: { blocks: Block[]; by: number } | undefined;
}

export class BlockNesting {
  /** For each line, the number of blocks around it. */
  readonly depths: Int32Array;
  readonly errors: SourceError[] = [];
  private readonly text: string;
  private readonly lines: readonly LogicalLine[];
  private readonly columns: readonly number[];
  private readonly module: Block = { header: -1, column: 0, strayColumn: undefined, ended: undefined };
  private readonly open = [this.module];

  constructor(text: string, lines: readonly LogicalLine[], columns: readonly number[]) {
    this.text = text;
    this.lines = lines;
    this.columns = columns;
    this.depths = new Int32Array(lines.length);
    for (let index = 0; index < lines.length; index++) {
      this.place(index);
      this.depths[index] = this.open.length - 1;
    }
    const last = lines.length - 1;
    if (this.endsInColon(last)) this.reportMissingBlock(last, last);
    else if (this.isDecorator(last) && this.column(last) > 0) this.report(last, "nothing follows this decorator");
  }

  /** Errors, and methods that are directly inside a function. Of two readings, that with fewer is the likelier. */
  get oddities(): number {
    const headers: number[] = [];
    let count = this.errors.length;
    for (const [index, depth] of this.depths.entries()) {
      headers[depth] = index;
      if (this.startsWith(METHOD, index) && this.startsWith(FUNCTION, headers[depth - 1] ?? -1)) count++;
    }
    return count;
  }

  private place(index: number): void {
    const [column, previous] = [this.column(index), this.column(index - 1)];
    if (column > previous && (this.endsInColon(index - 1) || this.isBrokenHeader(index - 1))) {
      if (this.open.length === MAX_BLOCK_DEPTH) this.report(index, `blocks nest more than ${MAX_BLOCK_DEPTH} deep`);
      this.openBlock(index - 1, column);
      return;
    }
    if (this.endsInColon(index - 1)) {
      this.reportMissingBlock(index - 1, index);
      if (this.placeAsBody(index)) return;
    } else if (this.isDecorator(index - 1) && column !== previous) {
      this.report(index, "this line is not indented like the decorator above it");
      // Whichever of the two lines stands at a known column is right.
      if (this.innermost.column === previous && !this.isMethodOutsideClass(index)) {
        this.innermost.strayColumn = column;
        return;
      }
    }
    const depth = this.depthAt(index);
    if (depth >= 0 && (column <= previous || depth === this.open.length - 1)) {
      this.returnTo(depth, index);
      return;
    }
    this.report(index, column > previous ? "unexpected indent" : "this unindent matches no outer block");
    if (this.reopenBlocks(index)) return;
    this.returnTo(this.likeliestDepth(index), index);
    this.innermost.strayColumn = column;
  }

  /** The depth of the open block at this line's column, or -1. */
  private depthAt(index: number): number {
    const column = this.column(index);
    const depth = this.open.findLastIndex((block) => block.column === column || block.strayColumn === column);
    if (this.errors.length === 0) return depth;
    // After an error two blocks may share a column. The inner one then lasts until the next definition.
    const outermost = this.open.findIndex((block) => block.column === column);
    if (outermost < 0 || !this.isDefinition(index) || this.isDecorator(index - 1)) return depth;
    return this.isMethod(index) && this.isClassBody(this.open[depth]) ? depth : outermost;
  }

  /** After a header that has no indented block. False if the block seems to be missing, and not just misplaced. */
  private placeAsBody(index: number): boolean {
    const [header, column] = [index - 1, this.column(index)];
    const isLoneLine = !this.endsInColon(index) && this.column(index + 1) > this.column(header);
    if (isLoneLine) {
      this.openBlock(header, this.column(index + 1));
      return true;
    }
    const outer = this.open.at(-2);
    const isMethod = this.startsWith(METHOD, header);
    const belongsOutside = isMethod
      ? this.isClassBody(outer) && !this.isClassBody(this.innermost)
      : outer === this.module && this.isDefinition(header) && this.followsBlankLine(header);
    if (column === this.column(header) && belongsOutside && !this.isDefinition(index)) this.open.pop();
    else if (
      this.startsWith(CLASS, header) &&
      column > 0 &&
      column === this.open[1]?.column &&
      this.followsBlankLine(header)
    )
      this.open.length = 1;
    if (this.depths[header] !== this.open.length - 1) {
      // It is the header that is indented too far.
      this.depths[header] = this.open.length - 1;
      this.openBlock(header, column);
      return true;
    }
    const isBody = this.startsWith(CLASS, header)
      ? this.isMethod(index)
      : !this.isDefinition(index) && !this.followsBlankLine(index) && (isMethod || this.open.length > 1);
    if (isBody || this.startsWith(STRING, index)) this.openBlock(header, column);
    return this.innermost.header === header;
  }

  /** Where this line continues a block that an earlier line ended, moves that earlier line back into the block. */
  private reopenBlocks(index: number): boolean {
    const column = this.column(index);
    const outerColumn = this.open.findLast((block) => block.column < column)?.column;
    const depth = this.open.findIndex((block) => block.column === outerColumn);
    const outer = this.open[depth];
    if (outer?.ended === undefined) return false;
    const { blocks, by } = outer.ended;
    const count = blocks.findIndex((block) => block.column === column) + 1;
    if (count === 0 || this.startsWith(CLASS, by)) return false;
    const continuesClass = this.isMethod(index) && this.isClassBody(blocks[count - 1]);
    const wasMeant = this.isDefinition(index) || (this.followsBlankLine(by) && !this.followsBlankLine(index));
    if (!continuesClass && wasMeant && outer === this.module && column <= this.column(by - 1)) return false;
    for (let moved = by; moved < index; moved++) this.depths[moved] = (this.depths[moved] ?? 0) + count;
    this.open.splice(depth + 1, this.open.length, ...blocks.slice(0, count));
    outer.ended = undefined;
    this.innermost.ended = undefined;
    return true;
  }

  /** For a line between the columns of two blocks, or beyond the innermost. */
  private likeliestDepth(index: number): number {
    const column = this.column(index);
    const depth = this.open.findLastIndex((block) => block.column <= column);
    const [outer = this.module, inner] = [this.open[depth], this.open[depth + 1]];
    if (this.isMethod(index)) {
      const classDepth = this.open.findLastIndex((block, at) => at <= depth + 1 && this.isClassBody(block));
      if (classDepth >= 0) return classDepth;
    }
    if (inner === undefined) return depth;
    if (this.startsWith(LATER_CLAUSE, index)) return this.isDefinition(inner.header) ? depth + 1 : depth;
    const body = this.endsInColon(index) ? this.column(index + 1) : undefined;
    if (body !== undefined && body <= inner.column) return depth;
    let next = index + 1;
    while (this.column(next) > inner.column) next++;
    if (this.column(next) === inner.column) return depth + 1;
    if (body !== undefined) return body - inner.column >= inner.column - outer.column ? depth + 1 : depth;
    return this.followsBlankLine(index) ? depth : depth + 1;
  }

  private openBlock(header: number, column: number): void {
    this.open.push({ header, column, strayColumn: undefined, ended: undefined });
  }

  private returnTo(depth: number, index: number): void {
    const ended = depth + 1 < this.open.length ? { blocks: this.open.splice(depth + 1), by: index } : undefined;
    if (ended !== undefined || !this.isDecorator(index - 1)) this.innermost.ended = ended;
  }

  private reportMissingBlock(header: number, index: number): void {
    this.report(index, `expected an indented block after line ${this.lines[header]?.line}`);
  }

  private report(index: number, message: string): void {
    const line = this.lines[index]?.line ?? 0;
    if (this.errors.at(-1)?.line !== line) this.errors.push({ line, message });
  }

  private get innermost(): Block {
    return this.open[this.open.length - 1] ?? this.module;
  }

  private column(index: number): number {
    return this.columns[index] ?? 0;
  }

  private startsWith(pattern: RegExp, index: number): boolean {
    const line = this.lines[index];
    pattern.lastIndex = line?.start ?? 0;
    return line !== undefined && pattern.test(this.text);
  }

  private endsInColon(index: number): boolean {
    const line = this.lines[index];
    if (line === undefined || line.error !== undefined) return false;
    let last = line.end - 1;
    while (this.text.charCodeAt(last) <= SPACE || this.text.charCodeAt(last) === BACKSLASH) last--;
    return this.text.charCodeAt(last) === COLON;
  }

  /** A line with a syntax error of another kind, such as a missing colon, may still have a block. */
  private isBrokenHeader(index: number): boolean {
    const line = this.lines[index];
    if (line === undefined) return false;
    if (line.error !== undefined) return true;
    if (!this.startsWith(COMPOUND, index)) return false;
    const tokens = tokenize(this.text, line.start, line.end);
    const isSoftKeyword = tokens[0]?.text === "match" || tokens[0]?.text === "case";
    return indexOf(tokens, ":") < 0 && !(isSoftKeyword && tokens[1]?.kind !== "name");
  }

  private isDecorator(index: number): boolean {
    const line = this.lines[index];
    return line !== undefined && this.text[line.start] === "@" && line.error === undefined;
  }

  private isDefinition(index: number): boolean {
    return this.isDecorator(index) || this.startsWith(FUNCTION, index) || this.startsWith(CLASS, index);
  }

  /** Whether it begins a function that takes `self` or `cls`. */
  private isMethod(index: number): boolean {
    let header = index;
    while (this.isDecorator(header) && header < index + MAX_DECORATORS) header++;
    return this.startsWith(METHOD, header);
  }

  private isMethodOutsideClass(index: number): boolean {
    return this.isMethod(index) && !this.isClassBody(this.innermost);
  }

  private isClassBody(block: Block | undefined): boolean {
    return block !== undefined && this.startsWith(CLASS, block.header);
  }

  private followsBlankLine(index: number): boolean {
    return (this.lines[index]?.line ?? 0) > (this.lines[index - 1]?.lastLine ?? 0) + 1;
  }
}
