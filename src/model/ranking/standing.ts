/**
 * What ranking knows of an object, and how likely the object is to be wanted whatever the query.
 * All of ranking counts in costs, which add up: the lower the better, and an exact name costs nothing.
 */

const KIND_COSTS = {
  module: 1,
  class: 0,
  exception: 0,
  interface: 0,
  function: 1,
  guide: 2,
  type: 6,
  method: 4,
  property: 8,
  variable: 10,
  attribute: 12,
};

export type RankedKind = keyof typeof KIND_COSTS;

export interface Named {
  /** The last part of the dotted name. */
  name: string;
  /** As `fold` leaves it. */
  folded: string;
  outer: Named | undefined;
  /** How many containers it has. */
  depth: number;
}

export interface Candidate extends Named {
  kind: RankedKind;
  isPrivate: boolean;
  isDescribed: boolean;
  isTest: boolean;
  /** How often code and docs refer to it, where that is known. */
  uses?: number;
  /** `project` is the user's own code, and `dependency` a package that it imports. */
  origin?: keyof typeof ORIGIN_COSTS;
}

export interface Match<Item> {
  item: Item;
  cost: number;
}

export const NO_MATCH = Number.POSITIVE_INFINITY;

const ORIGIN_COSTS = { project: -20, dependency: -10, stdlib: -5, installed: 0 };
const [PRIVATE, TEST, UNDESCRIBED, UNDESCRIBED_DATA] = [30, 150, 3, 23];
const [PER_LEVEL, PER_DOUBLING_OF_USES] = [3, -5.5];

export function standingOf(candidate: Omit<Candidate, "name" | "folded" | "outer">): number {
  const { kind, isPrivate, isTest, isDescribed, depth, uses = 0, origin } = candidate;
  return (
    KIND_COSTS[kind] +
    ORIGIN_COSTS[origin ?? "installed"] +
    (isPrivate ? PRIVATE : 0) +
    (isTest ? TEST : 0) +
    (isDescribed ? 0 : kind === "attribute" ? UNDESCRIBED_DATA : UNDESCRIBED) +
    PER_LEVEL * depth +
    PER_DOUBLING_OF_USES * Math.log2(1 + uses)
  );
}

/** Whether a private name lies among tests. A public one, such as `django.test`, is API. */
export function isTestName(dottedName: string): boolean {
  return /(?:^|\.)(?:tests?|test_\w*|\w+_tests?|conftest)(?:\.|$)/.test(dottedName);
}

type ClassName = Pick<Candidate, "isPrivate" | "depth">;

/** Whether people know a base's members by this subclass: `DataFrame.head`, not `core.generic.NDFrame.head`. */
export function isBetterKnown(subclass: ClassName, base: ClassName): boolean {
  return !subclass.isPrivate && (base.isPrivate || subclass.depth < base.depth);
}

export function fullNameOf({ outer, name }: Named): string {
  return outer === undefined ? name : `${fullNameOf(outer)}.${name}`;
}

const MATCHES_PER_OBJECT = 4;

/** The best first, each object once under its best match. Ties keep their order. */
export function bestMatches<Item>(
  matches: readonly Match<Item>[],
  objectOf: (item: Item) => unknown,
  limit?: number,
): Match<Item>[] {
  const best = new Map<unknown, Match<Item>>();
  // One letter matches most of a site, and sorting bare numbers is far quicker than sorting all those matches.
  // An object has only a few matches, so the best objects lie within a multiple of the limit.
  const costs = limit === undefined ? undefined : Float64Array.from(matches, ({ cost }) => cost).sort();
  const highestCost = costs?.[MATCHES_PER_OBJECT * (limit ?? 0)] ?? NO_MATCH;
  for (const match of matches) {
    if (match.cost > highestCost) continue;
    const object = objectOf(match.item);
    if (match.cost < (best.get(object)?.cost ?? NO_MATCH)) best.set(object, match);
  }
  return [...best.values()].sort((a, b) => a.cost - b.cost).slice(0, limit);
}
