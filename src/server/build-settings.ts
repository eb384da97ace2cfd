/** The options of a build, as the control page shows, saves and loads them. The keys are those of `[tool.pyglass]`. */
import { createRequire } from "node:module";
import { FORMATS } from "../build/formats.ts";
import { markupNames } from "../markup/registry.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { nearestName } from "../model/nearest.ts";
import { GRAPH_CHOICES } from "../pages/graphs/automatic.ts";
import type { BuildSettings } from "./build-status.ts";

export interface FormField {
  key: string;
  label: string;
  kind: "text" | "flag" | "list";
  choices?: readonly string[];
  /** What holds when it is left empty, or an example. */
  hint?: string;
}

export function settingsTable(): FormField[] {
  return [
    { key: "targets", label: "Modules", kind: "list" },
    { key: "format", label: "Format", kind: "text", choices: Object.keys(FORMATS), hint: "html" },
    { key: "output", label: "Output folder", kind: "text", hint: "site" },
    { key: "name", label: "Project name", kind: "text" },
    { key: "url", label: "Home page", kind: "text" },
    { key: "pages", label: "Folder of guides", kind: "text" },
    { key: "top", label: "First page", kind: "text" },
    { key: "logo", label: "Logo file", kind: "text" },
    { key: "css", label: "Style sheet", kind: "text" },
    { key: "exclude", label: "Leave out", kind: "list", hint: "such as *.tests, *.vendor" },
    { key: "graph", label: "Graphs", kind: "list", choices: GRAPH_CHOICES, hint: "such as classtree, all" },
    { key: "docformat", label: "Markup", kind: "text", choices: markupNames(), hint: "detected" },
    {
      key: "inheritance",
      label: "Inherited members",
      kind: "text",
      choices: ["grouped", "listed", "included"],
      hint: "listed",
    },
    {
      key: "inspect",
      label: "Import the code",
      kind: "text",
      choices: ["auto", "never", "always", "only"],
      hint: "auto",
    },
    { key: "private", label: "Private names", kind: "flag" },
    { key: "source", label: "Source pages", kind: "flag" },
  ];
}

function problemOf({ key, kind, choices }: FormField, value: unknown): string | undefined {
  if (kind === "flag") return typeof value === "boolean" ? undefined : `'${key}' must be true or false`;
  const items: unknown[] = kind === "list" && Array.isArray(value) ? value : [value];
  if (
    Array.isArray(value) !== (kind === "list") ||
    !items.every((item) => typeof item === "string" && !item.includes("\0"))
  )
    return `'${key}' must be ${kind === "list" ? "a list of texts" : "a text"}`;
  const wrong = items.find((item) => choices?.includes(String(item)) === false);
  return wrong === undefined ? undefined : `'${key}' cannot be '${wrong}'. The choices are ${choices?.join(", ")}`;
}

/** Throws unless every key is a setting and has a value of its kind. */
export function checkedSettings(value: unknown): BuildSettings {
  if (typeof value !== "object" || value === null || Array.isArray(value))
    throw new PyglassError("usage", "the options must be a table of keys and values.");
  const table = settingsTable();
  for (const [key, given] of Object.entries(value)) {
    const setting = table.find((each) => each.key === key);
    const nearest = nearestName(
      key,
      table.map((each) => each.key),
    );
    const problem = setting
      ? problemOf(setting, given)
      : `there is no option '${key}'${nearest ? `; did you mean '${nearest}'` : ""}`;
    if (problem !== undefined) throw new PyglassError("usage", `${problem}.`);
  }
  return value as BuildSettings;
}

/** Those of a build's options that the page can show. */
export function settingsAmong(options: object): BuildSettings {
  const values = new Map(Object.entries(options));
  const usable = settingsTable().filter((setting) => problemOf(setting, values.get(setting.key)) === undefined);
  return Object.fromEntries(usable.map(({ key }) => [key, values.get(key)]));
}

function toml(): typeof import("smol-toml") {
  return createRequire(import.meta.url)("smol-toml");
}

export function settingsToToml(settings: BuildSettings): string {
  return `${toml()
    .stringify({ tool: { pyglass: settings } })
    .trimEnd()}\n`;
}

/** From a saved file or a whole pyproject.toml. `ignored` are the keys that the page has no field for. */
export function settingsInToml(text: string, file: string): { settings: BuildSettings; ignored: string[] } {
  try {
    const { tool } = toml().parse(text.replace(/^\ufeff/, "")) as { tool?: { pyglass?: { build?: unknown } } };
    if (typeof tool?.pyglass !== "object") throw new PyglassError("usage", "it has no [tool.pyglass] table.");
    const keys = new Set(settingsTable().map(({ key }) => key));
    const { build, ...shared } = tool.pyglass;
    const entries = Object.entries({ ...shared, ...(typeof build === "object" && build) }).map(
      ([key, value]): [string, unknown] =>
        /^no-(?:private|source)$/.test(key) && typeof value === "boolean" ? [key.slice(3), !value] : [key, value],
    );
    // The file may have come with a checkout, so running code stays a choice that the user makes.
    const kept = entries.filter(
      ([key, value]) => keys.has(key) && !(key === "inspect" && /^(?:always|only)$/.test(String(value))),
    );
    const isList = (key: string): boolean => settingsTable().some((each) => each.key === key && each.kind === "list");
    const settings = checkedSettings(
      Object.fromEntries(kept.map(([key, value]) => [key, isList(key) ? [value].flat() : value])),
    );
    return { settings, ignored: entries.filter((entry) => !kept.includes(entry)).map(([key]) => key) };
  } catch (error) {
    const { line, message } = error as Error & { line?: number };
    throw new PyglassError("usage", `${file}${line === undefined ? "" : `:${line}`}: ${message.split("\n", 1)[0]}`);
  }
}
