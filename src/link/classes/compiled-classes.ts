/** What is known of the standard library's compiled classes without an interpreter. */
import table from "./compiled-classes.json" with { type: "json" };

const BUILTIN_NAMES = new Set(table.builtins.split(" "));
const RENAMED: Record<string, string | undefined> = table.renamed;
const BASES: Record<string, string | undefined> = table.bases;

export function isBuiltinName(name: string): boolean {
  return BUILTIN_NAMES.has(name);
}

/** The name that a class gives itself: `_datetime.date` is `datetime.date`, and `IOError` is `OSError`. */
export function canonicalClassName(name: string): string {
  return (name.includes(".") ? RENAMED[name] : undefined) ?? name;
}

export function compiledBases(name: string): string[] {
  if (name === "builtins.object") return [];
  if (name === "builtins.bool") return ["builtins.int"];
  return (name.includes(".") ? BASES[name] : undefined)?.split(" ") ?? ["builtins.object"];
}
