/** Reads a Sphinx project's conf.py into plain data. */
import { dirname, resolve } from "node:path";
import { ProjectFolder } from "../../../metadata/project-folder.ts";
import { type Runner, runProbe } from "../../../metadata/run-setup.ts";
import { quoted } from "../../../metadata/script/script.ts";
import type { Report } from "../../../model/diagnostic.ts";
import { is, type PlainData, type Value } from "../../../python/evaluate/values.ts";
import { SourceLines } from "../../../python/source-lines.ts";
import { type Boundary, checkoutAround, checkoutBoundary } from "../../../storage/boundary.ts";
import { at, isTable, ProjectFileError, strings } from "../../../storage/config-files.ts";
import { FileTree } from "../../../storage/file-tree.ts";
import { type Declarations, declarationsOf } from "./declarations.ts";
import { type ConfOutcome, evaluateConf, type OwnMarkup } from "./evaluate.ts";
import type { LibraryOptions } from "./library.ts";
import { OTHER_NAMES, SETTINGS, type Setting, type SphinxSettings } from "./settings.ts";
import type { WrittenFiles } from "./writes.ts";

export interface SphinxConfigurationOptions extends Partial<LibraryOptions> {
  /** As `sphinx-build -D` takes them. `name.key` sets one key of a dictionary. */
  overrides?: Readonly<Record<string, string>> | undefined;
  tags?: readonly string[] | undefined;
  /** There is no such file, and only `overrides` count. */
  isIsolated?: boolean | undefined;
  report?: Report | undefined;
  /** That of the checkout around conf.py, unless given. */
  boundary?: Boundary | undefined;
  /** Runs conf.py, for `--inspect always`. If that fails, it is reported, and conf.py is evaluated. */
  runner?: Runner | undefined;
}

export interface SphinxConfiguration {
  file: string;
  settings: SphinxSettings;
  /** Every variable of conf.py, as far as it is known. Tuples and sets are lists. */
  raw: Record<string, PlainData>;
  /** The variables that could not be worked out, or only in part. */
  unknownNames: Set<string>;
  /** From `html_theme_options`, as written. Most themes look for them in `html_static_path`. */
  themeLogos: { light: string | undefined; dark: string | undefined };
  /** The absolute folders that conf.py puts on `sys.path`. */
  searchPath: string[];
  tags: string[];
  declarations: Declarations;
  markup: OwnMarkup | undefined;
  /** What conf.py would write. Undefined if it was run, and so did write. */
  written: WrittenFiles | undefined;
  /** The file of each extension that is part of the project. */
  localExtensions: Record<string, string>;
}

const SUFFIXES_OF_EXTENSIONS = new Map(
  Object.entries({
    myst_parser: [".md"],
    recommonmark: [".md"],
    m2r: [".md"],
    m2r2: [".md"],
    sphinx_mdinclude: [".md"],
    myst_nb: [".md", ".ipynb"],
    nbsphinx: [".ipynb"],
    nbsphinx_link: [".nblink"],
  }),
);
const ANY_VALUE: Setting<PlainData> = { fallback: null, expected: "", read: (value) => value };
const ADVICE = "--inspect always runs conf.py";

/** Throws `ProjectFileError` if conf.py cannot be read or is not Python. All else is reported, and gets its default. */
export function readSphinxConfiguration(path: string, options: SphinxConfigurationOptions = {}): SphinxConfiguration {
  const file = resolve(path);
  const folder = dirname(file);
  const project = new ProjectFolder(checkoutAround(folder), new FileTree(options.boundary ?? checkoutBoundary(folder)));
  const text = options.isIsolated ? "" : project.text(file, { file, line: 0 });
  const [error] = new SourceLines(text).errors;
  if (error) throw new ProjectFileError({ file, line: error.line }, error.message);
  const {
    runtime = { version: [3, 13, 0], platform: process.platform },
    now = new Date(),
    tags = [],
    report,
  } = options;
  const evaluate = (): ConfOutcome => evaluateConf(project, file, text, { ...options, runtime, now, tags });
  const outcome = runConf(project, file, options) ?? evaluate();
  const { values, unknowns, rest } = outcome;
  const declarations = declarationsOf(outcome.calls);

  const warn = (name: string, message: string, code: string): void => {
    const start = text.search(new RegExp(`^[ \\t]*(?:\\w+ *[,=] *)*${name}\\b`, "m"));
    report?.({ file, line: start < 0 ? 0 : text.slice(0, start).split("\n").length, message, code });
  };
  if (is(rest, "unknown"))
    report?.({
      file: rest.file,
      line: rest.line,
      message: `settings may be missing: ${reason(rest, file)}; ${ADVICE}`,
      code: "computed-setting",
    });
  applyOverrides(outcome, options.overrides ?? {}, declarations, (message) =>
    report?.({ file, line: 0, message, code: "bad-setting" }),
  );

  const read = (wanted: string, { fallback, expected, read: convert }: Setting<unknown>): unknown => {
    const name = values.has(wanted) || unknowns.has(wanted) ? wanted : (OTHER_NAMES.get(wanted) ?? wanted);
    const [value, unknown] = [values.get(name), unknowns.get(name)];
    const converted = value === undefined ? undefined : convert(value);
    if (unknown !== undefined && unknown !== rest) {
      warn(
        name,
        `cannot work out ${converted === undefined ? "" : "all of "}'${name}': ${reason(unknown, file)}; ${ADVICE}`,
        "computed-setting",
      );
    } else if (value !== undefined && converted === undefined) {
      warn(name, `'${name}' should be ${expected}; using the default`, "bad-setting");
    }
    return converted === undefined ? structuredClone(fallback) : converted;
  };
  const settings = Object.fromEntries(
    Object.entries(SETTINGS).map(([name, setting]) => [name, read(name, setting)]),
  ) as SphinxSettings;
  completeSettings(settings, declarations, now);
  const themeLogos = logosIn(values.get("html_theme_options"));
  const mayHaveLogo = themeLogos.light === undefined && /["'(,\s](light_)?logo["']?\]? *[:=]/.test(text);
  for (const name of mayHaveLogo ? ["sys.path", "html_theme_options"] : ["sys.path"]) read(name, ANY_VALUE);
  const { searchPath, localExtensions } = outcome;
  const raw = {
    ...declarations.configValues,
    ...Object.fromEntries([...values].filter(([name]) => !name.startsWith("__"))),
  };
  return {
    file,
    settings,
    raw,
    unknownNames: new Set(unknowns.keys()),
    themeLogos,
    searchPath,
    tags: outcome.tags,
    declarations,
    markup:
      outcome.markup ??
      (declarations.roles.length + declarations.directives.length > 0 ? evaluate().markup : undefined),
    written: outcome.written,
    localExtensions,
  };
}

function runConf(
  project: ProjectFolder,
  file: string,
  { runner, tags = [], report }: SphinxConfigurationOptions,
): ConfOutcome | undefined {
  if (runner === undefined) return undefined;
  try {
    const answer = runProbe(runner, "_conf_probe.py", dirname(file), [file, project.path, ...tags], { file, line: 0 });
    const { value, ...others } = answer as Omit<ConfOutcome, "values" | "unknowns"> & {
      value: Record<string, PlainData>;
    };
    return { ...others, values: new Map(Object.entries(value)), unknowns: new Map() };
  } catch (error) {
    if (!(error instanceof ProjectFileError)) throw error;
    report?.({ file, line: error.line, message: `${error.problem}; read without running it`, code: "bad-setting" });
    return undefined;
  }
}

function reason(part: Value, file: string): string {
  if (is(part, "external")) return `'${part.name}' is outside the project`;
  if (!is(part, "unknown")) return "it holds a function, class or other object";
  const where = part.line === 0 ? "" : part.file === file ? ` (line ${part.line})` : ` (${part.file}:${part.line})`;
  return `${part.code === "" ? "it" : `'${quoted(part.code)}'`}${where} ${part.cause}`;
}

/** The text of an override is converted to the type of the setting's default. */
function applyOverrides(
  { values, unknowns }: ConfOutcome,
  overrides: Readonly<Record<string, string>>,
  { configValues }: Declarations,
  warn: (message: string) => void,
): void {
  for (const [written, text] of Object.entries(overrides)) {
    const [given = "", key] = written.split(/\.(.*)/s);
    const name = [...OTHER_NAMES].find(([, other]) => other === given)?.[0] ?? given;
    const old = values.get(name);
    const sample = at(SETTINGS, name, "fallback") ?? old ?? at(configValues, name);
    if (key !== undefined) {
      values.set(name, { ...(isTable(old) ? old : {}), [key]: text });
    } else if (isTable(sample) && name !== "source_suffix") {
      warn(`-D ${name} is ignored, since it is a dictionary; set one key with -D ${name}.KEY=VALUE`);
    } else {
      const isNumber =
        (typeof sample === "number" || at(SETTINGS, name, "expected") === "a number") && /^-?\d+$/.test(text);
      const isList = Array.isArray(sample) && name !== "copyright";
      values.set(
        name,
        typeof sample === "boolean"
          ? !/^(0|false|)$/i.test(text)
          : isNumber
            ? Number(text)
            : isList
              ? text.split(",").filter(Boolean)
              : text,
      );
      unknowns.delete(name);
    }
  }
}

/** What Sphinx derives from other settings. */
function completeSettings(settings: SphinxSettings, { extensions }: Declarations, now: Date): void {
  settings.extensions = [...new Set([...settings.extensions, ...extensions])];
  for (const suffix of settings.extensions.flatMap((name) => SUFFIXES_OF_EXTENSIONS.get(name) ?? [])) {
    settings.source_suffix[suffix] ??= suffix === ".md" ? "markdown" : "notebook";
  }
  settings.copyright = settings.copyright
    .filter(Boolean)
    .map((line) => line.replaceAll("%Y", String(now.getUTCFullYear())));
  settings.html_title ||= [settings.project, settings.release, "documentation"].filter(Boolean).join(" ");
  settings.html_short_title ||= settings.html_title;
}

/** Furo and Shibuya have `light_logo`, PyData's theme `logo.image_light`, and Alabaster `logo`. */
function logosIn(themeOptions: PlainData | undefined): SphinxConfiguration["themeLogos"] {
  const logo = (shade: string): string | undefined =>
    strings(at(themeOptions, `${shade}_logo`) ?? at(themeOptions, "logo", `image_${shade}`))[0];
  return { light: logo("light") ?? strings(at(themeOptions, "logo"))[0], dark: logo("dark") };
}
