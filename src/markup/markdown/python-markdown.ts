/** From the `markdown_extensions` of a MkDocs project to our options. */
import type { MarkdownExtension, MarkdownOptions, SlugSettings } from "./options.ts";

type Settings = Readonly<Record<string, unknown>>;

const BLOCK_TYPES = ["admonition", "details", "tab", "caption", "html", "definition"];
const IN_EXTRA: MarkdownExtension[] = ["abbr", "attr_list", "def_list", "md_in_html"];

/** They change nothing here: their syntax is always read, or they only concern the look of the HTML. */
const WITHOUT_EFFECT = [
  ...["toc", "tables", "fenced_code", "footnotes", "meta", "codehilite", "legacy_em"],
  ...["superfences", "highlight", "betterem", "striphtml", "pathconverter", "b64"].map(inPymdownx),
  ...["github-callouts", "gfm_admonition", "markdown_gfm_admonition", "zensical.extensions.preview"],
];

function inPymdownx(name: string): string {
  return `pymdownx.${name}`;
}

/** The extensions whose setting is not turned off. */
function unlessOff(settings: Settings, switches: Record<string, MarkdownExtension>): MarkdownExtension[] {
  return Object.entries(switches).flatMap(([key, extension]) => (settings[key] === false ? [] : [extension]));
}

const EXTENSIONS = new Map<string, MarkdownExtension[] | ((settings: Settings) => MarkdownExtension[])>([
  ...WITHOUT_EFFECT.map((name): [string, MarkdownExtension[]] => [name, []]),
  ...BLOCK_TYPES.map((type): [string, MarkdownExtension[]] => [`pymdownx.blocks.${type}`, ["slash_blocks"]]),
  ...(["abbr", "admonition", "attr_list", "callouts", "md_in_html", "nl2br", "sane_lists"] as const).map(
    (name): [string, MarkdownExtension[]] => [name, [name]],
  ),
  ...(
    [
      ...["arithmatex", "critic", "details", "emoji", "escapeall", "quotes", "inlinehilite", "keys", "mark"],
      ...["saneheaders", "smartsymbols", "snippets", "tabbed", "tasklist"],
    ] as const
  ).map((name): [string, MarkdownExtension[]] => [inPymdownx(name), [name]]),
  ["def_list", ["def_list"]],
  ["mdx_truly_sane_lists", ["two_space_lists"]],
  ["extra", IN_EXTRA],
  ["mdx_math", ["arithmatex"]],
  ["smarty", (settings) => unlessOff(settings, { smart_dashes: "smarty", smart_quotes: "smartquotes" })],
  ["pymdownx.caret", (settings) => unlessOff(settings, { insert: "insert", superscript: "superscript" })],
  ["pymdownx.extra", IN_EXTRA],
  ["pymdownx.fancylists", ["sane_lists"]],
  ["pymdownx.magiclink", ["linkify"]],
  ["pymdownx.tilde", (settings) => unlessOff(settings, { delete: "strikethrough", subscript: "subscript" })],
]);

/**
 * `configured` is a list of names and of mappings from a name to its settings, or one such mapping.
 * `locate` makes the folders of snippets absolute.
 */
export function pythonMarkdownOptions(
  configured: unknown,
  locate: (folder: string) => string = (folder) => folder,
): { options: MarkdownOptions; unknownNames: string[]; unknownFences: string[] } {
  const named = settingsByName(configured);
  const extensions = new Set<MarkdownExtension>(["python_markdown", "mkdocstrings", "autorefs"]);
  for (const [name, settings] of named) {
    const known = EXTENSIONS.get(name) ?? [];
    for (const extension of typeof known === "function" ? known(settings) : known) extensions.add(extension);
  }
  if (extensions.has("superscript") || extensions.has("subscript")) extensions.add("escaped_space");
  const settingsOf = (name: string): Settings => named.get(name) ?? {};
  const { base_path = ".", auto_append, dedent_subsections } = settingsOf("pymdownx.snippets");
  const { provider = "github", user = "", repo = "", ...links } = settingsOf("pymdownx.magiclink");
  const tabs = ["pymdownx.tabbed", "pymdownx.blocks.tab"].map(settingsOf).find(({ slugify }) => slugify);
  const fences = customFences(settingsOf("pymdownx.superfences").custom_fences);
  const options: MarkdownOptions = {
    ids: "github",
    extensions: [...extensions],
    toc: { ...slugSettings(settingsOf("toc")), marker: String(settingsOf("toc").marker ?? "[TOC]") },
    ...(tabs && { tabSlugs: slugSettings(tabs) }),
    keepsCalloutPeriod: [false, "no"].includes(settingsOf("callouts").strip_period as string),
    snippets: {
      folders: strings(base_path).map(locate),
      appended: strings(auto_append),
      dedentsSections: dedent_subsections === true,
    },
    repository: {
      provider: String(provider),
      user: String(user),
      repo: String(repo),
      readsShorthand: links.repo_url_shorthand === true,
      shortensAddresses: links.repo_url_shortener === true,
    },
    customFences: fences.languages,
    numbersLines: settingsOf("pymdownx.highlight").linenums === true || settingsOf("codehilite").linenums === true,
  };
  return {
    options,
    unknownNames: [...named.keys()].filter((name) => !EXTENSIONS.has(name)),
    unknownFences: fences.unknown,
  };
}

function mapping(value: unknown): Settings {
  return typeof value === "object" && value !== null && !Array.isArray(value) ? (value as Settings) : {};
}

function strings(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}

function settingsByName(configured: unknown): Map<string, Settings> {
  const named = new Map<string, Settings>();
  const add = (written: string, value: unknown): void => {
    const name = written.replace(/^markdown\.extensions\./, "").replace(/:\w+$/, "");
    // TOML reads `[pymdownx.blocks.tab]` as tables within tables.
    if (/^(?:pymdownx(?:\.blocks)?|(?:markdown|zensical)(?:\.extensions)?)$/.test(name))
      for (const [part, settings] of Object.entries(mapping(value))) add(`${name}.${part}`, settings);
    else named.set(name, mapping(value));
  };
  for (const item of [configured].flat()) {
    if (typeof item === "string") add(item, {});
    else for (const [name, settings] of Object.entries(mapping(item))) add(name, settings);
  }
  return named;
}

/** `slugify` is the name of a function, or the arguments of a call to `pymdownx.slugs.slugify`. */
function slugSettings({ slugify, separator = "-" }: Settings): SlugSettings {
  const common = { separator: String(separator) };
  if (typeof slugify === "object" && slugify !== null) {
    const letters = mapping(mapping(slugify).kwds).case ?? "none";
    const known = letters === "none" || letters === "lower-ascii" ? letters : "lower";
    return { ...common, slugify: "pymdownx", case: known };
  }
  const name = String(slugify);
  if (!name.includes("pymdownx"))
    return { ...common, slugify: name.endsWith("slugify_unicode") ? "unicode" : "ascii", case: "lower" };
  const letters = name.includes("gfm") ? "lower-ascii" : /cased|\.slugify$/.test(name) ? "none" : "lower";
  return { ...common, slugify: "pymdownx", case: letters };
}

/** A fence's formatter is Python code, which is never run. Its class tells what it is meant to draw. */
function customFences(listed: unknown): { languages: Record<string, string>; unknown: string[] } {
  const languages = new Map<string, string>();
  const unknown: string[] = [];
  for (const { name, class: style } of [listed ?? []].flat().map(mapping)) {
    if (style === "arithmatex") languages.set(String(name), "math");
    else if (style === "mermaid") languages.set(String(name), "mermaid");
    else unknown.push(String(name));
  }
  return { languages: Object.fromEntries(languages), unknown };
}
