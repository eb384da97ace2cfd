import type { Assignment, Docstring, SourceError, TypeStatement } from "../model/outline.ts";
import { commentAbove, commentBeside } from "./comments.ts";
import type { ParameterLists } from "./headers.ts";
import { type LogicalLine, lineAt, logicalLines } from "./logical-lines.ts";
import { endOfString } from "./string-end.ts";
import { docstringOf, literalDocstring } from "./string-value.ts";
import { split, type Token, tokenize } from "./tokens.ts";
import { commentedType } from "./type-comments.ts";

const MAY_OPEN_STRING = /[(\s]*[a-zA-Z]{0,2}['"]/y;

/** A file's logical lines, with what stands around each. */
export class SourceLines {
  readonly text: string;
  readonly lines: LogicalLine[];
  readonly errors: SourceError[] = [];
  readonly parameterLists: ParameterLists = new Map();
  /** Whether there may be `#{` or `#}` comments. */
  readonly hasGroups: boolean;
  readonly hasTypeComments: boolean;

  constructor(text: string) {
    this.text = text;
    this.lines = logicalLines(text, this.errors);
    this.hasGroups = text.includes("#{") || text.includes("#}");
    this.hasTypeComments = /# ?type: *(?!ignore)[^ ]/.test(text);
  }

  tokens(line: LogicalLine): Token[] {
    return tokenize(this.text, line.start, line.end);
  }

  /** The index after the lines that are indented under line `index`. */
  endOfBlock(index: number): number {
    const indent = this.lines[index]?.indent ?? 0;
    let end = index + 1;
    while ((this.lines[end]?.indent ?? -1) > indent) end++;
    return end;
  }

  /** The comments and blank lines before line `index`. */
  gapBefore(index: number): string {
    return this.text.slice(this.lines[index - 1]?.end ?? 0, this.lines[index]?.start);
  }

  commentAbove(index: number): Docstring | undefined {
    return commentAbove(this.gapBefore(index), this.lines[index]?.line ?? 0, index === 0);
  }

  /** Whether the line is one triple-quoted string, which can be read without tokenizing it. */
  isOneString({ start, end }: LogicalLine): boolean {
    return this.text.startsWith('"""', start) && endOfString(this.text, start) === end;
  }

  /** The string with which line `index` opens, if that is a whole statement. */
  docstringAt(index: number): Docstring | undefined {
    const line = this.lines[index];
    if (line === undefined || line.error !== undefined) return undefined;
    if (this.isOneString(line))
      return literalDocstring({ prefix: "", content: this.text.slice(line.start + 3, line.end - 3) }, line.line);
    MAY_OPEN_STRING.lastIndex = line.start;
    return MAY_OPEN_STRING.test(this.text) ? this.docstringIn(line, this.tokens(line)) : undefined;
  }

  docstringIn(line: LogicalLine, tokens: readonly Token[]): Docstring | undefined {
    const [first = []] = split(tokens, ";");
    const start = first.find((token) => token.kind === "string")?.start ?? line.start;
    return docstringOf(first, lineAt(this.text, line, start));
  }

  /** Gives the variables of line `index` the string after it, else its `#:` comments, else the comment above. */
  document(index: number, variables: readonly (Assignment | TypeStatement)[]): void {
    const line = this.lines[index];
    if (line === undefined || variables.length === 0) return;
    const docstring =
      (this.lines[index + 1]?.indent === line.indent ? this.docstringAt(index + 1) : undefined) ??
      commentBeside(this.gapBefore(index + 1), line.lastLine) ??
      this.commentAbove(index);
    for (const variable of variables) variable.docstring = docstring;
    const [only] = variables;
    if (this.hasTypeComments && variables.length === 1 && only?.kind === "assign")
      only.commentedType = commentedType(this.gapBefore(index + 1));
  }
}
