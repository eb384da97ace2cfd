/** What setup.py may learn from the project's files. It can only read, and only inside the project. */
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { ProjectFileError } from "../../storage/config-files.ts";
import { glob } from "../../storage/glob.ts";
import { findPackages } from "../find-packages.ts";
import type { ProjectFolder } from "../project-folder.ts";
import { type Arguments, argument, asString, giveUp, itemsOf, truthOf, type Value } from "./values.ts";

export function joinPaths(parts: readonly Value[]): string {
  return parts.map(asString).reduce((path, part) => {
    if (isAbsolute(part) || path === "") return part;
    return path.endsWith(sep) ? path + part : path + sep + part;
  }, "");
}

function textOf(project: ProjectFolder, path: string): string {
  try {
    return project.text(path);
  } catch (error) {
    if (error instanceof ProjectFileError) giveUp();
    throw error;
  }
}

function kindOf(project: ProjectFolder, path: string): string | undefined {
  return project.relative(path) === undefined ? giveUp() : project.kind(path);
}

function open(project: ProjectFolder, path: string, mode: Value = "r"): Value {
  return /^[rbtU]+$/.test(asString(mode)) ? { kind: "file", text: textOf(project, path) } : giveUp();
}

function matching(project: ProjectFolder, pattern: string, isRecursive: boolean): string[] {
  const inside = project.relative(pattern) ?? giveUp();
  const wanted = isRecursive ? inside : inside.replaceAll("**", "*");
  const found = (["file", "folder"] as const).flatMap((kind) => glob(project.tree, project.path, wanted, { kind }));
  return found.sort().map((path) => (isAbsolute(pattern) ? join(project.path, path) : path));
}

function packages(project: ProjectFolder, given: Arguments, namespaces: boolean): Value {
  const where = asString(argument(given, 0, "where") ?? ".");
  const exclude = itemsOf(argument(given, 1, "exclude") ?? []).map(asString);
  const include = itemsOf(argument(given, 2, "include") ?? ["*"]).map(asString);
  return kindOf(project, where) === "folder" ? findPackages(project, { where, include, exclude, namespaces }) : [];
}

/** Undefined if the function has nothing to do with files. */
export function callFileFunction(project: ProjectFolder, name: string, given: Arguments): Value | undefined {
  const path = (): string => asString(argument(given, 0, "file"));
  switch (name) {
    case "open":
    case "io.open":
    case "codecs.open":
      return open(project, path(), argument(given, 1, "mode"));
    case "os.path.join":
      return joinPaths(given.positional);
    case "os.path.dirname":
      return /[/\\]$/.test(path()) ? path().slice(0, -1) : basename(path()) === path() ? "" : dirname(path());
    case "os.path.basename":
      return /[/\\]$/.test(path()) ? "" : basename(path());
    case "os.path.abspath":
    case "os.path.realpath":
      return resolve(project.path, path());
    case "os.path.normpath":
      return join(path(), ".");
    case "os.path.exists":
      return kindOf(project, path()) !== undefined;
    case "os.path.isfile":
    case "os.path.isdir":
      return kindOf(project, path()) === (name.endsWith("file") ? "file" : "folder");
    case "os.getcwd":
      return project.path;
    case "os.chdir":
      return project.relative(path()) === "" ? null : giveUp();
    case "os.listdir":
      return kindOf(project, path()) === "folder"
        ? [...project.tree.names(resolve(project.path, path()))].sort()
        : giveUp();
    case "glob.glob":
      return matching(project, path(), truthOf(given.keywords.get("recursive") ?? false));
    case "pathlib.Path":
      return { kind: "path", path: joinPaths(given.positional) || "." };
    case "setuptools.find_packages":
    case "setuptools.find_namespace_packages":
      return packages(project, given, name.includes("namespace"));
    default:
      return undefined;
  }
}

export function callPathMethod(project: ProjectFolder, path: string, method: string, given: Arguments): Value {
  switch (method) {
    case "read_text":
    case "read_bytes":
      return textOf(project, path);
    case "open":
      return open(project, path, argument(given, 0, "mode"));
    case "resolve":
    case "absolute":
      return { kind: "path", path: resolve(project.path, path) };
    case "joinpath":
      return { kind: "path", path: joinPaths([path, ...given.positional]) };
    case "with_name":
      return { kind: "path", path: joinPaths([dirname(path), ...given.positional]) };
    case "exists":
      return kindOf(project, path) !== undefined;
    case "is_file":
      return kindOf(project, path) === "file";
    default:
      return giveUp();
  }
}
