/** Matches a query as a name or a dotted path. */
import type { Query } from "./query.ts";
import { type Candidate, fullNameOf, type Match, type Named, NO_MATCH, standingOf } from "./standing.ts";
import { typoMatcher } from "./typos.ts";
import { fold } from "./words.ts";

const [EXACT, UNCASED, MISCASED, PREFIX, WORD, INSIDE, TYPO] = [0, 3, 12, 40, 55, 80, 100];
/** Outweighs any standing: a whole dotted name, as it was typed, is always first. */
export const WHOLE_NAME = -300;
/** Words with spaces between them are more often a question than a name. */
const SPACED = 25;
const [SKIPPED_CONTAINER, SECOND_TYPO] = [4, 15];

/** Gives at least the items whose name may match the last part of a path, with what the named classes inherit. */
export type NameSource<Item> = (paths: readonly string[][], allowsTypos: boolean) => Iterable<Item>;

export function matchNames<Item extends Candidate>(source: NameSource<Item>, query: Query): Match<Item>[] {
  const { kinds, text, paths } = query;
  const extra = paths.length > 1 ? SPACED : 0;
  const matches: Match<Item>[] = [];
  let closest = NO_MATCH;
  const scan = (allowsTypos: boolean): void => {
    const scorers = paths.map((path) => pathScorer(path, allowsTypos));
    for (const item of source(paths, allowsTypos)) {
      if (kinds !== undefined && !kinds.includes(item.kind)) continue;
      let cost = NO_MATCH;
      for (const scorer of scorers) cost = Math.min(cost, scorer(item));
      if (cost === NO_MATCH || (allowsTypos && cost < TYPO)) continue;
      if (!item.isTest) closest = Math.min(closest, cost);
      if (cost === EXACT && isWholeName(item, paths[0] ?? [])) cost = WHOLE_NAME;
      matches.push({ item, cost: cost + extra + standingOf(item) });
    }
  };
  scan(false);
  // Typos in a question are corrected word by word instead.
  if (closest >= WORD && !/\s/.test(text)) scan(true);
  // The path may be that of the definition, which the public name shortens: `requests.sessions.Session`.
  // Only a module's name is dropped, since `Class.method` must not give the method of another class.
  const [path = []] = paths;
  if (matches.length > 0 || !/^[a-z_\d]+\.\w/.test(text) || path.length < 2) return matches;
  return matchNames(source, { ...query, text: text.slice(text.indexOf(".") + 1), paths: [path.slice(1)] });
}

function isWholeName(item: Candidate, path: readonly string[]): boolean {
  // A single word is not enough for a module that is private, such as `test`.
  return (path.length > 1 || !item.isPrivate) && item.kind !== "guide" && fullNameOf(item) === path.join(".");
}

/** The last part must match the name, and the others some of its containers, in order. */
function pathScorer(parts: readonly string[], allowsTypos: boolean): (item: Named) => number {
  const last = parts.at(-1) ?? "";
  const nameCost = last === "" ? () => EXACT : partScorer(last, allowsTypos);
  const outerScorers = parts
    .slice(0, -1)
    .filter((part) => part !== "")
    .map((part) => partScorer(part, allowsTypos));
  const known = new Map<Named | undefined, number>();
  const outerCost = (outer: Named | undefined, index: number): number => {
    const scorer = outerScorers[index];
    if (scorer === undefined) return 0;
    if (outer === undefined) return NO_MATCH;
    const own = scorer(outer);
    // A target such as `pkg.sub` is one item, which several parts may match.
    const rest = outer.outer === undefined && outer.name.includes(".") ? outer : outer.outer;
    const here = own === NO_MATCH ? own : own + outerCost(rest, index - 1);
    // `Class.` lists what is directly in it.
    const mustBeHere = last === "" && index === outerScorers.length - 1;
    return mustBeHere ? here : Math.min(here, SKIPPED_CONTAINER + outerCost(outer.outer, index));
  };
  const whole = parts.join(".");
  return (item) => {
    if (item.name === whole) return EXACT;
    const own = nameCost(item);
    if (own === NO_MATCH || outerScorers.length === 0) return own;
    const outer = item.outer ?? (item.name.includes(".") ? item : undefined);
    if (!known.has(outer)) known.set(outer, outerCost(outer, outerScorers.length - 1));
    return own + (known.get(outer) ?? NO_MATCH);
  };
}

function partScorer(part: string, allowsTypos: boolean): (item: Named) => number {
  const wanted = fold(part);
  const editsTo = allowsTypos ? typoMatcher(wanted) : undefined;
  const lower = part.toLowerCase();
  // A query with a capital letter prefers names with the same case.
  const sameLetters = lower === part ? UNCASED : MISCASED;
  return ({ name, folded }) => {
    const at = wanted === "" ? name.indexOf(part) : folded.indexOf(wanted);
    if (at < 0) {
      const edits = editsTo?.(folded);
      return edits === undefined ? NO_MATCH : TYPO + SECOND_TYPO * (edits - 1);
    }
    if (name === part || name.endsWith(`.${part}`)) return EXACT;
    const extra = Math.min(12, (folded.length - wanted.length) / 2);
    if (at === 0) return extra === 0 ? sameLetters : PREFIX + extra;
    const start = name.toLowerCase().indexOf(lower);
    const opensWord = start > 0 && (/[_.]/.test(name.charAt(start - 1)) || /[A-Z]/.test(name.charAt(start)));
    return (opensWord ? WORD : INSIDE) + extra;
  };
}

/** What a class inherits, as its own members. `lineage` has the members of the class and of each ancestor, in order. */
export function inheritedBy<Item extends Candidate>(cls: Item, lineage: readonly (readonly Item[])[]): Item[] {
  const seen = new Set<string>();
  const inherited: Item[] = [];
  for (const [index, members] of lineage.entries()) {
    for (const member of members) {
      if (index > 0 && !seen.has(member.name)) inherited.push(asMemberOf(cls, member));
      seen.add(member.name);
    }
  }
  return inherited;
}

export function asMemberOf<Item extends Candidate>(cls: Item, member: Item): Item {
  const isPrivate = cls.isPrivate || /^_(?!_.*__$)/.test(member.name);
  return { ...member, outer: cls, depth: cls.depth + 1, isPrivate, isTest: cls.isTest };
}
