/** A project's settings under the names of `setup()`'s keywords, whichever file gave them. */
import { isTable, ProjectFileError } from "../storage/config-files.ts";
import type { FilePosition } from "./project-folder.ts";

export interface Problem extends FilePosition {
  message: string;
  /** `computed`: only running code would tell. `unsupported`: another tool has to build it. */
  kind: "invalid" | "computed" | "unsupported";
  /** The setting that is affected, if it is only one. */
  key?: string;
}

export class Settings {
  problems: Problem[] = [];
  /** Files that a setting takes its value from. */
  readonly referencedFiles = new Set<string>();
  /** What setup.py set in the environment when it was run. */
  variables: Record<string, string> = {};
  private readonly values = new Map<string, { value: unknown; place: FilePosition }>();
  private readonly fallback: FilePosition;

  constructor(fallback: FilePosition) {
    this.fallback = fallback;
  }

  /** `None` counts as not set. */
  set(key: string, value: unknown, place: FilePosition): void {
    if (value !== undefined && value !== null) this.values.set(key, { value, place });
  }

  /** Removes a setting and its problems, when a file of higher precedence sets it. */
  unset(key: string): void {
    this.values.delete(key);
    this.problems = this.problems.filter((problem) => problem.key !== key);
  }

  keys(): string[] {
    return [...this.values.keys()];
  }

  has(key: string): boolean {
    return this.values.has(key);
  }

  get(key: string): unknown {
    return this.values.get(key)?.value;
  }

  placeOf(key: string): FilePosition {
    return this.values.get(key)?.place ?? this.fallback;
  }

  /** Records a `ProjectFileError` as a problem, so that the other settings are still read. */
  attempt(key: string | undefined, read: () => void): void {
    try {
      read();
    } catch (error) {
      if (!(error instanceof ProjectFileError)) throw error;
      this.problems.push({ file: error.file, line: error.line, message: error.problem, kind: "invalid", key });
    }
  }

  fault(key: string, problem: string): ProjectFileError {
    return new ProjectFileError(this.placeOf(key), `'${key}' ${problem}`);
  }

  text(key: string, value = this.get(key)): string | undefined {
    if (value === undefined || typeof value === "string") return value;
    if (typeof value === "number") return String(value);
    throw this.fault(key, "must be a string");
  }

  list(key: string, value = this.get(key)): string[] {
    if (value === undefined || value === null) return [];
    if (Array.isArray(value) && value.every((item) => typeof item === "string")) return value;
    throw this.fault(key, "must be a list of strings");
  }

  /** A list, or one string with an item on each line. Comments are dropped. */
  lines(key: string, value = this.get(key)): string[] {
    return this.list(key, [value ?? []].flat(2))
      .flatMap((item) => item.split("\n"))
      .map((line) => line.replace(/(^|\s)#.*/, "").trim())
      .filter((line) => line !== "");
  }

  table(key: string, value = this.get(key)): [string, unknown][] {
    if (value === undefined || isTable(value)) return Object.entries(value ?? {});
    throw this.fault(key, "must be a table of names and values");
  }
}

/** The first line, from an offset on, that seems to give the key a value. */
export function lineOfKey(text: string, key: string, from = 0): number {
  const pattern = new RegExp(`(?<![\\w-])${key.replace(/\W/g, "\\$&")}['"]?\\]?(?:[ \\t]*[=:]|(?<=\\])$)`, "gm");
  pattern.lastIndex = from;
  const index = pattern.exec(text)?.index ?? text.search(pattern);
  return index < 0 ? 0 : text.slice(0, index).split("\n").length;
}

/** How setuptools reads a flag from a configuration file. */
export function isOn(value: unknown): boolean {
  return typeof value === "string" ? /^(1|true|yes|on)$/i.test(value) : Boolean(value);
}
