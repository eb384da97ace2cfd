/** Statements that open blocks. */
import { CONTINUING, OPENING } from "../../python/compound-statements.ts";
import { type Expression, parseExpression } from "../../python/expression.ts";
import { functionHeader } from "../../python/headers.ts";
import type { SourceLines } from "../../python/source-lines.ts";
import { asWritten, indexOf, split, type Token } from "../../python/tokens.ts";
import { onlyBinds, reachesScript } from "./class-body.ts";
import { assign, evaluate, evaluateOrMark } from "./expressions.ts";
import { type Frame, type Jump, runBlock } from "./statements.ts";
import { type Block, giveUp, itemsOf, truthOf } from "./values.ts";

interface Clause {
  keyword: string;
  /** Between the keyword and the colon. */
  header: Token[];
  body: Block;
}

/** The clauses of the statement that begins on a line; none if it is a simple one. */
export function clausesAt(source: SourceLines, start: number, limit: number): Clause[] {
  const clauses: Clause[] = [];
  for (let index = start, line = source.lines[index]; line && index < limit; line = source.lines[index]) {
    const tokens = source.tokens(line);
    const keyword = tokens[0]?.text ?? "";
    const end = source.endOfBlock(index);
    if (index === start ? !OPENING.has(keyword) && end === index + 1 : !CONTINUING.has(keyword)) break;
    const colon = indexOf(tokens, ":");
    const inline = colon < 0 ? [] : tokens.slice(colon + 1);
    clauses.push({ keyword, header: tokens.slice(1, colon), body: { source, header: index, inline, end } });
    index = end;
  }
  return clauses;
}

export function runCompound(frame: Frame, clauses: readonly Clause[]): Jump | undefined {
  const { reader, scope } = frame;
  const { keyword, header, body } = clauses[0] ?? giveUp();
  const parsed = (part: readonly Token[] = []): Expression => parseExpression(asWritten(body.source.text, part));
  const runClause = (wanted: string): Jump | undefined => {
    const clause = clauses.find((each) => each.keyword === wanted);
    return clause && runBlock(frame, clause.body);
  };
  switch (keyword) {
    case "if": {
      const taken = clauses.find(
        (each) => each.keyword === "else" || truthOf(evaluate(reader, scope, parsed(each.header))),
      );
      return taken && runBlock(frame, taken.body);
    }
    case "for": {
      const word = indexOf(header, "in");
      for (const item of itemsOf(evaluate(reader, scope, parsed(header.slice(word + 1))))) {
        reader.spend(1);
        assign(reader, scope, parsed(header.slice(0, word)), item);
        const jump = runBlock({ ...frame, isInLoop: true }, body);
        if (jump?.by === "return") return jump;
        if (jump?.by === "break") return undefined;
      }
      return runClause("else");
    }
    case "with":
      for (const [subject, name] of split(header, ",").map((item) => split(item, "as"))) {
        const value = evaluateOrMark(reader, scope, parsed(subject));
        if (name) assign(reader, scope, parsed(name), value);
      }
      return runBlock(frame, body);
    case "try": {
      // Whatever can be followed raises nothing, so the handlers never run.
      const jump = runBlock({ ...frame, isGuarded: true }, body) ?? runClause("else");
      return runClause("finally") ?? jump;
    }
    case "def": {
      const { name, signature } = functionHeader(body.source.text, header);
      scope.names.set(name, { kind: "function", parameters: signature.parameters, body, scope });
      return undefined;
    }
    case "class":
      for (const base of split(header.slice(2, -1), ",")) {
        if (reachesScript(scope, base)) evaluateOrMark(reader, scope, parsed(split(base, "=").at(-1)));
      }
      if (!onlyBinds(scope, body.inline))
        runBlock({ reader, scope: { names: new Map(), parent: scope }, isInClass: true }, body);
      scope.names.set(header[0]?.text ?? "", { kind: "computed", text: `class ${header[0]?.text}` });
      return undefined;
    default:
      return giveUp();
  }
}
