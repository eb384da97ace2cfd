import { quoted } from "../messages.ts";
import { type Child, type Element, isElement } from "../node.ts";
import { showByName } from "./outside-substitutions.ts";
import { ALLOWANCE_PER_USE, BASE_ALLOWANCE, type Transform, type TransformContext } from "./transform.ts";

const CHARACTERS_PER_ELEMENT = 10;
const DEEPEST_CHAIN = 16;

interface Expansion {
  find(reference: Element): Element | undefined;
  remaining: number;
}

/** A reference that is expanded becomes an `inline`; one that stays shows as it was written. */
export const expandSubstitutions: Transform = (context) => {
  const uses = context.found.get("substitution_reference") ?? [];
  const expansion = { find: finder(context), remaining: BASE_ALLOWANCE };
  const trimmed = new Map<Child, Element>();
  for (const { node } of uses) {
    const name = quoted(node.attributes.refname ?? "");
    const definition = expansion.find(node);
    expansion.remaining = Math.max(0, expansion.remaining) + ALLOWANCE_PER_USE;
    const children = definition && copied(definition.children, expansion, [definition]);
    if (definition === undefined) context.reportMissing(node.line, `the substitution ${name} is not defined`);
    else if (children === undefined) context.report(node.line, `the substitution ${name} is circular or too large`);
    else {
      Object.assign(node, { tag: "inline", attributes: {}, children });
      trimmed.set(node, definition);
    }
  }
  if (context.isConfigurable) showByName(uses.filter(({ node }) => node.tag !== "inline" && !expansion.find(node)));
  for (const parent of new Set(uses.map((use) => use.parent))) trimAround(parent.children, trimmed);
};

/** Letter case matters only where it tells two definitions apart. */
function finder({ document: { substitutions } }: TransformContext): Expansion["find"] {
  const folded = new Map([...substitutions].map(([name, definition]) => [name.toLowerCase(), definition]));
  return ({ attributes: { refname = "" } }) => substitutions.get(refname) ?? folded.get(refname.toLowerCase());
}

function copied(children: readonly Child[], expansion: Expansion, open: readonly Element[]): Child[] | undefined {
  const copies: Child[] = [];
  for (const child of children) {
    expansion.remaining -= isElement(child) ? ownSize(child) : child.length;
    if (expansion.remaining < 0) return undefined;
    if (!isElement(child)) {
      copies.push(child);
      continue;
    }
    const definition = child.tag === "substitution_reference" ? expansion.find(child) : undefined;
    if (definition !== undefined && (open.includes(definition) || open.length >= DEEPEST_CHAIN)) return undefined;
    const inner = copied((definition ?? child).children, expansion, definition ? [...open, definition] : open);
    if (inner === undefined) return undefined;
    copies.push({
      ...child,
      tag: definition ? "inline" : child.tag,
      attributes: { ...child.attributes },
      children: inner,
    });
  }
  return copies;
}

function ownSize({ attributes, source = "" }: Element): number {
  return CHARACTERS_PER_ELEMENT + source.length + Object.values(attributes).join().length;
}

function trimAround(children: Child[], definitions: ReadonlyMap<Child, Element>): void {
  for (const [index, child] of children.entries()) {
    const { ltrim, rtrim } = definitions.get(child)?.attributes ?? {};
    const [before, after] = [children[index - 1], children[index + 1]];
    if (ltrim && typeof before === "string") children[index - 1] = before.trimEnd();
    if (rtrim && typeof after === "string") children[index + 1] = after.trimStart();
  }
}
