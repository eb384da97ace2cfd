/** The settings of conf.py that pyglass heeds, with their types and Sphinx's defaults. */
import type { PlainData } from "../../../python/evaluate/values.ts";
import { isTable } from "../../../storage/config-files.ts";

export interface Setting<Type> {
  fallback: Type;
  /** Completes "it should be …". */
  expected: string;
  /** Undefined for a value of the wrong type. */
  read(value: PlainData): Type | undefined;
}

type Reader<Type> = Setting<Type>["read"];

const asText: Reader<string> = (value) =>
  typeof value === "string" ? value : typeof value === "number" ? String(value) : undefined;
const asList = (value: PlainData): PlainData[] => (Array.isArray(value) ? value : value === null ? [] : [value]);

const keysOf = (value: PlainData): PlainData => (isTable(value) ? Object.keys(value) : value);

function listOf<Item>(read: Reader<Item>): Reader<Item[]> {
  return (value) => {
    const items = asList(value).map(read);
    return items.every((item): item is Item => item !== undefined) ? items : undefined;
  };
}

function tableOf<Item>(read: Reader<Item>): Reader<Record<string, Item>> {
  return (value) => {
    const entries = Object.entries(isTable(value) ? value : {}).map(([key, item]) => [key, read(item as PlainData)]);
    return (value === null || isTable(value)) && entries.every(([, item]) => item !== undefined)
      ? Object.fromEntries(entries)
      : undefined;
  };
}

const text = (fallback = ""): Setting<string> => ({
  fallback,
  expected: "a string",
  read: (value) => (value === null ? fallback : asText(value)),
});
const optionalText = (fallback: string | null = null): Setting<string | null> => ({
  fallback,
  expected: "a string or None",
  read: (value) => (value === null ? null : asText(value)),
});
const flag = (fallback: boolean): Setting<boolean> => ({
  fallback,
  expected: "True or False",
  read: (value) => (typeof value === "object" && value ? undefined : Boolean(value)),
});
const count = <Fallback extends number | null>(fallback: Fallback): Setting<number | Fallback> => ({
  fallback,
  expected: "a number",
  read: (value) => (typeof value === "number" ? value : value === null ? fallback : undefined),
});
const texts = (...fallback: string[]): Setting<string[]> => ({
  fallback,
  expected: "a list of strings",
  read: listOf(asText),
});
const table = <Item>(
  expected: string,
  read: Reader<Item>,
  fallback: Record<string, Item> = {},
): Setting<Record<string, Item>> => ({ fallback, expected: `a dictionary of ${expected}`, read: tableOf(read) });
const textTable = (): Setting<Record<string, string>> => table("strings", asText);
const anyTable = (): Setting<Record<string, PlainData>> => table("values", (value) => value);

/** The first choice is the default. */
function choice<const Choice extends string>(fallback: Choice, ...others: Choice[]): Setting<Choice> {
  const all = [fallback, ...others];
  return {
    fallback,
    expected: `one of ${all.join(", ")}`,
    read: (value) => (value === null ? fallback : all.find((each) => each === value)),
  };
}

/** Each item is a name, or a tuple that begins with one. */
const firstTexts = (): Setting<string[]> => ({
  ...texts(),
  read: (value) => listOf((item) => asText(asList(item)[0] ?? null))(keysOf(value)),
});

const pairs = (): Setting<[role: string, target: string][]> => ({
  fallback: [],
  expected: "a list of (role, target) pairs",
  read: listOf((item) => {
    const [role, target] = listOf(asText)(item) ?? [];
    return role === undefined || target === undefined ? undefined : [role, target];
  }),
});

export interface Inventory {
  url: string;
  /** To be tried in order. Null stands for `objects.inv` under the URL. */
  locations: (string | null)[];
}

/** Before Sphinx 8, the URL could be the key. It then is the name too. */
const inventories: Reader<Record<string, Inventory>> = (value) => {
  const named = Object.entries(isTable(value) ? value : {}).map(([key, item]) => [
    key,
    Array.isArray(item) ? item : [key, item],
  ]);
  const inventory: Reader<Inventory> = (item) => {
    const [url, where = null] = asList(item);
    const locations = listOf(optionalText().read)(where ?? [null]);
    return typeof url === "string" && locations ? { url, locations } : undefined;
  };
  return tableOf(inventory)(isTable(value) ? Object.fromEntries(named) : value);
};

const externalLink: Reader<{ url: string; caption: string | null }> = (value) => {
  const [url, caption = null] = listOf(optionalText().read)(value) ?? [];
  return typeof url === "string" ? { url, caption } : undefined;
};

const suffixes: Reader<Record<string, string>> = (value) => {
  const types = isTable(value)
    ? value
    : Object.fromEntries(asList(value).map((suffix) => [suffix, suffix === ".md" ? "markdown" : null]));
  return tableOf(text("restructuredtext").read)(types);
};

const NUMFIG_FORMAT = { section: "Section %s", figure: "Fig. %s", table: "Table %s", "code-block": "Listing %s" };

/** Paths are as written: relative to the folder of conf.py. */
export const SETTINGS = {
  project: text("Project name not set"),
  author: text("Author name not set"),
  /** One for each line. */
  copyright: texts(),
  version: text(),
  release: text(),
  language: text("en"),
  extensions: texts(),
  root_doc: text("index"),
  /** The file type of each suffix, with those that extensions add. */
  source_suffix: {
    fallback: { ".rst": "restructuredtext" },
    expected: "a suffix, or a list or dictionary of them",
    read: suffixes,
  } as Setting<Record<string, string>>,
  source_encoding: text("utf-8-sig"),
  exclude_patterns: texts(),
  include_patterns: texts("**"),
  templates_path: texts(),
  rst_prolog: text(),
  rst_epilog: text(),
  default_role: optionalText(),
  primary_domain: optionalText("py"),
  highlight_language: text("default"),
  add_module_names: flag(true),
  add_function_parentheses: flag(true),
  modindex_common_prefix: texts(),
  python_use_unqualified_type_names: flag(false),
  toc_object_entries: flag(true),
  toc_object_entries_show_parents: choice("domain", "hide", "all"),
  doctest_global_setup: text(""),
  trim_doctest_flags: flag(true),
  smartquotes: flag(true),
  suppress_warnings: texts(),
  nitpicky: flag(false),
  nitpick_ignore: pairs(),
  nitpick_ignore_regex: pairs(),
  numfig: flag(false),
  numfig_secnum_depth: count(1),
  numfig_format: {
    ...table("strings", asText, NUMFIG_FORMAT),
    read: (value) => tableOf(asText)(isTable(value) ? { ...NUMFIG_FORMAT, ...value } : value),
  } as Setting<Record<string, string>>,

  /** Its default follows from `project` and `release`. */
  html_title: text(),
  html_short_title: text(),
  html_logo: optionalText(),
  html_favicon: optionalText(),
  html_static_path: texts(),
  html_extra_path: texts(),
  html_css_files: firstTexts(),
  html_baseurl: text(),

  extlinks: table("(URL, caption) pairs", externalLink),
  intersphinx_mapping: {
    fallback: {},
    expected: "a dictionary of (URL, inventory) pairs",
    read: inventories,
  } as Setting<Record<string, Inventory>>,
  intersphinx_disabled_reftypes: texts("std:doc"),
  intersphinx_resolve_self: text(),

  autoclass_content: choice("class", "init", "both"),
  autodoc_class_signature: choice("mixed", "separated"),
  autodoc_member_order: choice("alphabetical", "bysource", "groupwise"),
  /** True for an option without a value. */
  autodoc_default_options: table("strings and flags", (value) =>
    value === null || typeof value === "boolean" ? value !== false : listOf(asText)(value)?.join(","),
  ),
  autodoc_docstring_signature: flag(true),
  autodoc_inherit_docstrings: flag(true),
  autodoc_mock_imports: texts(),
  autodoc_preserve_defaults: flag(false),
  autodoc_type_aliases: textTable(),
  autodoc_typehints: choice("signature", "description", "none", "both"),
  autodoc_typehints_description_target: choice("all", "documented", "documented_params"),
  autodoc_typehints_format: choice("short", "fully-qualified"),

  /** A list names the documents that are searched for summaries. */
  autosummary_generate: {
    ...flag(true),
    read: (value) => (Array.isArray(value) ? listOf(asText)(value) : Boolean(value)),
  } as Setting<boolean | string[]>,
  autosummary_generate_overwrite: flag(true),
  autosummary_imported_members: flag(false),
  autosummary_ignore_module_all: flag(true),
  autosummary_context: anyTable(),
  autosummary_filename_map: textTable(),

  autoapi_dirs: texts(),
  autoapi_root: text("autoapi"),
  autoapi_ignore: texts(),
  autoapi_file_patterns: texts("*.py", "*.pyi"),
  autoapi_options: texts(
    "members",
    "undoc-members",
    "private-members",
    "show-inheritance",
    "show-module-summary",
    "special-members",
    "imported-members",
  ),
  autoapi_member_order: choice("bysource", "alphabetical", "groupwise"),
  autoapi_python_class_content: choice("class", "init", "both"),
  autoapi_own_page_level: choice("module", "class", "function", "method", "attribute"),
  autoapi_add_toctree_entry: flag(true),
  autoapi_generate_api_docs: flag(true),
  autoapi_python_use_implicit_namespaces: flag(false),
  autoapi_template_dir: optionalText(),

  napoleon_google_docstring: flag(true),
  napoleon_numpy_docstring: flag(true),
  napoleon_include_init_with_doc: flag(false),
  napoleon_include_private_with_doc: flag(false),
  napoleon_include_special_with_doc: flag(false),
  napoleon_use_admonition_for_examples: flag(false),
  napoleon_use_admonition_for_notes: flag(false),
  napoleon_use_admonition_for_references: flag(false),
  napoleon_use_ivar: flag(false),
  napoleon_use_param: flag(true),
  napoleon_use_keyword: flag(true),
  napoleon_use_rtype: flag(true),
  napoleon_preprocess_types: flag(false),
  napoleon_attr_annotations: flag(true),
  napoleon_type_aliases: textTable(),
  /** Each is a title, and perhaps the section that it is read as. */
  napoleon_custom_sections: {
    fallback: [],
    expected: "a list of titles or pairs",
    read: listOf(listOf(asText)),
  } as Setting<string[][]>,

  myst_enable_extensions: texts(),
  myst_disable_syntax: texts(),
  myst_fence_as_directive: texts(),
  myst_number_code_blocks: texts(),
  myst_heading_anchors: count(0),
  myst_substitutions: anyTable(),
  myst_all_links_external: flag(false),
  myst_title_to_header: flag(false),
  myst_commonmark_only: flag(false),
  myst_gfm_only: flag(false),
  myst_dmath_double_inline: flag(false),
  myst_url_schemes: {
    ...texts("http", "https", "mailto", "ftp"),
    read: (value) => listOf(asText)(keysOf(value)),
  } as Setting<string[]>,

  todo_include_todos: flag(false),
  todo_link_only: flag(false),
  todo_emit_warnings: flag(false),
  autosectionlabel_prefix_document: flag(false),
  autosectionlabel_maxdepth: count(null),

  issues_github_path: optionalText(),
  issues_default_group_project: optionalText(),
  issues_uri: text("https://github.com/{group}/{project}/issues/{issue}"),
  issues_pr_uri: text("https://github.com/{group}/{project}/pull/{pr}"),
  issues_commit_uri: text("https://github.com/{group}/{project}/commit/{commit}"),
  issues_user_uri: text("https://github.com/sponsors/{user}"),
  issues_prefix: text("#"),
  issues_pr_prefix: text("#"),
  issues_commit_prefix: text("@"),
  issues_user_prefix: text("@"),
};

export type SphinxSettings = { [Name in keyof typeof SETTINGS]: (typeof SETTINGS)[Name]["fallback"] };

/** Second names that Sphinx takes too. */
export const OTHER_NAMES = new Map(Object.entries({ root_doc: "master_doc", copyright: "project_copyright" }));
