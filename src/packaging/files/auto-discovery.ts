/** The packages of a project that lists none, by the rules that setuptools documents. */
import { join } from "node:path";
import { isModuleName, withoutStubsSuffix } from "../../discover/module-files.ts";
import { findPackages } from "../../metadata/find-packages.ts";
import { ProjectFileError } from "../../storage/config-files.ts";
import { glob, nameMatches } from "../../storage/glob.ts";
import type { PackagingJob } from "../job.ts";

const RESERVED_NAMES = "[._]* test tests example examples build benchmark benchmarks exercise exercises";
const RESERVED_FOLDERS = `${RESERVED_NAMES} ci bin debian doc docs documentation manpages news newsfragments changelog
  unit_test unit_tests scripts tools util utils python dist venv env requirements tasks fabfile site_scons htmlcov`;
const RESERVED_MODULES = `${RESERVED_NAMES} setup conftest toxfile noxfile pavement dodo tasks fabfile
  [Ss][Cc]onstruct conanfile manage`;

export interface DeclaredPackages {
  packages: string[];
  modules: string[];
  packageDirs: ReadonlyMap<string, string>;
}

export function discoverModules(
  { project, settings }: PackagingJob,
  packageDirs: ReadonlyMap<string, string>,
): DeclaredPackages {
  const packagesIn = (where: string, exclude: string[] = []): string[] =>
    findPackages(project, { where, include: ["*"], exclude, namespaces: true });
  const modulesIn = (where: string): string[] =>
    glob(project.tree, join(project.path, where), "*.py")
      .map((file) => file.slice(0, -".py".length))
      .filter(isModuleName);

  const placed = [...packageDirs].filter(([name]) => name !== "");
  if (placed.length > 0) {
    const packages = placed.flatMap(([name, folder]) => [
      name,
      ...packagesIn(folder).map((inner) => `${name}.${inner}`),
    ]);
    return { packages, modules: [], packageDirs };
  }
  const source = packageDirs.get("") ?? "src";
  if (project.kind(source) === "folder") {
    return { packages: packagesIn(source), modules: modulesIn(source), packageDirs: new Map([["", source]]) };
  }

  const reserved = RESERVED_FOLDERS.split(/\s+/).flatMap((name) => [name, `${name}.*`]);
  const packages = packagesIn(".", reserved).filter((name) =>
    name.split(".").every((part, index) => isModuleName(index === 0 ? withoutStubsSuffix(part) : part)),
  );
  const isReserved = (name: string): boolean =>
    RESERVED_MODULES.split(/\s+/).some((pattern) => nameMatches(pattern, name));
  const modules = packages.length > 0 ? [] : modulesIn(".").filter((name) => !isReserved(name));
  const tops = [...packages.filter((name) => !name.includes(".") && !name.endsWith("-stubs")), ...modules];
  if (tops.length > 1) {
    const problem = `cannot tell which of ${tops.join(", ")} to distribute. List them in 'packages' or 'py_modules', or move them to src/.`;
    throw new ProjectFileError(settings.placeOf("packages"), problem);
  }
  return { packages, modules, packageDirs };
}
