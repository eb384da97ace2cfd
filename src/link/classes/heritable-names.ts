/**
 * Every name that some base class has been seen to hold. Most names are in none, and one look here spares a look in
 * each ancestor. It only ever rules names out, so it does not matter which classes were seen first.
 */
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";

const heritable = memo(() => ({ names: new Set<string>(), seen: new Set<unknown>() }));

export function noteHeritable(linker: Linker, namespace: ReadonlyMap<string, unknown>): void {
  const { names, seen } = heritable(linker);
  if (seen.size < seen.add(namespace).size) for (const name of namespace.keys()) names.add(name);
}

/** Holds only for classes whose ancestors have been noted. */
export function isHeritable(linker: Linker, name: string): boolean {
  return heritable(linker).names.has(name);
}
