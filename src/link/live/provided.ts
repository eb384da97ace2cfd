/** Puts the pages of a module's `__inspect__` on its members, and makes up members for the paths that have none. */
import type { LiveClass, LiveMember, LiveModule } from "../../model/live.ts";
import { isName } from "../../python/words.ts";

export function withProvidedPages(original: LiveModule, moduleName: string): LiveModule {
  if (original.pages === undefined) return original;
  const module = structuredClone(original);
  const holder = (name: string, path: readonly string[]): LiveClass => ({
    kind: "class",
    name,
    claimedName: [moduleName, ...path].join("."),
    methodLines: [],
    bases: [],
    ancestors: [],
    members: [],
  });
  const holders = new Map<LiveMember, LiveClass>();

  /** A function or value has members only through its type, so it gets one. */
  const membersOf = (member: LiveMember, path: readonly string[]): LiveMember[] => {
    if (member.kind === "class") return member.members;
    if (member.kind !== "function" && member.kind !== "value") return [];
    const made = holders.get(member) ?? holder(member.name, path);
    if (!holders.has(member)) member.type = { name: made.claimedName, hidden: module.hidden.push(made) - 1 };
    holders.set(member, made);
    return made.members;
  };

  const parents = new Set(original.pages.map(({ path }) => path.slice(0, Math.max(0, path.lastIndexOf(".")))));
  for (const { path, markup, text } of original.pages) {
    const parts = path.split(".");
    if (path === "") module.provided = { markup, text };
    if (!parts.every(isName)) continue;
    let member: LiveMember | undefined;
    for (const [index, name] of parts.entries()) {
      const siblings: LiveMember[] = member === undefined ? module.members : membersOf(member, parts.slice(0, index));
      const sofar = parts.slice(0, index + 1);
      member = siblings.find((sibling) => sibling.name === name);
      if (member !== undefined) continue;
      member = index < parts.length - 1 || parents.has(path) ? holder(name, sofar) : { kind: "value", name };
      siblings.push(member);
    }
    if (member !== undefined && member.kind !== "module" && member.kind !== "reference")
      member.provided = { markup, text };
  }
  return module;
}
