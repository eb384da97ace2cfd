/** Seeded damage to real text, of the kinds that editors, merges and half-typed code leave. */
export type Random = (below: number) => number;

export function seeded(seed: number): Random {
  let state = seed >>> 0;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

export function pick<Item>(random: Random, items: readonly Item[]): Item {
  return items[random(items.length)] as Item;
}

const PIECES = [
  ..."()[]{}<>'\"`*_|\\#@:;,.=-+~!$&%^/ \t\n\r\f\0\u00a0\u2028\ud800é日",
  ...['"""', "f'{", "::\n\n", "\n\n", "\n    ", "\\\n", "\n.. ", ">>> ", "L{", "{@", "```", "<!--", "\n---\n"],
  ...["lambda ", "\nclass ", "\ndef ", " if ", " for ", "__all__", ".__doc__", "__proto__", "constructor"],
];

/** Long enough to show work that grows with the square of it. */
const LONG_RUN = 50_000;

export function mutated(random: Random, samples: readonly string[]): string {
  let text = pick(random, samples);
  for (let edits = 1 + random(8); edits > 0; edits--) {
    const start = random(text.length + 1);
    const end = start + random(pick(random, [3, 20, 200]));
    const other = pick(random, samples);
    const from = random(other.length);
    const stretch = text.slice(start, end);
    const replacement = pick(random, [
      () => "",
      () => pick(random, PIECES) + stretch,
      () => pick(random, PIECES),
      () => other.slice(from, from + random(300)),
      () => stretch.replaceAll("\n", pick(random, ["\n ", "\n    ", "\n\n", " "])),
      () => "".padEnd(random(20) === 0 ? LONG_RUN : 36, stretch.slice(0, 12)),
    ]);
    text = text.slice(0, start) + replacement() + text.slice(end);
  }
  return text;
}
