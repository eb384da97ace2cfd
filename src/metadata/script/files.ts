/** What a script may learn from the project's files. It can only read, and only inside the project. */
import { basename, dirname, extname, isAbsolute, join, relative, resolve, sep } from "node:path";
import {
  type Arguments,
  argumentsFor,
  asBoolean,
  asInteger,
  asString,
  bytes,
  fail,
  fromPlainData,
  is,
  type LibraryFunction,
  objectWith,
  type PythonObject,
  raise,
  sequence,
  Unknown,
  type Value,
} from "../../python/evaluate/values.ts";
import { isInside } from "../../storage/boundary.ts";
import { ProjectFileError, parseToml } from "../../storage/config-files.ts";
import { glob } from "../../storage/glob.ts";
import type { ProjectFolder } from "../project-folder.ts";

/** Looking at the disk takes about as long as this many steps. */
const STEPS_OF_A_LOOKUP = 20;

export function pathText(value: Value | undefined): string {
  return is(value, "object") && value.type === "path" ? (value.text ?? "") : asString(value);
}

export function readText(project: ProjectFolder, path: string): string {
  try {
    return project.text(path);
  } catch (error) {
    if (!(error instanceof ProjectFileError)) throw error;
    throw new Unknown(
      project.relative(path) === undefined ? "reads a file outside the project" : "reads a file that cannot be read",
    );
  }
}

function joinPaths(parts: readonly Value[]): string {
  return parts.map(pathText).reduce((path, part) => {
    if (isAbsolute(part) || path === "") return part;
    return path.endsWith(sep) ? path + part : path + sep + part;
  }, "");
}

function fileObject(text: string, isBinary: boolean): PythonObject {
  let unread = text;
  const wrap = (part: string): Value => (isBinary ? bytes(part) : part);
  const take = (length: number): string => {
    const taken = unread.slice(0, length);
    unread = unread.slice(length);
    return taken;
  };
  const iterate = (): Value[] => (take(unread.length).match(/[^\n]*\n|[^\n]+/g) ?? []).map(wrap);
  const file = objectWith("file", {
    read: ({ positional }) => (positional.length > 0 ? fail() : wrap(take(unread.length))),
    readline: () => wrap(take(unread.indexOf("\n") + 1 || unread.length)),
    readlines: () => sequence("list", iterate()),
    close: () => null,
  });
  return { ...file, iterate, data: text };
}

/** `json.load`, `tomllib.loads` and the like. */
function parser(parse: (text: string) => unknown): LibraryFunction {
  return (evaluator, given) => {
    const [source] = argumentsFor(given, "source");
    const text = is(source, "object") && source.type === "file" ? String(source.data) : asString(source);
    evaluator.spend(text.length / 64);
    try {
      return fromPlainData(parse(text));
    } catch {
      return fail();
    }
  };
}

/** Takes note of what a script would write. Nothing reaches the disk. */
export interface FileWriter {
  open(path: string): PythonObject;
}

/** `folder` is the current one. */
export function fileFunctions(
  project: ProjectFolder,
  folder: string,
  writer?: FileWriter,
): Record<string, LibraryFunction> {
  const kindOf = (path: string): string | undefined => {
    if (project.relative(resolve(folder, path)) === undefined) throw new Unknown("looks outside the project");
    return project.kind(resolve(folder, path));
  };
  const textOf = (path: string): string =>
    kindOf(path) === undefined ? raise("FileNotFoundError") : readText(project, resolve(folder, path));
  const open = (path: string, { positional, keywords }: Arguments): Value => {
    const mode = asString(positional[0] ?? keywords.get("mode") ?? "r");
    if (writer !== undefined && /^wt?$/.test(mode)) return writer.open(resolve(folder, path));
    return /^[rbtU]+$/.test(mode) ? fileObject(textOf(path), mode.includes("b")) : fail();
  };
  const matching = (pattern: string, isRecursive: boolean): string[] => {
    const inside = project.relative(resolve(folder, pattern)) ?? fail();
    const wanted = isRecursive ? inside : inside.replaceAll("**", "*");
    const found = (["file", "folder"] as const).flatMap((kind) => glob(project.tree, project.path, wanted, { kind }));
    return found
      .sort()
      .map((path) => (isAbsolute(pattern) ? join(project.path, path) : relative(folder, join(project.path, path))));
  };
  const pathObject = (written: string): PythonObject => {
    const steps = written
      .replaceAll("/", sep)
      .split(sep)
      .filter((step, index) => step !== "." && (step !== "" || index === 0));
    const path = steps.join(sep) || (isAbsolute(written) ? sep : ".");
    const methods = objectWith("path", {
      name: basename(path),
      suffix: extname(path),
      stem: basename(path, extname(path)),
      read_text: () => textOf(path),
      read_bytes: () => bytes(textOf(path)),
      open: (given) => open(path, given),
      write_text({ positional: [text = null] }) {
        const write = (writer ?? fail()).open(resolve(folder, path)).attribute?.("write");
        return (is(write, "object") ? write.call : undefined)?.({ positional: [text], keywords: new Map() }) ?? null;
      },
      resolve: () => pathObject(resolve(folder, path)),
      absolute: () => pathObject(joinPaths([folder, path])),
      as_posix: () => path.replaceAll(sep, "/"),
      joinpath: ({ positional }) => pathObject(joinPaths([path, ...positional])),
      with_name: ({ positional }) => pathObject(joinPaths([dirname(path), ...positional])),
      with_suffix: ({ positional }) =>
        pathObject(path.slice(0, path.length - extname(path).length) + asString(positional[0])),
      parts: sequence("tuple", path === "." ? [] : steps.map((step) => step || sep)),
      relative_to({ positional }) {
        const base = joinPaths(positional);
        const isBelow = isAbsolute(base) === isAbsolute(path) && isInside(resolve(folder, path), resolve(folder, base));
        return isBelow ? pathObject(relative(resolve(folder, base), resolve(folder, path))) : raise("ValueError");
      },
      glob: ({ positional }) =>
        sequence("iterator", matching(join(path, asString(positional[0])), true).map(pathObject)),
      rglob: ({ positional }) =>
        sequence("iterator", matching(join(path, "**", asString(positional[0])), true).map(pathObject)),
      exists: () => kindOf(path) !== undefined,
      is_file: () => kindOf(path) === "file",
      is_dir: () => kindOf(path) === "folder",
    });
    const ancestor = (operator: string, index: Value): Value => {
      const level = operator === "[]" ? asInteger(index) : -1;
      return level >= 0 && level < steps.length - 1 ? pathObject(steps.slice(0, -level - 1).join(sep) || sep) : fail();
    };
    const attribute = (name: string): Value | undefined =>
      name === "parent"
        ? pathObject(dirname(path))
        : name === "parents"
          ? { kind: "object", type: "parents", operate: ancestor }
          : methods.attribute?.(name);
    const operate = (operator: string, right: Value): Value =>
      pathObject(joinPaths(operator === "/" ? [path, right] : operator === "r/" ? [right, path] : fail()));
    return { kind: "object", type: "path", text: path, attribute, operate };
  };
  const ofPath =
    (work: (path: string, others: Arguments) => Value): LibraryFunction =>
    (evaluator, { positional: [path, ...positional], keywords }) => {
      evaluator.spend(STEPS_OF_A_LOOKUP);
      return work(pathText(path ?? keywords.get("file")), { positional, keywords });
    };
  const head = (path: string): string =>
    /[/\\]$/.test(path) ? path.slice(0, -1) : basename(path) === path ? "" : dirname(path);
  const tail = (path: string): string => (/[/\\]$/.test(path) ? "" : basename(path));
  const toml = parser((text) => parseToml(text, ""));
  return {
    open: ofPath(open),
    "io.open": ofPath(open),
    "codecs.open": ofPath((path, given) =>
      given.keywords.has("encoding") || given.positional.length > 1
        ? open(path, { ...given, positional: [asString(given.positional[0] ?? "r").replace("b", "")] })
        : open(path, given),
    ),
    "os.path.join": (_, { positional }) => joinPaths(positional),
    "os.path.dirname": ofPath(head),
    "os.path.basename": ofPath(tail),
    "os.path.split": ofPath((path) => sequence("tuple", [head(path), tail(path)])),
    "os.path.abspath": ofPath((path) => resolve(folder, path)),
    "os.path.realpath": ofPath((path) => resolve(folder, path)),
    "os.path.normpath": ofPath((path) => join(path, ".")),
    "os.path.exists": ofPath((path) => kindOf(path) !== undefined),
    "os.path.isfile": ofPath((path) => kindOf(path) === "file"),
    "os.path.isdir": ofPath((path) => kindOf(path) === "folder"),
    "os.fspath": ofPath((path) => path),
    "os.getcwd": () => folder,
    "os.chdir": ofPath((path) => (resolve(folder, path) === folder ? null : fail())),
    "os.listdir": ofPath((path) =>
      kindOf(path) === "folder" ? fromPlainData([...project.tree.names(resolve(folder, path))].sort()) : fail(),
    ),
    "glob.glob": ofPath((path, { keywords }) =>
      fromPlainData(matching(path, asBoolean(keywords.get("recursive") ?? false))),
    ),
    "pathlib.Path": (_, { positional }) => pathObject(joinPaths(positional)),
    "pathlib.Path.cwd": () => pathObject(folder),
    "json.load": parser(JSON.parse),
    "json.loads": parser(JSON.parse),
    ...Object.fromEntries(
      ["tomllib", "tomli", "toml"].flatMap((module) => [
        [`${module}.load`, toml],
        [`${module}.loads`, toml],
      ]),
    ),
  };
}
