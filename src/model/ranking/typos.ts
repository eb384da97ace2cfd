import { editDistance } from "../nearest.ts";

const MIN_LENGTH = 4;

/** Gives the number of edits between a word and the typed one, or undefined if they are too many for a typo. */
export function typoMatcher(typed: string): (word: string) => number | undefined {
  const allowed = typed.length >= 7 ? 2 : 1;
  const letters = lettersOf(typed);
  return (word) => {
    if (typed.length < MIN_LENGTH || Math.abs(word.length - typed.length) > allowed) return undefined;
    // Each edit adds at most one letter to the set and removes at most one, which rules out nearly all words cheaply.
    const others = lettersOf(word);
    let missing = letters & ~others;
    let added = others & ~letters;
    for (let left = allowed; left > 0; left--) {
      missing &= missing - 1;
      added &= added - 1;
    }
    if ((missing | added) !== 0) return undefined;
    const distance = editDistance(typed, word);
    return distance <= allowed ? distance : undefined;
  };
}

function lettersOf(word: string): number {
  let letters = 0;
  for (let i = 0; i < word.length; i++) letters |= 1 << (word.charCodeAt(i) % 30);
  return letters;
}
