/** Finds modules by name, as Python's import system would, and their stubs, as a type checker would. */
import { basename, dirname, join, resolve } from "node:path";
import type { ModuleLocation } from "../model/location.ts";
import { FileTree } from "../storage/file-tree.ts";
import type { Environment, SearchEntry } from "./environment/environment.ts";
import { isRunnable, type ModuleFiles, ModuleScanner, STUBS_SUFFIX } from "./module-files.ts";

/** A folder or file, with the search path entry that it belongs to. */
export interface SearchPlace extends SearchEntry {
  root: string;
  /** It is, or lies in, what the user gave by path. */
  isTarget?: boolean;
}

/** Modules whose place is given, by dotted name. Only a namespace package has several. */
export type Placements = ReadonlyMap<string, readonly SearchPlace[]>;

interface Candidate extends ModuleFiles {
  place: SearchPlace;
}

interface Found {
  location: ModuleLocation;
  /** Where its submodules are looked for, and their stubs. */
  folders: SearchPlace[];
  stubFolders: SearchPlace[];
}

export class ModuleFinder {
  readonly tree: FileTree;
  /** A checkout or a wheel may have been built for another Python than the one at hand. */
  private readonly localScanner: ModuleScanner;
  private readonly installedScanner: ModuleScanner;
  private readonly builtinModules: ReadonlySet<string>;
  private readonly entries: SearchPlace[];
  private readonly targets: Placements;
  private readonly editables = new Map<string, SearchPlace[]>();
  private readonly found = new Map<string, Found | undefined>();

  /** `localFolders` are searched first. `targets` win over everything else. */
  constructor(
    environment: Environment,
    localFolders: string[],
    targets: Placements = new Map(),
    tree = new FileTree(),
  ) {
    this.tree = tree;
    this.localScanner = new ModuleScanner(tree);
    this.installedScanner = new ModuleScanner(this.tree, environment.extensionSuffixes);
    this.builtinModules = environment.builtinModules;
    this.targets = targets;
    const local = localFolders.map((folder): SearchEntry => ({ path: resolve(folder), origin: "local" }));
    this.entries = distinct(
      [...local, ...environment.searchPath].map(({ path, origin }) => ({ path, origin, root: path })),
    );
    for (const [name, path] of environment.editablePackages) {
      const origin = environment.localEditables?.has(name) ? "local" : "installed";
      this.editables.set(name, [{ path, origin, root: name.split(".").reduce((above) => dirname(above), path) }]);
    }
  }

  find(name: string): ModuleLocation | undefined {
    return this.locate(name)?.location;
  }

  /** Sorted simple names. */
  submodules(name: string): string[] {
    const found = this.locate(name);
    if (!found?.location.isPackage) return [];
    // A target that shares a namespace with installed packages does not list their modules as its own.
    const own = found.folders.filter(({ isTarget }) => isTarget);
    // A `-stubs` package may describe modules that this version of the source does not have.
    const folders = own.length > 0 ? own : [...found.folders, ...(found.location.source ? [] : found.stubFolders)];
    return sorted([
      ...folders.flatMap((place) => this.scanner(place).modulesIn(place.path)),
      ...this.placedChildren(this.targets, name),
      ...(own.length > 0 ? [] : this.placedChildren(this.editables, name)),
    ]);
  }

  topLevel(): string[] {
    return sorted([
      ...this.builtinModules,
      ...this.entries.flatMap((entry) => this.scanner(entry).modulesIn(entry.path)),
      ...this.entries.flatMap((entry) => this.scanner(entry).stubPackagesIn(entry.path)),
      ...this.placedChildren(this.targets, ""),
      ...this.placedChildren(this.editables, ""),
    ]);
  }

  /** Also reads inside archives. Throws `UnreadableFile`. */
  read(path: string): Uint8Array {
    return this.tree.read(path);
  }

  private locate(name: string): Found | undefined {
    if (this.found.has(name)) return this.found.get(name);
    let parent: Found | undefined;
    for (const part of name.split(".")) {
      const dotted = parent ? `${parent.location.name}.${part}` : part;
      if (!this.found.has(dotted)) this.found.set(dotted, this.withinBoundary(this.search(dotted, part, parent)));
      parent = this.found.get(dotted);
      if (parent === undefined) return undefined;
    }
    return parent;
  }

  /**
   * Even the names in a folder outside the checkout must stay unpublished. Such a package becomes a plain module with
   * the folder for its source, so that the attempt to read it reports the refusal.
   */
  private withinBoundary(found: Found | undefined): Found | undefined {
    const isAllowed = (path: string): boolean => this.tree.boundary.refusalOf(path) === undefined;
    if (!found?.location.isPackage) return found;
    const { location } = found;
    const paths = location.folders.filter(isAllowed);
    if (paths.length === 0 && location.folders.length > 0) {
      const files = { source: location.folders[0], stub: undefined, compiled: undefined };
      return { location: { ...location, ...files, isPackage: false, folders: [] }, folders: [], stubFolders: [] };
    }
    location.folders = paths;
    const folders = found.folders.filter(({ path }) => paths.includes(path));
    return { location, folders, stubFolders: found.stubFolders.filter(({ path }) => isAllowed(path)) };
  }

  private search(name: string, part: string, parent: Found | undefined): Found | undefined {
    if (part === "" || part === "__init__" || part === "__pycache__") return undefined;
    const targets = this.placed(this.targets, name);
    if (targets.length === 0 && this.builtinModules.has(name)) {
      const location: ModuleLocation = {
        name,
        isPackage: false,
        isBuiltin: true,
        folders: [],
        root: "",
        origin: "stdlib",
      };
      return { location, folders: [], stubFolders: [] };
    }
    const stubs = this.stubPackages(part, parent);
    const onPath = (parent?.folders ?? this.entries).map((place) => this.lookIn(place, part));
    const others = [...onPath, ...this.placed(this.editables, name)];
    // A target that is a namespace package or a stub is not displaced by an installed module that has code.
    const candidates = [
      ...targets,
      ...(targets.length > 0 ? others.filter((other) => this.canBeNamespacePortion(other)) : others),
    ];
    const main = (targets.length > 0 ? targets : others).find(isRunnable);
    return main ? this.withCode(name, main, candidates, stubs) : this.withoutCode(name, candidates, stubs);
  }

  private withCode(name: string, main: Candidate, candidates: Candidate[], stubs: Candidate[]): Found {
    const rest = candidates.filter(({ folder }) => folder !== undefined && folder !== main.folder);
    const portions =
      main.folder === undefined ? [] : [main, ...(rest.length > 0 && this.localScanner.extendsPath(main) ? rest : [])];
    // Installed stubs describe a release, so they may be out of date for local code.
    const { origin, root } = main.place;
    const usable = stubs.filter(({ place }) => origin !== "local" || place.origin === "local" || place.root === root);
    const separate = usable.find(({ stub }) => stub !== undefined)?.stub;
    const stub = origin === "local" ? (main.stub ?? separate) : (separate ?? main.stub);
    const folders = foldersOf(portions);
    const stubFolders = foldersOf(usable);
    // An extension makes its submodules when it is loaded; a folder of stubs beside it describes them.
    const describesPackage = main.source === undefined && stub !== undefined && basename(stub) === "__init__.pyi";
    if (describesPackage && folders.length === 0) folders.push({ ...main.place, path: dirname(stub) });
    return { location: locationOf(name, Object.assign({}, main, { stub }), folders), folders, stubFolders };
  }

  /** A namespace package, or a module that has only a stub. */
  private withoutCode(name: string, candidates: Candidate[], stubs: Candidate[]): Found | undefined {
    const counts = ({ stub, folder, place }: Candidate): boolean =>
      stub !== undefined || (folder !== undefined && this.scanner(place).holdsModules(folder));
    const portions = candidates.filter(counts);
    const stubPortions = stubs.filter(counts);
    const first = portions[0] ?? stubPortions[0];
    if (first === undefined) return this.impliedParent(name);
    const stub = [...portions, ...stubPortions].find((portion) => portion.stub !== undefined)?.stub;
    const folders = foldersOf(portions);
    const stubFolders = foldersOf(stubPortions);
    const location = locationOf(name, { stub, place: first.place }, folders.length > 0 ? folders : stubFolders);
    return { location, folders, stubFolders };
  }

  /** The namespace package `ns`, when only `ns.inner` is a target or an editable install. */
  private impliedParent(name: string): Found | undefined {
    const place = [...this.targets, ...this.editables].find(([other]) => other.startsWith(`${name}.`))?.[1][0];
    if (place === undefined) return undefined;
    return { location: { ...locationOf(name, { place }, []), isPackage: true }, folders: [], stubFolders: [] };
  }

  private stubPackages(part: string, parent: Found | undefined): Candidate[] {
    if (parent) return parent.stubFolders.map((place) => this.lookIn(place, part));
    const folder = part + STUBS_SUFFIX;
    return this.entries
      .filter(({ path }) => this.tree.kind(path, folder) === "folder")
      .map((place) => ({ ...this.scanner(place).lookAt(join(place.path, folder)), place }));
  }

  private canBeNamespacePortion(candidate: Candidate): boolean {
    return candidate.folder !== undefined && (!isRunnable(candidate) || this.localScanner.extendsPath(candidate));
  }

  private lookIn(place: SearchPlace, part: string): Candidate {
    return Object.assign(this.scanner(place).lookIn(place.path, part), { place });
  }

  private placed(placements: Placements, name: string): Candidate[] {
    return (placements.get(name) ?? []).map((place) => ({ ...this.scanner(place).lookAt(place.path), place }));
  }

  private placedChildren(placements: Placements, parent: string): string[] {
    const prefix = parent === "" ? "" : `${parent}.`;
    return [...placements.keys()]
      .filter((name) => name.startsWith(prefix))
      .map((name) => name.slice(prefix.length).split(".")[0] ?? "")
      .filter((part) => this.find(prefix + part));
  }

  private scanner({ origin }: SearchEntry): ModuleScanner {
    return origin === "local" ? this.localScanner : this.installedScanner;
  }
}

function locationOf(
  name: string,
  { source, stub, compiled, place }: Candidate,
  folders: SearchPlace[],
): ModuleLocation {
  const { root, origin } = place;
  return {
    name,
    isPackage: folders.length > 0,
    source,
    stub,
    compiled,
    folders: folders.map(({ path }) => path),
    root,
    origin,
  };
}

function foldersOf(candidates: readonly Candidate[]): SearchPlace[] {
  return distinct(
    candidates.flatMap(({ folder, place }) => (folder === undefined ? [] : [{ ...place, path: folder }])),
  );
}

function distinct(places: readonly SearchPlace[]): SearchPlace[] {
  const byPath = new Map<string, SearchPlace>();
  for (const place of places) if (!byPath.has(place.path)) byPath.set(place.path, place);
  return [...byPath.values()];
}

function sorted(names: readonly string[]): string[] {
  return [...new Set(names)].sort();
}
