/** What pyproject.toml, setup.cfg and setup.py say about where a project's code is. */
import { basename, join } from "node:path";
import { ProjectFolder } from "../metadata/project-folder.ts";
import { Settings } from "../metadata/settings.ts";
import { readSetupPy } from "../metadata/setup-py.ts";
import { PyglassError } from "../model/diagnostic.ts";
import { OUTSIDE_CHECKOUT } from "../storage/boundary.ts";
import { at, entriesOf, iniList, parseIni, parseToml, strings } from "../storage/config-files.ts";
import { causeOf } from "../storage/disk.ts";
import type { FileTree } from "../storage/file-tree.ts";
import { UnreadableFile } from "../storage/read-file.ts";

/** Paths are relative to the project. Names may be dotted or have slashes, and may hold `*`. */
export interface Declarations {
  projectName: string | undefined;
  /** Folders that hold top-level modules. */
  roots: string[];
  /** What to take from the roots; if empty, whatever looks like the product. */
  include: string[];
  exclude: string[];
  /** The top-level names that setup.py installs. `find_packages()` often sweeps up tests, so not all are the product. */
  shipped: string[];
  /** Packages that have a folder of their own choosing, by dotted name. */
  placed: [string, string][];
  /** The folders of a workspace's other projects. */
  members: string[];
}

export function readDeclarations(folder: string, tree: FileTree): Declarations {
  const read = (name: string): string => {
    const file = join(folder, name);
    try {
      return tree.kind(folder, name) === "file" ? new TextDecoder().decode(tree.read(file, "config")) : "";
    } catch (error) {
      // Reading the project's metadata reports it.
      if (error instanceof UnreadableFile && error.code === OUTSIDE_CHECKOUT) return "";
      throw new PyglassError("failed", `${file}: cannot be read: ${causeOf(error)}`);
    }
  };
  const toml = parseToml(read("pyproject.toml"), join(folder, "pyproject.toml"));
  const ini = iniLists(read("setup.cfg"));
  const tool = at(toml, "tool");
  const declared: Declarations = {
    projectName: strings(at(toml, "project", "name") ?? at(tool, "poetry", "name") ?? ini.get("metadata.name"))[0],
    roots: [],
    include: [],
    exclude: [],
    shipped: [],
    placed: [],
    members: strings(at(tool, "uv", "workspace", "members")),
  };
  addSetuptools(declared, at(tool, "setuptools"));
  addSetuptools(declared, setupCfgAsTable(ini));
  addOtherBackEnds(declared, tool);
  const script = read("setup.py");
  if (!namesItsCode(declared) && /\b(package_dir|py_modules)\b|\bpackages\s*=\s*[[(]/.test(script))
    addSetupPy(declared, new ProjectFolder(folder, tree));
  // For a script that cannot be followed as far as its `setup()`.
  const inSetupPy = /\bpackage_dir\s*=\s*\{\s*(?:""|'')\s*:\s*["']([^"'\n]+)["']/.exec(script)?.[1];
  if (declared.roots.length === 0 && inSetupPy) declared.roots.push(inSetupPy);
  return declared;
}

export function namesItsCode({ roots, include, placed }: Declarations): boolean {
  return roots.length + include.length + placed.length > 0;
}

function addSetupPy(declared: Declarations, project: ProjectFolder): void {
  const settings = new Settings({ file: join(project.path, "setup.py"), line: 0 });
  settings.attempt(undefined, () =>
    readSetupPy(project, { version: [3, 13, 0], platform: process.platform }, settings),
  );
  declared.projectName ??= strings(settings.get("name"))[0];
  const isComplete = !settings.problems.some(({ key }) => key === "packages" || key === "py_modules");
  const listed = isComplete ? [...strings(settings.get("packages")), ...strings(settings.get("py_modules"))] : [];
  const extensions = [settings.get("ext_modules")].flat().flatMap((each) => strings(at(each, "name")));
  if (listed.length > 0) declared.shipped = [...listed, ...extensions].map((name) => name.replace(/[./].*/, ""));
  for (const [name, value] of entriesOf(settings.get("package_dir"))) {
    const folder = typeof value === "string" ? project.relative(value) : undefined;
    if (folder === undefined || folder === name.replaceAll(".", "/")) continue;
    if (name === "") declared.roots.push(folder);
    else if (listed.length > 0 ? listed.includes(name) : !name.includes(".")) declared.placed.push([name, folder]);
  }
}

function addSetuptools(declared: Declarations, table: unknown): void {
  const find = at(table, "packages", "find");
  for (const [name, folder] of Object.entries(at(table, "package-dir") ?? {})) {
    if (typeof folder !== "string") continue;
    if (name === "") declared.roots.push(folder);
    else declared.placed.push([name, folder]);
  }
  declared.roots.push(...strings(at(find, "where")));
  declared.exclude.push(...strings(at(find, "exclude")));
  const packages = [...strings(at(table, "packages")), ...strings(at(find, "include"))];
  // `find` with no patterns takes everything, so naming a module must not narrow it.
  if (find === undefined || packages.length > 0)
    declared.include.push(...packages, ...strings(at(table, "py-modules")));
}

function addOtherBackEnds(declared: Declarations, tool: unknown): void {
  const hatch = (key: string): string[] =>
    strings(at(tool, "hatch", "build", "targets", "wheel", key) ?? at(tool, "hatch", "build", key));
  const poetry = at(tool, "poetry", "packages");
  const poetryPackages: unknown[] = Array.isArray(poetry) ? poetry : [];
  const uv = at(tool, "uv", "build-backend");
  const roots = [
    ...hatch("sources"),
    ...poetryPackages.flatMap((entry) => strings(at(entry, "from") ?? ".")),
    ...strings(at(tool, "pdm", "build", "package-dir")),
    ...strings(at(uv, "module-root")),
    ...strings(at(tool, "maturin", "python-source")),
  ];
  declared.roots.push(...roots);
  const paths = [
    ...hatch("only-include"),
    // Hatch looks for what to include only within the packages, if they are listed.
    ...(hatch("packages").length > 0 ? [] : hatch("include")),
    ...strings(at(tool, "pdm", "build", "includes")),
    ...poetryPackages.flatMap((entry) => strings(at(entry, "include"))),
  ];
  declared.include.push(
    ...paths.map((path) => withinRoot(path, [...roots, "src"])),
    ...strings(at(tool, "flit", "module", "name") ?? at(tool, "flit", "metadata", "module")),
    ...strings(at(uv, "module-name")),
  );
  // Both install the last folder of each path at the top level.
  for (const path of [...hatch("packages"), ...strings(at(tool, "scikit-build", "wheel", "packages"))]) {
    declared.placed.push([basename(path).replace(/\.py$/, ""), path]);
  }
}

function withinRoot(path: string, roots: readonly string[]): string {
  const plain = path.replace(/^\.?\//, "");
  const root = roots.map((each) => `${each.replace(/\/$/, "")}/`).find((each) => plain.startsWith(each));
  return plain.slice(root?.length ?? 0);
}

/** `section.key` → the items of its value. */
function iniLists(text: string): Map<string, string[]> {
  return new Map(
    parseIni(text).entries.map(({ section, key, value }) => [
      `${section}.${key.replaceAll("-", "_")}`,
      iniList(value.replaceAll("\n", ",")),
    ]),
  );
}

/** The same settings in the shape of `[tool.setuptools]`. */
function setupCfgAsTable(ini: ReadonlyMap<string, string[]>): unknown {
  const packages = ini.get("options.packages");
  const find = Object.fromEntries(
    ["where", "include", "exclude"].map((key) => [key, ini.get(`options.packages.find.${key}`)]),
  );
  const folders = (ini.get("options.package_dir") ?? []).map((item) => item.split("=").map((side) => side.trim()));
  return {
    "package-dir": Object.fromEntries(folders),
    packages: packages?.[0]?.endsWith(":") ? { find } : packages,
    "py-modules": ini.get("options.py_modules"),
  };
}
