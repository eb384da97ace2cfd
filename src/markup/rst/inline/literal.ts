import { asWritten, isSpace, isWordCharacter, mayFollowEnd } from "../../doctree/characters.ts";
import { element } from "../../doctree/node.ts";
import { isUnspaced } from "../../unspaced-scripts.ts";
import type { InlineRule } from "../dialect.ts";
import { emit, emitUnclosed, findEnd, isStartString } from "./input.ts";

function isEnd(text: string, at: number): boolean {
  return !isSpace(text[at - 1]) && mayFollowEnd(text[at + 2]);
}

/** Also before a plural's `s` or a bracket, where reST asks for a backslash that few write. */
function isLooseEnd(text: string, at: number): boolean {
  const next = text[at + 2];
  return (
    isEnd(text, at) ||
    (!isSpace(text[at - 1]) && next !== "`" && (isWordCharacter(text[at - 1]) || next === "s" || isUnspaced(next)))
  );
}

/** Text between double backquotes. */
export const literal: InlineRule = {
  trigger: "`",
  read(input, at) {
    const { text } = input;
    if (text[at + 1] !== "`") return false;
    const { isForgiving } = input.scope.dialect;
    const isLooseStart = isForgiving && /^[=.,]``\w/.test(text.slice(at - 1, at + 3));
    if (!isStartString(input, at, 2) && !isLooseStart) return false;
    const end = findEnd(input, "``", at + 2, isForgiving ? isLooseEnd : isEnd);
    if (end < 0) return emitUnclosed(input, at, 2);
    return emit(input, at, end + 2, element("literal", [asWritten(text.slice(at + 2, end))]));
  },
};
