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
