/** Parses statements in full, which an outline does not. A function's body is parsed when it is first called. */
import { lazily } from "../../model/lazily.ts";
import type { FromStatement, ImportStatement, Signature } from "../../model/outline.ts";
import { type Expression, parseExpression } from "../expression.ts";
import { functionHeader } from "../headers.ts";
import { type LogicalLine, logicalLines } from "../logical-lines.ts";
import { simpleStatement } from "../simple-statements.ts";
import { asWritten, indexOf, SyntaxFault, split, type Token, tokenize } from "../tokens.ts";

export type Statement = { position: { file: string; line: number; start: number }; text: string } & Form;

type Form =
  /** An expression alone is an assignment to nothing. */
  | { kind: "assign"; targets: Expression[]; value: Expression; annotation?: string }
  /** An annotation without a value. */
  | { kind: "declare"; name: string; annotation: string }
  /** `yield from` gives all the items of its value, and `yield` is read as that with a tuple of one. */
  | { kind: "yield"; items: Expression }
  | { kind: "augment"; target: Expression; operator: string; value: Expression }
  | { kind: "return" | "raise" | "assert" | "del"; value: Expression | undefined }
  | { kind: "break" | "continue" | "pass" }
  | { kind: "global" | "nonlocal"; names: string[] }
  | { kind: "import"; imports: (ImportStatement | FromStatement)[] }
  | { kind: "if" | "while"; test: Expression; body: Statement[]; otherwise: Statement[] }
  | { kind: "for"; target: Expression; iterable: Expression; body: Statement[]; otherwise: Statement[] }
  | { kind: "with"; managers: { value: Expression; target?: Expression }[]; body: Statement[] }
  | { kind: "try"; body: Statement[]; handlers: Handler[]; otherwise: Statement[]; last: Statement[] }
  | {
      kind: "def";
      name: string;
      decorators: Expression[];
      signature: Signature;
      isAsync: boolean;
      isGenerator(): boolean;
      /** Its source, from the keyword on. */
      code: string;
      /** Parses only the first line of the body. */
      opening(): Statement[];
      body(): Statement[];
    }
  | {
      kind: "class";
      name: string;
      decorators: Expression[];
      bases: Expression[];
      keywords: Map<string, Expression>;
      body(): Statement[];
    }
  /** `match`, or invalid code: it may bind these names and run these blocks. */
  | { kind: "unsupported"; names: string[]; body: Statement[] };

export interface Handler {
  types: Expression | undefined;
  target: Expression | undefined;
  body: Statement[];
}

/** A header and its block. */
interface Clause {
  line: LogicalLine;
  keyword: string;
  /** Between the keyword and the colon. */
  header: Token[];
  /** The index of the line after its block. */
  end: number;
  code: string;
  opening(): Statement[];
  body(): Statement[];
}

const OPENS_BLOCK = /^(if|elif|else|for|while|with|try|except|finally|def|class|async)$/;
const CONTINUES = /^(elif|else|except|finally)$/;
const AUGMENTING = /^(?:[-+*/%&|^@]|\*\*|\/\/|<<|>>)=$/;
const MAX_NESTING = 100;

export function docstringOf([first]: readonly Statement[]): string | null {
  const value = first?.kind === "assign" && first.targets.length === 0 ? first.value : undefined;
  return value?.kind === "constant" && typeof value.value === "string" ? value.value : null;
}

export function parseStatements(text: string, file: string): Statement[] {
  const lines = logicalLines(text);
  const expression = (tokens: readonly Token[] = []): Expression => parseExpression(asWritten(text, tokens));
  const optional = (tokens: readonly Token[] = []): Expression | undefined =>
    tokens.length > 0 ? expression(tokens) : undefined;

  function located({ line, start }: LogicalLine, tokens: readonly Token[], parse: () => Form): Statement {
    const where = { position: { file, line, start }, text: asWritten(text, tokens) };
    try {
      return Object.assign(parse(), where);
    } catch (fault) {
      if (!(fault instanceof SyntaxFault)) throw fault;
      return Object.assign(unsupported(tokens, []), where);
    }
  }

  function clauseAt(index: number, tokens: Token[], depth: number): Clause | undefined {
    const line = lines[index];
    let end = index + 1;
    while (line && (lines[end]?.indent ?? -1) > line.indent) end++;
    const keyword = tokens[0]?.text ?? "";
    const colon = indexOf(tokens, ":");
    const isCase = keyword === "case" && colon > 1 && !/^[.=]$/.test(tokens[1]?.text ?? "");
    if (line === undefined || (!OPENS_BLOCK.test(keyword) && !isCase && end === index + 1)) return undefined;
    const inline = colon < 0 ? [] : tokens.slice(colon + 1);
    const code = text.slice(line.start, lines[end - 1]?.end);
    const body = lazily(() => {
      if (depth >= MAX_NESTING) return [located(line, tokens, () => unsupported(tokenize(code), []))];
      return inline.length > 0 ? simple(line, inline) : block(index + 1, end, depth + 1);
    });
    const opening = lazily(() => (inline.length > 0 ? body() : block(index + 1, Math.min(index + 2, end), depth + 1)));
    return { line, keyword, header: tokens.slice(1, colon), end, opening, body, code };
  }

  function block(start: number, end: number, depth: number): Statement[] {
    const statements: Statement[] = [];
    const tokensAt = (index: number): Token[] =>
      index < end ? tokenize(text, lines[index]?.start, lines[index]?.end) : [];
    let decorators: Expression[] = [];
    for (let index = start, line = lines[index]; line && index < end; line = lines[index]) {
      const tokens = tokensAt(index);
      const first = clauseAt(index, tokens, depth);
      index = first?.end ?? index + 1;
      if (tokens[0]?.text === "@") decorators.push(expression(tokens.slice(1)));
      else if (first === undefined) for (const each of simple(line, tokens)) statements.push(each);
      if (first === undefined) continue;
      const others: Clause[] = [];
      while (
        index < end &&
        CONTINUES.test(/^\w*/.exec(text.slice(lines[index]?.start, lines[index]?.end))?.[0] ?? "")
      ) {
        const clause = clauseAt(index, tokensAt(index), depth);
        if (clause) others.push(clause);
        index = clause?.end ?? index + 1;
      }
      statements.push(located(line, tokens, () => compound(first, others, decorators)));
      decorators = [];
    }
    return statements;
  }

  function compound(
    { keyword, header, opening, body, code }: Clause,
    others: Clause[],
    decorators: Expression[],
  ): Form {
    const bodyOf = (wanted: string): Statement[] => others.find((each) => each.keyword === wanted)?.body() ?? [];
    switch (keyword) {
      case "if":
      case "while": {
        let otherwise = bodyOf("else");
        for (const clause of others.filter((each) => each.keyword === "elif").reverse()) {
          const form: Form = { kind: "if", test: expression(clause.header), body: clause.body(), otherwise };
          otherwise = [located(clause.line, clause.header, () => form)];
        }
        return { kind: keyword, test: expression(header), body: body(), otherwise };
      }
      case "for": {
        const word = indexOf(header, "in");
        const [target, iterable] = [expression(header.slice(0, word)), expression(header.slice(word + 1))];
        return { kind: "for", target, iterable, body: body(), otherwise: bodyOf("else") };
      }
      case "with": {
        const items = split(header[0]?.span === header.length && header.length > 1 ? header.slice(1, -1) : header, ",");
        const managers = items
          .map((item) => split(item, "as"))
          .map(([value, target]) => ({ value: expression(value), target: optional(target) }));
        return { kind: "with", managers, body: body() };
      }
      case "try": {
        const handlers = others
          .filter((each) => each.keyword === "except")
          .map((clause) => {
            const [types, target] = split(clause.header, "as");
            return { types: optional(types), target: optional(target), body: clause.body() };
          });
        return { kind: "try", body: body(), handlers, otherwise: bodyOf("else"), last: bodyOf("finally") };
      }
      case "async":
      case "def": {
        const { name, signature } = functionHeader(text, keyword === "def" ? header : header.slice(1));
        const isGenerator = (): boolean => code.includes("yield") && yields(body());
        return {
          kind: "def",
          name,
          decorators,
          signature,
          isAsync: keyword === "async",
          isGenerator,
          code,
          opening,
          body,
        };
      }
      case "class": {
        const opener = header[1]?.text === "[" ? 1 + header[1].span : 1;
        const given = split(header.slice(opener + 1, -1), ",");
        const bases = given.filter((each) => each[1]?.text !== "=").map(expression);
        const named = given.filter((each) => each[1]?.text === "=");
        const keywords = new Map(named.map((each) => [each[0]?.text ?? "", expression(each.slice(2))]));
        return { kind: "class", name: header[0]?.text ?? "", decorators, bases, keywords, body };
      }
      default:
        return unsupported(keyword === "match" ? [] : header, body());
    }
  }

  function simple(line: LogicalLine, tokens: readonly Token[]): Statement[] {
    return split(tokens, ";").map((part) =>
      located(line, part, () => (line.error ? unsupported(part, []) : simpleForm(part))),
    );
  }

  function simpleForm(tokens: Token[]): Form {
    const [{ text: keyword } = { text: "pass" }, ...rest] = tokens;
    if (keyword === "break" || keyword === "continue") return { kind: keyword };
    if (keyword === "return" || keyword === "del") return { kind: keyword, value: optional(rest) };
    if (keyword === "raise" || keyword === "assert")
      return { kind: keyword, value: optional(split(rest, keyword === "raise" ? "from" : ",")[0]) };
    if (keyword === "global" || keyword === "nonlocal")
      return { kind: keyword, names: rest.map((token) => token.text) };
    if (keyword === "import" || keyword === "from") {
      const imports = simpleStatement(text, tokens, { line: 0, lastLine: 0 });
      return { kind: "import", imports: imports.filter((each) => each.kind === "import" || each.kind === "from") };
    }
    if (keyword === "type" && rest[0]?.kind === "name") return unsupported(rest.slice(0, 1), []);
    if (keyword === "yield") {
      if (rest[0]?.text === "from") return { kind: "yield", items: expression(rest.slice(1)) };
      return { kind: "yield", items: { kind: "tuple", text: "", items: [optional(rest) ?? parseExpression("None")] } };
    }
    if (tokens.some((token) => token.text === "yield")) return unsupported(tokens, []);
    const parts = split(tokens, "=");
    const annotated = split(parts[0] ?? [], ":")[1];
    const annotation = annotated && keyword !== "lambda" ? asWritten(text, annotated) : undefined;
    if (annotation !== undefined && parts.length === 1) return { kind: "declare", name: keyword, annotation };
    const isOldPrint = keyword === "print" && rest[0]?.text !== "(" && parts.length === 1;
    if (keyword === "pass" || keyword === "..." || isOldPrint) return { kind: "pass" };
    const at = tokens.findIndex((token) => AUGMENTING.test(token.text));
    const operator = tokens[at]?.text.slice(0, -1);
    if (operator)
      return {
        kind: "augment",
        target: expression(tokens.slice(0, at)),
        operator,
        value: expression(tokens.slice(at + 1)),
      };
    return {
      kind: "assign",
      annotation,
      value: expression(parts.pop()),
      targets: parts.map((target) => expression(split(target, ":")[0])),
    };
  }

  return block(0, lines.length, 0);
}

/** The blocks directly inside a statement that run in the same scope as it does. */
export function blocksIn(statement: Statement): Statement[][] {
  if (statement.kind === "try")
    return [statement.body, ...statement.handlers.map(({ body }) => body), statement.otherwise, statement.last];
  if ("otherwise" in statement) return [statement.body, statement.otherwise];
  return statement.kind === "with" || statement.kind === "unsupported" ? [statement.body] : [];
}

/** A long chain of `elif` nests as deep as it is long, so this does not recurse. */
export function statementsWithin(block: readonly Statement[]): Statement[] {
  const all = [...block];
  for (const statement of all) for (const inner of blocksIn(statement).flat()) all.push(inner);
  return all;
}

function yields(body: readonly Statement[]): boolean {
  return statementsWithin(body).some(
    (each) => each.kind === "yield" || (each.kind === "unsupported" && each.names.includes("yield")),
  );
}

function unsupported(tokens: readonly Token[], body: Statement[]): Form {
  const mayBeBound = ({ kind }: Token, index: number): boolean =>
    kind === "name" && !/^[.(]$/.test(tokens[index + 1]?.text ?? "") && tokens[index - 1]?.text !== ".";
  return { kind: "unsupported", names: tokens.filter(mayBeBound).map((token) => token.text), body };
}
