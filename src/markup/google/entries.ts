/** Google's entries: `name (type): description`. */

import { dedent, description, type Entry, entriesOf, indentOf, isBlank, type Line } from "../sections/lines.ts";
import { dividingColon, looksLikeType, variableNames } from "../sections/names.ts";
import type { Item } from "../sections/writer.ts";

const BUILTIN_TYPE = /^(?:[A-Z]|(?:int|str|bool|float|bytes|list|dict|tuple|set|object)$)|\W/;
const MAX_HEAD_LINES = 8;

export function variable(written: Entry): Item | undefined {
  const entry = withWholeHead(written);
  const text = entry.head.text.replace(/^[-*] /, "");
  const [head, said] = splitHead(text);
  const named = nameAndType(head);
  if (named === undefined) return undefined;
  return { ...named, description: description(said, entry), line: entry.head.number };
}

function splitHead(text: string): [head: string, said: string] {
  const colon = dividingColon(text);
  if (colon >= 0) return [text.slice(0, colon), text.slice(colon + 1).trim()];
  // Common typos: a dash for the colon, no colon after a type, or no space after the colon.
  const [, head, said] = /^([\w*]+(?: \([^()]*\))?)(?: -{1,2} |:(?=\w)|(?<=\)) )(.*)$/.exec(text) ?? [];
  return [head ?? text, said ?? ""];
}

function nameAndType(written: string): Pick<Item, "name" | "type"> | undefined {
  const head = written.trim().replace("（", "(").replace(/）$/, ")");
  const bracket = head.endsWith(")") ? head.indexOf("(") : -1;
  const name = variableNames(bracket < 0 ? head : head.slice(0, bracket));
  if (name === undefined) return undefined;
  return bracket < 0 ? { name } : { name, type: head.slice(bracket + 1, -1).trim() };
}

/** A long type may run over several lines before its colon. */
function withWholeHead(entry: Entry): Entry {
  if (!/[([]/.test(entry.head.text) || dividingColon(entry.head.text) >= 0) return entry;
  let text = entry.head.text;
  for (const [index, line] of entry.rest.slice(0, MAX_HEAD_LINES).entries()) {
    text = `${text.replace(/ ?\\$/, "")} ${line.text.trim()}`;
    const colon = dividingColon(text);
    if (colon < 0) continue;
    const isHead = /[)\]]/.test(text.charAt(colon - 1));
    return isHead ? { head: { text, number: entry.head.number }, rest: entry.rest.slice(index + 1) } : entry;
  }
  return entry;
}

/** One result with an optional `type:` before it, or several, each with a head. */
export function results(lines: Line[]): Item[] {
  const entries = entriesOf(lines).map(withWholeHead);
  const [first] = entries;
  if (first === undefined) return [];
  const items = entries.map((entry) => result(entry, entries.length > 1));
  if (items.every((item) => item !== undefined)) return items;
  const whole = withWholeHead({ head: first.head, rest: lines.slice(1) });
  const line = first.head.number;
  return [
    result(whole, false) ?? { description: isHanging(lines) ? description(first.head.text, first) : lines, line },
  ];
}

/** A sentence whose later lines are indented, which reST would take for a definition. */
function isHanging([first, ...rest]: readonly Line[]): boolean {
  const isSentence = first !== undefined && !/^(?:[-*+] |\d+\. |\.\. |```|>>>)/.test(first.text);
  return isSentence && !isBlank(rest[0]) && dedent(rest).length > 0 && rest.every((l) => isBlank(l) || indentOf(l) > 0);
}

function result(entry: Entry, isOneOfSeveral: boolean): Item | undefined {
  const { text, number: line } = entry.head;
  const colon = dividingColon(text);
  if (colon <= 0) return undefined;
  const head = text.slice(0, colon).trim();
  const said = description(text.slice(colon + 1).trim(), entry);
  const named = head.includes(" (") || (isOneOfSeveral && !BUILTIN_TYPE.test(head)) ? nameAndType(head) : undefined;
  if (named !== undefined) return { ...named, description: said, line };
  if (!looksLikeType(head)) return undefined;
  return { type: /^\([^(),]*\)$/.test(head) ? head.slice(1, -1) : head, description: said, line };
}
