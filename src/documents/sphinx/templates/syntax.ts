/** Jinja's statements. */
import { type Argument, TagReader, type TemplateExpression } from "./expression-syntax.ts";
import { splitTemplate, TemplateError, type WhitespaceOptions } from "./tokens.ts";

export type TemplateNode = string | ({ line: number } & Statement);

type Statement =
  | { kind: "output" | "do" | "extends"; value: TemplateExpression }
  | { kind: "if"; test: TemplateExpression; body: TemplateNode[]; otherwise: TemplateNode[] }
  | {
      kind: "for";
      targets: string[];
      source: TemplateExpression;
      test: TemplateExpression | undefined;
      body: TemplateNode[];
      otherwise: TemplateNode[];
    }
  | { kind: "break" | "continue" }
  /** In `value`, the name `CAPTURED` stands for what `body` gives. With no target, the value is output. */
  | { kind: "set"; targets: string[]; attribute?: string; value: TemplateExpression; body: TemplateNode[] }
  | { kind: "with"; variables: Argument[]; body: TemplateNode[] }
  | { kind: "block"; name: string; body: TemplateNode[] }
  | { kind: "macro"; name: string; parameters: Argument[]; body: TemplateNode[] }
  | { kind: "include"; value: TemplateExpression; isOptional: boolean }
  /** A name of `*` stands for the whole template. */
  | { kind: "import"; value: TemplateExpression; names: [name: string, alias: string][] };

export interface ParsedTemplate {
  body: TemplateNode[];
  blocks: Map<string, TemplateNode[]>;
}

export const CAPTURED = " captured";
const MAX_NESTING = 64;

export function parseTemplate(source: string, options: WhitespaceOptions): ParsedTemplate {
  const pieces = splitTemplate(source, options).reverse();
  const blocks = new Map<string, TemplateNode[]>();
  let depth = 0;

  /** The nodes up to a tag that starts with one of `ends`, and that tag. */
  function nodesUntil(opening: TagReader, ...ends: string[]): { body: TemplateNode[]; end: TagReader } {
    if (++depth > MAX_NESTING) throw new TemplateError("statements are nested too deeply", opening.line);
    const body: TemplateNode[] = [];
    for (let piece = pieces.pop(); piece !== undefined; piece = pieces.pop()) {
      if (piece.kind === "text") {
        body.push(piece.text);
        continue;
      }
      const tag = new TagReader(piece.tokens, piece.line);
      if (piece.kind === "statement" && ends.includes(tag.peek() ?? "")) {
        depth--;
        return { body, end: tag };
      }
      const node: Statement = piece.kind === "output" ? { kind: "output", value: tag.expressions() } : statement(tag);
      tag.expectEnd();
      body.push({ ...node, line: piece.line });
    }
    if (ends.length > 0) throw new TemplateError(`'${ends.at(-1)}' is missing`, opening.line);
    return { body, end: opening };
  }

  function statement(tag: TagReader): Statement {
    const keyword = tag.name();
    const body = (): TemplateNode[] => nodesUntil(tag, `end${keyword}`).body;
    switch (keyword) {
      case "if":
        return condition(tag);
      case "for": {
        const targets = namesIn(tag);
        tag.expect("in");
        const source = tag.expressions(() => tag.operation());
        const test = tag.accept("if") ? tag.expression() : undefined;
        const rounds = nodesUntil(tag, "else", "endfor");
        return {
          kind: "for",
          targets,
          source,
          test,
          body: rounds.body,
          otherwise: rounds.end.accept("else") ? body() : [],
        };
      }
      case "break":
      case "continue":
        return { kind: keyword };
      case "do":
      case "extends":
        return { kind: keyword, value: tag.expression() };
      case "set": {
        const targets = namesIn(tag);
        const attribute = tag.accept(".") ? tag.name() : undefined;
        if (tag.accept("=")) return { kind: "set", targets, attribute, value: tag.expressions(), body: [] };
        return { kind: "set", targets, attribute, value: tag.filtered({ kind: "name", name: CAPTURED }), body: body() };
      }
      case "filter":
        return {
          kind: "set",
          targets: [],
          value: tag.filtered(tag.filter({ kind: "name", name: CAPTURED })),
          body: body(),
        };
      case "with": {
        const variables: Argument[] = [];
        while (tag.peek() !== undefined) {
          const name = tag.name();
          tag.expect("=");
          variables.push({ keyword: name, value: tag.expression() });
          tag.accept(",");
        }
        return { kind: "with", variables, body: body() };
      }
      case "block": {
        const block = { kind: keyword, name: tag.name(), body: body() };
        tag.accept("scoped");
        blocks.set(block.name, block.body);
        return block;
      }
      case "macro": {
        const name = tag.name();
        tag.expect("(");
        return { kind: "macro", name, parameters: tag.argumentList(), body: body() };
      }
      case "include":
        return withoutContextWords(tag, {
          kind: "include",
          value: tag.expression(),
          isOptional: tag.accept("ignore missing"),
        });
      case "import": {
        const value = tag.expression();
        tag.expect("as");
        return withoutContextWords(tag, { kind: "import", value, names: [["*", tag.name()]] });
      }
      case "from": {
        const value = tag.expression();
        tag.expect("import");
        const names: [string, string][] = [];
        do {
          const name = tag.name();
          names.push([name, tag.accept("as") ? tag.name() : name]);
        } while (tag.accept(","));
        return withoutContextWords(tag, { kind: "import", value, names });
      }
      default:
        throw new TemplateError(`the tag '${keyword}' is not known here`, tag.line);
    }
  }

  function condition(tag: TagReader): Statement {
    const test = tag.expressions();
    tag.accept(":");
    tag.expectEnd();
    const { body, end } = nodesUntil(tag, "elif", "else", "endif");
    if (end.accept("else")) return { kind: "if", test, body, otherwise: nodesUntil(tag, "endif").body };
    if (!end.accept("elif")) return { kind: "if", test, body, otherwise: [] };
    depth++;
    const next = { ...condition(end), line: end.line };
    depth--;
    return { kind: "if", test, body, otherwise: [next] };
  }

  return { body: nodesUntil(new TagReader([], 1)).body, blocks };
}

function namesIn(tag: TagReader): string[] {
  const isBracketed = tag.accept("(");
  const names = [tag.name()];
  while (tag.accept(",")) names.push(tag.name());
  if (isBracketed) tag.expect(")");
  return names;
}

/** Every template sees its caller's variables, so these words change nothing. */
function withoutContextWords(tag: TagReader, node: Statement): Statement {
  if (!tag.accept("with context")) tag.accept("without context");
  return node;
}
