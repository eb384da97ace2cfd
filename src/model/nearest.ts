/** The candidate that a mistyped word most likely meant, if any is close enough to suggest. */
export function nearestName(word: string, candidates: Iterable<string>, mostEdits = 3): string | undefined {
  const folded = word.toLowerCase();
  const letters = lettersOf(folded);
  let best: string | undefined;
  let bestDistance = Math.min(mostEdits, Math.floor((word.length + 1) / 3));
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > bestDistance) continue;
    const other = candidate.toLowerCase();
    if (lettersApart(letters, lettersOf(other)) > bestDistance) continue;
    const distance = editDistance(folded, other);
    if (distance > bestDistance) continue;
    // The case that was typed breaks a tie.
    if (best === undefined || distance < bestDistance || editDistance(word, candidate) < editDistance(word, best))
      [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** A bit for each letter that it has. Other characters share those bits. */
function lettersOf(word: string): number {
  let letters = 0;
  for (let index = 0; index < word.length; index++) letters |= 1 << (word.charCodeAt(index) & 31);
  return letters;
}

/** Each letter that only one word has takes an edit, which rules out most candidates at little cost. */
function lettersApart(a: number, b: number): number {
  return Math.max(bitsIn(a & ~b), bitsIn(b & ~a));
}

function bitsIn(bits: number): number {
  let count = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** Stricter, for where the word may well be no slip at all, or where the candidates are so many that one is always near. */
export function misspelledName(word: string, candidates: Iterable<string>): string | undefined {
  const nearest = nearestName(word, candidates, 2);
  return nearest !== undefined && editDistance(word, nearest) <= Math.min(2, (word.length + 1) / 4)
    ? nearest
    : undefined;
}

/** Insertions, deletions, substitutions and swaps of neighbours each count one. */
export function editDistance(a: string, b: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        (previous[j] ?? 0) + 1,
        (row[j - 1] ?? 0) + 1,
        (previous[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? (twoBack[j - 2] ?? 0) + 1 : Number.POSITIVE_INFINITY,
      );
    }
    [twoBack, previous] = [previous, row];
  }
  return previous[b.length] ?? 0;
}
