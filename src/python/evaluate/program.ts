/** Modules that import one another, followed as far as a question needs. It knows no file but those that it is handed. */
import type { Runtime } from "../../model/location.ts";
import { parentName } from "../../model/objects.ts";
import { attributeOf, callValue, external } from "./calls.ts";
import { compiledDocstring } from "./definitions.ts";
import { type Budget, Evaluator, type Scope } from "./evaluator.ts";
import { absoluteName } from "./imports.ts";
import { lazyScope } from "./lazy-names.ts";
import type { Statement } from "./syntax.ts";
import {
  argumentsFor,
  asString,
  type Dict,
  fail,
  isSequence,
  type LibraryFunction,
  objectWith,
  type PythonObject,
  Unknown,
  unlessUnknown,
  type Value,
} from "./values.ts";

export interface ModuleSource {
  isPackage: boolean;
  /** Undefined for a compiled or unreadable module. */
  statements(): readonly Statement[] | undefined;
}

/** Undefined for a module that is not part of the program. */
export type Sources = (module: string) => ModuleSource | undefined;

export interface ProgramOptions {
  /** `importlib.import_module` gives only the module's name, so that what is read from it is named and not followed. */
  namesImports?: boolean;
}

/** What an ordinary start of the interpreter gives. */
const SETTINGS = new Map<string, Value>([
  ["typing.TYPE_CHECKING", false],
  ["typing_extensions.TYPE_CHECKING", false],
  ["sys.flags.optimize", 0],
]);

export class Program {
  readonly evaluator: Evaluator;
  /** How many it has issued. */
  warnings = 0;
  private readonly sources: Sources;
  private readonly modules = new Map<string, ModuleObject>();

  constructor(runtime: Runtime, sources: Sources, budget: Budget, { namesImports = false }: ProgramOptions = {}) {
    this.sources = sources;
    const modules: PythonObject = {
      ...objectWith("modules", {}),
      operate: (_, name) => this.module(asString(name)),
    };
    const importModule: LibraryFunction = (evaluator, given) => {
      const [written, from = null] = argumentsFor(given, "name package");
      const name = absoluteName(() => asString(from), asString(written));
      return (namesImports ? undefined : this.module(name)) ?? external(evaluator, name);
    };
    const warn: LibraryFunction = () => {
      this.warnings++;
      return null;
    };
    this.evaluator = new Evaluator(
      {
        runtime,
        external: (name) => (name === "sys.modules" ? modules : SETTINGS.get(name)),
        functions: new Map(Object.entries({ "importlib.import_module": importModule, "warnings.warn": warn })),
        import: (name, member) => this.imported(name, member),
      },
      budget,
    );
  }

  /** Finding it reads no file. */
  module(name: string): ModuleObject | undefined {
    const source = this.modules.has(name) ? undefined : this.sources(name);
    if (source) this.modules.set(name, new ModuleObject(this, name, source));
    return this.modules.get(name);
  }

  private imported(name: string, member: string | undefined): Value | undefined {
    const module = this.module(name);
    if (module === undefined || member === undefined) return module;
    const value = member === "__dict__" ? undefined : unlessUnknown(() => attributeOf(this.evaluator, module, member));
    return value === undefined ? new Unknown("cannot be imported from source") : value;
  }
}

export class ModuleObject implements PythonObject {
  readonly kind = "object";
  readonly type = "module";
  readonly name: string;
  private readonly program: Program;
  private readonly source: ModuleSource;
  private loaded: Scope | undefined;
  /** The names for which its star imports are being searched, which may lead back here. */
  private readonly searched = new Set<string>();

  constructor(program: Program, name: string, source: ModuleSource) {
    this.program = program;
    this.name = name;
    this.source = source;
  }

  get names(): Dict {
    this.loaded ??= this.load();
    return this.loaded.names;
  }

  getAttribute(name: string): Value {
    if (name === "__dict__") return this.names;
    // Private modules are seldom hidden by a name of their package, whose source may be long.
    const submodule = this.source.isPackage ? this.program.module(`${this.name}.${name}`) : undefined;
    if (submodule && name.startsWith("_")) return submodule;
    const value = this.names.entries.get(name);
    if (value !== undefined) return value;
    return submodule ?? callValue(this.program.evaluator, this.names.entries.get("__getattr__") ?? fail(), [name]);
  }

  private load(): Scope {
    const { evaluator } = this.program;
    const statements = this.source.statements();
    const home = this.source.isPackage ? this.name : parentName(this.name);
    const given = Object.entries<Value>({
      __name__: this.name,
      __package__: home,
      __doc__: statements ? compiledDocstring(evaluator, statements) : new Unknown(),
      __debug__: true,
    });
    const starred = (from: string, name: string): Value | undefined =>
      this.program.module(absoluteName(() => home, from))?.exported(name);
    const scope = lazyScope(evaluator, statements ?? [], given, { starred });
    if (statements === undefined) scope.names.rest = new Unknown("is compiled");
    return scope;
  }

  /** What a star import of it binds to the name, if anything. */
  private exported(name: string): Value | undefined {
    if (this.searched.has(name) || name.startsWith("__")) return undefined;
    this.searched.add(name);
    try {
      const all = this.names.entries.get("__all__");
      const isListed = isSequence(all) && !all.rest ? all.items.includes(name) : !name.startsWith("_");
      return isListed ? this.names.entries.get(name) : undefined;
    } finally {
      this.searched.delete(name);
    }
  }
}
