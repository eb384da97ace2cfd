/** Source text as inline content whose names are cross-references. */

import { CODE_ROLE } from "../../link/references/references.ts";
import type { Block, Inline } from "../../markup/tree.ts";
import { wordsOf } from "../../markup/walk.ts";
import { append, gathered } from "../../model/lists.ts";
import { lastPart } from "../../model/objects.ts";
import type { Parameter, Signature } from "../../model/outline.ts";
import { withDocApart } from "../../python/annotated.ts";
import type { Expression } from "../../python/expression.ts";
import { dottedNameOf, parseExpression } from "../../python/expression.ts";
import { Scanner } from "../../python/scanner.ts";
import { withLineEndsEscaped } from "../../python/string-value.ts";
import { oneLine, tokenize } from "../../python/tokens.ts";
import { KEYWORDS } from "../../python/words.ts";
import type { Call, Code, Slot } from "../data/entry.ts";
import type { TextLinks } from "../text.ts";
import { TextResolver } from "../text.ts";

const DOTTED_TAIL = /(?:\.[\p{L}_][\p{L}\p{N}_]*)*/uy;

export type CodeKind = "annotation" | "value";
export type CodeWriter = (text: string, kind: CodeKind) => Code;

/** Without `links`, code stays plain text. */
export function codeWriter(links: TextLinks | undefined): CodeWriter {
  if (links === undefined) return (text) => [text];
  const resolver = new TextResolver(links);
  return (text, kind) => resolver.inlines(linkedCode(text, kind));
}

/** In an annotation, the names in a forward reference count too. */
export function linkedCode(text: string, kind: CodeKind): Code {
  if (/^[A-Za-z_]\w*$/.test(text)) return [KEYWORDS.has(text) ? text : nameInCode(text)];
  return /^(?:\d+|\[\]|\{\}|\(\))$/.test(text) ? [text] : scannedCode(text, kind);
}

function scannedCode(text: string, kind: CodeKind): Code {
  const forward = kind === "annotation" && /["']/.test(text) ? forwardReferenceOffsets(text) : undefined;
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
      const isShortened = kind === "annotation" && text[start - 1] === "~";
      if (isShortened) add(start - 1, scanner.end, [nameInCode(target, lastPart(target))]);
      else if (!isKeywordArgument) add(start, scanner.end, [nameInCode(target)]);
    } else if (token === "string" && forward?.has(start) && end - start > 2) {
      add(start + 1, end - 1, linkedCode(text.slice(start + 1, end - 1), "annotation"));
    }
  }
  add(text.length, text.length, []);
  return parts;
}

/** Where the strings start that stand for a type. Those in `Literal`, and in the extras of `Annotated`, are values. */
function forwardReferenceOffsets(annotation: string): Set<number> {
  const offsets = new Set<number>();
  // The tree holds no positions, but each node's text is found again in reading order.
  let cursor = 0;
  const visit = (node: Expression): void => {
    const start = Math.max(cursor, annotation.indexOf(node.text, cursor));
    if (node.kind === "constant" && typeof node.value === "string") offsets.add(start);
    cursor = start + (node.kind === "subscript" ? node.of.text.length : 0);
    typesWithin(node).forEach(visit);
    cursor = start + node.text.length;
  };
  visit(parseExpression(annotation));
  return offsets;
}

function typesWithin(node: Expression): readonly Expression[] {
  if (node.kind === "list" || node.kind === "tuple") return node.items;
  if (node.kind === "binary") return node.operator === "|" ? [node.left, node.right] : [];
  if (node.kind === "unary") return [node.operand];
  if (node.kind !== "subscript") return [];
  const generic = lastPart(dottedNameOf(node.of) ?? "");
  if (generic === "Literal") return [];
  return generic === "Annotated" && node.index.kind === "tuple" ? node.index.items.slice(0, 1) : [node.index];
}

function nameInCode(target: string, label = target): Inline {
  return { tag: "cross_reference", target, role: CODE_ROLE, isGuess: true, children: [label] };
}

const TYPE_NAME = /(~?[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*)/u;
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

/** Drops a closing ", optional", where a default says so already, or where it was said of a parameter. */
export function withoutOptional(type: Inline[]): Inline[] {
  const gap = type.at(-2);
  if (type.at(-1) !== "optional" || typeof gap !== "string" || !/[,;] ?$/.test(gap)) return type;
  return [...type.slice(0, -2), gap.replace(/[,;] ?$/, "")];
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

/** As in Sphinx, `~a.B` shows as `B`. */
function nameInType(written: string): Inline {
  if (JOINING_WORDS.test(written)) return written;
  const target = written.replace(/^~/, "");
  const label = target === written ? target : lastPart(target);
  return { tag: "cross_reference", target, role: "class", isGuess: true, children: [label] };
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

export function callOf({ typeParameters, parameters, returns }: Signature, code: CodeWriter): Call {
  const slots: Slot[] = [];
  const addMarker = (label: "/" | "*"): void => {
    slots.push({ label, annotation: undefined, default: undefined });
  };
  let before: Parameter["kind"] | undefined;
  for (const parameter of parameters) {
    const { kind, annotation, default: value } = parameter;
    if (before === "positional-only" && kind !== before) addMarker("/");
    if (kind === "keyword-only" && before !== kind && before !== "var-positional") addMarker("*");
    slots.push({
      label: starred(parameter),
      annotation:
        annotation === undefined ? undefined : code(withLineEndsEscaped(withDocApart(annotation).type), "annotation"),
      default: value === undefined ? undefined : code(withLineEndsEscaped(value), "value"),
    });
    before = kind;
  }
  if (before === "positional-only") addMarker("/");
  return {
    typeParameters: typeParameters === undefined ? undefined : code(typeParameters, "annotation"),
    slots,
    returns: returns === undefined ? undefined : code(returns, "annotation"),
  };
}

export function starred({ name, kind }: Parameter): string {
  return kind === "var-positional" ? `*${name}` : kind === "var-keyword" ? `**${name}` : name;
}
