/** Wildcards in the paths that a user gives. */
import { join, parse, resolve } from "node:path";
import { FileTree } from "./file-tree.ts";
import { nameMatches } from "./glob.ts";

/** Expands as a shell would, for config files and for Windows. A pattern that matches nothing is kept as it is. */
export function expandWildcards(name: string, cwd: string): string[] {
  if (!/[*?]/.test(name)) return [name];
  const tree = new FileTree();
  const within = (folder: string, part: string): string[] =>
    [...tree.names(resolve(cwd, folder))]
      .filter((entry) => nameMatches(part, entry) && (part.startsWith(".") || !entry.startsWith(".")))
      .sort();
  const { root } = parse(name);
  let paths = [root];
  for (const part of name.slice(root.length).split(process.platform === "win32" ? /[/\\]/ : "/")) {
    const entriesIn = (folder: string): string[] => (/[*?[]/.test(part) ? within(folder, part) : [part]);
    paths = paths.flatMap((folder) => entriesIn(folder).map((entry) => join(folder, entry)));
  }
  const present = paths.filter((path) => tree.kindAt(resolve(cwd, path)) !== undefined);
  return present.length > 0 ? present : [name];
}
