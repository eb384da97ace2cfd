/** Sphinx's kinds of entry in the general index. */
import type { IndexTerm } from "../docs.ts";
import type { SphinxProject } from "./project.ts";

export type IndexEntryType = "single" | "pair" | "triple" | "see" | "seealso";

/** The parts of `value` are divided by semicolons. */
export function addIndexEntry(
  project: SphinxProject,
  type: IndexEntryType,
  value: string,
  id: string,
  isMain = false,
): void {
  const [first = "", second, ...rest] = value.split(";").map((part) => part.trim());
  const third = rest.join("; ");
  const add = (term: string, subterm?: string, to: IndexTerm["to"] = project.here(id)): void => {
    if (term !== "") project.indexEntries.push({ term, to, ...(subterm && { subterm }), ...(isMain && { isMain }) });
  };
  const others = [second, ...rest].join("; ");
  if (type === "single" || !second) add(first, others);
  else if (type === "see" || type === "seealso") add(first, undefined, others);
  else if (type === "pair" || third === "") {
    add(first, others);
    add(others, first);
  } else {
    add(first, `${second} ${third}`);
    add(second, `${third}, ${first}`);
    add(third, `${first} ${second}`);
  }
}

/** Types that older documents use for `pair: name; module` and the like. */
const OLD_PAIRS = /^(?:module|keyword|operator|object|exception|statement|builtin)$/;

/** Reads one line of the `index` directive: `pair: a; b`, `! single: a`, or `a, b, c`. */
export function addIndexLine(project: SphinxProject, line: string, id: string): void {
  const [, mark, type = "", value = ""] = /^\s*(!?)\s*(\w+):(.*)$/s.exec(line) ?? [];
  const isMain = mark === "!";
  if (type === "single" || type === "pair" || type === "triple" || type === "see" || type === "seealso")
    addIndexEntry(project, type, value, id, isMain);
  else if (type === "double") addIndexEntry(project, "pair", value, id, isMain);
  else if (OLD_PAIRS.test(type))
    addIndexEntry(project, "pair", `${type === "builtin" ? "built-in function" : type}; ${value}`, id, isMain);
  else
    for (const term of line.split(","))
      addIndexEntry(project, "single", term.replace(/^\s*!/, ""), id, /^\s*!/.test(term));
}
