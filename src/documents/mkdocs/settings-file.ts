/** Reads the YAML and TOML files of a MkDocs project as plain data. No tag runs code or reads the environment. */
import { dirname, resolve } from "node:path";
import { type Document, isScalar, isSeq, LineCounter, parseDocument, Scalar, visit } from "yaml";
import type { Boundary } from "../../storage/boundary.ts";
import { at, isTable, ProjectFileError, parseToml } from "../../storage/config-files.ts";
import { readText, UnreadableFile } from "../../storage/read-file.ts";

export type Table = Record<string, unknown>;

export interface SettingsFile {
  values: Table;
  /** The line that holds the last of these words, each of which is looked for after the one before. */
  locate(...words: string[]): { file: string; line: number };
}

interface Access {
  boundary: Boundary;
}

/** With the files that it inherits from. Throws `ProjectFileError`. */
export function readSettingsFile(file: string, access: Access): SettingsFile {
  const texts = new Map<string, string>();
  const read = (path: string, namedAt: { file: string; line: number }): Table => {
    if (texts.has(path)) throw new ProjectFileError(namedAt, "INHERIT leads in a circle");
    const text = textOf(path, namedAt, access);
    texts.set(path, text);
    const parsed = path.endsWith(".toml") ? parseToml(text, path) : (parseYaml(text, path, dirname(file)) ?? {});
    const values = path.endsWith(".toml") ? (at(parsed, "project") ?? parsed) : parsed;
    if (!isTable(values)) throw new ProjectFileError({ file: path, line: 1 }, "it must hold 'name: value' lines");
    if (typeof values.INHERIT !== "string") return values;
    const place = { file: path, line: lineWith(text, ["INHERIT"]) };
    return merged(read(resolve(dirname(path), values.INHERIT), place), values);
  };
  const values = read(file, { file, line: 0 });
  const locate: SettingsFile["locate"] = (...words) => {
    const places = [...texts].map(([path, text]) => ({ file: path, line: lineWith(text, words) }));
    return places.find(({ line }) => line > 0) ?? { file, line: 0 };
  };
  return { values, locate };
}

function textOf(path: string, namedAt: { file: string; line: number }, { boundary }: Access): string {
  try {
    return readText(path, "config", boundary);
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    throw new ProjectFileError(namedAt, `cannot read ${namedAt.file === path ? "it" : path}: ${error.message}`);
  }
}

function parseYaml(text: string, file: string, configFolder: string): unknown {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, merge: true, uniqueKeys: false, prettyErrors: false });
  const [fault] = document.errors;
  if (fault !== undefined)
    throw new ProjectFileError(
      { file, line: lineCounter.linePos(fault.pos[0]).line },
      `invalid YAML: ${fault.message}`,
    );
  try {
    replaceTags(document, configFolder);
    const values: unknown = document.toJS();
    // An alias inside its own anchor gives data without end, which this refuses.
    JSON.stringify(values);
    return values;
  } catch (error) {
    const [cause] = (error instanceof Error ? error.message : String(error)).split("\n", 1);
    throw new ProjectFileError({ file, line: 0 }, `invalid YAML: ${cause}`);
  }
}

const PYTHON_NAME = "tag:yaml.org,2002:python/name:";

/** `!ENV` gives its default, `!!python/name:a.b` the text `a.b`, and `!relative` a folder. Other tags are ignored. */
function replaceTags(document: Document, configFolder: string): void {
  const docsFolder = resolve(configFolder, String(document.get("docs_dir") ?? "docs"));
  visit(document, {
    Value(key, node) {
      const { tag = "", anchor } = node;
      const replaced = (value: unknown): Scalar => Object.assign(new Scalar(value), { anchor });
      if (tag === "!ENV") return replaced(isSeq(node) && node.items.length > 1 ? node.toJS(document).at(-1) : null);
      if (tag.startsWith(PYTHON_NAME)) return replaced(tag.slice(PYTHON_NAME.length));
      if (!isScalar(node)) return undefined;
      const text = String(node.value ?? "");
      if (tag === "!relative") {
        const [, base, rest = ""] = /^(\$config_dir|\$docs_dir)?\/?(.*)$/s.exec(text) ?? [];
        return replaced(resolve(base === "$config_dir" ? configFolder : docsFolder, rest));
      }
      // MkDocs reads YAML 1.1, which has more words for true and false.
      const isSwitch = key === "value" && node.type === "PLAIN" && /^(?:yes|no|on|off)$/i.test(text);
      return isSwitch ? replaced(/^(?:yes|on)$/i.test(text)) : undefined;
    },
  });
}

/** Mappings are merged key by key. Anything else, a list too, is replaced. */
function merged(base: Table, own: Table): Table {
  const entries = Object.entries(own).map(([key, value]) => {
    const inherited = at(base, key);
    return [key, isTable(value) && isTable(inherited) ? merged(inherited, value) : value];
  });
  return { ...base, ...Object.fromEntries(entries) };
}

function lineWith(text: string, words: readonly string[]): number {
  const lines = text.split("\n");
  let found = 0;
  for (const word of words) {
    const start = found;
    found = lines.findIndex((line, index) => index >= start && line.includes(word) && !/^\s*#/.test(line));
    if (found < 0) return 0;
  }
  return found + 1;
}

export function tableOf(value: unknown): Table {
  return isTable(value) ? value : {};
}

/** A number counts as text, since YAML reads `site_name: 2048` as one. Empty text counts as none. */
export function textIn(value: unknown): string | undefined {
  return typeof value === "string" || typeof value === "number" ? String(value) || undefined : undefined;
}

/** From a list of names and of mappings from a name to its settings, or from one such mapping. */
export function settingsByName(listed: unknown): Map<string, Table> {
  const entries = [listed]
    .flat()
    .flatMap((item) => (typeof item === "string" ? [[item, {}]] : Object.entries(tableOf(item))));
  return new Map(entries.map(([name, settings]) => [String(name), tableOf(settings)]));
}
