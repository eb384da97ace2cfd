/** What a subclass gives for the type variables of its generic bases, as `Bills(Shelf[Invoice])` does for `T`. */

import { type Class, lastPart } from "../../model/objects.ts";
import { type Expression, parseExpression } from "../../python/expression.ts";
import { split, tokenize } from "../../python/tokens.ts";
import { resolveDotted, unaliased } from "../names/resolve.ts";
import { definingStepOf } from "../objects/definitions.ts";
import type { Linker } from "../query/linker.ts";
import { cyclicMemo, memo } from "../query/memo.ts";
import { basesOf } from "./bases.ts";

/** From the name of a type variable to the source text of a type. */
export type TypeArguments = ReadonlyMap<string, string>;

/** For the members that `cls` has from `ancestor`. Undefined if nothing is filled in. */
export function typeArgumentsOf(linker: Linker, cls: Class, ancestor: Class): TypeArguments | undefined {
  return cls === ancestor ? undefined : argumentsByAncestor(linker, cls).get(ancestor);
}

const argumentsByAncestor = cyclicMemo(
  (linker: Linker, cls: Class): ReadonlyMap<Class, TypeArguments> => {
    const found = new Map<Class, TypeArguments>();
    const subscripted = cls.bases.filter((text) => text.endsWith("]")).map(parseExpression);
    for (const base of basesOf(linker, cls)) {
      if (base.kind !== "class") continue;
      const given = givenTo(linker, cls, base, subscripted);
      if (given.size > 0 && !found.has(base)) found.set(base, given);
      for (const [ancestor, inherited] of argumentsByAncestor(linker, base)) {
        if (found.has(ancestor)) continue;
        found.set(ancestor, new Map([...inherited].map(([name, type]) => [name, filledIn(type, given)])));
      }
    }
    return found;
  },
  () => new Map(),
);

function givenTo(linker: Linker, cls: Class, base: Class, subscripted: readonly Expression[]): TypeArguments {
  for (const written of subscripted) {
    if (written.kind !== "subscript") continue;
    const named = resolveDotted(linker, definingStepOf(linker, cls), written.of.text);
    if (named === undefined || unaliased(linker, named) !== base) continue;
    const [names, types] = [typeVariablesOf(linker, base), itemsOf(written.index)];
    // A variadic takes any number of types, so positions no longer match.
    if (types.length > names.length || names.some((name) => name.startsWith("*"))) break;
    return new Map(types.map((type, index) => [names[index] ?? "", unquoted(type)]));
  }
  return new Map();
}

/** In the order in which `Class[…]` takes them. */
const typeVariablesOf = memo((linker: Linker, cls: Class): string[] => {
  if (cls.typeParameters !== undefined)
    return split(tokenize(cls.typeParameters), ",").map(([first, second]) =>
      first?.text === "**" ? (second?.text ?? "") : (first?.text ?? ""),
    );
  const bases = cls.bases.map(parseExpression).filter((base) => base.kind === "subscript");
  const listing = bases.find(({ of }) => /^(?:Generic|Protocol)$/.test(lastPart(of.text)));
  if (listing !== undefined) return itemsOf(listing.index).map(({ text }) => text.replace(/^(?:\w+\.)?Unpack\[/, "*"));
  const names = bases.flatMap(({ index }) => index.text.match(NAME) ?? []);
  return [...new Set(names)].filter((name) => {
    const target = resolveDotted(linker, definingStepOf(linker, cls), name);
    return target?.kind === "variable" && /^(?:\w+\.)?(?:TypeVar|ParamSpec)\(/.test(target.value ?? "");
  });
});

function itemsOf(index: Expression): Expression[] {
  return index.kind === "tuple" ? index.items : [index];
}

function unquoted(type: Expression): string {
  return type.kind === "constant" && typeof type.value === "string" ? type.value : type.text;
}

const NAME = /[\p{L}_][\p{L}\p{N}_.]*/gu;
/** What a `Literal` holds is a value, whatever it spells. */
const NAME_OR_LITERAL = new RegExp(`\\bLiteral\\[[^\\]]*\\]|${NAME.source}`, "gu");
/** A chain of bases such as `Base[tuple[T, T]]` doubles the text at each step. */
const MAX_LENGTH = 1000;

export function filledIn(annotation: string, types: TypeArguments): string {
  const filled = annotation.replace(NAME_OR_LITERAL, (name) => types.get(name) ?? name);
  return filled.length > annotation.length + MAX_LENGTH ? annotation : filled;
}
