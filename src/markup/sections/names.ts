/** Names and types as the heads of entries write them. */
import type { CrossReference } from "../tree.ts";

const VARIABLE = /^(?:\*{0,2}[\p{L}_][\p{L}\p{N}_.]*|\.\.\.|…)$/u;
const DOTTED = /^[~.]?[\p{L}_][\p{L}\p{N}_.]*$/u;

/** The first colon that ends a head: outside brackets and backquotes, and full-width or before a space. -1 if there is none. */
export function dividingColon(text: string): number {
  let depth = 0;
  let isQuoted = false;
  for (let index = 0; index < text.length; index++) {
    const character = text.charAt(index);
    if (character === "`" && text[index - 1] !== "`") isQuoted = !isQuoted;
    if (isQuoted) continue;
    if ("([{（".includes(character)) depth++;
    else if (")]}）".includes(character)) depth = Math.max(0, depth - 1);
    else if (character === "：" && depth === 0) return index;
    else if (character === ":" && depth === 0 && text[index - 1] !== ":" && (text[index + 1] ?? " ") === " ") {
      return index;
    }
  }
  // Brackets need not pair up, as in `share (float in [0, 1[): …`.
  return depth > 0 ? (/^[\w*]+ ?\(.*?\)(?=:(?: |$))/.exec(text)?.[0].length ?? -1) : -1;
}

/** `x`, `x, y` or `\*args` as a field's argument; undefined if the text is no list of names. */
export function variableNames(text: string): string | undefined {
  const names = text
    .replace(/[\\`]/g, "")
    .split(/[,，、]| and | or |\//)
    .map((name) => name.trim().replace(/^\*\*(\w+)\*\*$/, "$1"))
    .filter((name) => name !== "");
  return names.length > 0 && names.every((name) => VARIABLE.test(name)) ? names.join(", ") : undefined;
}

/** A link to the object that `name`, `name()`, `` `name` `` or ``:role:`~pkg.name` `` means. */
export function referenceTo(text: string, line: number): CrossReference | undefined {
  const [, role, quoted] = /^(?::(?:py:)?(\w+):)?`{1,2}([^`]+)`{1,2}$/.exec(text) ?? [];
  const written = quoted ?? /^\[`?([^`\]]+)`?\]\[\]$/.exec(text)?.[1] ?? text;
  const name = written.replace(/\(\)$/, "");
  if (!DOTTED.test(name) || name.endsWith(".") || role === "ref" || role === "doc") return undefined;
  const label = written.startsWith("~") ? written.slice(written.lastIndexOf(".") + 1) : written;
  return {
    tag: "cross_reference",
    target: name.replace(/^~/, ""),
    children: [{ tag: "literal", children: [label.replace(/^[~.]/, "")] }],
    ...(role && { role }),
    line,
  };
}

/** The exception or exceptions that a head names; undefined if it is prose. */
export function exceptionNames(text: string): string | undefined {
  const targets = text.split(/,| or |\|/).map((part) => referenceTo(part.trim(), 0)?.target);
  return targets.includes(undefined) ? undefined : targets.join(", ");
}

/** Whether text such as `list of int, optional` is a type, and not the start of a sentence. */
export function looksLikeType(text: string): boolean {
  if (text.length > 400 || /^(?:One|Either|Each) | (?:these|those|them)$/.test(text)) return false;
  let outline = text.replace(/`+[^`]*`+/g, "T");
  for (let depth = 0; depth < 6; depth++) outline = outline.replace(/ ?(?:\[[^[\]]*\]|\([^()]*\)|\{[^{}]*\})/g, "T");
  return outline.split(/,|\||->| or | of | to /).every((part) => /^\S*$/.test(part.trim())) && !outline.endsWith(".");
}
