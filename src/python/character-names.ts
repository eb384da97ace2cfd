/** The characters that `\N{NAME}` stands for. */
import { createRequire } from "node:module";

interface UnicodeNames {
  unicodeBaseName(codePoint: number): string | undefined;
  unicodeAliases(codePoint: number): Record<string, string[]> | undefined;
}

/** All that have names, but for the ideographs whose name is their number. */
const NAMED_RANGES = [
  [0, 0x33ff],
  [0x4dc0, 0x4dff],
  [0xa000, 0xd7ff],
  [0xf900, 0x1ffff],
  [0x2f800, 0x2fa1f],
  [0xe0000, 0xe01ef],
] as const;

/** The library only names a character, so names are collected in order, and no further than the one that is wanted. */
function* namedCharacters(): Generator<[name: string, codePoint: number], void> {
  const { unicodeBaseName, unicodeAliases } = createRequire(import.meta.url)("unicode-name") as UnicodeNames;
  for (const [first, last] of NAMED_RANGES) {
    for (let codePoint = first; codePoint <= last; codePoint++) {
      for (const name of [unicodeBaseName(codePoint), ...Object.values(unicodeAliases(codePoint) ?? {}).flat()])
        if (name !== undefined) yield [name, codePoint];
    }
  }
}

const unread = namedCharacters();
const known = new Map<string, number>();

/** Undefined for a name that Unicode does not have. */
export function characterNamed(written: string): string | undefined {
  const name = written.toUpperCase();
  const number = /^CJK UNIFIED IDEOGRAPH-([\dA-F]{4,5})$/.exec(name)?.[1];
  if (number !== undefined) return String.fromCodePoint(Number.parseInt(number, 16));
  while (!known.has(name)) {
    const next = unread.next();
    if (next.done) return undefined;
    known.set(...next.value);
  }
  return String.fromCodePoint(known.get(name) ?? 0);
}
