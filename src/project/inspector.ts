/** Decides which modules may be imported, and asks about many of them at a time. */

import { join } from "node:path";
import type { Environment } from "../discover/environment/environment.ts";
import type { ResolvedTargets } from "../discover/targets.ts";
import { askProbe, askProbeAhead, type Probe, type ProbeAnswer, type ProbeQuestion } from "../inspect/probe.ts";
import type { Inspected } from "../link/query/linker.ts";
import { PyglassError, type Report } from "../model/diagnostic.ts";
import type { ModuleLocation } from "../model/location.ts";
import { firstPart, lastPart } from "../model/objects.ts";
import { realPathOf } from "../storage/disk.ts";
import { pythonFolder } from "../storage/own-files.ts";
import { InspectionCache, keptAnswers, type Remembered } from "./inspection-cache.ts";
import { isInstalledCopy, libraryFolders, workingFolders } from "./installed-code.ts";

export type InspectMode = "auto" | "never" | "always" | "only";

/** Modules to import although they have source, each with the paths in it that were asked for. */
export interface Wanted {
  get(module: string): readonly string[] | undefined;
  /** Whether the user asked for it, and so must hear if it fails. */
  has(module: string): boolean;
  keys(): Iterable<string>;
}

/** What `auto` may run: all on the interpreter's path, that without the checkout and editable installs, or Python's own. */
export type Reach = "path" | "installed" | "standard";

export interface InspectorOptions {
  cwd: string;
  env: NodeJS.ProcessEnv;
  mode: InspectMode;
  reach: Reach;
  useCache: boolean;
  isExcluded(module: string): boolean;
}

const DEFAULT_SECONDS = 30;
/** After this many separate runs for the compiled modules of one package, one run fetches all the rest. */
const SINGLE_RUNS = 2;
/** The compiled modules that the most used parts of the standard library import. */
const USUAL_MODULES =
  "builtins sys _io posix nt errno time _thread _collections _functools _typing _datetime itertools math _contextvars _struct _socket select".split(
    " ",
  );
const IMPORTED = /^[ \t]*(?:import|from) (\w+)/gm;
/** Importing one of these starts a program. */
const STANDARD_PROGRAMS = /^(?:antigravity|this|idlelib\.idle|test\.autotest)$/;

export class Inspector {
  readonly mode: InspectMode;
  private readonly environment: Environment;
  private readonly targets: ResolvedTargets;
  private readonly options: InspectorOptions;
  private readonly answers = new Map<string, Remembered>();
  private readonly runs = new Map<string, number>();
  private cache: InspectionCache | undefined;
  private libraries: string[] | undefined;
  /** Takes a module's answer from the run in the background, if there is one. */
  private takeFromBackground: ((name: string) => void) | undefined;

  constructor(environment: Environment, targets: ResolvedTargets, options: InspectorOptions) {
    this.environment = environment;
    this.targets = targets;
    this.options = options;
    const [major, minor] = environment.version;
    const canRun = environment.executable !== undefined && major === 3 && minor >= 8;
    if (!canRun && runsLocalCode(options.mode)) {
      const problem = `--inspect ${options.mode} needs Python 3.8 or later, unlike ${environment.description}`;
      throw new PyglassError("usage", `${problem}. Choose one with --python.`);
    }
    this.mode = canRun ? options.mode : "never";
  }

  mayImport({ name, origin, source, compiled, isBuiltin }: ModuleLocation): boolean {
    if (this.mode === "never" || (source ?? compiled ?? isBuiltin) === undefined) return false;
    if (this.options.isExcluded(name)) return false;
    if (lastPart(name) === "__main__" || (origin === "stdlib" && STANDARD_PROGRAMS.test(name))) return false;
    return runsLocalCode(this.mode) || this.packagesAround(name).every((outer) => this.isWithinReach(outer));
  }

  private isWithinReach(location: ModuleLocation): boolean {
    const { reach } = this.options;
    if (location.origin !== "installed") return location.origin === "stdlib";
    if (reach !== "installed") return reach === "path";
    return isInstalledCopy(location) || this.libraryFolders().includes(location.root);
  }

  private libraryFolders(): string[] {
    this.libraries ??= libraryFolders(this.options.cwd, this.options.env);
    return this.libraries;
  }

  /** Undefined for a module that is neither wanted nor compiled, that must not be imported, or that fails to be. */
  inspect(location: ModuleLocation, wanted: Wanted, report: Report | undefined): Inspected | undefined {
    const { name, source, stub, compiled } = location;
    const paths = wanted.get(name);
    if (paths === undefined && source !== undefined) return undefined;
    if (!this.mayImport(location)) {
      const message =
        location.origin === "local"
          ? "compiled code that is given by path or found in the current folder is read only with --inspect always"
          : "compiled code that is editable or in the checkout is read only with --inspect always";
      if (
        this.mode === "auto" &&
        !this.isWithinReach(location) &&
        this.options.reach !== "standard" &&
        compiled !== undefined &&
        (source ?? stub) === undefined
      )
        report?.({ file: compiled, line: 0, message, code: "not-inspected" });
      return undefined;
    }
    if (!this.answers.has(name)) this.takeFromBackground?.(name);
    if (!this.knows(location, paths ?? []))
      this.fetch([name, ...(paths === undefined ? this.batchAround(location) : wanted.keys())], wanted);
    const { facts, trouble } = this.answers.get(name) ?? {};
    if (trouble !== undefined) {
      const { file = source ?? compiled ?? name, line = 0, cause } = trouble;
      const message = facts === undefined ? `not inspected: ${cause}` : cause;
      report?.({ file, line, message, code: facts === undefined ? "not-inspected" : "inspection" });
    }
    return facts && { facts, standsAlone: this.mode === "only", asked: paths ?? [] };
  }

  hasFailed(module: string): boolean {
    return this.answers.has(module) && this.answers.get(module)?.facts === undefined;
  }

  /** The files of the modules that were imported. Undefined after any trouble, which may be gone next time. */
  consulted(): string[] | undefined {
    if ([...this.answers.values()].some(({ facts, trouble }) => facts === undefined || trouble)) return undefined;
    const locations = [...this.answers.keys()].flatMap((name) => this.packagesAround(name));
    return locations.flatMap(({ source, compiled }) => [source, compiled].filter((file) => file !== undefined));
  }

  /** A project needs some of the standard library's compiled modules, which can be asked for while it is parsed. */
  async fetchStandardModules(sources: () => readonly string[]): Promise<void> {
    const builtins = this.mode === "auto" ? this.targets.finder.find("builtins") : undefined;
    if (builtins === undefined || this.knows(builtins, [])) return;
    const imported = new Set<string>();
    for (const text of sources()) for (const [, name] of text.matchAll(IMPORTED)) imported.add(name ?? "");
    // `ssl` imports `_ssl`.
    const likely = [...imported].flatMap((name) => [name, `_${name}`]).filter((name) => this.isCompiledStandard(name));
    await this.fetchInBackground([...USUAL_MODULES, ...likely]);
  }

  async fetchAllStandardModules(): Promise<void> {
    await this.fetchInBackground(this.compiledStandardModules());
  }

  private async fetchInBackground(names: readonly string[]): Promise<void> {
    const questions = this.questionsAbout(names, new Map());
    if (questions.length === 0) return;
    // It is the first that anything waits for.
    questions.sort((a, b) => Number(b.name === "builtins") - Number(a.name === "builtins"));
    const run = askProbeAhead(this.probe(), questions);
    const rememberNew = (): void =>
      this.remember(
        questions.filter(({ name }) => !this.answers.has(name)),
        run.answers,
      );
    this.takeFromBackground = (name) => {
      run.waitFor(name);
      rememberNew();
    };
    await run.ended;
    this.takeFromBackground = undefined;
    rememberNew();
  }

  /** One run of the probe for all of these that are not known yet. */
  private fetch(names: readonly string[], wanted: Wanted): void {
    const questions = this.questionsAbout(names, wanted);
    this.remember(questions, askProbe(this.probe(), questions));
  }

  private questionsAbout(names: readonly string[], wanted: Wanted): ProbeQuestion[] {
    const missing = [...new Set(names)]
      .sort()
      .flatMap((name) => this.targets.finder.find(name) ?? [])
      .filter((location) => this.mayImport(location) && !this.knows(location, wanted.get(location.name) ?? []));
    return missing.map(({ name, source, compiled, origin, root }): ProbeQuestion => {
      const paths = new Set([...(this.answers.get(name)?.wanted ?? []), ...(wanted.get(name) ?? [])]);
      // With no source to go by, a lazy module's names have to be fetched.
      if (this.mode === "only") paths.add("*");
      return { name, file: source ?? compiled, root: origin === "local" ? root : undefined, wanted: [...paths] };
    });
  }

  private remember(questions: readonly ProbeQuestion[], answers: ReadonlyMap<string, ProbeAnswer>): void {
    for (const { name, wanted } of questions) {
      const location = this.targets.finder.find(name);
      if (location === undefined || !answers.has(name)) continue;
      const answer = { ...answers.get(name), wanted };
      this.answers.set(location.name, answer);
      this.cacheFor(location)?.write(location, answer);
    }
  }

  private compiledStandardModules(): string[] {
    return this.targets.finder.topLevel().filter((name) => this.isCompiledStandard(name));
  }

  private isCompiledStandard(name: string): boolean {
    const location = isTestFixture(name) ? undefined : this.targets.finder.find(name);
    return location?.origin === "stdlib" && isCompiled(location);
  }

  /** Whether it can answer without importing. */
  knows(location: ModuleLocation, paths: readonly string[]): boolean {
    const answer = this.answers.get(location.name) ?? this.cacheFor(location)?.read(location);
    if (answer !== undefined) this.answers.set(location.name, answer);
    const needed = this.mode === "only" ? [...paths, "*"] : paths;
    const { pages, isLazy, members = [] } = answer?.facts ?? {};
    // Only a provider or a lazy module can have more to say when it is asked for a path.
    const mayHaveMore = (path: string): boolean =>
      pages !== undefined || (isLazy === true && !members.some(({ name }) => name === firstPart(path)));
    return answer !== undefined && needed.every((path) => answer.wanted.includes(path) || !mayHaveMore(path));
  }

  private batchAround({ name, origin }: ModuleLocation): string[] {
    const family = origin === "stdlib" ? "" : firstPart(name);
    const runs = this.runs.get(family) ?? 0;
    this.runs.set(family, runs + 1);
    if (family !== "") return runs < SINGLE_RUNS ? [] : this.compiledWithin(family);
    return runs < SINGLE_RUNS ? ["builtins", "sys"] : this.compiledStandardModules();
  }

  private compiledWithin(name: string): string[] {
    const { finder } = this.targets;
    const location = /^_*tests?$|_tests?$/.test(lastPart(name)) ? undefined : finder.find(name);
    const inner = location?.isPackage
      ? finder.submodules(name).flatMap((part) => this.compiledWithin(`${name}.${part}`))
      : [];
    return location !== undefined && isCompiled(location) ? [name, ...inner] : inner;
  }

  /** Importing a module runs the packages around it. A namespace package has nothing to run. */
  private packagesAround(name: string): ModuleLocation[] {
    const parts = name.split(".");
    return parts
      .flatMap((_, index) => this.targets.finder.find(parts.slice(0, index + 1).join(".")) ?? [])
      .filter(({ source, compiled }) => (source ?? compiled) !== undefined);
  }

  private cacheFor({ origin }: ModuleLocation): InspectionCache | undefined {
    const { useCache } = this.options;
    // What an editable package says may change with any of its files, and a session must not hide that.
    const isKept = keptAnswers() !== undefined && !runsLocalCode(this.mode);
    if (origin === "local" || !(useCache || isKept)) return undefined;
    this.cache ??= new InspectionCache(this.probe(), useCache);
    return this.cache;
  }

  private probe(): Probe {
    const { cwd, env } = this.options;
    const { executable = "", searchPath } = this.environment;
    const isTrusting = runsLocalCode(this.mode);
    const standardAt = searchPath.findIndex(({ origin }) => origin === "stdlib");
    const localRoots = this.targets.names.flatMap((name) => {
      const location = this.targets.finder.find(firstPart(name));
      return location?.origin === "local" ? location.root : [];
    });
    const hidden = isTrusting ? [] : [cwd, ...localRoots].filter((folder) => !/(?:site|dist)-packages$/.test(folder));
    const isIsolated = !isTrusting && this.options.reach !== "path";
    if (isIsolated) hidden.push(...workingFolders(searchPath, this.libraryFolders()));
    const before = searchPath.slice(0, Math.max(0, standardAt)).map(({ path }) => path);
    const local = searchPath.flatMap(({ origin, path }) => (origin === "local" ? path : []));
    const seconds = Number(env.PYGLASS_INSPECT_TIMEOUT);
    return {
      executable,
      folder: join(pythonFolder(), "pyglass", "_probe"),
      env,
      cwd: isTrusting ? cwd : undefined,
      pathBefore: before.filter((path) => !hidden.map(realPathOf).includes(realPathOf(path))),
      pathAfter: isTrusting ? [...local, cwd] : [],
      hiddenFolders: hidden,
      isIsolated,
      seconds: seconds > 0 && seconds < 1e6 ? seconds : DEFAULT_SECONDS,
    };
  }
}

export function runsLocalCode(mode: InspectMode): boolean {
  return mode === "always" || mode === "only";
}

/** Of the standard library: whether a module is there for CPython's own tests, as `_testcapi` and `xxlimited` are. */
export function isTestFixture(name: string): boolean {
  return /^_?(?:test|xx)|^\w+_test$/.test(name);
}

function isCompiled({ source, compiled, isBuiltin }: ModuleLocation): boolean {
  return source === undefined && (compiled ?? isBuiltin) !== undefined;
}
