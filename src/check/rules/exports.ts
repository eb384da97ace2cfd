/** Names in `__all__` that the module does not have, so that `import *` fails. */
import { lookup } from "../../link/names/bindings.ts";
import { allOf } from "../../link/names/exports.ts";
import { isOpenEnded } from "../../link/names/imports.ts";
import { findModule, scopeOf } from "../../link/names/modules.ts";
import { stepsOf } from "../../link/names/scope.ts";
import { nearestName, SpellingIndex } from "../../model/nearest.ts";
import { firstPart, lastPart, type Module, parentName } from "../../model/objects.ts";
import type { Fault, Rule, RuleContext } from "../finding.ts";

export const undefinedExport: Rule = {
  codes: ["undefined-export"],
  find(context, module) {
    const { linker, sources } = context;
    const all = module.kind === "module" ? allOf(linker, module) : undefined;
    if (module.kind !== "module" || all === undefined) return [];
    const lacking = [...all.names].filter(
      (name) => lacks(context, module, name) || importsWhatIsLacking(context, module, name),
    );
    if (lacking.length === 0) return [];
    const bound = [...scopeOf(linker, module).names.values()].filter(({ steps }) => steps.length > 0);
    const unlisted = new SpellingIndex(bound.map(({ name }) => name).filter((name) => !all.names.has(name)));
    const lineListing = listingLines(sources.text(module.file));
    return lacking.map((name): Fault => {
      const nearest = nearestName(name, unlisted.closestTo(name));
      return {
        file: module.file ?? module.name,
        line: lineListing(name),
        message: `'${name}' is in __all__, but does not exist${nearest ? `. Did you mean '${nearest}'?` : ""}`,
        code: "undefined-export",
        subject: name,
      };
    });
  },
};

/** A name that any platform or version would bind is not lacking. */
export function lacks({ linker, sources }: RuleContext, module: Module, name: string): boolean {
  const scope = scopeOf(linker, module);
  const last = stepsOf(scope, name).at(-1);
  if (last !== undefined && (last.statement.kind !== "delete" || last.guard !== undefined)) return false;
  if (lookup(linker, scope, name) || findModule(linker, `${module.name}.${name}`) || /^__\w+__$/.test(name))
    return false;
  if (isOpenEnded(linker, module) || scope.stars.some(({ guard }) => guard !== undefined)) return false;
  const hidden = sources.hiddenBindings(module.file);
  return hidden !== "any" && !hidden.has(name);
}

function importsWhatIsLacking(context: RuleContext, module: Module, name: string): boolean {
  const { linker } = context;
  const binding = lookup(linker, scopeOf(linker, module), name);
  if (binding?.target.kind !== "external" || binding.step.guard !== undefined) return false;
  const source = findModule(linker, parentName(binding.target.name));
  // A package's missing name may be a compiled submodule that is not built yet.
  if (source === undefined || source.location.isPackage || firstPart(source.name) !== firstPart(module.name))
    return false;
  return lacks(context, source, lastPart(binding.target.name));
}

/** Gives the line on which a name is first quoted, from `__all__` on; else the line of `__all__`. */
function listingLines(text: string): (name: string) => number {
  const lines = text.split("\n");
  const first = Math.max(
    0,
    lines.findIndex((line) => /^[ \t]*__all__\b/.test(line)),
  );
  const quoted = new Map<string, number>();
  for (let index = lines.length - 1; index >= first; index--)
    for (const [, name = ""] of lines[index]?.matchAll(/["']([^"'\s]+)(?=["'])/g) ?? []) quoted.set(name, index);
  return (name) => (quoted.get(name) ?? first) + 1;
}
