/** Reads setup.cfg. What setup.py passes to `setup()` wins over it. */
import { join } from "node:path";
import { entriesOf, type IniEntry, iniList, ProjectFileError, parseIni } from "../storage/config-files.ts";
import { glob } from "../storage/glob.ts";
import { type SettingsContext, setFoundPackages, textOfFiles, valueOfAttribute } from "./directives.ts";
import type { FilePosition } from "./project-folder.ts";
import { isOn } from "./settings.ts";

const ALIASES = new Map([
  ["home_page", "url"],
  ["summary", "description"],
  ["classifier", "classifiers"],
  ["platform", "platforms"],
  ["licence", "license"],
]);
const LISTS =
  /^(classifiers|keywords|platforms|provides|requires|obsoletes|license_files|py_modules|scripts|packages|namespace_packages)$/;
const TAKES_FILE = /^(version|description|long_description|classifiers|entry_points|install_requires)$/;
/** setuptools ignores other keys, so they must not count as settings that pyglass cannot honour. */
const OPTIONS =
  /^(package_dir|packages|py_modules|scripts|(install|setup|python)_requires|include_package_data|entry_points|namespace_packages|cmdclass|ext_package|use_scm_version)$/;
const METADATA =
  /^(name|version|(long_)?description(_content_type)?|(download_)?url|(author|maintainer)(_email)?|license(_files?|_expression)?|project_urls)$/;

export function readSetupCfg(context: SettingsContext): void {
  const { project, settings } = context;
  const file = join(project.path, "setup.cfg");
  const { entries, strayLines } = parseIni(project.text("setup.cfg"));
  for (const line of strayLines) {
    settings.problems.push({ file, line, kind: "invalid", message: "expected '[section]' or 'name = value'" });
  }
  for (const entry of entries) entry.value = entry.value.replaceAll("%%", "%");
  const section = (name: string): IniEntry[] => entries.filter((entry) => entry.section === name);
  const offer = (key: string, line: number, value: (place: FilePosition) => unknown): void => {
    if (!settings.has(key)) settings.attempt(key, () => settings.set(key, value({ file, line }), { file, line }));
  };
  const offerEntries = (name: string, isKnown: (key: string) => boolean): void => {
    for (const { key: written, value, line } of section(name)) {
      const spelt = written.toLowerCase().replaceAll("-", "_");
      const key = ALIASES.get(spelt) ?? spelt;
      if (isKnown(key) && !/^find(_namespace)?:$/.test(value.trim())) {
        offer(key, line, (place) => optionValue(context, key, value, place));
      }
    }
  };
  const offerTable = (key: string, value: (text: string, place: FilePosition) => unknown): void => {
    const rows = section(`options.${key}`);
    if (rows[0] === undefined) return;
    offer(key, rows[0].line, () =>
      Object.fromEntries(rows.map((row) => [row.key, value(row.value, { file, line: row.line })])),
    );
  };

  // `attr:` among the metadata needs to know where the packages are.
  offerEntries("options", (key) => OPTIONS.test(key));
  const packages = section("options").find(({ key, value }) => key === "packages" && /^find\w*:$/.test(value.trim()));
  if (packages && !settings.has("packages")) {
    const list = (key: string): string[] =>
      iniList(section("options.packages.find").find((row) => row.key === key)?.value ?? "");
    const search = { where: list("where").slice(0, 1), include: list("include"), exclude: list("exclude") };
    setFoundPackages(
      context,
      { ...search, namespaces: packages.value.includes("namespace") },
      { file, line: packages.line },
    );
  }
  offerEntries("metadata", (key) => METADATA.test(key) || LISTS.test(key));
  offerTable("extras_require", (text, place) => optionValue(context, "install_requires", text, place));
  for (const key of ["entry_points", "package_data", "exclude_package_data"]) offerTable(key, (text) => iniList(text));
  offerTable("data_files", (text) => expandPatterns(context, iniList(text)));
  addCommandOptions(context, entries, file);
}

/** The sections named for setup commands join `setup(options=…)`. */
function addCommandOptions({ settings }: SettingsContext, entries: readonly IniEntry[], file: string): void {
  for (const { section, key, value, line } of entries) {
    if (!/^[a-z_]+$/.test(section) || section === "metadata" || section === "options") continue;
    settings.set(commandOption(section, key), value, { file, line });
  }
}

/** The key under which an option of a setup command is kept: `bdist_wheel.universal`. */
export function commandOption(command: string, option: string): string {
  return `${command === "wheel" ? "bdist_wheel" : command}.${option}`.replaceAll("-", "_");
}

export function setCommandOptions({ settings }: SettingsContext, commands: unknown, place: FilePosition): void {
  for (const [command, options] of entriesOf(commands)) {
    for (const [option, value] of entriesOf(options)) settings.set(commandOption(command, option), value, place);
  }
}

export function expandPatterns({ project }: SettingsContext, patterns: readonly string[]): string[] {
  return patterns.flatMap((pattern) => (/[*?[]/.test(pattern) ? glob(project.tree, project.path, pattern) : pattern));
}

function optionValue(context: SettingsContext, key: string, written: string, place: FilePosition): unknown {
  const directive = /^\s*(file|attr):/.exec(written);
  const argument = written.slice(directive?.[0].length);
  if (directive?.[1] === "attr" && key === "version") return valueOfAttribute(context, key, argument, place);
  const isFromFile = directive?.[1] === "file" && TAKES_FILE.test(key);
  const value = isFromFile ? textOfFiles(context, iniList(argument.replaceAll("\n", ",")), place) : written;
  if (LISTS.test(key)) return iniList(value);
  if (key === "install_requires" || key === "setup_requires") return iniList(value, ";");
  if (key === "include_package_data") return isOn(value);
  if (key !== "package_dir" && key !== "project_urls" && key !== "cmdclass") return value;
  const pairs = iniList(value).map((item) => {
    const equals = item.indexOf("=");
    if (equals < 0) throw new ProjectFileError(place, `'${key}' needs 'name = value', not '${item}'`);
    return [item.slice(0, equals).trim(), item.slice(equals + 1).trim()];
  });
  return Object.fromEntries(pairs);
}
