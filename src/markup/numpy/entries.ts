/** NumPy's entries: `name : type`, with the description indented under it. */

import { dedent, description, type Entry, entriesOf, isBlank, type Line } from "../sections/lines.ts";
import { dividingColon, looksLikeType, variableNames } from "../sections/names.ts";
import type { Item } from "../sections/writer.ts";

const BUILTIN_TYPE = /^(?:int|str|bool|float|bytes|list|dict|tuple|set)(?:$|\[)/;
const MAX_HEAD_LINES = 12;
/** A dash in the colon's place, with the description after it. */
const DASHED = /^(\*{0,2}[A-Za-z_]\w*(?:, \w+)*) +--? +([A-Za-z]+ .*)$/;

export function variable(written: Entry): Item | undefined {
  const entry = withWholeHead(written);
  const { head, rest } = entry;
  const [, dashed, said = ""] = DASHED.exec(head.text) ?? [];
  if (dashed !== undefined) return { name: dashed, description: description(said, entry), line: head.number };
  const spaced = dividingColon(head.text);
  const colon = spaced < 0 ? (/^[\w*]+ ?(?=:(?!:))/.exec(head.text)?.[0].length ?? -1) : spaced;
  const isOnlyOptional = colon < 0 && /\w, optional$/.test(head.text);
  const names =
    colon < 0 ? head.text.slice(0, isOnlyOptional ? head.text.lastIndexOf(",") : undefined) : head.text.slice(0, colon);
  const lines = dedent(rest);
  const isDescribed = colon > 0 && lines.length > 0 && names.endsWith(" ") && !/^(?:\.\.|[-*]) /.test(names);
  const name = variableNames(names) ?? (isDescribed ? names.trim() : undefined);
  if (name === undefined || (colon < 0 && /\w\.$/.test(name))) return undefined;
  const type = isOnlyOptional ? "optional" : colon < 0 ? "" : head.text.slice(colon + 1).trim();
  if (isSentence(type, rest)) return { name, description: description(type, entry), line: head.number };
  return { name, type, description: lines, line: head.number };
}

/** A head is `name : type` or a type alone. Prose with no head is the description of one result. */
export function results(lines: Line[]): Item[] {
  const items: Item[] = [];
  let prose: Line[] | undefined;
  // The space before the colon of a result with no name is no indentation.
  for (const entry of entriesOf(lines.map((line) => ({ ...line, text: line.text.replace(/^ (?=:(?: |$))/, "") })))) {
    const item = result(entry, !isBlank(prose?.at(-1)));
    if (item !== undefined) {
      items.push(item);
      prose = undefined;
      continue;
    }
    const previous = items.at(-1);
    if (prose === undefined && previous !== undefined) {
      prose = previous.description;
      if (prose.length > 0) prose.push({ text: "", number: entry.head.number });
    } else if (prose === undefined) {
      prose = [];
      items.push({ description: prose, line: entry.head.number });
    }
    for (const line of [entry.head, ...entry.rest]) prose.push(line);
  }
  return items.map((item) => ({ ...item, description: dedent(item.description) }));
}

function result(written: Entry, isWithinParagraph: boolean): Item | undefined {
  const entry = withWholeHead(written);
  const { text, number: line } = entry.head;
  if (/^(?:\.\. |[-*+] |>>>|```)/.test(text) || text.endsWith("::")) return undefined;
  const colon = dividingColon(text);
  // With no name, griffe writes `: type`, or a colon alone.
  if (colon === 0) return { type: text.slice(1).trim(), description: dedent(entry.rest), line };
  const named = colon > 0 ? variable(written) : undefined;
  // In `bool : Whether it is prime.`, what stands for a name is the type.
  if (named?.name && !named.type && BUILTIN_TYPE.test(named.name))
    return { type: named.name, description: named.description, line };
  if (named !== undefined) return named;
  const isDescribed = !isBlank(entry.rest[0]);
  if (!isDescribed && (isWithinParagraph || !(looksLikeType(text) || isShortPhrase(text)))) return undefined;
  if (colon > 0 && looksLikeType(text.slice(0, colon))) {
    return { type: text.slice(0, colon).trim(), description: description(text.slice(colon + 1).trim(), entry), line };
  }
  return { type: text, description: dedent(entry.rest), line };
}

function isShortPhrase(text: string): boolean {
  return text.split(" ", 5).length < 5 && !/[.:]$/.test(text);
}

/** Whether what stands in a type's place is the description: a whole sentence, or one that the next line goes on with. */
function isSentence(text: string, rest: readonly Line[]): boolean {
  if (!/^(?:[A-Z][a-z]* [a-z]|(?:An?|The|If) )/.test(text) || /optional|default/.test(text)) return false;
  if (text.endsWith(".")) return rest.every(isBlank) || /^(?:An?|The|If) /.test(text);
  return !isShortPhrase(text) && /^ +[a-z]/.test(rest[0]?.text ?? "");
}

/** A long type goes on to the next line after a backslash, or within brackets. */
function withWholeHead(entry: Entry): Entry {
  let text = entry.head.text;
  for (let taken = 0; taken <= MAX_HEAD_LINES; taken++) {
    const isOpen = text.endsWith("\\") || text.split(/[[{(]/).length > text.split(/[\]})]/).length;
    // A backslash in a string that is not raw has already joined the lines, and left their indentation.
    const head = { text: text.replace(/ {2,}/g, " "), number: entry.head.number };
    if (!isOpen) return { head, rest: entry.rest.slice(taken) };
    const next = entry.rest[taken];
    if (next === undefined || isBlank(next)) break;
    text = `${text.replace(/\\$/, "")} ${next.text.trim()}`;
  }
  return entry;
}
