/** Follows statements in order. One that cannot be followed makes whatever it might have changed unknown. */
import { type Expression, parseExpression } from "../../python/expression.ts";
import { simpleStatement } from "../../python/simple-statements.ts";
import { asWritten, indexOf, SyntaxFault, split, type Token } from "../../python/tokens.ts";
import { attributesDefinedBy } from "./class-body.ts";
import { clausesAt, runCompound } from "./compound.ts";
import { assign, evaluate, evaluateOrMark } from "./expressions.ts";
import { binary } from "./operators.ts";
import type { ScriptReader } from "./reader.ts";
import { type Block, giveUp, itemsOf, NotStatic, type Scope, spoil, truthOf, type Value } from "./values.ts";

export interface Frame {
  reader: ScriptReader;
  scope: Scope;
  isInLoop?: boolean;
  isInClass?: boolean;
  /** An import that fails would be caught. */
  isGuarded?: boolean;
}

/** How a block was left early. */
export type Jump = { by: "return"; value: Value } | { by: "break" | "continue" };

const CHANGES_ITS_OWNER = /^(append|extend|insert|remove|sort|reverse|clear|update|pop|setdefault|add|discard)$/;

export function runBlock(frame: Frame, { source, header, inline, end }: Block): Jump | undefined {
  if (inline.length > 0) return runLine(frame, source.text, inline);
  for (let index = header + 1, line = source.lines[index]; line && index < end; line = source.lines[index]) {
    frame.reader.arriveAt(source, line);
    const clauses = clausesAt(source, index, end);
    const tokens = source.tokens(line);
    const next = clauses.at(-1)?.body.end ?? index + 1;
    const attributes = frame.isInClass ? attributesDefinedBy(frame.scope, source, index, next) : undefined;
    if (attributes) {
      for (const name of attributes) frame.scope.names.set(name, { kind: "computed", text: name });
      index = next;
      continue;
    }
    let jump: Jump | undefined;
    try {
      jump =
        clauses.length > 0
          ? frame.reader.nested(() => runCompound(frame, clauses))
          : runLine(frame, source.text, tokens);
    } catch (fault) {
      if (!(fault instanceof NotStatic || fault instanceof SyntaxFault)) throw fault;
      frame.reader.arriveAt(source, line);
      const text = asWritten(source.text, tokens);
      frame.reader.doubt(text);
      const skipped = source.lines.slice(index, next).flatMap((each) => statementsOf(source.tokens(each)));
      for (const each of skipped) forget(frame, source.text, each, text);
      // Whether the rest of the function or loop runs is now unknown too.
      const leaves = frame.isInLoop ? /^(return|break|continue)$/ : /^return$/;
      if (frame.scope.parent !== undefined || frame.isInLoop) {
        if (skipped.some(([first]) => leaves.test(first?.text ?? ""))) giveUp();
      }
    }
    if (jump) return jump;
    index = next;
  }
  return undefined;
}

/** The simple statements of a line. A `for` or `with` header counts as an assignment to its names. */
function statementsOf(tokens: Token[]): Token[][] {
  const isHeader = /^(if|elif|else|for|while|with|try|except|finally)$/.test(tokens[0]?.text ?? "");
  const colon = isHeader ? indexOf(tokens, ":") : -1;
  return [tokens.slice(0, colon + 1), ...split(tokens.slice(colon + 1), ";")];
}

function forget({ reader, scope }: Frame, text: string, tokens: Token[], cause: string): void {
  const unknown: Value = { kind: "computed", text: cause };
  const parsed = (part: readonly Token[]): Expression => parseExpression(asWritten(text, part));
  const spoilOwner = (owner: Expression): void => {
    if (owner.kind === "attribute") spoilOwner(owner.of);
    else if (owner.kind === "name" || owner.kind === "subscript") spoil(evaluateOrMark(reader, scope, owner));
  };
  const keyword = tokens[0]?.text;
  for (let outer = scope.parent; outer && (keyword === "global" || keyword === "nonlocal"); outer = outer.parent) {
    for (const name of tokens.slice(1)) outer.names.set(name.text, unknown);
  }
  const augmenting = tokens.findIndex((token) => /^[-+|]=$/.test(token.text));
  let targets = split(tokens, "=").slice(0, -1);
  if (augmenting > 0) targets = [tokens.slice(0, augmenting)];
  else if (keyword === "del") targets = [tokens.slice(1)];
  else if (keyword === "for") targets = [tokens.slice(1, indexOf(tokens, "in"))];
  else if (keyword === "def") targets = [tokens.slice(1, 2)];
  for (const target of targets.map(parsed)) {
    try {
      if (augmenting > 0) spoilOwner(target);
      assign(reader, scope, target, unknown);
    } catch (fault) {
      if (!(fault instanceof NotStatic)) throw fault;
      if (target.kind === "subscript" || target.kind === "attribute") spoilOwner(target.of);
    }
  }
  const expression = parsed(tokens);
  if (expression.kind !== "call") return;
  const { callee, positional } = expression;
  if (callee.kind === "attribute" && CHANGES_ITS_OWNER.test(callee.name)) spoilOwner(callee.of);
  else if (callee.text !== "print") positional.forEach(spoilOwner);
}

function runLine(frame: Frame, text: string, tokens: readonly Token[]): Jump | undefined {
  const { reader, scope } = frame;
  const parsed = (part: readonly Token[]): Expression => parseExpression(asWritten(text, part));
  for (const statement of split(tokens, ";")) {
    const [first, ...rest] = statement;
    const keyword = first?.text;
    if (keyword === "return")
      return { by: keyword, value: rest.length > 0 ? evaluate(reader, scope, parsed(rest)) : null };
    if (keyword === "break" || keyword === "continue") return { by: keyword };
    if (keyword === "assert") {
      if (!truthOf(evaluate(reader, scope, parsed(split(rest, ",")[0] ?? [])))) giveUp();
    } else if (keyword === "import" || keyword === "from") {
      for (const each of simpleStatement(text, statement, { line: 0, lastLine: 0 })) {
        if (each.kind === "import" || each.kind === "from") reader.bindImport(scope, each, frame.isGuarded === true);
      }
    } else if (/^(raise|del|global|nonlocal|yield|@)$/.test(keyword ?? "")) {
      giveUp();
    } else if (keyword !== "pass" && !(keyword === "print" && rest[0]?.text !== "(")) {
      runAssignment(frame, statement, parsed);
    }
  }
  return undefined;
}

/** An expression alone is an assignment to nothing. */
function runAssignment({ reader, scope }: Frame, tokens: Token[], parsed: (part: Token[]) => Expression): void {
  const augmenting = indexOf(tokens, "+=");
  if (augmenting > 0) {
    const target = parsed(tokens.slice(0, augmenting));
    const old = evaluate(reader, scope, target);
    const added = evaluate(reader, scope, parsed(tokens.slice(augmenting + 1)));
    if (Array.isArray(old)) for (const item of itemsOf(added)) old.push(item);
    else assign(reader, scope, target, binary("+", old, added));
    return;
  }
  const targets = split(tokens, "=");
  const expression = parsed(targets.pop() ?? []);
  const isBareAnnotation = targets.length === 0 && tokens[1]?.text === ":";
  if (isBareAnnotation) return;
  const value = (targets.length > 0 ? evaluateOrMark : evaluate)(reader, scope, expression);
  for (const target of targets) assign(reader, scope, parsed(split(target, ":")[0] ?? []), value);
}
