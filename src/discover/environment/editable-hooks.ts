/** Reads the tables in the import hooks that build back ends generate for editable installs. They are never run. */
import { basename, dirname, isAbsolute } from "node:path";
import { isFile, isFolder } from "../../storage/disk.ts";

/** A string as `repr` writes it. */
const STRING = String.raw`u?('(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*")`;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

function unquote(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(/\\(x[\da-f]{2}|u[\da-f]{4}|U00(?:0[\da-f]|10)[\da-f]{4}|.)/g, (_, code: string) =>
      code.length > 1 ? String.fromCodePoint(Number.parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
    );
}

/** The folders in calls of `site.addsitedir`, by which one environment is laid over another. */
export function addedSiteFolders(line: string): string[] {
  if (!line.includes("addsitedir")) return [];
  return [...line.matchAll(new RegExp(String.raw`addsitedir\(\s*${STRING}`, "g"))].map(([, path = ""]) =>
    unquote(path),
  );
}

/** The generated module that a `.pth` line imports, if it is one of these hooks. */
export function hookImportedBy(line: string): string | undefined {
  const name = /^import[ \t]+(\w+)/.exec(line)?.[1];
  return name?.startsWith("_") && !/^_(distutils_hack|virtualenv)$/.test(name) ? name : undefined;
}

/** Dotted names, each with its folder or file. */
export function packagesOfHook(source: string): [string, string][] {
  const setuptools = /^(?:MAPPING|NAMESPACES)\b[^=\n]*= *\{.*/gm;
  const scikitBuild = /^install\(\{[^\n]*?\}, [{[]/gm;
  const tables = [...(source.match(setuptools) ?? []), ...(source.match(scikitBuild) ?? [])].join("\n");
  const pairs = [
    ...tables.matchAll(new RegExp(String.raw`${STRING}: \[?${STRING}`, "g")),
    ...source.matchAll(new RegExp(String.raw`\.map_module\(${STRING}, *${STRING}\)`, "g")),
  ];
  return pairs.flatMap(([, name = "", path = ""]): [string, string][] => {
    const place = moduleAt(unquote(path));
    return place === undefined ? [] : [[unquote(name), place]];
  });
}

/** setuptools leaves off a module's suffix; the others name a package by its `__init__.py`. */
function moduleAt(path: string): string | undefined {
  if (!isAbsolute(path)) return undefined;
  if (basename(path).startsWith("__init__.")) return dirname(path);
  return isFolder(path) ? path : [`${path}.py`, path].find(isFile);
}
