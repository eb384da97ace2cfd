/** "Did you mean": the name that a mistyped word most likely meant. */
import { firstIndexWhere } from "./lists.ts";

/** Nobody types a longer one, and comparing takes the square of the length. */
const MAX_WORD_LENGTH = 200;

/** Undefined if no candidate is close enough to suggest. To look up many words, narrow them with a `SpellingIndex` first. */
export function nearestName(word: string, candidates: Iterable<string>, mostEdits = 3): string | undefined {
  const similar = [...candidates].filter(({ length }) => Math.abs(length - word.length) <= mostEdits);
  const closest = new SpellingIndex(similar).closestTo(word, mostEdits);
  // The case that was typed breaks a tie.
  return closest.sort((a, b) => editDistance(word, a) - editDistance(word, b))[0];
}

/** Stricter, for a word that may be no mistake at all, or candidates so many that one is always near. */
export function misspelledName(word: string, candidates: Iterable<string>): string | undefined {
  const nearest = nearestName(word, candidates, 2);
  return nearest !== undefined && editDistance(word, nearest) <= Math.min(2, (word.length + 1) / 4)
    ? nearest
    : undefined;
}

interface IndexedName {
  name: string;
  lowerCase: string;
  position: number;
}

/**
 * Names in sorted order, searched as a trie: those with a common prefix share the work on it, and are all passed over
 * once the prefix is too far from the word. So a search takes hardly longer among more names.
 */
export class SpellingIndex {
  private readonly sorted: IndexedName[];

  constructor(names: Iterable<string>) {
    this.sorted = Array.from(new Set(names), (name, position) => ({ name, lowerCase: name.toLowerCase(), position }));
    this.sorted.sort((a, b) => (a.lowerCase < b.lowerCase ? -1 : Number(a.lowerCase > b.lowerCase)));
  }

  /** The other names that are the fewest edits from the word, ignoring case, in the order in which they were given. */
  closestTo(word: string, mostEdits = 3): string[] {
    if (word.length > MAX_WORD_LENGTH) return [];
    const limit = Math.min(mostEdits, Math.floor((word.length + 1) / 3));
    for (let edits = 0; edits <= limit; edits++) {
      const found = this.within(edits, word.toLowerCase()).filter(({ name }) => name !== word);
      if (found.length > 0) return found.sort((a, b) => a.position - b.position).map(({ name }) => name);
    }
    return [];
  }

  private within(edits: number, word: string): IndexedName[] {
    const found: IndexedName[] = [];
    const rows = [firstRow(word)];
    // The names from `from` to `to` share their first `length` characters, whose distances are in `rows`.
    const visit = (from: number, to: number, length: number): void => {
      for (let at = from, entry = this.sorted[at]; entry !== undefined && at < to; entry = this.sorted[at]) {
        if (entry.lowerCase.length === length) {
          if ((rows[length]?.[word.length] ?? 0) <= edits) found.push(entry);
          at++;
          continue;
        }
        const character = entry.lowerCase[length];
        const end = firstIndexWhere(at, to, (index) => this.sorted[index]?.lowerCase[length] !== character);
        const row = nextRow(rows, length + 1, entry.lowerCase, word);
        rows[length + 1] = row;
        if (Math.min(...row) <= edits) visit(at, end, length + 1);
        at = end;
      }
    };
    visit(0, this.sorted.length, 0);
    return found;
  }
}

/** Insertions, deletions, substitutions and swaps of neighbours each count one. */
export function editDistance(a: string, b: string): number {
  const rows = [firstRow(b)];
  for (let length = 1; length <= a.length; length++) rows.push(nextRow(rows, length, a, b));
  return rows[a.length]?.[b.length] ?? 0;
}

function firstRow(word: string): number[] {
  return Array.from({ length: word.length + 1 }, (_, column) => column);
}

/** The distances from the first `length` characters of `name` to each prefix of `word`, given the rows before. */
function nextRow(rows: readonly number[][], length: number, name: string, word: string): number[] {
  const previous = rows[length - 1] ?? [];
  const row = [length];
  for (let column = 1; column <= word.length; column++) {
    const substitution = (previous[column - 1] ?? 0) + (name[length - 1] === word[column - 1] ? 0 : 1);
    let distance = Math.min((previous[column] ?? 0) + 1, (row[column - 1] ?? 0) + 1, substitution);
    if (length > 1 && column > 1 && name[length - 1] === word[column - 2] && name[length - 2] === word[column - 1])
      distance = Math.min(distance, (rows[length - 2]?.[column - 2] ?? 0) + 1);
    row.push(distance);
  }
  return row;
}
