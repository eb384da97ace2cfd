/** The modules and package data that are installed on the search path. */
import { join, posix } from "node:path";
import { packageDirsOf } from "../../metadata/directives.ts";
import { folderOfPackage } from "../../metadata/find-packages.ts";
import { glob, nameMatches } from "../../storage/glob.ts";
import type { PackagingJob } from "../job.ts";
import { type DeclaredPackages, discoverModules } from "./auto-discovery.ts";
import { existing } from "./disk-files.ts";

const TYPE_INFORMATION = ["*.pyi", "py.typed"];

/** Installed path → path in the project. */
export type Placement = Map<string, string>;

export interface LibraryLayout {
  /** Package → its folder in the project. */
  packages: Map<string, string>;
  modules: Placement;
}

function declaredModules(job: PackagingJob): DeclaredPackages {
  const { settings } = job;
  const packageDirs = packageDirsOf(settings);
  const isListed = settings.has("packages") || settings.has("py_modules");
  if (!isListed && (job.hasProjectTable || !settings.has("ext_modules"))) return discoverModules(job, packageDirs);
  const dotted = (key: string): string[] =>
    settings.list(key).map((name) => name.replace(/^\.$|\/$/, "").replaceAll("/", "."));
  return { packages: dotted("packages"), modules: dotted("py_modules"), packageDirs };
}

function installedPath(packageName: string, file: string): string {
  return posix.join(...packageName.split("."), file);
}

export function libraryOf(job: PackagingJob): LibraryLayout {
  const { project } = job;
  const declared = declaredModules(job);
  const library: LibraryLayout = { packages: new Map(), modules: new Map() };
  for (const name of declared.packages) {
    const folder = existing(job, "packages", folderOfPackage(name, declared.packageDirs), "folder");
    library.packages.set(name, folder);
    for (const file of glob(project.tree, join(project.path, folder), "*.py")) {
      const source = posix.join(folder, file);
      if (source !== "setup.py") library.modules.set(installedPath(name, file), source);
    }
  }
  for (const module of declared.modules) {
    const dot = module.lastIndexOf(".");
    const [owner, file] = [module.slice(0, Math.max(dot, 0)), `${module.slice(dot + 1)}.py`];
    const folder = folderOfPackage(owner, declared.packageDirs);
    const needsInit = owner !== "" && project.kind(join(folder, "__init__.py")) === "file";
    for (const each of needsInit ? [file, "__init__.py"] : [file]) {
      library.modules.set(installedPath(owner, each), existing(job, "py_modules", join(folder, each)));
    }
  }
  return library;
}

/** `listed` are the source distribution's files, which count as data under `include_package_data`. */
export function packageDataOf(
  { project, settings }: PackagingJob,
  { packages }: LibraryLayout,
  listed: Iterable<string> = [],
): Placement {
  const patternsOf = (key: string, name: string): string[] =>
    settings
      .table(key)
      .flatMap(([owner, patterns]) => (["", "*", name].includes(owner) ? settings.list(key, patterns) : []));
  const found = new Map<string, string[]>();
  for (const [name, folder] of packages) {
    const patterns = [...TYPE_INFORMATION, ...patternsOf("package_data", name)].map((each) =>
      each.replaceAll("\\", "/"),
    );
    const absolute = patterns.find((pattern) => /^(\/|[a-z]:)/i.test(pattern));
    if (absolute)
      throw settings.fault("package_data", `names '${absolute}', but its paths must be relative to the package`);
    found.set(
      name,
      patterns.flatMap((pattern) => glob(project.tree, join(project.path, folder), pattern)),
    );
  }
  const owners = new Map([...packages].map(([name, folder]) => [folder || ".", name]));
  for (const file of listed) {
    let folder = posix.dirname(file);
    while (folder !== "." && !owners.has(folder)) folder = posix.dirname(folder);
    const name = owners.get(folder);
    const inner = posix.relative(folder, file);
    if (name !== undefined && (inner.includes("/") || !inner.endsWith(".py"))) found.get(name)?.push(inner);
  }

  const data: Placement = new Map();
  for (const [name, files] of found) {
    const excluded = patternsOf("exclude_package_data", name);
    for (const file of files.filter((each) => !excluded.some((pattern) => nameMatches(pattern, each)))) {
      const [path, source] = [installedPath(name, file), project.relative(join(packages.get(name) ?? "", file))];
      if (source === undefined || path.startsWith("../"))
        throw settings.fault("package_data", `names '${file}', which is outside the distribution`);
      data.set(path, source);
    }
  }
  return data;
}
