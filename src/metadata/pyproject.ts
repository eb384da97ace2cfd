/** Reads `[project]` and `[tool.setuptools]`. They win over setup.cfg and setup.py. */
import { extname } from "node:path";
import { at, entriesOf, isTable, ProjectFileError, strings } from "../storage/config-files.ts";
import { type SettingsContext, setFoundPackages, textOfFiles, valueOfAttribute } from "./directives.ts";
import type { FilePosition } from "./project-folder.ts";
import { expandPatterns, setCommandOptions } from "./setup-cfg.ts";

export interface Pyproject {
  toml: unknown;
  placeOf(key: string): FilePosition;
}

/** Keys of `[project]` whose value `setup()` takes as it is. */
const PLAIN_KEYS = new Map(
  Object.entries({
    name: "name",
    version: "version",
    description: "description",
    keywords: "keywords",
    classifiers: "classifiers",
    urls: "project_urls",
    "requires-python": "python_requires",
    dependencies: "install_requires",
    "optional-dependencies": "extras_require",
    "license-files": "license_files",
  }),
);
/** The other keys, with the settings that each decides. */
const COMPOUND_KEYS = new Map(
  Object.entries({
    readme: ["long_description", "long_description_content_type"],
    license: ["license", "license_expression"],
    authors: ["author", "author_email"],
    maintainers: ["maintainer", "maintainer_email"],
  }),
);
const ENTRY_POINT_KEYS = ["scripts", "gui-scripts", "entry-points"];

export function readPyproject(context: SettingsContext, pyproject: Pyproject): void {
  const { settings } = context;
  const { toml, placeOf } = pyproject;
  const project = at(toml, "project");
  setCommandOptions(context, at(toml, "tool", "distutils"), placeOf("distutils"));
  if (isTable(project) && !settings.has("include_package_data"))
    settings.set("include_package_data", true, placeOf("project"));
  readSetuptoolsTable(context, pyproject);
  if (!isTable(project)) return;

  // Only what is declared dynamic may come from elsewhere.
  const dynamic = strings(project.dynamic);
  for (const [key, decided] of [...PLAIN_KEYS, ...COMPOUND_KEYS]) {
    if (key === "license-files" || dynamic.includes(key) || (key === "name" && project.name === undefined)) continue;
    for (const each of [decided].flat()) settings.unset(each);
  }
  if (!ENTRY_POINT_KEYS.some((key) => dynamic.includes(key))) settings.unset("entry_points");
  for (const [key, value] of Object.entries(project)) {
    const place = placeOf(key);
    settings.attempt(settingFor(key), () => {
      if (dynamic.includes(key))
        throw new ProjectFileError(place, `'${key}' has a value and is also listed as dynamic`);
      if (key !== "dynamic") setProjectKey(context, key, value, place);
    });
  }
  for (const key of dynamic) {
    const directive = at(toml, "tool", "setuptools", "dynamic", key);
    if (directive !== undefined)
      settings.attempt(settingFor(key), () => setDynamicKey(context, key, directive, placeOf(key)));
  }
}

/** The setting that a key of `[project]` gives. */
export function settingFor(key: string): string {
  if (ENTRY_POINT_KEYS.includes(key)) return "entry_points";
  return PLAIN_KEYS.get(key) ?? COMPOUND_KEYS.get(key)?.[0] ?? key;
}

export function setProjectKey(context: SettingsContext, key: string, value: unknown, place: FilePosition): void {
  const { settings } = context;
  const textIn = (table: unknown): unknown => {
    const text = at(table, "text") ?? (at(table, "file") && textOfFiles(context, strings(at(table, "file")), place));
    if (text === undefined)
      throw new ProjectFileError(place, `'${key}' needs a string, or a table with 'file' or 'text'`);
    return text;
  };
  if (PLAIN_KEYS.has(key)) {
    settings.set(settingFor(key), value, place);
  } else if (key === "readme") {
    const table = typeof value === "string" ? { file: value } : value;
    const type = at(table, "content-type") ?? contentTypeOf(strings(at(table, "file"))[0]);
    settings.set("long_description", textIn(table), place);
    settings.set("long_description_content_type", type, place);
  } else if (key === "license") {
    if (typeof value === "string") settings.set("license_expression", value, place);
    else settings.set("license", textIn(value), place);
  } else if (key === "authors" || key === "maintainers") {
    setPeople(context, key.slice(0, -1), value, place);
  } else if (ENTRY_POINT_KEYS.includes(key)) {
    const groups = key === "entry-points" ? value : { [key === "scripts" ? "console_scripts" : "gui_scripts"]: value };
    const added = entriesOf(groups).map(([group, points]) => {
      if (!isTable(points)) throw new ProjectFileError(place, `'${key}' must be a table of names and values`);
      return [group, Object.entries(points).map(([name, target]) => `${name} = ${target}`)];
    });
    const earlier = settings.get("entry_points");
    const kept = typeof earlier === "string" ? entryPointGroups(earlier) : entriesOf(earlier);
    settings.set("entry_points", Object.fromEntries([...kept, ...added]), place);
  } else {
    settings.problems.push({ ...place, key, kind: "unsupported", message: `[project] has the unknown key '${key}'` });
  }
}

/** The text of an entry_points.txt, as groups and their lines. */
export function entryPointGroups(text: string): [string, string][] {
  const [, ...parts] = text.split(/^[ \t]*\[([^\]\n]*)\][ \t]*$/m);
  return parts.flatMap((part, index): [string, string][] => (index % 2 ? [] : [[part.trim(), parts[index + 1] ?? ""]]));
}

function contentTypeOf(file = ""): string {
  const suffix = extname(file).toLowerCase();
  return suffix === ".rst" ? "text/x-rst" : suffix === ".md" || suffix === ".markdown" ? "text/markdown" : "text/plain";
}

function setPeople({ settings }: SettingsContext, role: string, people: unknown, place: FilePosition): void {
  if (!Array.isArray(people) || !people.every(isTable)) {
    throw new ProjectFileError(place, `'${role}s' must be a list of tables with 'name' or 'email'`);
  }
  const names: string[] = [];
  const addresses: string[] = [];
  for (const person of people) {
    const [name, email] = [strings(person.name)[0], strings(person.email)[0]];
    const quoted = name && /[()<>@,:;."[\]\\]/.test(name) ? `"${name.replace(/["\\]/g, "\\$&")}"` : name;
    if (email) addresses.push(quoted ? `${quoted} <${email}>` : email);
    else if (name) names.push(name);
  }
  settings.set(role, names.join(", "), place);
  settings.set(`${role}_email`, addresses.join(", "), place);
}

function setDynamicKey(context: SettingsContext, key: string, directive: unknown, place: FilePosition): void {
  const { settings } = context;
  const setting = settingFor(key);
  const resolve = (each: unknown): unknown => {
    const [attribute] = strings(at(each, "attr"));
    if (attribute !== undefined) return valueOfAttribute(context, setting, attribute, place);
    if (at(each, "file") === undefined) throw new ProjectFileError(place, `dynamic '${key}' needs 'attr' or 'file'`);
    return textOfFiles(context, strings(at(each, "file")), place);
  };
  if (key === "readme") {
    setProjectKey(
      context,
      key,
      { text: resolve(directive), "content-type": at(directive, "content-type") ?? "text/x-rst" },
      place,
    );
  } else if (key === "optional-dependencies") {
    settings.set(
      setting,
      Object.fromEntries(entriesOf(directive).map(([extra, each]) => [extra, resolve(each)])),
      place,
    );
  } else if (key === "entry-points") {
    const groups = [...entriesOf(settings.get("entry_points")), ...entryPointGroups(String(resolve(directive)))];
    settings.set("entry_points", Object.fromEntries(groups), place);
  } else {
    settings.set(setting, resolve(directive), place);
  }
}

function readSetuptoolsTable(context: SettingsContext, { toml, placeOf }: Pyproject): void {
  const { settings } = context;
  const table = at(toml, "tool", "setuptools");
  const withUnderscores = (each: unknown): unknown =>
    Object.fromEntries(entriesOf(each).map(([key, value]) => [key.replaceAll("-", "_"), value]));
  for (const [key, value] of entriesOf(table)) {
    const place = placeOf(key);
    if (key === "data-files") {
      const expanded = entriesOf(value).map(([folder, patterns]) => [
        folder,
        expandPatterns(context, strings(patterns)),
      ]);
      settings.set("data_files", expanded, place);
    } else if (key === "ext-modules" && Array.isArray(value)) {
      settings.set("ext_modules", value.map(withUnderscores), place);
    } else if (key !== "dynamic") {
      settings.set(key === "script-files" ? "scripts" : key.replaceAll("-", "_"), value, place);
    }
  }
  const find = at(table, "packages", "find");
  if (find === undefined) return;
  const [where = [], include = [], exclude = []] = ["where", "include", "exclude"].map((key) => strings(at(find, key)));
  const root = where.length > 0 ? where : strings(at(settings.get("package_dir"), ""));
  setFoundPackages(
    context,
    { where: root, include, exclude, namespaces: at(find, "namespaces") !== false },
    placeOf("find"),
  );
}
