/** The one thing read from a method's body: its assignments to `self.x`. */
import { shrinkToFit } from "../model/lists.ts";
import type { Assignment } from "../model/outline.ts";
import { assignments } from "./simple-statements.ts";
import type { SourceLines } from "./source-lines.ts";
import { indexOf, split, type Token } from "./tokens.ts";
import { isName, KEYWORDS } from "./words.ts";

/** Fast pre-check: only lines that match are tokenized. A match may be a false positive. */
const MAY_ASSIGN = /\.[^\s.,:=()[\]]+\s*(?:=(?!=)|:[^\n]|[,)\]][\w\s.,*()[\]]{0,200}=(?!=))/y;
const MAY_ASSIGN_TO_SELF = new RegExp(`self(?:${MAY_ASSIGN.source}|(?<=__setattr__\\(self),)`);
/** How a frozen class sets its attributes. */
const FORCED = /^object\.__setattr__\(self, *["'](\w+)["'],/;
const NESTED_SCOPE = /class\s|(?:async\s+)?def\s/y;

/** `from` and `to` are the indexes of the body's lines. */
export function instanceAttributes(
  source: SourceLines,
  from: number,
  to: number,
  self: string,
): Assignment[] | undefined {
  if (!mayAssign(source.text.slice(source.lines[from]?.start, source.lines[to - 1]?.end), self)) return undefined;
  const found: Assignment[] = [];
  for (let index = from; index < to; index++) {
    const line = source.lines[index];
    if (line === undefined || line.error !== undefined) continue;
    const code = source.text.slice(line.start, line.end);
    NESTED_SCOPE.lastIndex = 0;
    if (NESTED_SCOPE.test(code)) {
      // A closure assigns to the same object, unless it has a `self` of its own.
      const rebinds = code.startsWith("class") || source.tokens(line).some((token) => token.text === self);
      if (rebinds) index = source.endOfBlock(index) - 1;
    } else if (mayAssign(code, self)) {
      const attributes = attributesIn(source.text, withoutHeader(source.tokens(line)), self, line);
      source.document(index, attributes);
      found.push(...attributes);
    }
  }
  return shrinkToFit(found);
}

export function attributesIn(
  text: string,
  tokens: readonly Token[],
  self: string,
  lines: { line: number; lastLine: number },
): Assignment[] {
  const prefix = `${self}.`;
  const forced = tokens[0]?.text === "object" ? FORCED.exec(text.slice(tokens[0].start, tokens.at(-1)?.end)) : null;
  if (forced?.[1] !== undefined)
    return [{ kind: "assign", target: forced[1], line: lines.line, lastLine: lines.lastLine }];
  const found: Assignment[] = [];
  for (const statement of split(tokens, ";")) {
    for (const assignment of assignments(text, statement, lines) ?? []) {
      const isOnSelf = assignment.target.startsWith(prefix);
      assignment.target = assignment.target.slice(prefix.length);
      if (isOnSelf && isName(assignment.target)) found.push(assignment);
    }
  }
  return found;
}

function mayAssign(code: string, self: string): boolean {
  if (self === "self") return MAY_ASSIGN_TO_SELF.test(code);
  for (let at = code.indexOf(self); at >= 0; at = code.indexOf(self, at + 1)) {
    MAY_ASSIGN.lastIndex = at + self.length;
    if (MAY_ASSIGN.test(code)) return true;
  }
  return false;
}

/** `if ready: self.x = 1` assigns too. */
function withoutHeader(tokens: Token[]): Token[] {
  if (!KEYWORDS.has(tokens[0]?.text ?? "")) return tokens;
  const colon = indexOf(tokens, ":");
  return colon < 0 ? [] : tokens.slice(colon + 1);
}
