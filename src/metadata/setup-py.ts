/** Reads setup.py without running it. */
import { join, relative, resolve } from "node:path";
import type { Runtime } from "../model/location.ts";
import { withinBudget } from "../python/evaluate/index.ts";
import {
  type Arguments,
  argumentsFor,
  asString,
  dict,
  fail,
  fromPlainData,
  is,
  itemsOf,
  type LibraryFunction,
  plainData,
  type Value,
} from "../python/evaluate/values.ts";
import { SourceLines } from "../python/source-lines.ts";
import { ProjectFileError } from "../storage/config-files.ts";
import { findPackages } from "./find-packages.ts";
import type { ProjectFolder } from "./project-folder.ts";
import { pathText } from "./script/files.ts";
import { quoted, Script } from "./script/script.ts";
import { lineOfKey, type Problem, type Settings } from "./settings.ts";

const EXTENSION_PARAMETERS = "name sources include_dirs define_macros undef_macros library_dirs libraries".split(" ");
/** The modules that a `try` can count on importing. */
const ALWAYS_THERE =
  /^(setuptools(\.(extension|errors|command\.(build_ext|build_py|sdist|install)))?|distutils\.(core|extension)|builtins|platform|os|os\.path|sys|re|io|codecs|glob|pathlib|ast|warnings|__future__)$/;

/** Ends the reading at the first call of `setup()`. */
class SetupCalled {}

/** Adds the keywords of its `setup()` call to the settings, and a problem for each that is computed. */
export function readSetupPy(project: ProjectFolder, runtime: Runtime, settings: Settings): void {
  const file = join(project.path, "setup.py");
  const text = project.text("setup.py");
  const [error] = new SourceLines(text).errors;
  if (error) throw new ProjectFileError({ file, line: error.line }, error.message);

  // The first code that could not be followed, and so might do anything.
  let doubt: Problem | undefined;
  const onUnfollowed = (code: string): void => {
    const { position } = script.evaluator;
    doubt ??= {
      file: position.file,
      line: position.line,
      kind: "computed",
      message: `cannot tell what '${quoted(code)}' does`,
    };
  };
  const setup = ({ keywords, rest }: Arguments): never => {
    const { changes, position } = script.evaluator;
    if (changes.isUncertain) fail();
    if (rest) onUnfollowed(rest.code);
    const { line, start } = position.file === file ? position : { line: 0, start: 0 };
    for (const [key, value] of keywords) {
      const place = { file, line: lineOfKey(text, key, start) || line };
      const unknown: Value[] = [];
      const data = plainData(value, (part) => unknown.push(part));
      const how = is(value, "unknown") ? ` (${quoted(value.expression)})` : "";
      if (unknown.length === 0) settings.set(key === "licence" ? "license" : key, data, place);
      else settings.problems.push({ ...place, key, kind: "computed", message: `'${key}' is computed${how}` });
    }
    throw new SetupCalled();
  };
  const functions = setuptoolsFunctions(project);
  const externals = new Map<string, Value>([["sys.argv", fromPlainData(["setup.py", "bdist_wheel"])]]);
  for (const module of ["setuptools", "distutils.core"]) {
    const call: Value = { kind: "object", type: "function", call: setup, takesUnknownArguments: true };
    const others = ["Extension", "find_packages", "find_namespace_packages"].map((name): [string, Value] => [
      name,
      { kind: "external", name: `${module}.${name}` },
    ]);
    externals.set(`${module}.setup`, call).set(`${module}.__dict__`, dict([["setup", call], ...others]));
  }
  const script: Script = new Script({
    project,
    runtime,
    folder: project.path,
    roots: ["."],
    functions,
    external: (name) => externals.get(name),
    onUnfollowed,
    onExternalImport: (module) =>
      script.evaluator.tryDepth > 0 && !ALWAYS_THERE.test(module) && onUnfollowed(`import ${module}`),
  });
  try {
    const { stop } = script.run(file, text, { __name__: "__main__" });
    if (stop)
      doubt = { file, line: stop.file === file ? stop.line : 0, kind: "computed", message: `this ${stop.cause}` };
    doubt ??= { file, line: 0, kind: "computed", message: "found no call of setup()" };
  } catch (outcome) {
    if (!(outcome instanceof SetupCalled)) throw outcome;
  }
  if (doubt) settings.problems.push(doubt);
}

function setuptoolsFunctions(project: ProjectFolder): Record<string, LibraryFunction> {
  const finder =
    (namespaces: boolean): LibraryFunction =>
    (evaluator, given) => {
      const [where = ".", exclude, include] = argumentsFor(given, "where exclude include");
      const patterns = (value: Value | undefined): string[] | undefined =>
        value === undefined ? value : itemsOf(value).map(asString);
      if (project.relative(pathText(where)) === undefined) fail();
      evaluator.spend(1000);
      return fromPlainData(
        findPackages(project, {
          where: pathText(where),
          include: patterns(include) ?? ["*"],
          exclude: patterns(exclude) ?? [],
          namespaces,
        }),
      );
    };
  // An extension is the dictionary of its arguments.
  const extension: LibraryFunction = (_, { positional, keywords }) =>
    dict([...positional.map((value, index) => [EXTENSION_PARAMETERS[index] ?? fail(), value] as const), ...keywords]);
  const modules = ["setuptools", "setuptools.extension", "distutils.core", "distutils.extension"];
  return {
    "setuptools.find_packages": finder(false),
    "setuptools.find_namespace_packages": finder(true),
    ...Object.fromEntries(modules.map((module) => [`${module}.Extension`, extension])),
  };
}

/** The value of a module's variable, if its source tells. `root` and `file` are relative to the project. */
export function readAttribute(
  project: ProjectFolder,
  runtime: Runtime,
  root: string,
  file: string,
  name: string,
): unknown {
  const moduleName = relative(root, file)
    .replace(/([/\\]__init__)?\.py$/, "")
    .replace(/[/\\]/g, ".");
  const script = new Script({ project, runtime, folder: project.path, roots: [root] });
  const value = withinBudget(script.evaluator, () =>
    script.moduleAt(resolve(project.path, file), moduleName).attribute?.(name),
  );
  const unknown: Value[] = [];
  const data = value === undefined ? undefined : plainData(value, (part) => unknown.push(part));
  return unknown.length === 0 ? data : undefined;
}

export function readDocstring(project: ProjectFolder, file: string): string | undefined {
  return new SourceLines(project.text(file)).docstringAt(0)?.text;
}
