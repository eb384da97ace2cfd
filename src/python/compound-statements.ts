/** Joins the clauses of `if`, `try`, loops, `with` and `match` into statements. */
import type { Statement, TryStatement } from "../model/outline.ts";
import { indexOf, oneLine, SyntaxFault, split, type Token } from "./tokens.ts";

export const OPENING: ReadonlySet<string> = new Set(["def", "class", "if", "try", "for", "while", "with"]);
export const CONTINUING: ReadonlySet<string> = new Set(["elif", "else", "except", "finally"]);

type Branches = Extract<Statement, { kind: "if" }>;

/** The statement that a later clause may continue. */
export type Clause = { kind: "loop" } | TryStatement | Branches | { kind: "match"; subject: string; cases: Branches };

/** Adds one clause and its block to `body`, or to the `open` statement that it continues. */
export function addClause(
  body: Statement[],
  open: Clause | undefined,
  text: string,
  header: readonly Token[],
  block: Statement[],
): Clause | undefined {
  const [first, ...rest] = header[0]?.text === "async" ? header.slice(1) : header;
  const keyword = first?.text;
  const argument = oneLine(text, rest);
  const push = <Added extends Statement>(statement: Added): Added => {
    body.push(statement);
    return statement;
  };
  const inline = (): undefined => {
    for (const statement of block) body.push(statement);
  };

  if (keyword === "if" || keyword === "while") return push({ kind: "if", branches: [{ test: argument, body: block }] });
  if (keyword === "try") return push({ kind: "try", body: block, handlers: [], otherwise: [] });
  if (keyword === "match") return { kind: "match", subject: argument, cases: push({ kind: "if", branches: [] }) };
  if (keyword === "for") {
    const word = indexOf(rest, "in");
    if (word < 1) throw new SyntaxFault("expected 'for NAME in VALUES'");
    const [target, iterable] = [oneLine(text, rest.slice(0, word)), oneLine(text, rest.slice(word + 1))];
    push({ kind: "for", target, iterable, body: block });
    return { kind: "loop" };
  }
  if (keyword === "with") {
    const catches = /^(?:contextlib\.)?suppress(\(.*\))$/.exec(argument)?.[1];
    if (catches === undefined) return inline();
    push({ kind: "try", body: block, handlers: [{ catches, body: [] }], otherwise: [] });
    return undefined;
  }

  if (open?.kind === "if" && (keyword === "elif" || keyword === "else")) {
    open.branches.push({ test: keyword === "elif" ? argument : undefined, body: block });
  } else if (open?.kind === "match" && keyword === "case") {
    open.cases.branches.push({ test: caseTest(text, open.subject, rest), body: block });
  } else if (open?.kind === "try" && keyword === "except") {
    open.handlers.push({ catches: argument === "" ? undefined : argument, body: block });
  } else if (open?.kind === "try" && keyword === "else") {
    open.otherwise = block;
  } else if ((open?.kind === "try" && keyword === "finally") || (open?.kind === "loop" && keyword === "else")) {
    return inline();
  } else {
    throw new SyntaxFault(`unexpected '${keyword}'`);
  }
  return open;
}

/** A pattern of literals is a comparison; any other is a test that source cannot decide. */
function caseTest(text: string, subject: string, pattern: readonly Token[]): string | undefined {
  if (pattern.length === 1 && pattern[0]?.kind === "name" && !/^(?:True|False|None)$/.test(pattern[0].text)) {
    return undefined;
  }
  if (pattern.some((token) => token.kind === "name" && !/^(?:True|False|None)$/.test(token.text))) return "...";
  const choices = split(pattern, "|").map((choice) => `(${oneLine(text, choice)}),`);
  return `(${subject}) in (${choices.join(" ")})`;
}
