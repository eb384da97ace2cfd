import { resolve } from "node:path";
import { nearestName } from "../model/nearest.ts";
import { ANYWHERE } from "../storage/boundary.ts";
import { parseIni } from "../storage/config-files.ts";
import { causeOf } from "../storage/disk.ts";
import { type FileKind, readBytes } from "../storage/read-file.ts";
import {
  CHOICES,
  type EpydocSettings,
  isAmong,
  type Key,
  LISTS,
  NUMBERS,
  type SettingOrigin,
  SWITCHES,
  TEXTS,
  usageError,
} from "./settings.ts";

export interface ProcessContext {
  cwd: string;
  env: Record<string, string | undefined>;
}

const ONLY_FLAGS = ["python", "inspect", "profile", "allow-path"];
const KEYS = [...Object.keys(CHOICES), ...TEXTS, ...NUMBERS, ...SWITCHES, ...LISTS].filter(
  (key) => !ONLY_FLAGS.includes(key),
) as Key[];
const SYNONYMS = new Map<string, Key>([
  ...["module", "objects", "object", "values", "value"].map((word): [string, Key] => [word, "modules"]),
  ["failon", "fail-on"],
]);
const MAX_SUBSTITUTION_DEPTH = 10;

export function applyConfigFile(file: string, settings: EpydocSettings, { cwd, env }: ProcessContext): void {
  const text = readText(resolve(cwd, file), "config", { file, line: 0 }).replace(/^rem(\s.*)?$/gim, "#");
  const { entries, strayLines } = parseIni(text);
  const [stray] = strayLines;
  if (stray !== undefined) throw usageError({ file, line: stray }, "expected 'key: value' under [epydoc].");
  if (!/^\s*\[epydoc\]/m.test(text)) throw usageError({ file, line: 0 }, "it has no [epydoc] section.");
  // For a repeated key the last entry wins, and the section's entries win over [DEFAULT].
  const byKey = new Map(
    ["DEFAULT", "epydoc"]
      .flatMap((wanted) => entries.filter(({ section }) => section === wanted))
      .map(({ key, value, line }) => [key.toLowerCase(), { value: withoutComment(value), line }]),
  );
  const variables = new Map([
    ...[...byKey].map(([key, { value }]): [string, string | undefined] => [key, value]),
    ...Object.entries(env).map(([name, value]): [string, string | undefined] => [name.toLowerCase(), value]),
  ]);
  for (const [written, { value, line }] of byKey) {
    const origin = { file, line };
    const key = keyNamed(written, origin);
    for (const item of itemsOf(key, substituted(value, variables, origin).trim())) settings.set(key, item, origin);
  }
}

/** Old files are as likely to be in Latin-1 as in UTF-8. */
export function readText(path: string, kind: FileKind, origin: SettingOrigin): string {
  let bytes: Buffer;
  try {
    bytes = readBytes(path, kind, ANYWHERE);
  } catch (error) {
    throw usageError(origin, `cannot read ${path}: ${causeOf(error)}.`);
  }
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return bytes.toString("latin1");
  }
}

/** On a value's first line, the first `;` opens a comment if a space stands before it. */
function withoutComment(value: string): string {
  return value.replace(/^([^;\n]*)[ \t];.*/, "$1").replace(/^""$/, "");
}

function keyNamed(written: string, origin: SettingOrigin): Key {
  const spelling = written.replaceAll("_", "-");
  const key = SYNONYMS.get(spelling) ?? spelling;
  if (isAmong(KEYS, key)) return key;
  const nearest = nearestName(key, KEYS);
  throw usageError(origin, `unknown key '${written}'.${nearest ? ` Did you mean '${nearest}'?` : ""}`);
}

function itemsOf(key: Key, value: string): string[] {
  if (isAmong(LISTS, key)) return value.match(/[^\s,]+/g) ?? [];
  if (value === "" && isAmong(TEXTS, key)) return [];
  if (key === "fail-on") return [value.toLowerCase().replace("-", "_").replace(/s$/, "")];
  return [key in CHOICES ? value.toLowerCase() : value];
}

/** `%(name)s` is a variable of the environment or another key. A value with none keeps its percent signs. */
function substituted(
  value: string,
  variables: ReadonlyMap<string, string | undefined>,
  origin: SettingOrigin,
  depth = 0,
): string {
  if (!value.includes("%(")) return value;
  if (depth === MAX_SUBSTITUTION_DEPTH) throw usageError(origin, `'${value}' refers to itself.`);
  return value.replace(/%\(([^)]*)\)s|%%?/g, (written, name: string | undefined) => {
    if (written === "%%") return "%";
    if (name === undefined) throw usageError(origin, "expected '%(name)s', or '%%' for a percent sign.");
    const found = variables.get(name.toLowerCase());
    if (found === undefined) throw usageError(origin, `'${name}' is neither a key nor set in the environment.`);
    return substituted(found, variables, origin, depth + 1);
  });
}
