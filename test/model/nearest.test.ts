import { expect, test } from "vitest";
import { editDistance, SpellingIndex } from "../../src/model/nearest.ts";

test("the index finds the same names as comparing the word with each", () => {
  const wordOf = (number: number) => ((number * 7919) % 100_003).toString(5).replaceAll("3", "a").replaceAll("4", "A");
  const names = [...new Set(Array.from({ length: 300 }, (_, number) => wordOf(number)))];
  const index = new SpellingIndex(names);
  for (let number = 280; number < 400; number++) {
    const word = wordOf(number);
    const others = names.filter((name) => name !== word);
    const distances = others.map((name) => editDistance(word.toLowerCase(), name.toLowerCase()));
    const least = Math.min(...distances, Math.floor((word.length + 1) / 3));
    expect(index.closestTo(word)).toEqual(others.filter((_, at) => distances[at] === least));
  }
});

test("a swap of neighbours is one edit", () => {
  expect([editDistance("reqeusts", "requests"), editDistance("kitten", "sitting"), editDistance("", "ab")]).toEqual([
    1, 3, 2,
  ]);
});
