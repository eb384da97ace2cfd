/** Reference names and element ids. */
import { info, quoted, warning } from "./messages.ts";
import type { Element } from "./node.ts";
import type { DocumentState } from "./state.ts";

/** Letters that Unicode does not decompose into a plain letter and an accent. */
const PLAIN_LETTERS: Record<string, string> = { ß: "sz", æ: "ae", œ: "oe", ø: "o", đ: "d", ħ: "h", ı: "i", ł: "l" };

export function collapseSpace(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

export function referenceName(text: string): string {
  return collapseSpace(text).toLowerCase();
}

/** Lower-case ASCII words joined by hyphens, starting with a letter; empty if the text has none. */
export function identifier(text: string): string {
  return text
    .toLowerCase()
    .replace(/[\x80-\uffff]+/g, inAscii)
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^[-0-9]+|-$/g, "");
}

function inAscii(letters: string): string {
  return letters.normalize("NFKD").replace(/[\x80-\uffff]/g, (letter) => PLAIN_LETTERS[letter] ?? "");
}

export function newId(document: DocumentState, tag: string, name = ""): string {
  let id = name === "" ? "" : identifier(name);
  const stem = document.host.idPrefix ?? `${id || tag.replace("_", "-")}-`;
  while (id === "" || document.ids.has(id)) {
    const count = (document.idCounters.get(stem) ?? 0) + 1;
    document.idCounters.set(stem, count);
    id = `${stem}${count}`;
  }
  document.ids.add(id);
  return id;
}

export function giveId(document: DocumentState, node: Element): Element {
  node.attributes.ids = [newId(document, node.tag, node.attributes.names?.[0])];
  return node;
}

/**
 * Makes `node` the target called `name`, and gives the messages of a clash. An explicit name beats an
 * implicit one, such as a title's; of two that are alike, neither can be referred to.
 */
export function claimName(document: DocumentState, node: Element, name: string, isExplicit: boolean): Element[] {
  node.attributes.names = [name];
  giveId(document, node);
  const earlier = document.names.get(name);
  if (earlier === undefined) {
    document.names.set(name, { owner: node, isExplicit });
    return [];
  }
  const rival = earlier.owner;
  const wasExplicit = earlier.isExplicit;
  earlier.isExplicit ||= isExplicit;
  if ((rival !== undefined && haveSameDestination(rival, node)) || (wasExplicit && !isExplicit)) {
    markAsDuplicate(node);
    return [info(node.line)];
  }
  if (rival !== undefined) markAsDuplicate(rival);
  if (isExplicit && !wasExplicit) {
    earlier.owner = node;
    return rival === undefined ? [] : [info(node.line)];
  }
  earlier.owner = undefined;
  markAsDuplicate(node);
  return [isExplicit ? warning(node.line, `the name ${quoted(name)} is defined twice`) : info(node.line)];
}

function haveSameDestination({ attributes: a }: Element, { attributes: b }: Element): boolean {
  return (a.refuri !== undefined && a.refuri === b.refuri) || (a.refname !== undefined && a.refname === b.refname);
}

export function markAsDuplicate(node: Element): void {
  const { names, ...others } = node.attributes;
  node.attributes = { ...others, dupnames: names };
}
