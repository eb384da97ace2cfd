/** An assistant's wrong name is less often mistyped than made up, so it gets several looser suggestions. */
import { followName, holderOf, namesIn } from "../../link/references/paths.ts";
import { editDistance } from "../../model/nearest.ts";
import { isPrivateName } from "../../model/objects.ts";
import { type LoadOptions, openForLookup } from "../../project/project.ts";

const MAX_NEAREST = 5;
/** The share of a name's letters that may differ. */
const MAX_DIFFERENCE = 0.55;

/** The names beside the first part that is wrong: those that share text with it, then those that are spelt like it. */
export function nearestNames(name: string, options: LoadOptions): string[] {
  if (!/^[\p{L}\p{N}_.]+$/u.test(name)) return [];
  const { linker, finder } = openForLookup(["builtins"], options);
  const { found, rest } = followName(linker, name);
  const parts = name.split(".");
  const owner = found.at(-1);
  const wrong = owner === undefined ? parts[0] : rest[0];
  if (!wrong) return [];
  const word = wrong.toLowerCase();
  const costOf = (candidate: string): number => {
    const other = candidate.toLowerCase();
    const difference = editDistance(word, other) / Math.max(word.length, other.length);
    const sharesText = Math.min(word.length, other.length) > 2 && (word.includes(other) || other.includes(word));
    return sharesText ? difference / 2 : difference;
  };
  const candidates = owner === undefined ? finder.topLevel() : namesIn(linker, holderOf(linker, owner));
  return [...new Set(candidates)]
    .filter((candidate) => wrong.startsWith("_") || !isPrivateName(candidate))
    .map((candidate) => ({ candidate, cost: costOf(candidate) }))
    .filter(({ cost }) => cost <= MAX_DIFFERENCE)
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MAX_NEAREST)
    .map(({ candidate }) => [...parts.slice(0, found.length), candidate].join("."));
}
