/** Source text as inline content whose names are cross-references. */

import { CODE_ROLE } from "../link/references/references.ts";
import type { Block, Inline } from "../markup/tree.ts";
import { wordsOf } from "../markup/walk.ts";
import { append, gathered } from "../model/lists.ts";
import type { Parameter, Signature } from "../model/outline.ts";
import { withDocApart } from "../python/annotated.ts";
import { Scanner } from "../python/scanner.ts";
import { withLineEndsEscaped } from "../python/string-value.ts";
import { oneLine, tokenize } from "../python/tokens.ts";
import { KEYWORDS } from "../python/words.ts";

const DOTTED_TAIL = /(?:\.[\p{L}_][\p{L}\p{N}_]*)*/uy;

/** In an annotation, a string is a forward reference and its names count too. */
export function linkedCode(text: string, kind: "annotation" | "value"): Inline[] {
  if (/^[A-Za-z_]\w*$/.test(text)) return [KEYWORDS.has(text) ? text : nameInCode(text)];
  return /^(?:\d+|\[\]|\{\}|\(\))$/.test(text) ? [text] : scannedCode(text, kind);
}

function scannedCode(text: string, kind: "annotation" | "value"): Inline[] {
  const parts: Inline[] = [];
  const scanner = new Scanner(text);
  let done = 0;
  const add = (start: number, end: number, content: Inline[]): void => {
    if (start > done) parts.push(text.slice(done, start));
    append(parts, content);
    done = end;
  };
  for (let token = scanner.next(); token !== "end"; token = scanner.next()) {
    const { start, end } = scanner;
    if (token === "name" && text[start - 1] !== "." && !KEYWORDS.has(text.slice(start, end))) {
      DOTTED_TAIL.lastIndex = end;
      if (text[end] === "." && DOTTED_TAIL.test(text)) scanner.end = DOTTED_TAIL.lastIndex;
      const target = text.slice(start, scanner.end);
      const isKeywordArgument = text[scanner.end] === "=" && text[scanner.end + 1] !== "=";
      if (!isKeywordArgument) add(start, scanner.end, [nameInCode(target)]);
    } else if (
      token === "string" &&
      kind === "annotation" &&
      end - start > 2 &&
      !/Literal|Annotated/.test(text.slice(0, start))
    ) {
      add(start + 1, end - 1, linkedCode(text.slice(start + 1, end - 1), "value"));
    }
  }
  add(text.length, text.length, []);
  return parts;
}

function nameInCode(target: string): Inline {
  return { tag: "cross_reference", target, role: CODE_ROLE, isGuess: true, children: [target] };
}

const TYPE_NAME = /([\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*)/u;
const JOINING_WORDS = /^(?:of|or|and|a|an|the|to|in|with|any|all|optional|default|like|if|is|for|from|by|as|not)$/;

/** A type that a docstring gives in words, with the bare names in it linked where they lead somewhere. */
export function linkedType(blocks: readonly Block[]): Inline[] {
  const linked: Inline[] = [];
  for (const block of blocks) {
    if (block !== blocks[0]) linked.push(" ");
    if (block.tag === "paragraph") for (const node of block.children) append(linked, withNamesLinked(node));
    else linked.push(wordsOf([block]));
  }
  return linked;
}

function withNamesLinked(node: Inline): Inline[] {
  if (typeof node !== "string")
    return [node.tag === "literal" ? { tag: "literal", children: gathered(node.children, withNamesLinked) } : node];
  if (/^[A-Za-z_]\w*$/.test(node)) return [nameInType(node)];
  return node
    .split(TYPE_NAME)
    .map((part, index, all): Inline => {
      const isQuoted = /['"]$/.test(all[index - 1] ?? "") && /^['"]/.test(all[index + 1] ?? "");
      return index % 2 === 0 || isQuoted ? part : nameInType(part);
    })
    .filter((part) => part !== "");
}

function nameInType(target: string): Inline {
  if (JOINING_WORDS.test(target)) return target;
  return { tag: "cross_reference", target, role: "class", isGuess: true, children: [target] };
}

const MAX_VALUE_LINES = 10;
const MAX_VALUE_WIDTH = 100;

/** A constant as written: on one line if that is short, else its first lines. */
export function shownValue(value: string): string {
  if (value.length <= MAX_VALUE_WIDTH && !value.includes("\n")) return value;
  const flat =
    value.length < 400 && value.includes("\n") && !/"""|'''/.test(value) ? oneLine(value, tokenize(value)) : value;
  const lines = (flat.length <= 72 ? flat : value).split("\n", MAX_VALUE_LINES + 1);
  const lastIndent = /\n([ \t]*)[^\n]*$/.exec(value.slice(-MAX_VALUE_WIDTH * 2))?.[1]?.length ?? 0;
  const margin = Math.min(
    lastIndent,
    ...lines.slice(1).map((line) => (line.trim() === "" ? lastIndent : line.search(/\S/))),
  );
  const shown = lines.slice(0, MAX_VALUE_LINES).map((line, index) => {
    const text = index === 0 ? line : line.slice(margin);
    return text.length > MAX_VALUE_WIDTH ? `${text.slice(0, MAX_VALUE_WIDTH - 1).toWellFormed()}…` : text;
  });
  return shown.join("\n") + (lines.length > MAX_VALUE_LINES ? "\n…" : "");
}

/** One of the things between a signature's commas: a parameter with its stars, or a bare `/` or `*`. */
export interface Slot {
  label: string;
  annotation?: string;
  default?: string;
}

const POSITIONAL_END: Slot = { label: "/", annotation: undefined, default: undefined };
const KEYWORDS_START: Slot = { label: "*", annotation: undefined, default: undefined };

export function slotsOf({ parameters }: Signature): Slot[] {
  const slots: Slot[] = [];
  let before: Parameter["kind"] | undefined;
  for (const parameter of parameters) {
    const { kind } = parameter;
    if (before === "positional-only" && kind !== before) slots.push(POSITIONAL_END);
    if (kind === "keyword-only" && before !== kind && before !== "var-positional") slots.push(KEYWORDS_START);
    slots.push({
      label: starred(parameter),
      annotation: parameter.annotation && withLineEndsEscaped(withDocApart(parameter.annotation).type),
      default: parameter.default && withLineEndsEscaped(parameter.default),
    });
    before = kind;
  }
  if (before === "positional-only") slots.push(POSITIONAL_END);
  return slots;
}

export function starred({ name, kind }: Parameter): string {
  return kind === "var-positional" ? `*${name}` : kind === "var-keyword" ? `**${name}` : name;
}

export function slotText({ label, annotation, default: value }: Slot): string {
  return (
    label +
    (annotation === undefined ? "" : `: ${annotation}`) +
    (value === undefined ? "" : `${equalsSign(annotation)}${value}`)
  );
}

export function equalsSign(annotation: string | undefined): string {
  return annotation === undefined ? "=" : " = ";
}

/** Whether `head(a, b) -> c` is no longer than `width`, found without writing it. */
export function fitsOneLine(
  head: string,
  { typeParameters, returns }: Signature,
  slots: readonly Slot[],
  width: number,
): boolean {
  let length = head.length + "()".length + ", ".length * Math.max(0, slots.length - 1);
  if (typeParameters !== undefined) length += "[]".length + typeParameters.length;
  if (returns !== undefined) length += " -> ".length + returns.length;
  for (const slot of slots) length += slotText(slot).length;
  return length <= width;
}

/** On one line if it fits, else with one parameter a line. */
export function signatureLines(head: string, signature: Signature, width: number): string[] {
  const opening = `${head}${signature.typeParameters === undefined ? "" : `[${signature.typeParameters}]`}(`;
  const closing = `)${signature.returns === undefined ? "" : ` -> ${signature.returns}`}`;
  const slots = slotsOf(signature);
  return slots.length < 2 || fitsOneLine(head, signature, slots, width)
    ? [opening + slots.map(slotText).join(", ") + closing]
    : [opening, ...slots.map((slot) => `    ${slotText(slot)},`), closing];
}
