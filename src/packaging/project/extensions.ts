import { isModuleName } from "../../discover/module-files.ts";
import { at, entriesOf } from "../../storage/config-files.ts";
import type { PackagingJob } from "../job.ts";
import { unsupported } from "./refusals.ts";

const KEY = "ext_modules";
const LISTS = [
  "sources",
  "depends",
  "include_dirs",
  "undef_macros",
  "library_dirs",
  "libraries",
  "runtime_library_dirs",
  "extra_objects",
  "extra_compile_args",
  "extra_link_args",
  "export_symbols",
] as const;
const OTHER_KEYS = ["name", "define_macros", "language", "optional", "py_limited_api"];

/** The lists keep the names that `Extension` gives them. */
export interface Extension extends Record<(typeof LISTS)[number], string[]> {
  name: string;
  /** `NAME` or `NAME=value`. */
  macros: string[];
  isCpp: boolean;
  isOptional: boolean;
  usesLimitedApi: boolean;
}

export function isCppSource(file: string): boolean {
  return /\.(C|cc|cpp|cxx|c\+\+|mm)$/.test(file);
}

export function extensionsOf({ settings }: PackagingJob): Extension[] {
  const given = settings.get(KEY) ?? [];
  if (!Array.isArray(given)) throw settings.fault(KEY, "must be a list of Extension objects");
  return given.map((each: unknown): Extension => {
    const own = settings.text(KEY, at(each, "name") ?? "")?.replaceAll("/", ".") ?? "";
    const name = [settings.text("ext_package"), own].filter(Boolean).join(".");
    if (!own.split(".").every(isModuleName))
      throw settings.fault(KEY, `has an extension with the invalid name '${own}'`);
    const lists = Object.fromEntries(LISTS.map((key) => [key, settings.list(KEY, at(each, key) ?? [])])) as Pick<
      Extension,
      (typeof LISTS)[number]
    >;
    const known: string[] = [...LISTS, ...OTHER_KEYS];
    const option = entriesOf(each).find(([key, value]) => !known.includes(key) && value && String(value) !== "");
    if (option) throw unsupported(settings.placeOf(KEY), `pyglass does not support '${option[0]}' in an extension`);
    const foreign = lists.sources.find((file) => !/\.[cm]$/.test(file) && !isCppSource(file));
    if (foreign) throw unsupported(settings.placeOf(KEY), `pyglass compiles only C and C++, not '${foreign}'`);
    if (lists.sources.length === 0) throw settings.fault(KEY, `gives no sources for '${name}'`);
    const macros = [at(each, "define_macros") ?? []].flat().map((macro: unknown) => {
      if (!Array.isArray(macro)) throw settings.fault(KEY, "needs (name, value) pairs in 'define_macros'");
      const [macroName, value = null]: unknown[] = macro;
      return value === null
        ? String(macroName)
        : `${macroName}=${value === true ? "True" : value === false ? "False" : value}`;
    });
    return {
      ...lists,
      name,
      macros,
      isCpp: at(each, "language") === "c++" || lists.sources.some(isCppSource),
      isOptional: Boolean(at(each, "optional")),
      usesLimitedApi: Boolean(at(each, "py_limited_api")),
    };
  });
}
