import { runRole } from "../../directives/run.ts";
import { isSpace, isWordCharacter, mayFollowEnd, nameEnd, nameStart, unescaped } from "../../doctree/characters.ts";
import { ESCAPE } from "../../doctree/lines.ts";
import { error, info, warning } from "../../doctree/messages.ts";
import { isUnspaced } from "../../unspaced-scripts.ts";
import type { InlineRule } from "../dialect.ts";
import {
  emit,
  emitProblem,
  emitUnclosed,
  findEnd,
  type InlineInput,
  isStartString,
  lineAt,
  mayStartAt,
} from "./input.ts";
import { phraseReference, underscoresAt } from "./references.ts";

interface Suffix {
  role: string | undefined;
  underscores: number;
  end: number;
}

/** As in "default=`None`" and "(`u`,`v`)", where reST asks for a space. */
const LOOSE_START = /^[=,]`[\w.]+`/;

/** Text between single backquotes: with a role before or after it, with none, or as a phrase reference. */
export const interpreted: InlineRule = {
  trigger: "`",
  read(input, at) {
    const { text } = input;
    if (text[at + 1] === "`" || isSpace(text[at + 1])) return false;
    const start = roleStart(input, at);
    const isLooseStart = input.scope.dialect.isForgiving && LOOSE_START.test(text.slice(at - 1, at + 42));
    if (start === at && !isStartString(input, at, 1) && !isLooseStart) return false;
    const close = findEnd(input, "`", at + 1, input.scope.dialect.isForgiving ? isLooseEnd : isEnd);
    if (close < 0) return emitUnclosed(input, at, 1);
    const { role, underscores, end } = suffixAt(text, close + 1) ?? { underscores: 0, end: close + 1 };
    const prefix = start < at ? text.slice(start + 1, at - 1) : undefined;
    const content = text.slice(at + 1, close);
    if (Number(prefix !== undefined) + Number(role !== undefined) + Math.sign(underscores) > 1) {
      const message = warning(input.firstLine, "backquoted text can have one role or be a link, but not both");
      return emitProblem(input, start, end, message, [unescaped(content)]);
    }
    if (underscores > 0) return emit(input, at, end, ...phraseReference(input, at, content, underscores === 2));
    return applyRole(input, start, end, prefix ?? role, content);
  },
};

/** Where the `:role:` before the backquote at `at` starts; `at` if there is none. */
function roleStart(input: InlineInput, at: number): number {
  const { text } = input;
  if (text[at - 1] !== ":") return at;
  const first = nameStart(text, at - 1, input.from);
  const isStart = (colon: number) =>
    mayStartAt(input, colon) || (input.scope.dialect.isForgiving && colon === first - 1 && text[colon - 1] !== ESCAPE);
  for (let colon = Math.max(first - 1, input.from); colon < at - 2; colon++) {
    if (text[colon] === ":" && isStart(colon)) return colon;
  }
  return at;
}

function suffixAt(text: string, at: number): Suffix | undefined {
  const roleEnd = text[at] === ":" ? nameEnd(text, at + 1) : at;
  if (roleEnd > at + 1 && text[roleEnd] === ":") {
    const underscores = underscoresAt(text, roleEnd + 1);
    if (underscores >= 0) return { role: text.slice(at + 1, roleEnd), underscores, end: roleEnd + 1 + underscores };
  }
  const underscores = underscoresAt(text, at);
  return underscores < 0 ? undefined : { role: undefined, underscores, end: at + underscores };
}

function isEnd(text: string, at: number): boolean {
  const followsSpace = isSpace(text[at - 1]) || text[at - 1] === ESCAPE;
  return (!followsSpace || text[at - 2] === ESCAPE) && suffixAt(text, at + 1) !== undefined;
}

/** Also before a plural's `s` or a bracket, where reST asks for a backslash that few write. */
function isLooseEnd(text: string, at: number): boolean {
  const endsName =
    isWordCharacter(text[at - 1]) || text[at - 1] === ">" || (!isSpace(text[at - 1]) && isUnspaced(text[at + 1]));
  return isEnd(text, at) || (endsName && text[at + 1] !== "`" && !mayFollowEnd(text[at + 1]));
}

function applyRole(input: InlineInput, start: number, end: number, name: string | undefined, text: string): true {
  const { scope, firstLine } = input;
  const result = runRole(name, text, lineAt(input, start), scope);
  if (Array.isArray(result)) return emit(input, start, end, ...result);
  if (result.isUnknown) input.messages.push(info(firstLine));
  return emitProblem(input, start, end, error(firstLine, result.problem), [result.shown]);
}
