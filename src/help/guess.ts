/** What a name that Python could not import most likely stands for: `np.sqrt`, `scikit-learn`, `DataFrame`. */
import { modulesOfDistribution } from "../discover/distributions.ts";
import type { ModuleFinder } from "../discover/finder.ts";
import { moduleMember } from "../link/names/members.ts";
import { findModule } from "../link/names/modules.ts";
import { followName } from "../link/references/paths.ts";
import type { ModuleLocation } from "../model/location.ts";
import { firstPart, isPrivateName, lastPart } from "../model/objects.ts";
import { bestMatches, isTestName, type Match, standingOf } from "../model/ranking/standing.ts";
import { type LoadOptions, openForLookup } from "../project/project.ts";
import { CUSTOMARY_ALIASES } from "../search/aliases.ts";
import { topLevelModules } from "../search/catalogue.ts";
import { importsIn, ReferenceCounts } from "../search/references.ts";

export interface NameGuess {
  name: string;
  /** The less likely meanings, the best first. */
  others: string[];
}

/** Bounds the time that a miss takes in a large project. */
const MAX_PROJECT_FILES = 1000;
const MAX_OTHERS = 5;

/** Undefined if the name starts with a module or a builtin, or if nothing fits. It imports no third-party code. */
export function guessName(typed: string, options: LoadOptions): NameGuess | undefined {
  if (!/^[\p{L}_][\p{L}\p{N}_.-]*$/u.test(typed)) return undefined;
  const quiet = { ...options, onDiagnostic: undefined };
  const project = openForLookup(["builtins"], { ...quiet, inspect: options.inspect === "never" ? "never" : "auto" });
  if (followName(project.linker, typed).found.length > 0) return undefined;
  const head = firstPart(typed);
  const withRest = (name: string): string => name + typed.slice(head.length);
  const isInstalled = (name: string): boolean => project.finder.find(firstPart(name)) !== undefined;
  const tops = topLevelModules(quiet);
  const imports = importsOfProject(project.finder, tops);

  const meaningsOf = (): string[] => {
    const imported = commonestFirst(imports.flatMap((each) => each.get(head) ?? [])).filter(isInstalled);
    if (imported.length > 0) return imported.map(withRest);
    const customary = CUSTOMARY_ALIASES.get(head);
    if (customary !== undefined && isInstalled(customary)) return [withRest(customary)];
    const modules = modulesOfDistribution(typed, project.environment);
    if (modules.length === 0) modules.push(...modulesOfDistribution(head, project.environment).map(withRest));
    if (modules.length > 0) return modules.filter(isInstalled);
    const dependencies = new Set(imports.flatMap((each) => Array.from(each.values(), firstPart)));
    const exported = exportsNamed(head, tops, dependencies, quiet).map(withRest);
    const complete = exported.filter((each) => followName(project.linker, each).rest.length === 0);
    // A class that lacks the member is still the best thing to name in the error.
    return complete.length > 0 ? complete : exported.slice(0, 1);
  };
  const [name, ...others] = meaningsOf();
  return name === undefined ? undefined : { name, others: others.slice(0, MAX_OTHERS) };
}

function commonestFirst(names: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a).map(([name]) => name);
}

function importsOfProject(finder: ModuleFinder, tops: readonly ModuleLocation[]): Map<string, string>[] {
  const modules = tops.filter(({ origin }) => origin === "local");
  // The list grows while it is walked.
  for (const module of modules) if (modules.length < MAX_PROJECT_FILES) modules.push(...childrenOf(finder, module));
  return modules.map(({ source }) => importsIn(textOf(finder, source)));
}

function childrenOf(finder: ModuleFinder, { name }: ModuleLocation): ModuleLocation[] {
  return finder.submodules(name).flatMap((child) => finder.find(`${name}.${child}`) ?? []);
}

function textOf({ tree }: ModuleFinder, file: string | undefined): string {
  return file === undefined ? "" : tree.text(file);
}

/** The public modules from which people import: those of the first two levels, and the packages of the third. */
function modulesNearTheTop(finder: ModuleFinder, tops: readonly ModuleLocation[]): ModuleLocation[] {
  const isOffered = ({ name }: ModuleLocation): boolean => !isPrivateName(lastPart(name)) && !isTestName(name);
  const below = (modules: readonly ModuleLocation[]): ModuleLocation[] =>
    modules.flatMap((module) => childrenOf(finder, module)).filter(isOffered);
  const first = tops.filter(isOffered);
  const second = below(first);
  return [...first, ...second, ...below(second).filter(({ isPackage, origin }) => isPackage || origin === "local")];
}

/**
 * The public classes and functions of this name, the likeliest first. It needs no search index, which would take far
 * longer to make than a look-up may: only the modules whose text has the name are parsed.
 */
function exportsNamed(
  name: string,
  tops: readonly ModuleLocation[],
  dependencies: ReadonlySet<string>,
  options: LoadOptions,
): string[] {
  if (name.includes("-")) return [];
  const { linker, finder } = openForLookup(["builtins"], { ...options, inspect: "never" });
  const mayOffer = new RegExp(`(?:\\b(?:def|class|import|as) |^ *|, |["'(])${name}(?:["',()[:]| =| as |$)`, "m");
  const references = new ReferenceCounts();
  const offering = modulesNearTheTop(finder, tops).filter((module) => {
    let text = textOf(finder, module.source) + textOf(finder, module.stub);
    // A package that says `import *` offers names that only its submodules spell out.
    if (text.includes("import *") && !text.includes(name))
      text = childrenOf(finder, module).reduce((all, { source }) => all + textOf(finder, source), "");
    if (!text.includes(name)) return false;
    references.addFile(text);
    return mayOffer.test(text);
  });
  const matches = offering.flatMap(({ name: owner, origin }): Match<{ name: string; object: unknown }>[] => {
    const module = findModule(linker, owner);
    const member = module && moduleMember(linker, module, name);
    const target = member?.isPublic ? member.target : undefined;
    if (target?.kind !== "class" && target?.kind !== "function") return [];
    const cost = standingOf({
      kind: target.kind,
      depth: owner.split(".").length,
      isPrivate: false,
      isTest: false,
      isDescribed: target.docstring !== undefined,
      uses: references.names.get(`${owner}.${name}`),
      origin: origin === "local" ? "project" : dependencies.has(firstPart(owner)) ? "dependency" : origin,
    });
    return [{ item: { name: `${owner}.${name}`, object: target }, cost }];
  });
  return bestMatches(matches, ({ object }) => object).map(({ item }) => item.name);
}
