/** The state of one static reading: its budget, the project's modules, and what could not be followed. */
import { join, resolve } from "node:path";
import type { Runtime } from "../../model/location.ts";
import type { FromStatement, ImportStatement } from "../../model/outline.ts";
import { parseExpression } from "../../python/expression.ts";
import type { LogicalLine } from "../../python/logical-lines.ts";
import { SourceLines } from "../../python/source-lines.ts";
import type { ProjectFolder } from "../project-folder.ts";
import { attributeOf, evaluate, lookUp } from "./expressions.ts";
import { isAlwaysThere } from "./library.ts";
import { OutOfSteps } from "./patterns.ts";
import { runBlock } from "./statements.ts";
import { type Arguments, asString, giveUp, isThing, NotStatic, type Scope, type Thing, type Value } from "./values.ts";

const MAX_STEPS = 200_000;
const MAX_DEPTH = 200;
const SETUP_NAMES = ["setup", "Extension", "find_packages", "find_namespace_packages"];

type Module = Thing & { kind: "module" };

/** Ends the reading at the first call of `setup()`. */
export class SetupCalled {
  readonly keywords: Map<string, Value>;

  constructor(keywords: Map<string, Value>) {
    this.keywords = keywords;
  }
}

export class ScriptReader {
  readonly project: ProjectFolder;
  readonly runtime: Runtime;
  /** The first code that could not be followed, and so might do anything. */
  firstDoubt: { line: number; text: string } | undefined;
  /** The line of the main script that is being followed. */
  current: LogicalLine | undefined;
  private readonly root: string;
  private readonly modules = new Map<string, Scope>();
  private main: SourceLines | undefined;
  private steps = 0;
  private depth = 0;
  private importDepth = 0;

  /** `root` is the folder from which the project's own modules are imported. */
  constructor(project: ProjectFolder, runtime: Runtime, root: string) {
    this.project = project;
    this.runtime = runtime;
    this.root = root;
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MAX_STEPS) throw new OutOfSteps();
  }

  nested<Result>(work: () => Result): Result {
    this.spend(1);
    if (this.depth >= MAX_DEPTH) giveUp();
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }

  arriveAt(source: SourceLines, line: LogicalLine): void {
    this.spend(1 + (line.end - line.start) / 256);
    if (source === this.main) this.current = line;
  }

  /** A module that is imported for its version is full of code that is beside the point. */
  doubt(text: string): void {
    if (this.importDepth === 0) this.firstDoubt ??= { line: this.current?.line ?? 0, text };
  }

  finish(keywords: Map<string, Value>): never {
    throw new SetupCalled(keywords);
  }

  runMain(source: SourceLines, file: string): void {
    this.main = source;
    this.run(source, scopeFor("__main__", file, source));
  }

  runText(text: string, scope: Scope): void {
    this.run(new SourceLines(text), scope);
  }

  private run(source: SourceLines, scope: Scope): void {
    runBlock({ reader: this, scope }, { source, header: -1, inline: [], end: source.lines.length });
  }

  callFunction({ parameters, body, scope: parent }: Thing & { kind: "function" }, given: Arguments): Value {
    const [positional, keywords] = [[...given.positional], new Map(given.keywords)];
    const names = new Map<string, Value>();
    for (const { name, kind, default: fallback } of parameters) {
      let value: Value | undefined;
      if (kind === "var-positional") value = positional.splice(0);
      else if (kind === "var-keyword") value = keywords;
      else value = positional.length > 0 ? positional.shift() : keywords.get(name);
      names.set(name, value !== undefined ? value : evaluate(this, parent, parseExpression(fallback ?? giveUp())));
      if (kind !== "var-keyword") keywords.delete(name);
    }
    const caller = this.current;
    try {
      const jump = runBlock({ reader: this, scope: { names, parent } }, body);
      this.current = caller;
      return jump?.by === "return" ? jump.value : null;
    } catch (fault) {
      if (fault instanceof NotStatic) this.current = caller;
      throw fault;
    }
  }

  memberOf(module: Module, name: string): Value {
    const value = this.namesOf(module).get(name);
    return value !== undefined ? value : (this.findModule(`${module.name}.${name}`) ?? giveUp());
  }

  private namesOf({ name, file }: Module): Map<string, Value> {
    let scope = this.modules.get(file);
    if (scope === undefined) {
      const source = new SourceLines(this.project.text(file));
      scope = scopeFor(name, resolve(this.project.path, file), source);
      this.modules.set(file, scope);
      this.importDepth++;
      try {
        this.run(source, scope);
      } finally {
        this.importDepth--;
      }
    }
    return scope.names;
  }

  private findModule(name: string): Module | undefined {
    const path = join(this.root, ...name.split("."));
    const file = [join(path, "__init__.py"), `${path}.py`].find((each) => this.project.kind(each) === "file");
    return file === undefined ? undefined : { kind: "module", name, file };
  }

  bindImport(scope: Scope, statement: ImportStatement | FromStatement, isGuarded: boolean): void {
    const full = absoluteName(scope, statement.module);
    const moduleNamed = (name: string): Value => this.findModule(name) ?? { kind: "library", name };
    const module = moduleNamed(full);
    if (isGuarded && isThing(module, "library") && !isAlwaysThere(full)) this.doubt(`import ${full}`);
    if (statement.kind === "import") {
      const [top = ""] = full.split(".");
      scope.names.set(statement.alias ?? top, statement.alias ? module : moduleNamed(top));
    } else if (statement.name !== "*") {
      scope.names.set(statement.alias ?? statement.name, this.imported(module, statement.name));
    } else if (isThing(module, "module")) {
      for (const [name, value] of this.namesOf(module)) if (!name.startsWith("_")) scope.names.set(name, value);
    } else if (full === "setuptools" || full === "distutils.core") {
      for (const name of SETUP_NAMES) scope.names.set(name, this.imported(module, name));
    }
  }

  private imported(module: Value, name: string): Value {
    // Following every import of a package would read all of it, for the sake of a version.
    const isWanted = this.importDepth === 0 || isThing(module, "library") || /^__|version|about/i.test(name);
    try {
      return isWanted ? attributeOf(this, module, name) : giveUp();
    } catch (fault) {
      if (!(fault instanceof NotStatic)) throw fault;
      return { kind: "computed", text: name };
    }
  }
}

function scopeFor(name: string, file: string, source: SourceLines): Scope {
  const parent = file.endsWith("__init__.py") ? name : name.split(".").slice(0, -1).join(".");
  return {
    names: new Map<string, Value>(
      Object.entries({ __name__: name, __file__: file, __package__: parent, __doc__: docstringOf(source) }),
    ),
  };
}

function absoluteName(scope: Scope, module: string): string {
  const dots = module.search(/[^.]|$/);
  if (dots === 0) return module;
  const parts = asString(lookUp(scope, "__package__")).split(".");
  return [...parts.slice(0, parts.length - dots + 1), module.slice(dots)].filter(Boolean).join(".");
}

/** As written, since `__doc__` is not cleaned. */
function docstringOf(source: SourceLines): Value {
  const [first] = source.lines;
  const expression = first && source.docstringAt(0) && parseExpression(source.text.slice(first.start, first.end));
  return expression?.kind === "constant" ? expression.value : null;
}
