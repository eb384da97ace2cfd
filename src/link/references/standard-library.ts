/** Where docs.python.org documents a name, worked out with no download. */
import { parentName } from "../../model/objects.ts";
import table from "./standard-library.json" with { type: "json" };

const ROOT = "https://docs.python.org/3/";

interface Pages {
  modules: ReadonlySet<string>;
  /** A name's page is that of its longest prefix here. */
  byPrefix: ReadonlyMap<string, string>;
}

let pages: Pages | undefined;

function loadPages(): Pages {
  const modules = table.modules.split(" ");
  const moved = Object.entries(table.pages).flatMap(([page, names]) =>
    names.split(" ").map((name): [string, string] => [name, page]),
  );
  const usual = modules.map((name): [string, string] => [name, `library/${name}`]);
  return { modules: new Set(modules), byPrefix: new Map([...usual, ...moved]) };
}

/** A public name that its module's page does not describe leads to the top of that page. */
export function standardLibraryAddress(name: string): string | undefined {
  pages ??= loadPages();
  const { modules, byPrefix } = pages;
  if (/\._(?!_\w+__$)/.test(name) && !byPrefix.has(name)) return undefined;
  let prefix = name;
  while (prefix !== "" && !byPrefix.has(prefix)) prefix = parentName(prefix);
  if (prefix === "" || (prefix === "builtins" && name !== prefix)) return undefined;
  const anchor = modules.has(name) ? `module-${name}` : name.replace(/^builtins\./, "");
  return `${ROOT}${byPrefix.get(prefix)}.html#${encodeURIComponent(anchor)}`;
}
