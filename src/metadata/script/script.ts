/** A project's script, such as setup.py or conf.py, as the evaluator's host: its own modules, files and search path. */
import { join, resolve, sep } from "node:path";
import { Evaluator, type Host, newScope, type Scope } from "../../python/evaluate/evaluator.ts";
import { runModule } from "../../python/evaluate/index.ts";
import {
  type Dict,
  is,
  type LibraryFunction,
  type PythonObject,
  type Sequence,
  sequence,
  type Unknown,
  unlessUnknown,
  type Value,
} from "../../python/evaluate/values.ts";
import type { ProjectFolder } from "../project-folder.ts";
import { type FileWriter, fileFunctions, pathText, readText } from "./files.ts";

export interface ScriptOptions extends Pick<Host, "runtime" | "external" | "onUnfollowed"> {
  project: ProjectFolder;
  /** The current folder. */
  folder: string;
  /** Where the project's modules are found if `sys.path` does not lead to them. */
  roots: readonly string[];
  functions?: Record<string, LibraryFunction>;
  writer?: FileWriter;
  /** Follows what the project's modules import from each other, and not only their versions. */
  followsImports?: boolean;
  /** Hears of each import of a module from outside the project. */
  onExternalImport?(module: string): void;
  /** A second chance for a member of the project's modules that is unknown. */
  fallback?(module: string, name: string): Value | undefined;
}

/** Calls that have no bearing on a script's values. */
const HARMLESS = [
  "sys.stdout.write",
  "sys.stdout.flush",
  "sys.stderr.write",
  "sys.stderr.flush",
  "warnings.warn",
  "warnings.simplefilter",
  "warnings.filterwarnings",
];
const CONSTANTS = new Map<string, Value>([
  ...Object.entries({ "os.sep": sep, "os.path.sep": sep, "os.curdir": ".", "os.pardir": "..", "os.path.pardir": ".." }),
]);
/** Of the steps that are left, so that one heavy module does not cost the whole script. */
const SHARE_OF_AN_IMPORT = 0.5;
const LONGEST_QUOTE = 60;

export class Script {
  readonly evaluator: Evaluator;
  private readonly options: ScriptOptions;
  /** `sys.path`, which starts empty: it holds what the script adds. */
  readonly searchPath: Sequence = sequence("list", []);
  private readonly modules = new Map<string, PythonObject>();
  private importDepth = 0;

  constructor(options: ScriptOptions) {
    const { runtime, project, folder } = options;
    this.options = options;
    this.evaluator = new Evaluator({
      runtime,
      functions: new Map([
        ...HARMLESS.map((name): [string, LibraryFunction] => [name, () => null]),
        ...Object.entries({ ...fileFunctions(project, folder, options.writer), ...options.functions }),
      ]),
      external: (name) => (name === "sys.path" ? this.searchPath : (CONSTANTS.get(name) ?? options.external?.(name))),
      import: (module, name) => this.imported(module, name),
      // A module that is imported for its version is full of code that is beside the point.
      onUnfollowed: (code) => this.importDepth === 0 && options.onUnfollowed?.(code),
    });
  }

  /** The variables that the file leaves, and why it was not followed to its end, if it was not. */
  run(file: string, text: string, given: Record<string, Value>): { names: Dict; stop: Unknown | undefined } {
    const scope = newScope("module", undefined, Object.entries({ __file__: file, __package__: "", ...given }));
    return { names: scope.names, stop: runModule(this.evaluator, scope, text, file) };
  }

  /** The folders that the script has put on `sys.path`. */
  addedPaths(): string[] {
    return this.searchPath.items.flatMap(
      (item) => unlessUnknown(() => resolve(this.options.folder, pathText(item))) ?? [],
    );
  }

  findModule(name: string): PythonObject | undefined {
    const { project, roots } = this.options;
    const paths = [...this.addedPaths(), ...roots].map((root) => resolve(project.path, root, ...name.split(".")));
    this.evaluator.spend(10 * paths.length);
    const file = paths
      .flatMap((path) => [join(path, "__init__.py"), `${path}.py`])
      .find((each) => project.kind(each) === "file");
    return file === undefined ? undefined : this.moduleAt(file, name);
  }

  /** It is followed when a member is first asked for. Its `data` is the file. */
  moduleAt(file: string, name: string): PythonObject {
    let scope: Scope | undefined;
    const load = (): Dict => {
      if (scope) return scope.names;
      const text = readText(this.options.project, file);
      const parent = file.endsWith("__init__.py") ? name : name.split(".").slice(0, -1).join(".");
      scope = newScope("module", undefined, Object.entries({ __name__: name, __file__: file, __package__: parent }));
      this.importDepth++;
      try {
        runModule(this.evaluator, scope, text, file, SHARE_OF_AN_IMPORT);
      } finally {
        this.importDepth--;
      }
      return scope.names;
    };
    const attribute = (member: string): Value | undefined => {
      const value = member === "__dict__" ? load() : load().entries.get(member);
      if (value !== undefined && !is(value, "unknown") && !is(value, "external")) return value;
      return this.options.fallback?.(name, member) ?? value ?? this.findModule(`${name}.${member}`);
    };
    const module = this.modules.get(file) ?? { kind: "object", type: "module", attribute, data: file };
    this.modules.set(file, module);
    return module;
  }

  private imported(name: string, member: string | undefined): Value | undefined {
    const module = this.findModule(name);
    if (module === undefined && this.importDepth === 0) this.options.onExternalImport?.(name);
    if (module === undefined || member === undefined) return module;
    // Following every import of a package would read all of it, for the sake of a version.
    const isWanted = this.options.followsImports || this.importDepth === 0 || /^__|version|about/i.test(member);
    const value = isWanted ? unlessUnknown(() => module.attribute?.(member)) : undefined;
    return value !== undefined ? value : this.evaluator.unknown(undefined, `${name}.${member}`);
  }
}

/** Code for a message: on one line, and cut short. */
export function quoted(code: string): string {
  const line = code.replace(/\s+/g, " ");
  return line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line;
}
