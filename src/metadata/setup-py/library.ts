/** The parts of Python, distutils and setuptools whose result follows from the project's files. */
import { sep } from "node:path";
import type { Runtime } from "../../model/location.ts";
import type { ProjectFolder } from "../project-folder.ts";
import { callFileFunction } from "./files.ts";
import { dictionaryOf } from "./methods.ts";
import { binary, compare } from "./operators.ts";
import { applyPattern, PATTERN_FLAGS } from "./patterns.ts";
import {
  type Arguments,
  argument,
  asNumber,
  asString,
  giveUp,
  isThing,
  itemsOf,
  printed,
  truthOf,
  type Value,
} from "./values.ts";

export const SETUP = /^(setuptools|distutils\.core)\.setup$/;
const EXTENSION = /^(setuptools(\.extension)?|distutils\.(core|extension))\.Extension$/;
const EXTENSION_PARAMETERS = [
  "name",
  "sources",
  "include_dirs",
  "define_macros",
  "undef_macros",
  "library_dirs",
  "libraries",
];
/** Calls that have no bearing on what is built. */
const HARMLESS = /^(print|sys\.std(out|err)\.(write|flush)|warnings\.\w+)$/;

/** Whether a `try` can count on importing it. */
export function isAlwaysThere(module: string): boolean {
  return /^(setuptools(\.(extension|errors|command\.(build_ext|build_py|sdist|install)))?|distutils\.(core|extension)|builtins|platform|os|os\.path|sys|re|io|codecs|glob|pathlib|ast|warnings|__future__)$/.test(
    module,
  );
}

export function libraryValue(name: string, { version, platform }: Runtime): Value {
  const facts = new Map<string, Value>([
    ["sys.version_info", [...version, "final", 0]],
    ["sys.platform", platform],
    ["sys.argv", ["setup.py", "bdist_wheel"]],
    ["os.name", platform === "win32" ? "nt" : "posix"],
    ["os.sep", sep],
    ["os.path.sep", sep],
    ["os.curdir", "."],
    ["os.pardir", ".."],
  ]);
  return facts.get(name) ?? PATTERN_FLAGS.get(name) ?? { kind: "library", name };
}

export function callLibrary(project: ProjectFolder, name: string, given: Arguments): Value {
  const [first, second] = given.positional;
  if (HARMLESS.test(name))
    return given.keywords.has("file") && !isThing(given.keywords.get("file"), "library") ? giveUp() : null;
  if (/^sys\.path\.(insert|append)$/.test(name))
    return project.relative(asString(given.positional.at(-1))) === "" ? null : giveUp();
  if (name === "dict" || name === "collections.OrderedDict") return dictionaryOf(given);
  if (EXTENSION.test(name)) {
    const named = given.positional.map((value, index): [string, Value] => [
      EXTENSION_PARAMETERS[index] ?? giveUp(),
      value,
    ]);
    return new Map([...named, ...given.keywords]);
  }
  if (name.startsWith("re.")) {
    const flags = asNumber(argument(given, name === "re.compile" ? 1 : 2, "flags") ?? 0);
    const pattern = isThing(first, "pattern") ? first : ({ kind: "pattern", source: asString(first), flags } as const);
    return name === "re.compile" ? pattern : applyPattern(pattern, name.slice(3), asString(second));
  }
  const fromFiles = callFileFunction(project, name, given);
  return fromFiles !== undefined ? fromFiles : given.keywords.size > 0 ? giveUp() : callBuiltin(name, given.positional);
}

function callBuiltin(name: string, [first, second]: Value[]): Value {
  switch (name) {
    case "str":
      return printed(first);
    case "int":
      return second === undefined && /^\d+$/.test(printed(first)) ? Number(printed(first)) : giveUp();
    case "len":
      return itemsOf(first).length;
    case "list":
    case "tuple":
      return itemsOf(first ?? []);
    case "set":
      return [...new Set(itemsOf(first ?? []).map(asString))];
    case "sorted":
      return itemsOf(first).sort(compare);
    case "sum":
      return itemsOf(first).reduce((sum, item) => binary("+", sum, item), second ?? 0);
    case "any":
      return itemsOf(first).some(truthOf);
    case "map":
      return isThing(first, "library") ? itemsOf(second).map((item) => callBuiltin(first.name, [item])) : giveUp();
    case "filter":
      return first === null ? itemsOf(second).filter(truthOf) : giveUp();
    case "compile":
      return asString(first);
    default:
      return giveUp();
  }
}
