/** Reads the blocks of a file into its outline. After a syntax error it resumes at the next statement. */

import { gathered, shrinkToFit } from "../model/lists.ts";
import { checkMemory } from "../model/memory.ts";
import type { ClassStatement, Docstring, FunctionStatement, Outline, Signature, Statement } from "../model/outline.ts";
import { MAX_BLOCK_DEPTH } from "./block-nesting.ts";
import { commentOpeningFile, groupMarkers } from "./comments.ts";
import { addClause, type Clause, CONTINUING, OPENING } from "./compound-statements.ts";
import { classHeader, type FunctionHeader, functionHeader, plainFunctionHeader } from "./headers.ts";
import { attributesIn, instanceAttributes } from "./instance-attributes.ts";
import { attachedImports, importsOnDemand } from "./lazy-imports.ts";
import type { LogicalLine } from "./logical-lines.ts";
import { simpleStatement } from "./simple-statements.ts";
import { SourceLines } from "./source-lines.ts";
import { identifier, indexOf, oneLine, SyntaxFault, split, type Token } from "./tokens.ts";
import { withCommentedTypes } from "./type-comments.ts";

const ADDS_TO_ALL = /__all__(?:['"]\]|['"], *\[\]\))?(?:\.(?:append|extend)\(| *\+=)/;

const STATEMENT_BYTES = 1000;
const NO_TOKENS: Token[] = [];

interface Context {
  source: SourceLines;
  isClassBody: boolean;
  depth: number;
}

/** A line that ends in a colon, with its block: the lines under it, or the rest of the line. */
interface Block {
  index: number;
  line: LogicalLine;
  header: Token[];
  inline: Token[];
  end: number;
}

interface Decorators {
  texts: string[];
  /** The index of the line of the first one, or of the definition itself. */
  index: number;
}

export function parseOutline(text: string): Outline {
  const source = new SourceLines(text);
  const body = statements({ source, isClassBody: false, depth: 0 }, 0, source.lines.length);
  const isAttached = body[0] !== undefined && "docstring" in body[0];
  const docstring = source.docstringAt(0) ?? commentOpeningFile(source.gapBefore(0), isAttached);
  return { docstring, body, errors: source.errors.sort((a, b) => a.line - b.line) };
}

function statements(context: Context, from: number, to: number): Statement[] {
  const { source } = context;
  const body: Statement[] = [];
  let decorators: Decorators = { texts: [], index: from };
  let clause: Clause | undefined;
  for (let index = from, line = source.lines[index]; line !== undefined && index < to; line = source.lines[index]) {
    checkMemory(2 * (line.end - line.start) + STATEMENT_BYTES);
    const plain = plainFunctionHeader(source.text, line, source.parameterLists);
    const tokens = plain !== undefined || source.isOneString(line) ? NO_TOKENS : source.tokens(line);
    const keyword = plain === undefined ? keywordOf(tokens) : "def";
    const end = keyword === undefined && line.error === undefined ? index + 1 : source.endOfBlock(index);
    if (source.hasGroups) body.push(...groupMarkers(source.gapBefore(index)));
    try {
      if (tokens[0]?.text === "@" && line.error === undefined) {
        decorators.texts.push(oneLine(source.text, tokens.slice(1)));
      } else if (keyword === "class") {
        body.push(classStatement(context, index, line, tokens, decorators));
      } else if (line.error !== undefined) {
        clause = undefined;
      } else if (plain !== undefined) {
        addFunction(context, { index, line, header: tokens, inline: tokens, end }, plain, decorators, body);
      } else if (keyword === "def") {
        const block = blockAt(index, line, tokens, end);
        const afterDef = block.header.slice(tokens[0]?.text === "async" ? 2 : 1);
        const header = functionHeader(source.text, afterDef, source.parameterLists);
        addFunction(context, block, header, decorators, body);
      } else if (keyword !== undefined) {
        const block = blockAt(index, line, tokens, end);
        const isMatch = keyword === "match";
        const inner = isMatch ? [] : blockStatements(context, block);
        clause = addClause(body, CONTINUING.has(keyword) ? clause : undefined, source.text, block.header, inner);
        if (isMatch) addCases(context, block, body, clause);
      } else {
        for (const statement of lineStatements(source, index, line, tokens)) body.push(statement);
      }
    } catch (fault) {
      if (!(fault instanceof SyntaxFault)) throw fault;
      source.errors.push({ line: line.line, message: fault.message });
    }
    index = end;
    if (tokens[0]?.text !== "@") decorators = { texts: [], index };
  }
  return body;
}

/** The keyword of a line that opens a block. */
function keywordOf(tokens: readonly Token[]): string | undefined {
  if (tokens.length === 0) return undefined;
  const word = tokens[0]?.text === "async" ? tokens[1]?.text : tokens[0]?.text;
  if (word === "match") return tokens.length > 2 && tokens.at(-1)?.text === ":" ? word : undefined;
  return word !== undefined && (OPENING.has(word) || CONTINUING.has(word)) ? word : undefined;
}

function blockAt(index: number, line: LogicalLine, tokens: Token[], end: number): Block {
  const colon = indexOf(tokens, ":");
  if (colon < 0) throw new SyntaxFault("expected ':' at the end of this line");
  return { index, line, header: tokens.slice(0, colon), inline: tokens.slice(colon + 1), end };
}

function blockStatements(context: Context, block: Block, isClassBody = context.isClassBody): Statement[] {
  // Deeper blocks have been reported with the errors of indentation.
  if (context.depth >= MAX_BLOCK_DEPTH) return [];
  if (block.inline.length > 0) return lineStatements(context.source, block.index, block.line, block.inline);
  return statements({ source: context.source, isClassBody, depth: context.depth + 1 }, block.index + 1, block.end);
}

function addCases(context: Context, match: Block, body: Statement[], clause: Clause | undefined): void {
  const { source } = context;
  for (let index = match.index + 1; index < match.end; index = source.endOfBlock(index)) {
    const line = source.lines[index];
    if (line === undefined || line.error !== undefined) continue;
    const block = blockAt(index, line, source.tokens(line), source.endOfBlock(index));
    addClause(body, clause, source.text, block.header, blockStatements(context, block));
  }
}

function lineStatements(source: SourceLines, index: number, line: LogicalLine, tokens: Token[]): Statement[] {
  if (tokens.length === 0 || tokens.every((token) => token.kind === "string")) return [];
  const lines = { line: line.line, lastLine: line.lastLine };
  const found = gathered(split(tokens, ";"), (statement) => simpleStatement(source.text, statement, lines));
  const variables = found.filter((statement) => statement.kind === "assign" || statement.kind === "type");
  source.document(index, variables);
  const [first] = variables;
  const isLazy = first?.kind === "assign" && first.target === "__getattr__";
  return isLazy ? [...found, ...attachedImports(source.text, tokens, line.line)] : found;
}

function addFunction(
  context: Context,
  block: Block,
  header: FunctionHeader,
  decorators: Decorators,
  body: Statement[],
): void {
  if (header.name === "__getattr__" && !context.isClassBody)
    body.push(...importsOnDemand(context.source, block.index + 1, block.end));
  body.push(functionStatement(context, block, header, decorators));
}

function functionStatement(
  { source, isClassBody }: Context,
  block: Block,
  { name, signature }: FunctionHeader,
  decorators: Decorators,
): FunctionStatement {
  const isAsync = block.header[0]?.text === "async";
  const self = name === "__new__" ? "self" : signature.parameters[0]?.name;
  let attributes: FunctionStatement["attributes"];
  if (isClassBody && self !== undefined) {
    attributes = instanceAttributes(source, block.index + 1, block.end, self);
    if (block.inline.length > 0) attributes = attributesIn(source.text, block.inline, self, block.line);
  }
  const addsToAll =
    !isClassBody && ADDS_TO_ALL.test(source.text.slice(block.line.end, source.lines[block.end - 1]?.end));
  const { line, firstLine, lastLine, decorators: texts, docstring } = definition(source, block, decorators);
  return {
    kind: "def",
    name,
    isAsync,
    signature: source.hasTypeComments ? typedByComments(source, block, signature) : signature,
    attributes,
    addsToAll,
    line,
    firstLine,
    lastLine,
    decorators: texts,
    docstring,
  };
}

function typedByComments(source: SourceLines, { index, line }: Block, signature: Signature): Signature {
  return withCommentedTypes(signature, source.text.slice(line.start, line.end), source.gapBefore(index + 1));
}

function classStatement(
  context: Context,
  index: number,
  line: LogicalLine,
  tokens: Token[],
  decorators: Decorators,
): ClassStatement {
  const { source } = context;
  let block: Block = { index, line, header: tokens, inline: [], end: source.endOfBlock(index) };
  let header: ReturnType<typeof classHeader>;
  try {
    block = blockAt(index, line, tokens, block.end);
    header = classHeader(source.text, block.header.slice(1));
  } catch (fault) {
    // A broken class line need not cost the methods under it.
    if (!(fault instanceof SyntaxFault) || tokens[1]?.kind !== "name") throw fault;
    if (line.error === undefined) source.errors.push({ line: line.line, message: fault.message });
    header = { name: identifier(tokens[1].text), bases: [], keywords: [] };
  }
  const body = shrinkToFit(blockStatements(context, block, true));
  const { name, typeParameters, bases, keywords } = header;
  const { firstLine, lastLine, decorators: texts, docstring } = definition(source, block, decorators);
  return {
    kind: "class",
    name,
    typeParameters,
    bases,
    keywords,
    body,
    line: line.line,
    firstLine,
    lastLine,
    decorators: texts,
    docstring,
  };
}

function definition(
  source: SourceLines,
  block: Block,
  decorators: Decorators,
): { line: number; firstLine: number; lastLine: number; decorators: string[]; docstring: Docstring | undefined } {
  const { index, line, inline, end } = block;
  let docstring: Docstring | undefined;
  if (inline.length > 0) docstring = source.docstringIn(line, inline);
  else if (end > index + 1) docstring = source.docstringAt(index + 1);
  return {
    line: line.line,
    firstLine: source.lines[decorators.index]?.line ?? line.line,
    lastLine: source.lines[end - 1]?.lastLine ?? line.lastLine,
    decorators: textsOf(decorators),
    docstring: docstring ?? source.commentAbove(decorators.index),
  };
}

/** Shared by most definitions, so never to be changed. */
const NO_DECORATORS: string[] = [];

function textsOf({ texts }: Decorators): string[] {
  return texts.length === 0 ? NO_DECORATORS : shrinkToFit(texts);
}
