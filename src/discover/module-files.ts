/** Which entries of one folder make up which module. */
import { basename, dirname, join } from "node:path";
import type { FileTree } from "../storage/file-tree.ts";

export interface ModuleFiles {
  source?: string | undefined;
  compiled?: string | undefined;
  stub?: string | undefined;
  /** The package's folder. With neither source nor compiled file, it is a portion of a namespace package. */
  folder?: string | undefined;
}

export const STUBS_SUFFIX = "-stubs";
const NEVER_PACKAGES = new Set(["__pycache__", "node_modules"]);
/** Bounds the search for Python in a folder that may be a data set. */
const MAX_FOLDERS_SEARCHED = 500;
const EXTENDS_PATH = /^[^#\n]*?\b(?:extend_path\(\s*__path__|declare_namespace\(\s*__name__)/m;

/** Digits may come first, as in Django's `0001_initial`, which `importlib` can load. */
export function isModuleName(name: string): boolean {
  return /^\w+$/.test(name) || (/[^\0-~]/.test(name) && /^\p{XID_Continue}+$/u.test(name));
}

export function withoutStubsSuffix(name: string): string {
  return name.endsWith(STUBS_SUFFIX) ? name.slice(0, -STUBS_SUFFIX.length) : name;
}

export function isRunnable(files: ModuleFiles): boolean {
  return files.source !== undefined || files.compiled !== undefined;
}

export function stemOf(file: string): string {
  const dot = file.indexOf(".");
  return dot < 0 ? file : file.slice(0, dot);
}

function suffixOf(file: string): string {
  return file.slice(stemOf(file).length);
}

export class ModuleScanner {
  readonly tree: FileTree;
  private readonly extensionSuffixes: readonly string[] | undefined;
  private readonly suffixesByFolder = new Map<string, string[]>();
  private readonly holdsPython = new Map<string, boolean>();

  /** With no `extensionSuffixes`, an extension built for any Python counts. */
  constructor(tree: FileTree, extensionSuffixes?: readonly string[]) {
    this.tree = tree;
    this.extensionSuffixes = extensionSuffixes;
  }

  /** What Python would take for `name` here: a package, else a module, else a plain folder. */
  lookIn(folder: string, name: string): ModuleFiles {
    const inPackage = this.tree.kind(folder, name) === "folder" ? this.packageAt(join(folder, name)) : {};
    if (isRunnable(inPackage)) return inPackage;
    const inFiles = this.filesNamed(folder, name);
    const stub = inPackage.stub ?? inFiles.stub;
    return Object.assign(isRunnable(inFiles) ? inFiles : inPackage, { stub });
  }

  /** The module at exactly this path, even if Python would prefer another of the same name beside it. */
  lookAt(path: string): ModuleFiles {
    const kind = this.tree.kindAt(path);
    if (kind !== "file") return kind === "folder" ? this.packageAt(path) : {};
    const stem = stemOf(basename(path));
    const suffix = suffixOf(basename(path));
    if (!this.isModuleSuffix(suffix)) {
      return suffix.endsWith(".pyi") ? { stub: path } : { source: path };
    }
    const found = this.lookIn(dirname(path), stem);
    const files = found.folder === undefined ? found : this.filesNamed(dirname(path), stem);
    if (suffix === ".py") return { ...files, source: path };
    return suffix === ".pyi" ? { ...files, stub: path } : { ...files, compiled: path };
  }

  /** The names of the modules and packages in a folder, unsorted. */
  modulesIn(folder: string): string[] {
    const names = new Set(this.stemsIn(folder));
    for (const name of this.tree.names(folder)) {
      if (this.isSubfolder(folder, name) && this.holdsModules(join(folder, name))) names.add(name);
    }
    names.delete("__init__");
    return [...names];
  }

  /** The names that have a `-stubs` package in a folder. */
  stubPackagesIn(folder: string): string[] {
    return [...this.tree.names(folder)]
      .filter((entry) => entry.endsWith(STUBS_SUFFIX) && this.holdsModules(join(folder, entry)))
      .map(withoutStubsSuffix)
      .filter(isModuleName);
  }

  isPackage(folder: string): boolean {
    const init = this.filesNamed(folder, "__init__");
    return isRunnable(init) || init.stub !== undefined;
  }

  /** Whether a package merges with those of the same name elsewhere on the path, by `pkgutil` or `pkg_resources`. */
  extendsPath({ source, folder }: ModuleFiles): boolean {
    return source !== undefined && folder !== undefined && EXTENDS_PATH.test(this.tree.text(source));
  }

  /** Whether there is a module in the folder, or in a folder below that could be imported. */
  holdsModules(top: string): boolean {
    let holds = this.holdsPython.get(top);
    if (holds === undefined) {
      holds = this.searchForModules(top);
      this.holdsPython.set(top, holds);
    }
    return holds;
  }

  private searchForModules(top: string): boolean {
    const queue = [top];
    for (const folder of queue) {
      if (this.tree.kind(folder, "pyvenv.cfg") || this.tree.kind(folder, "conda-meta")) continue;
      if (this.stemsIn(folder).length > 0) return true;
      for (const name of this.tree.names(folder)) {
        if (queue.length < MAX_FOLDERS_SEARCHED && this.isSubfolder(folder, name)) queue.push(join(folder, name));
      }
    }
    return false;
  }

  private isSubfolder(folder: string, name: string): boolean {
    return (
      isModuleName(name) &&
      !NEVER_PACKAGES.has(name) &&
      this.tree.kind(folder, name) === "folder" &&
      !this.tree.loopsBack(folder, name)
    );
  }

  private packageAt(folder: string): ModuleFiles {
    return Object.assign(this.filesNamed(folder, "__init__"), { folder });
  }

  private filesNamed(folder: string, stem: string): ModuleFiles {
    const firstWith = (suffixes: readonly string[]): string | undefined => {
      const suffix = suffixes.find((each) => this.tree.kind(folder, stem + each) === "file");
      return suffix && join(folder, stem + suffix);
    };
    const source = firstWith([".py"]);
    const extension = firstWith(this.extensionSuffixes ?? this.extensionSuffixesIn(folder));
    return { source, stub: firstWith([".pyi"]), compiled: extension ?? (source ? undefined : firstWith([".pyc"])) };
  }

  /** The names of the modules that are files here, `__init__` among them. */
  private stemsIn(folder: string): string[] {
    return [...this.tree.names(folder)]
      .filter((name) => this.isModuleSuffix(suffixOf(name)) && this.tree.kind(folder, name) === "file")
      .map(stemOf)
      .filter(isModuleName);
  }

  private extensionSuffixesIn(folder: string): string[] {
    let suffixes = this.suffixesByFolder.get(folder);
    if (suffixes === undefined) {
      const files = [...this.tree.names(folder)].filter((name) => name.endsWith(".so") || name.endsWith(".pyd"));
      suffixes = [...new Set(files.map(suffixOf))].filter((suffix) => this.isExtension(suffix)).sort();
      this.suffixesByFolder.set(folder, suffixes);
    }
    return suffixes;
  }

  private isModuleSuffix(suffix: string): boolean {
    return suffix === ".py" || suffix === ".pyi" || suffix === ".pyc" || this.isExtension(suffix);
  }

  private isExtension(suffix: string): boolean {
    return this.extensionSuffixes?.includes(suffix) ?? /^(\.[\w-]+)?\.(so|pyd)$/.test(suffix);
  }
}
