/** The runs of `sphinx-apidoc` that a configuration asks for: by either extension, or by a call in conf.py. */
import { basename, dirname, resolve } from "node:path";
import { parseArgs } from "node:util";
import { at, strings } from "../../../storage/config-files.ts";
import { importRootOf } from "../autoapi/modules.ts";
import type { SphinxConfiguration } from "../configuration/index.ts";

export interface ApidocJob {
  /** These three are absolute. */
  source: string;
  destination: string;
  excluded: string[];
  /** The name of the page that lists the top-level modules, if there is one, and its title. */
  contentsName: string | undefined;
  title: string;
  maxDepth: number;
  hasModulePages: boolean;
  includesPrivate: boolean;
  hasHeadings: boolean;
  isModuleFirst: boolean;
  hasNamespaces: boolean;
  /** Pages in the tree are replaced. */
  overwrites: boolean;
  automoduleOptions: string[];
}

const AUTOMODULE_OPTIONS = ["members", "undoc-members", "show-inheritance"];

const FLAGS = {
  "output-dir": { type: "string", short: "o" },
  maxdepth: { type: "string", short: "d" },
  suffix: { type: "string", short: "s" },
  templatedir: { type: "string", short: "t" },
  "doc-project": { type: "string", short: "H" },
  "doc-author": { type: "string", short: "A" },
  "doc-version": { type: "string", short: "V" },
  "doc-release": { type: "string", short: "R" },
  tocfile: { type: "string" },
  "automodule-options": { type: "string" },
  force: { type: "boolean", short: "f" },
  separate: { type: "boolean", short: "e" },
  private: { type: "boolean", short: "P" },
  "no-toc": { type: "boolean", short: "T" },
  "no-headings": { type: "boolean", short: "E" },
  "module-first": { type: "boolean", short: "M" },
} as const;

export function apidocJobs({ file, raw, settings, declarations }: SphinxConfiguration): ApidocJob[] {
  const folder = dirname(file);
  const commands = [...declarations.apidocCommands];
  const modules =
    settings.extensions.includes("sphinx.ext.apidoc") && Array.isArray(raw.apidoc_modules) ? raw.apidoc_modules : [];
  for (const module of modules) commands.push(commandOfModule((name) => at(module, name) ?? raw[`apidoc_${name}`]));
  if (settings.extensions.includes("sphinxcontrib.apidoc"))
    commands.push(commandOfContrib((name) => raw[`apidoc_${name}`], folder));
  return commands.flatMap((words) => jobOf(words, folder) ?? []);
}

export function apidocRoots(configuration: SphinxConfiguration): string[] {
  return apidocJobs(configuration).map(({ source, hasNamespaces }) => importRootOf(source, hasNamespaces));
}

type Setting = (name: string) => unknown;

function switchesOf(setting: Setting, flags: Record<string, string>): string[] {
  return Object.entries(flags).flatMap(([name, flag]) => (setting(name) ? flag : []));
}

function commandOfModule(setting: Setting): string[] {
  const options = strings(setting("automodule_options"));
  return [
    ...["-f", "-o", ...strings(setting("destination")), "-d", String(setting("max_depth") ?? 4)],
    ...switchesOf(setting, {
      separate_modules: "-e",
      include_private: "-P",
      no_headings: "-E",
      module_first: "-M",
      implicit_namespaces: "--implicit-namespaces",
    }),
    ...(options.length > 0 ? ["--automodule-options", options.join()] : []),
    ...strings(setting("path")),
    ...strings(setting("exclude_patterns")),
  ];
}

function commandOfContrib(setting: Setting, folder: string): string[] {
  const [source] = strings(setting("module_dir"));
  const contents = setting("toc_file");
  if (source === undefined) return [];
  return [
    ...["-f", "-o", strings(setting("output_dir"))[0] ?? "api"],
    ...switchesOf(setting, { separate_modules: "-e", module_first: "-M" }),
    ...(contents === false ? ["-T"] : strings(contents).flatMap((name) => ["--tocfile", name])),
    ...strings(setting("extra_args")).flatMap((words) => words.split(" ")),
    source,
    ...strings(setting("excluded_paths")).map((path) => resolve(folder, source, path)),
  ];
}

function jobOf(args: string[], folder: string): ApidocJob | undefined {
  const { values, positionals } = parseArgs({ args, options: FLAGS, strict: false, allowPositionals: true });
  const [source, ...excluded] = positionals.map((path) => resolve(folder, path));
  const text = (name: string): string | undefined => strings(values[name])[0];
  const destination = text("output-dir");
  if (source === undefined || destination === undefined) return undefined;
  const includesPrivate = values.private === true;
  return {
    source,
    destination: resolve(folder, destination),
    excluded,
    contentsName: values["no-toc"] ? undefined : (text("tocfile") ?? "modules"),
    title: text("doc-project") ?? basename(source),
    maxDepth: Number(text("maxdepth")) || 4,
    hasModulePages: values.separate === true,
    includesPrivate,
    hasHeadings: !values["no-headings"],
    isModuleFirst: values["module-first"] === true,
    hasNamespaces: values["implicit-namespaces"] === true,
    overwrites: values.force === true,
    automoduleOptions: [
      ...new Set([
        ...(text("automodule-options")?.split(",") ?? AUTOMODULE_OPTIONS),
        ...(includesPrivate ? ["private-members"] : []),
      ]),
    ],
  };
}
