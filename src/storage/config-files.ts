/** TOML and INI, as Python's packaging tools read them. */
import { createRequire } from "node:module";
import { PyglassError } from "../model/diagnostic.ts";

/** A fault at a known place in a project file. */
export class ProjectFileError extends PyglassError {
  readonly file: string;
  readonly line: number;
  readonly problem: string;

  constructor({ file, line }: { file: string; line: number }, problem: string) {
    super("failed", `${file}${line > 0 ? `:${line}` : ""}: ${problem}`);
    this.file = file;
    this.line = line;
    this.problem = problem;
  }
}

export function parseToml(text: string, file: string): unknown {
  if (text === "") return undefined;
  if (text.includes("\0"))
    throw new ProjectFileError({ file, line: 1 }, "invalid TOML: it is in UTF-16; save it as UTF-8");
  const { parse, TomlError } = createRequire(import.meta.url)("smol-toml") as typeof import("smol-toml");
  try {
    return parse(text, { integersAsBigInt: "asNeeded" });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const cause = error.message.split("\n")[0]?.replace("Invalid TOML document: ", "");
    throw new ProjectFileError({ file, line: error.line }, `invalid TOML: ${cause}`);
  }
}

export interface IniEntry {
  section: string;
  key: string;
  /** Its lines, without their indentation. */
  value: string;
  line: number;
}

/** Parses as `configparser` does. `strayLines` are the numbers of the lines that it would reject. */
export function parseIni(text: string): { entries: IniEntry[]; strayLines: number[] } {
  const entries: IniEntry[] = [];
  const strayLines: number[] = [];
  let section: string | undefined;
  let open: { entry: IniEntry; indent: number } | undefined;
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const content = line.trim();
    const indent = line.search(/\S|$/);
    const separator = content.search(/[=:]/);
    if (/^[#;]/.test(content)) continue;
    if (content === "" || (open && indent > open.indent)) {
      if (open) open.entry.value += `\n${content}`;
    } else if (content.startsWith("[") && content.includes("]")) {
      section = content.slice(1, content.lastIndexOf("]"));
      open = undefined;
    } else if (section === undefined || separator < 1) {
      strayLines.push(index + 1);
    } else {
      const [key, value] = [content.slice(0, separator).trim(), content.slice(separator + 1).trim()];
      open = { entry: { section, key, value, line: index + 1 }, indent };
      entries.push(open.entry);
    }
  }
  for (const entry of entries) entry.value = entry.value.trimEnd();
  return { entries, strayLines };
}

/** setuptools splits a list at line breaks if it has any, else at the separator. */
export function iniList(value: string, separator = ","): string[] {
  return value
    .split(value.includes("\n") ? "\n" : separator)
    .map((item) => item.trim())
    .filter((item) => item !== "");
}

export function isTable(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The value under these nested keys, or undefined. */
export function at(table: unknown, ...keys: string[]): unknown {
  return keys.reduce<unknown>(
    (value, key) => (isTable(value) && Object.hasOwn(value, key) ? value[key] : undefined),
    table,
  );
}

export function entriesOf(table: unknown): [string, unknown][] {
  return isTable(table) ? Object.entries(table) : [];
}

/** The strings in a list, or a single string as a list. */
export function strings(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}
