/** Reads conf.py with the evaluator. Nothing is run. */
import { dirname, join } from "node:path";
import type { ProjectFolder } from "../../../metadata/project-folder.ts";
import { Script } from "../../../metadata/script/script.ts";
import { callValue } from "../../../python/evaluate/calls.ts";
import { ClassObject } from "../../../python/evaluate/classes.ts";
import { withinBudget } from "../../../python/evaluate/index.ts";
import {
  type Arguments,
  asString,
  fromPlainData,
  is,
  objectWith,
  type PlainData,
  type PythonObject,
  plainData,
  type Value,
} from "../../../python/evaluate/values.ts";
import { apidocFunctions } from "./apidoc-calls.ts";
import { APIDOC_CALL, type ApplicationCall, declarationsOf } from "./declarations.ts";
import { type LibraryOptions, libraryOf } from "./library.ts";
import { DOCUTILS_FUNCTIONS, type RoleFunction, roleFunctions } from "./role-functions.ts";
import { WriteRecorder, type WrittenFiles } from "./writes.ts";

/** What conf.py leaves behind, whether it was evaluated or run. */
export interface ConfOutcome {
  /** Each variable, as far as it is known. */
  values: Map<string, PlainData>;
  /** The first part of each variable that is unknown or has no plain form. */
  unknowns: Map<string, Value>;
  /** Set if code that was not followed may have set any variable. */
  rest?: Value;
  searchPath: string[];
  tags: string[];
  calls: ApplicationCall[];
  /** The file of each extension that is part of the project. */
  localExtensions: Record<string, string>;
  /** Only if it was evaluated. */
  markup?: OwnMarkup;
  written?: WrittenFiles;
}

/** The roles and directives that the project adds, as far as they can be told without running them. */
export interface OwnMarkup {
  roles: Map<string, RoleFunction>;
  /** The dotted name of the class outside the project that each directive is, or derives from. */
  directiveClasses: Map<string, { base: string; isSubclass: boolean }>;
}

/** Stands for `app.outdir`, below the folder of conf.py. */
export const OUTPUT_FOLDER = ".pyglass-output";

export function evaluateConf(
  project: ProjectFolder,
  file: string,
  text: string,
  options: LibraryOptions & { tags: readonly string[] },
): ConfOutcome {
  const calls: ApplicationCall[] = [];
  const mayRunApidoc = text.includes("apidoc");
  const library = libraryOf(options);
  const listeners = apidocFunctions((positional) => calls.push({ method: APIDOC_CALL, positional, keywords: {} }));
  const isFolder = (path: string): boolean => project.relative(path) !== undefined && project.kind(path) === "folder";
  const writer = new WriteRecorder(dirname(file), isFolder, () => script.evaluator);
  const script: Script = new Script({
    project,
    writer,
    folder: dirname(file),
    roots: ["src", ".", "lib"],
    runtime: options.runtime,
    ...library,
    functions: { ...library.functions, ...DOCUTILS_FUNCTIONS, ...writer.functions(), ...(mayRunApidoc && listeners) },
  });
  const tags = new Set(options.tags);
  const { names } = script.run(file, text, { __name__: "builtins", tags: tagsObject(tags) });
  const outcome: ConfOutcome = {
    values: new Map(),
    unknowns: new Map(),
    rest: names.rest,
    searchPath: script.addedPaths(),
    tags: [...tags],
    calls,
    localExtensions: {},
  };
  for (const [name, value] of names.entries) {
    const data = plainData(
      value,
      (part) => outcome.unknowns.has(String(name)) || outcome.unknowns.set(String(name), part),
    );
    if (data !== undefined) outcome.values.set(String(name), data);
  }

  plainData(script.searchPath, (part) => outcome.unknowns.set("sys.path", part));

  const roles = new Map<string, Value>();
  const directiveClasses: OwnMarkup["directiveClasses"] = new Map();
  const seen = new Set<PlainData>();
  const setUp = (setup: () => Value | undefined): void => {
    withinBudget(script.evaluator, () => callValue(script.evaluator, setup() ?? null, [application]));
  };
  const setUpExtension = (name: PlainData | undefined): void => {
    if (typeof name !== "string" || name.startsWith("sphinx.") || seen.has(name)) return;
    seen.add(name);
    setUp(() => {
      const module = script.findModule(name);
      if (module) outcome.localExtensions[name] = String(module.data);
      return module?.attribute?.("setup");
    });
  };
  const record = (method: string, given: Arguments): null => {
    const plain = (value: Value): PlainData => plainData(value, () => {}) ?? null;
    const positional = given.positional.map(plain);
    outcome.calls.push({
      method,
      positional,
      keywords: Object.fromEntries([...given.keywords].map(([name, value]) => [name, plain(value)])),
    });
    if (/^add_(?:generic_)?role$/.test(method) && typeof positional[0] === "string")
      roles.set(positional[0], given.positional[1] ?? null);
    const base = method === "add_directive" ? externalClassOf(given.positional[1]) : undefined;
    if (base !== undefined)
      directiveClasses.set(String(positional[0]).toLowerCase(), {
        base,
        isSubclass: !is(given.positional[1], "external"),
      });
    if (method === "setup_extension") setUpExtension(positional[0]);
    // These handlers may write documents or redirects, or run sphinx-apidoc.
    if (method === "connect" && /^(?:builder-inited|config-inited|build-finished)$/.test(String(positional[0]))) {
      const handlerArguments = positional[0] === "builder-inited" ? [application] : [application, null];
      withinBudget(script.evaluator, () => callValue(script.evaluator, given.positional[1] ?? null, handlerArguments));
    }
    return null;
  };
  const pathOf = (path: string): Value =>
    withinBudget(script.evaluator, () =>
      callValue(script.evaluator, { kind: "external", name: "pathlib.Path" }, [path]),
    );
  const facts = objectWith("Sphinx", {
    srcdir: dirname(file),
    confdir: dirname(file),
    outdir: pathOf(join(dirname(file), OUTPUT_FOLDER)),
    builder: objectWith("Builder", { name: "html", format: "html" }),
  });
  const application: PythonObject = {
    kind: "object",
    type: "Sphinx",
    attribute: (name) =>
      /^(add_\w+|connect|setup_extension|require_sphinx)$/.test(name)
        ? { kind: "object", type: "method", call: (given) => record(name, given) }
        : facts.attribute?.(name),
  };
  for (const name of [outcome.values.get("extensions")].flat()) setUpExtension(name);
  setUp(() => names.entries.get("setup"));
  const { configValues } = declarationsOf(calls);
  const config: PythonObject = {
    kind: "object",
    type: "Config",
    attribute: (name) =>
      names.entries.get(name) ?? (Object.hasOwn(configValues, name) ? fromPlainData(configValues[name]) : undefined),
  };
  return {
    ...outcome,
    written: writer.written(),
    markup: { roles: roleFunctions(script.evaluator, roles, config), directiveClasses },
  };
}

function externalClassOf(value: Value | undefined): string | undefined {
  let cls = value;
  while (cls instanceof ClassObject) [cls] = cls.definition.header().bases;
  return is(cls, "external") ? cls.name : undefined;
}

function tagsObject(tags: Set<string>): PythonObject {
  const change =
    (how: "add" | "delete") =>
    ({ positional }: Arguments): null => {
      tags[how](asString(positional[0]));
      return null;
    };
  const methods = objectWith("Tags", {
    has: ({ positional }) => tags.has(asString(positional[0])),
    add: change("add"),
    remove: change("delete"),
  });
  return { ...methods, iterate: () => [...tags] };
}
