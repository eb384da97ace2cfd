/** Which modules with source `auto` imports for a whole site or dump: the installed ones that source leaves in doubt. */
import { isWorthImporting } from "../link/live/worth-importing.ts";
import { membersOf } from "../link/names/members.ts";
import { findModule, submodulesOf } from "../link/names/modules.ts";
import type { Linker } from "../link/query/linker.ts";
import { memo } from "../link/query/memo.ts";
import { unrecorded } from "../link/query/reads.ts";
import { isWithin, type Module } from "../model/objects.ts";
import type { Wanted } from "./inspector.ts";
import { isInstalledCopy } from "./installed-code.ts";

/** Importing one of these may run a program, and none of them is API. */
const NOT_LIBRARY = /\.(?:_*tests?|test_\w*|\w+_tests?|conftest|setup|examples?|demos?|benchmarks?|scripts?)(?:\.|$)/;

/**
 * `asked` and those under the roots, each worked out when it is first needed. `linker` must import no source, so that
 * the choice does not depend on what has been imported.
 */
export function withDoubtfulModules(asked: Wanted, linker: Linker, roots: readonly string[]): Wanted {
  const get = (name: string): readonly string[] | undefined => {
    const root = roots.find((each) => isWithin(name, each));
    if (root === undefined || NOT_LIBRARY.test(name.slice(root.length)) || linker.host.isExcluded(name))
      return asked.get(name);
    const paths = unrecorded(() => pathsInDoubt(linker, name));
    return paths === undefined ? asked.get(name) : [...(asked.get(name) ?? []), ...paths];
  };
  const within = (module: Module): string[] => [module.name, ...submodulesOf(linker, module).flatMap(within)];
  const all = (): string[] => roots.flatMap((root) => findModule(linker, root) ?? []).flatMap(within);
  return {
    get,
    has: (name) => asked.has(name),
    keys: () => [...asked.keys(), ...unrecorded(all).filter((name) => get(name) !== undefined)],
  };
}

/** `*` has a lazy module fetch all that its `__all__` lists. */
const pathsInDoubt = memo((linker: Linker, name: string): string[] | undefined => {
  const module = findModule(linker, name);
  if (module?.location.source === undefined || !isInstalledCopy(module.location)) return undefined;
  if (!isWorthImporting(linker, module)) return undefined;
  const unfound = [...membersOf(linker, module).values()].filter(({ target }) => target.kind === "external");
  return ["*", ...unfound.map((member) => member.name)];
});
