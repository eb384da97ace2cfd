/** Turns the bytes of a file into text with `\n` line ends, however it was saved. */

import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import { checkMemory } from "../model/memory.ts";

export interface DecodedText {
  text: string;
  /** Set when the encoding had to be guessed. */
  warning?: { line: number; message: string };
}

const CODING_LINE = /^(?:[ \t\f]*(?:#[^\r\n]*)?(?:\r\n?|\n))??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*([-\w.]+)/;

/** For Python source, where a coding line counts. */
export function decodeSource(bytes: Uint8Array): DecodedText {
  const buffer = asBuffer(bytes);
  return decode(buffer, CODING_LINE.exec(buffer.toString("latin1", 0, 1024))?.[1]);
}

/** For documents and configuration files. */
export function decodeText(bytes: Uint8Array): DecodedText {
  return decode(asBuffer(bytes), undefined);
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function decode(buffer: Buffer, declared: string | undefined): DecodedText {
  // Text that is not all Latin-1 takes two bytes a character.
  checkMemory(2 * buffer.length);
  const { text, warning } = decodeBytes(buffer, declared);
  const unmarked = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
  return { text: unmarked.includes("\r") ? unmarked.replace(/\r\n?/g, "\n") : unmarked, warning };
}

function decodeBytes(buffer: Buffer, declared: string | undefined): DecodedText {
  const wide = wideEncodingOf(buffer);
  if (wide !== undefined) return { text: iconv().decode(buffer, wide) };
  const encoding = declared === undefined ? "utf8" : codecName(declared);
  if (encoding === "latin1") return { text: buffer.toString("latin1") };
  if (encoding !== "utf8" && iconv().encodingExists(encoding)) return { text: iconv().decode(buffer, encoding) };
  const isValid = isUtf8(buffer);
  const text = isValid ? buffer.toString("utf8") : iconv().decode(buffer, "windows-1252");
  if (encoding !== "utf8") {
    const message = `unknown encoding '${declared}'; read as ${isValid ? "UTF-8" : "Windows-1252"}`;
    return { text, warning: { line: /^[^\r\n]*coding/.test(text) ? 1 : 2, message } };
  }
  if (isValid) return { text };
  const message = "not valid UTF-8; read as Windows-1252. Save the file as UTF-8, or declare its encoding";
  return { text, warning: { line: firstInvalidLine(buffer), message } };
}

/** By the byte-order mark; or without one, by the zero bytes that ASCII text has in UTF-16. */
function wideEncodingOf(buffer: Buffer): string | undefined {
  const [a, b, c, d] = buffer;
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? "utf-32le" : "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return "utf-32be";
  if (a && b === 0 && c && d === 0) return "utf-16le";
  if (a === 0 && b && c === 0 && d) return "utf-16be";
  return undefined;
}

/** Python's spellings of an encoding, as iconv-lite knows them. */
function codecName(declared: string): string {
  const name = declared
    .toLowerCase()
    .replace(/[-_](?:unix|dos|mac|sig)$/, "")
    .replace(/[-_.]/g, "");
  // A coding line that could be read as ASCII is not in UTF-16, whatever it says.
  if (/^(?:utf(?:8|16|32)?(?:le|be)?|u8|(?:us)?ascii)$/.test(name)) return "utf8";
  return /^(?:latin1?|l1|iso(?:88591|latin1)|8859)$/.test(name) ? "latin1" : name;
}

function firstInvalidLine(buffer: Buffer): number {
  const lines = buffer.toString("latin1").split(/\r\n?|\n/);
  return lines.findIndex((line) => !isUtf8(Buffer.from(line, "latin1"))) + 1;
}

function iconv(): typeof import("iconv-lite") {
  return createRequire(import.meta.url)("iconv-lite");
}
