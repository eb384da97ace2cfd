/** The settings of mkdocstrings' Python handler. */
import { resolve } from "node:path";
import { at, isTable, strings } from "../../../storage/config-files.ts";
import type { DocsSource } from "../../docs.ts";
import { type NamePattern, namePattern } from "../name-pattern.ts";
import type { Configuration } from "../project.ts";
import { settingsByName, type Table, tableOf, textIn } from "../settings-file.ts";

const SWITCHES = {
  group_by_category: true,
  merge_init_into_class: false,
  parameter_headings: false,
  relative_crossrefs: false,
  scoped_crossrefs: false,
  show_attribute_values: true,
  show_bases: true,
  show_category_heading: false,
  show_docstring_attributes: true,
  show_docstring_description: true,
  show_docstring_other_parameters: true,
  show_docstring_parameters: true,
  show_docstring_raises: true,
  show_docstring_receives: true,
  show_docstring_returns: true,
  show_docstring_warns: true,
  show_docstring_yields: true,
  show_if_no_docstring: false,
  show_inheritance_diagram: false,
  show_labels: true,
  show_object_full_path: false,
  show_overloads: true,
  show_root_full_path: true,
  show_root_heading: false,
  show_root_members_full_path: false,
  show_root_toc_entry: true,
  show_signature: true,
  show_signature_annotations: false,
  show_source: true,
  show_submodules: false,
  skip_local_inventory: false,
};

export type Switch = keyof typeof SWITCHES;

/** Under mkdocstrings' own names. */
export interface Options extends Record<Switch, boolean> {
  /** `true` is all members, and undefined those that pass the filters. */
  members: string[] | true | undefined;
  inherited_members: string[] | boolean;
  filters: { matches: NamePattern; excludes: boolean }[] | "public";
  members_order: string[];
  heading: string | undefined;
  heading_level: number;
  docstring_style: string | undefined;
  ignore_init_summary: boolean;
  /** The categories that get a summary, such as `classes`. */
  summary: string[];
  preload_modules: string[];
  /** Griffe's extensions. */
  extensions: Map<string, Table>;
}

export function handlerSettings({ plugins }: Configuration): Table {
  return tableOf(at(plugins.get("mkdocstrings"), "handlers", "python"));
}

/** Old projects divide their options into `selection` and `rendering`. */
export function optionsIn({ selection, rendering, options }: Table): Table {
  return { ...tableOf(selection), ...tableOf(rendering), ...tableOf(options) };
}

/** Throws a `SyntaxError` for a filter that is no regular expression. */
export function readOptions(given: Table): Options {
  const switches = Object.entries(SWITCHES).map(([name, usual]) => [
    name,
    name in given ? Boolean(given[name]) : usual,
  ]);
  const { members, inherited_members: inherited, filters = ["!^_[^_]"], summary, docstring_style = "google" } = given;
  const summarised = summary === true ? ["modules", "type_aliases", "classes", "functions", "attributes"] : [];
  return {
    ...(Object.fromEntries(switches) as Record<Switch, boolean>),
    members: members === true ? true : members === undefined || members === null ? undefined : strings(members),
    inherited_members: Array.isArray(inherited) ? strings(inherited) : inherited === true,
    filters: filters === "public" ? filters : strings(filters).map(readFilter),
    members_order: strings(given.members_order ?? "alphabetical"),
    heading: textIn(given.heading),
    heading_level: Math.min(6, Math.max(1, Math.trunc(Number(given.heading_level ?? 2)) || 1)),
    docstring_style: textIn(docstring_style),
    ignore_init_summary: at(given, "docstring_options", "ignore_init_summary") === true,
    summary: isTable(summary) ? Object.keys(summary).filter((key) => summary[key]) : summarised,
    preload_modules: strings(given.preload_modules),
    extensions: new Map([...settingsByName(given.extensions)].map(([name, own]) => [name.replace(/:\w+$/, ""), own])),
  };
}

function readFilter(written: string): { matches: NamePattern; excludes: boolean } {
  return { matches: namePattern(written.replace(/^!/, "")), excludes: written.startsWith("!") };
}

export function codeFoldersOf(configuration: Configuration): string[] {
  const { plugins, folder } = configuration;
  const paths = plugins.has("mkdocstrings") ? strings(handlerSettings(configuration).paths ?? ".") : [];
  const besideModules = strings(plugins.get("api-autonav")?.modules).map((path) => `${path}/..`);
  return [...paths, ...besideModules].map((path) => resolve(folder, path));
}

export function inventoriesOf(configuration: Configuration): DocsSource["inventories"] {
  const settings = handlerSettings(configuration);
  return [settings.inventories ?? settings.import].flat().flatMap((item) => {
    const url = textIn(tableOf(item).url ?? item);
    if (url === undefined || !/^https?:\/\//i.test(url)) return [];
    return [{ name: "", root: textIn(tableOf(item).base_url), locations: [url] }];
  });
}
