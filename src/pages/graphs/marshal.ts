/** Python's `marshal` format, as far as profiles use it: numbers, strings, tuples and dictionaries. */

/** A dictionary is a list of pairs, since its keys may be tuples. */
export type Marshalled = number | string | null | Marshalled[];

const REMEMBERED = 0x80;
const END_OF_DICTIONARY = "0".charCodeAt(0);
const MAX_DEPTH = 20;

/** Throws a `RangeError` for anything else. */
export function unmarshal(bytes: Buffer): Marshalled {
  const remembered: Marshalled[] = [];
  const python2Strings: string[] = [];
  let at = 0;
  const skip = (length: number): number => {
    if (length < 0 || at + length > bytes.length) throw new RangeError(`it ends early, at byte ${at}`);
    at += length;
    return at - length;
  };
  const byte = (): number => bytes.readUInt8(skip(1));
  const integer = (): number => bytes.readInt32LE(skip(4));
  const text = (length: number): string => bytes.toString("utf8", skip(length), at);

  function value(depth: number): Marshalled {
    if (depth > MAX_DEPTH) throw new RangeError(`it is nested too deeply at byte ${at}`);
    const code = byte();
    const slot = code & REMEMBERED ? remembered.push(null) - 1 : undefined;
    const result = content(String.fromCharCode(code & ~REMEMBERED), depth + 1);
    if (slot !== undefined) remembered[slot] = result;
    return result;
  }

  function content(type: string, depth: number): Marshalled {
    const items: Marshalled[] = [];
    switch (type) {
      case "N":
        return null;
      case "i":
        return integer();
      case "I":
        return Number(bytes.readBigInt64LE(skip(8)));
      case "l": {
        const digits = integer();
        let sum = 0;
        for (let i = 0; i < Math.abs(digits); i++) sum += bytes.readUInt16LE(skip(2)) * 2 ** (15 * i);
        return Math.sign(digits) * sum;
      }
      case "g":
        return bytes.readDoubleLE(skip(8));
      case "z":
      case "Z":
        return text(byte());
      case "a":
      case "A":
      case "s":
      case "u":
        return text(integer());
      case "t":
        return python2Strings[python2Strings.push(text(integer())) - 1] ?? "";
      case "R":
        return python2Strings[integer()] ?? null;
      case "r":
        return remembered[integer()] ?? null;
      case "(":
      case ")":
        for (let left = type === "(" ? integer() : byte(); left > 0; left--) items.push(value(depth));
        return items;
      case "{":
        while (bytes[at] !== END_OF_DICTIONARY) items.push([value(depth), value(depth)]);
        skip(1);
        return items;
      default:
        throw new RangeError(`byte ${at - 1} starts nothing that a profile holds`);
    }
  }

  return value(0);
}
