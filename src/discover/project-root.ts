/** Tells a project's top folder from the folders in and around it. */
import { basename, dirname, join } from "node:path";
import { PROJECT_FILES } from "../metadata/project-folder.ts";
import { isModuleName, type ModuleScanner, withoutStubsSuffix } from "./module-files.ts";

export function hasProjectFile(folder: string, scanner: ModuleScanner): boolean {
  return PROJECT_FILES.some((name) => scanner.tree.kind(folder, name) === "file");
}

/** Stricter than `hasProjectFile`, since `setup.py` may be a plain module of a namespace package. */
export function isDistribution(folder: string, { tree }: ModuleScanner): boolean {
  if (tree.kind(folder, "pyproject.toml") === "file" || tree.kind(folder, "setup.cfg") === "file") return true;
  try {
    return (
      tree.kind(folder, "setup.py") === "file" &&
      /\b(setuptools|distutils)\b/.test(new TextDecoder().decode(tree.read(join(folder, "setup.py"))))
    );
  } catch {
    return false;
  }
}

/** Tells a project with a stray `__init__.py` from a package that holds a `setup.py`. */
export function isProject(folder: string, scanner: ModuleScanner): boolean {
  if (!hasProjectFile(folder, scanner)) return false;
  if (!scanner.isPackage(folder)) return true;
  const name = withoutStubsSuffix(basename(folder));
  const holdsSource = (child: string): boolean =>
    scanner.tree.kind(folder, child) === "folder" && scanner.holdsModules(join(folder, child));
  return !scanner.isPackage(dirname(folder)) && (!isModuleName(name) || holdsSource(name) || holdsSource("src"));
}
