/** Names in `__all__` that the module does not have, so that `import *` fails. */
import { lookup } from "../../link/names/bindings.ts";
import { allOf } from "../../link/names/exports.ts";
import { isOpenEnded } from "../../link/names/imports.ts";
import { findModule, scopeOf } from "../../link/names/modules.ts";
import { stepsOf } from "../../link/names/scope.ts";
import { nearestName } from "../../model/nearest.ts";
import { firstPart, lastPart, type Module, parentName } from "../../model/objects.ts";
import type { Context, Fault, Rule } from "../finding.ts";

const WRITES_NAMESPACE = /\b(?:globals|locals|vars)\(\)|\bexec\b|\bsys\.modules\[|global_enum\b/;

export const undefinedExport: Rule = {
  codes: ["undefined-export"],
  find(context, module) {
    const { linker, sources } = context;
    const all = module.kind === "module" ? allOf(linker, module) : undefined;
    if (module.kind !== "module" || all === undefined) return [];
    const scope = scopeOf(linker, module);
    return [...all.names]
      .filter((name) => lacks(context, module, name) || importsWhatIsLacking(context, module, name))
      .map((name): Fault => {
        const unlisted = [...scope.names.values()].filter(({ name, steps }) => steps[0] && !all.names.has(name));
        const nearest = nearestName(
          name,
          unlisted.map((history) => history.name),
        );
        return {
          file: module.file ?? module.name,
          line: lineListing(sources.text(module.file), name),
          message: `'${name}' is in __all__, but does not exist${nearest ? `. Did you mean '${nearest}'?` : ""}`,
          code: "undefined-export",
          subject: name,
        };
      });
  },
};

/** A name that any platform or version would bind is not lacking. */
function lacks({ linker, sources }: Context, module: Module, name: string): boolean {
  const scope = scopeOf(linker, module);
  const last = stepsOf(scope, name).at(-1);
  if (last !== undefined && (last.statement.kind !== "delete" || last.guard !== undefined)) return false;
  if (lookup(linker, scope, name) || findModule(linker, `${module.name}.${name}`) || /^__\w+__$/.test(name))
    return false;
  if (isOpenEnded(linker, module) || scope.stars.some(({ guard }) => guard !== undefined)) return false;
  const text = sources.text(module.file);
  return !WRITES_NAMESPACE.test(text) && !boundOutOfSight(text).includes(name);
}

/** What `global`, `with … as` and `:=` bind, of which an outline says nothing. */
function boundOutOfSight(text: string): string[] {
  const matches = text.matchAll(/^[ \t]*global[ \t]+(.*)|^with\b.*?\bas\b(.*)|\((\w+) *:=/gm);
  return [...matches].flatMap(([, globals, entered, assigned]) => (globals ?? entered ?? assigned ?? "").split(/\W+/));
}

function importsWhatIsLacking(context: Context, module: Module, name: string): boolean {
  const { linker } = context;
  const binding = lookup(linker, scopeOf(linker, module), name);
  if (binding?.target.kind !== "external" || binding.step.guard !== undefined) return false;
  const source = findModule(linker, parentName(binding.target.name));
  // A package's missing name may be a compiled submodule that is not built yet.
  if (source === undefined || source.location.isPackage || firstPart(source.name) !== firstPart(module.name))
    return false;
  return lacks(context, source, lastPart(binding.target.name));
}

function lineListing(text: string, name: string): number {
  const start = Math.max(0, text.search(/^[ \t]*__all__\b/m));
  const places = [`"${name}"`, `'${name}'`].map((quoted) => text.indexOf(quoted, start)).filter((at) => at >= 0);
  return text.slice(0, places.length > 0 ? Math.min(...places) : start).split("\n").length;
}
