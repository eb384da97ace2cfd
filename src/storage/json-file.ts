import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { ParseError } from "jsonc-parser";
import { PyglassError } from "../model/diagnostic.ts";
import { ANYWHERE } from "./boundary.ts";
import { causeOf } from "./disk.ts";
import { readBytes } from "./read-file.ts";

export interface JsonFile {
  value: unknown;
  /** The line on which an item of a top-level key's list begins. */
  lineOfItem(key: string, index: number): number;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** `JSON.parse` is faster, but often does not say where it stopped. */
function locatingParser(): typeof import("jsonc-parser") {
  return createRequire(import.meta.url)("jsonc-parser") as typeof import("jsonc-parser");
}

export function readJsonFile(given: string, cwd: string): JsonFile {
  const text = readText(given, cwd);
  const lineAt = (offset = 0): number => text.slice(0, offset).split("\n").length;
  const lineOfItem = (key: string, index: number): number => {
    const { parseTree, findNodeAtLocation } = locatingParser();
    const tree = parseTree(text);
    return lineAt(tree && findNodeAtLocation(tree, [key, index])?.offset);
  };
  try {
    return { value: JSON.parse(text), lineOfItem };
  } catch {
    const { parse, printParseErrorCode } = locatingParser();
    const errors: ParseError[] = [];
    parse(text, errors, { disallowComments: true });
    const [first] = errors;
    const cause = first ? printParseErrorCode(first.error).replace(/\B[A-Z]/g, " $&") : "unreadable";
    throw new PyglassError("usage", `${given}:${lineAt(first?.offset)}: this is not JSON: ${cause.toLowerCase()}.`);
  }
}

function readText(given: string, cwd: string): string {
  try {
    const bytes = readBytes(resolve(cwd, given), "data", ANYWHERE);
    // Windows PowerShell's `>` writes UTF-16.
    return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
  } catch (error) {
    throw new PyglassError("usage", `cannot read '${given}': ${causeOf(error)}.`);
  }
}
