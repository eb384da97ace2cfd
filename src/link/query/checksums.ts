/** Checksums of plain data, by which a rebuild tells whether an input has changed. */

import { crc32 } from "node:zlib";
import type { Statement } from "../../model/outline.ts";
import { TrackedDocstring, TrackedSignature } from "./inputs.ts";
import type { Input } from "./reads.ts";
import { inputNamed } from "./reads.ts";

/** The checksum of each input. */
export type InputChecksums = Map<Input, number>;

/** An input may be given several times, as a name may be bound several times. */
export function addChecksum(checksums: InputChecksums, input: Input, checksum: number): void {
  checksums.set(input, mixed(checksums.get(input) ?? 0, checksum));
}

export function mixed(earlier: number, later: number): number {
  const product = Math.imul(earlier ^ 0x9e3779b9, 0x85ebca6b);
  return Math.imul(product ^ (product >>> 13) ^ later, 0xc2b2ae35);
}

/** A longer text is worth the call into zlib. */
const SHORT_TEXT = 100;
const LINE_NUMBERS = new Set(["line", "firstLine", "lastLine"]);

/** Leaves out what is an input of its own: line numbers, and what tracked docstrings and signatures hold. */
export function checksumOf(value: unknown): number {
  if (typeof value === "string") return value.length > SHORT_TEXT ? crc32(value) | 0 : inputNamed(value);
  if (typeof value !== "object" || value === null) return inputNamed(String(value), 1);
  if (value instanceof TrackedDocstring) return checksumOf([value.input, value.source, value.origin, value.markup]);
  if (value instanceof TrackedSignature)
    return mixed(value.input, checksumOf(value.typeParameters ?? value.isFromComments ?? ""));
  let checksum = 2;
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
    for (const item of value) checksum = mixed(checksum, checksumOf(item));
    return checksum;
  }
  for (const key in value) {
    const part = (value as Record<string, unknown>)[key];
    if (part === undefined || (typeof part === "number" && LINE_NUMBERS.has(key))) continue;
    checksum = mixed(inputNamed(key, checksum), checksumOf(part));
  }
  return checksum;
}

/** A class's body is left out, since it is a scope with inputs of its own. */
export function checksumOfStatement(statement: Statement): number {
  return checksumOf(statement.kind === "class" ? { ...statement, body: undefined } : statement);
}
