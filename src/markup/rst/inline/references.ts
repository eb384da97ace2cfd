/** Inline markup that refers to a name, or gives one. */

import {
  asWritten,
  isEndString,
  isSpace,
  isWordCharacter,
  mayFollowEnd,
  nameEnd,
  nameStart,
  unescaped,
  uriText,
} from "../../doctree/characters.ts";
import { ESCAPE } from "../../doctree/lines.ts";
import { claimName, collapseSpace, giveId, referenceName } from "../../doctree/names.ts";
import { type Attributes, append, type Element, element } from "../../doctree/node.ts";
import type { InlineRule } from "../dialect.ts";
import { emit, emitUnclosed, findEnd, type InlineInput, isStartString, lineAt, mayStartAt } from "./input.ts";
import { startsWithUri, withMailScheme } from "./standalone-links.ts";

/** How many underscores, from none to two, end the markup at `at`; -1 if no markup can end there. */
export function underscoresAt(text: string, at: number): number {
  const count = text[at] !== "_" ? 0 : text[at + 1] === "_" ? 2 : 1;
  return mayFollowEnd(text[at + count]) ? count : -1;
}

function referenceTo(name: string, isAnonymous: boolean): Attributes {
  return isAnonymous ? { anonymous: true } : { refname: referenceName(name) };
}

/** `name_` and `name__` */
export const simpleReference: InlineRule = {
  trigger: "_",
  read(input, at) {
    const { text } = input;
    const underscores = underscoresAt(text, at);
    if (underscores < 0) return false;
    let start = nameStart(text, at, input.from);
    while (start < at && !(isWordCharacter(text[start]) && mayStartAt(input, start))) start++;
    if (start === at) return false;
    const name = text.slice(start, at);
    const node = element("reference", [name], referenceTo(name, underscores === 2), lineAt(input, start));
    node.source = text.slice(start, at + underscores);
    return emit(input, start, at + underscores, node);
  },
};

/** Splits `label <destination>`, where the brackets hold no bare bracket and no space at either end. */
function embeddedDestination(content: string): { label: string; destination: string } | undefined {
  const masked = content.replace(/\ufdd0[<>]/g, "..");
  const open = masked.lastIndexOf("<");
  if (open < 0 || masked.indexOf(">", open) !== content.length - 1) return undefined;
  const destination = content.slice(open + 1, -1);
  if ((open > 0 && !isSpace(content[open - 1])) || destination === "" || destination.trim() !== destination) {
    return undefined;
  }
  return { label: content.slice(0, open).trimEnd(), destination };
}

/** The elements for a backquoted phrase that underscores follow. A named one with a destination is a target too. */
export function phraseReference(input: InlineInput, at: number, content: string, isAnonymous: boolean): Element[] {
  const line = lineAt(input, at);
  const embedded = embeddedDestination(content);
  if (embedded === undefined) {
    const label = unescaped(content);
    return [element("reference", [label], referenceTo(label, isAnonymous), line)];
  }
  const { destination } = embedded;
  const isAlias = destination.endsWith("_") && destination.at(-2) !== ESCAPE && !startsWithUri(destination);
  const address = isAlias ? referenceName(unescaped(destination.slice(0, -1))) : withMailScheme(uriText(destination));
  const attributes: Attributes = isAlias ? { refname: address } : { refuri: address };
  const label = unescaped(embedded.label) || address;
  const reference = element("reference", [label], attributes, line);
  // In a tree, `Title <Title_>`_ must not take the name from the section that it leads to.
  const isOwnAlias = isAlias && referenceName(label) === address && input.scope.document.host.facts !== undefined;
  if (isAnonymous || isOwnAlias) return [reference];
  const target = element("target", [], { ...attributes }, line);
  append(input.clashes, claimName(input.scope.document, target, referenceName(label), false));
  return [reference, target];
}

/** An underscore and a backquoted phrase. */
export const inlineTarget: InlineRule = {
  trigger: "_",
  read(input, at) {
    if (input.text[at + 1] !== "`" || !isStartString(input, at, 2)) return false;
    const end = findEnd(input, "`", at + 2, (text, offset) => isEndString(text, offset, 1), "target");
    if (end < 0) return emitUnclosed(input, at, 2);
    const label = unescaped(input.text.slice(at + 2, end));
    const target = element("inline", [label], {}, lineAt(input, at));
    append(input.clashes, claimName(input.scope.document, target, referenceName(label), true));
    return emit(input, at, end + 1, target);
  },
};

/** The label in the brackets that open at `at`: a number, `#`, `#name`, `*` or a citation's name. */
export function noteLabelAt(text: string, at: number): string | undefined {
  const end = text[at + 1] === "*" ? at + 2 : nameEnd(text, text[at + 1] === "#" ? at + 2 : at + 1);
  return end > at + 1 && text[end] === "]" ? text.slice(at + 1, end) : undefined;
}

export function readNoteLabel(label: string): { tag: "footnote" | "citation"; auto?: 1 | "*"; name?: string } {
  if (label === "*") return { tag: "footnote", auto: "*" };
  if (label.startsWith("#")) return { tag: "footnote", auto: 1, name: label.slice(1).toLowerCase() || undefined };
  return { tag: /^\d+$/.test(label) ? "footnote" : "citation", name: label.toLowerCase() };
}

/** `[1]_`, `[#name]_`, `[*]_` and `[CIT2002]_` */
export const noteReference: InlineRule = {
  trigger: "[",
  read(input, at) {
    const label = mayStartAt(input, at) ? noteLabelAt(input.text, at) : undefined;
    if (label === undefined || underscoresAt(input.text, at + label.length + 2) !== 1) return false;
    const { tag, auto, name } = readNoteLabel(label);
    const node = element(`${tag}_reference`, auto ? [] : [label], {}, lineAt(input, at));
    if (auto !== undefined) node.attributes.auto = auto;
    if (name !== undefined) node.attributes.refname = name;
    node.source = label;
    return emit(input, at, at + label.length + 3, giveId(input.scope.document, node));
  },
};

function endsSubstitution(text: string, at: number): boolean {
  return isEndString(text, at, 1 + Math.max(0, underscoresAt(text, at + 1)));
}

/** `|name|`, which underscores make a link as well. */
export const substitutionReference: InlineRule = {
  trigger: "|",
  read(input, at) {
    const { text } = input;
    if (text[at + 1] === "|" || !isStartString(input, at, 1)) return false;
    const close = findEnd(input, "|", at + 1, endsSubstitution);
    // A lone bar is nearly always an "or", or part of a drawing.
    if (close < 0) return emitUnclosed(input, at, 1, false);
    const name = unescaped(text.slice(at + 1, close));
    const line = lineAt(input, at);
    const node = element("substitution_reference", [name], { refname: collapseSpace(name) }, line);
    node.source = asWritten(text.slice(at, close + 1));
    const underscores = underscoresAt(text, close + 1);
    const result = underscores === 0 ? node : element("reference", [node], referenceTo(name, underscores === 2), line);
    return emit(input, at, close + 1 + underscores, result);
  },
};
