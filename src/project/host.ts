import type { Host } from "../link/query/linker.ts";
import { markupNamed, markupNames } from "../markup/registry.ts";
import type { Report } from "../model/diagnostic.ts";
import type { ModuleLocation } from "../model/location.ts";
import { nearestName } from "../model/nearest.ts";
import { type ApiObject, firstPart, isWithin } from "../model/objects.ts";
import { type Asked, nothingAsked } from "./dependencies.ts";
import { docstringReader } from "./docstring-includes.ts";
import type { Wanted } from "./inspector.ts";
import { isInstalledCopy } from "./installed-code.ts";
import { type GivenModule, isAmong, type Workspace } from "./workspace.ts";

export interface ProjectHost extends Host {
  asked: Asked;
  /** Whether faults in it are the user's to mend, unlike those in what a project merely imports. */
  isOwn(object: ApiObject): boolean;
}

export function hostFor(workspace: Workspace, roots: string[], wanted: Wanted, report: Report): ProjectHost {
  const { inspector, options, given, environment, finder, files, names } = workspace;
  const ownFiles = new Set<string>();
  const asked = nothingAsked();
  const host: ProjectHost = {
    asked,
    isOwn: ({ file, name }) => ownFiles.has(file ?? name),
    runtime: environment,
    knowsInstalledModules: environment.executable !== undefined,
    roots,
    docformat: chosenMarkup(options.docformat, report),
    isExcluded: (name) => isAmong(options.exclude, name),
    excluded: options.exclude,
    includeReader: (location, docstring) =>
      docstringReader(workspace, location, docstring, (file) => {
        asked.read.add(file);
        // Taken before the file is read, so that an edit in between shows in the next build.
        files.fingerprintOf(file);
      }),
    locate(name) {
      asked.located.add(name);
      const location = name === given?.name ? locationOf(given, finder.find(name)) : finder.find(name);
      const isOwn =
        roots.length > 0 ? roots.some((root) => isWithin(name, root)) : !isThirdParty(location?.root, location?.origin);
      if (isOwn) for (const file of [location?.source, location?.stub, location?.compiled]) ownFiles.add(file ?? name);
      return location;
    },
    submodules(name) {
      asked.listed.add(name);
      return finder.submodules(name);
    },
    outline(file) {
      asked.read.add(file);
      const { outline, diagnostics } = files.read(file);
      for (const diagnostic of diagnostics) host.report(diagnostic);
      return outline;
    },
    sourceText(file) {
      asked.read.add(file);
      return files.textOf(file);
    },
    inspect(location) {
      if (location.name === given?.name) return { facts: given.facts, standsAlone: false, asked: [] };
      const { name, source, compiled } = location;
      if (source === undefined || wanted.get(name) !== undefined) asked.inspected.add(name);
      // A compiled module that only something else imports may fail without anybody missing it.
      // One with source still has that, and is counted among what stays in doubt.
      const isMissed =
        wanted.has(name) ||
        (source === undefined && (ownFiles.has(compiled ?? "") || names.some((target) => isWithin(target, name))));
      return inspector.inspect(location, wanted, isMissed ? report : undefined);
    },
    skipsImportTime: (location) =>
      roots.length === 0 ? isImportedIfInDoubt(workspace, location) : isTestFileUnder(roots, location.name),
    report: (diagnostic) => (ownFiles.has(diagnostic.file) ? report(diagnostic) : undefined),
  };
  return host;
}

/**
 * A look-up imports what source leaves in doubt in the installed package that it is about, so following that package's
 * code as well would tell nothing more. It took three quarters of the time of `pyglass numpy.zeros`.
 */
function isImportedIfInDoubt({ inspector, names }: Workspace, location: ModuleLocation): boolean {
  const isAskedAbout = names.some((name) => firstPart(name) === firstPart(location.name));
  if (!isAskedAbout || inspector.mode !== "auto" || inspector.hasFailed(location.name)) return false;
  return inspector.mayImport(location) && isInstalledCopy(location);
}

/** Tests often make their cases in loops, which nobody reads in the docs. Following those took 5% of Twisted's build. */
function isTestFileUnder(roots: readonly string[], module: string): boolean {
  const isTest = (root: string): boolean => /\.tests?\.(?:\w+\.)*test_\w+$/.test(module.slice(root.length));
  return module.includes(".test_") && roots.some((root) => isWithin(module, root) && isTest(root));
}

/** What was typed at a prompt is in no file, and a module may have been loaded from anywhere. */
function locationOf({ name, source }: GivenModule, found: ModuleLocation | undefined): ModuleLocation {
  if (found !== undefined && found.source === source && name !== "__main__") return found;
  const unfound = { name, isPackage: false, folders: [], root: "", origin: "local" as const };
  return {
    ...(found ?? unfound),
    source,
    stub: undefined,
    compiled: source ? undefined : (found?.source ?? "<session>"),
  };
}

function isThirdParty(root: string | undefined, origin: string | undefined): boolean {
  return origin === "stdlib" || (origin === "installed" && /(?:site|dist)-packages$/.test(root ?? ""));
}

function chosenMarkup(name: string | undefined, report: Report): string | undefined {
  const markup = name === undefined ? undefined : markupNamed(name);
  if (name === undefined || markup !== undefined) return markup;
  const nearest = nearestName(name, markupNames());
  const message = `unknown markup '${name}'; read as plain text. ${nearest ? `Did you mean '${nearest}'?` : `The markups are ${markupNames().join(", ")}`}`;
  report({ file: "--docformat", line: 0, message, code: "unknown-markup" });
  return "plaintext";
}
