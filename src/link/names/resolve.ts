/** Resolves names and attributes as running code would. */

import type { Class, Target, TypeAlias, Variable } from "../../model/objects.ts";
import { parseExpression } from "../../python/expression.ts";
import { isDottedName } from "../../python/words.ts";
import { isBuiltinName } from "../classes/compiled-classes.ts";
import { readableAncestorsOf } from "../classes/mro.ts";
import { definingStepOf } from "../objects/definitions.ts";
import type { Linker } from "../query/linker.ts";
import { cyclicMemo } from "../query/memo.ts";
import { evaluate, targetOf } from "../values/evaluate.ts";
import { lookup } from "./bindings.ts";
import { certaintyOf, runs } from "./conditions.ts";
import { starSource } from "./imports.ts";
import { externalNamed, findModule, headOf, scopeOf } from "./modules.ts";
import { absoluteName, END, modulePosition, type Position, type Scope } from "./scope.ts";

export function resolveName(linker: Linker, position: Position, name: string): Target | undefined {
  const { scope, at } = modulePosition(position);
  const found =
    (scope === position.scope ? undefined : lookup(linker, position.scope, name, position.at)) ??
    lookup(linker, scope, name, at);
  if (found !== undefined) return found.target;
  // A stub may use a name before it defines it.
  const later = scope.module.location.stub === undefined ? undefined : lookup(linker, scope, name);
  if (later !== undefined && later.step.at !== at) return later.target;
  if (isBuiltinName(name)) return builtinNamed(linker, name);
  // Importing a submodule binds its name in the package.
  const submodule = scope.module.location.isPackage ? findModule(linker, `${scope.module.name}.${name}`) : undefined;
  return submodule ?? fromUnreadableStar(linker, { scope, at }, name);
}

function builtinNamed(linker: Linker, name: string): Target {
  const builtins = findModule(linker, "builtins");
  return (
    (builtins && lookup(linker, scopeOf(linker, builtins), name)?.target) ?? externalNamed(linker, `builtins.${name}`)
  );
}

/** A name that nothing else binds is taken to come from the last star import whose names are unknown. */
export function fromUnreadableStar(linker: Linker, { scope, at }: Position, name: string): Target | undefined {
  for (const star of scope.stars.toReversed()) {
    if (star.at >= at || star.statement.kind !== "from" || !runs(certaintyOf(linker, star))) continue;
    const source = starSource(linker, star);
    if (source !== undefined && headOf(linker, source) !== undefined) continue;
    return externalNamed(linker, `${absoluteName(scope.module, star.statement.module)}.${name}`);
  }
  return undefined;
}

export function resolveDotted(linker: Linker, position: Position, dotted: string): Target | undefined {
  if (!dotted.includes(".")) return resolveName(linker, position, dotted);
  const [first = "", ...rest] = dotted.split(".");
  let target = resolveName(linker, position, first);
  for (const name of rest) target &&= attributeOf(linker, target, name);
  return target;
}

export function attributeOf(linker: Linker, owner: Target, name: string): Target | undefined {
  const target = heldBy(linker, owner);
  if (target.kind === "external") return externalNamed(linker, `${target.name}.${name}`);
  if (target.kind === "module") {
    const scope = scopeOf(linker, target);
    const bound = lookup(linker, scope, name)?.target;
    if (bound !== undefined && bound.kind !== "external") return bound;
    const dotted = `${target.name}.${name}`;
    const found = (target.location.isPackage ? findModule(linker, dotted) : undefined) ?? bound;
    if (found !== undefined) return found;
    if (headOf(linker, target) === undefined) return externalNamed(linker, dotted);
    return name.startsWith("_") ? undefined : fromUnreadableStar(linker, { scope, at: END }, name);
  }
  if (target.kind === "class") {
    const own = lookup(linker, scopeOf(linker, target), name);
    if (own !== undefined) return own.target;
    for (const scope of ancestorsScopes(linker, target)) {
      const found = lookup(linker, scope, name);
      if (found !== undefined) return found.target;
    }
  }
  // `pkg.plot.helper`, where the function `plot` hides the submodule that defines it.
  const { module } = target;
  return module.simpleName === target.simpleName ? lookup(linker, scopeOf(linker, module), name)?.target : undefined;
}

const ancestorsScopes = cyclicMemo(
  (linker: Linker, cls: Class): Scope[] =>
    readableAncestorsOf(linker, cls).map((ancestor) => scopeOf(linker, ancestor)),
  () => [],
);

export function unaliased(linker: Linker, target: Target): Target {
  return (target.kind === "variable" ? aliasedBy(linker, target) : undefined) ?? target;
}

/** As `unaliased`, and through `Name: TypeAlias = Class`, which is an entry of its own but holds the class itself. */
export function heldBy(linker: Linker, target: Target): Target {
  return target.kind === "type-alias" ? (classOfTypeAlias(linker, target) ?? target) : unaliased(linker, target);
}

const classOfTypeAlias = cyclicMemo(
  (linker: Linker, alias: TypeAlias): Class | undefined => {
    const position = definingStepOf(linker, alias);
    // A `type` statement makes an object of its own, and a stub's alias may be only near the truth.
    const isPlain = position.statement.kind === "assign" && /\bTypeAlias\b/.test(position.statement.annotation ?? "");
    if (!isPlain || alias.origin === "stub" || !isDottedName(alias.value)) return undefined;
    const found = resolveDotted(linker, position, alias.value);
    const target = found && heldBy(linker, found);
    return target?.kind === "class" ? target : undefined;
  },
  () => undefined,
);

const MAY_CHOOSE_NAME =
  /^(?:[\w.]+ or [\w.]+|\(?\s*[\w.]+\s+if\s[\s\S]+\selse\s+[\w.]+\s*\)?|(?:static|class)method\([\w.]+\))$/;

/** The module, class, function or property of which `Alias = Other` is a second name. */
export const aliasedBy = cyclicMemo(
  (linker: Linker, variable: Variable): Target | undefined => {
    const { value, isOnInstance } = variable;
    if (value === undefined || isOnInstance || !(isDottedName(value) || MAY_CHOOSE_NAME.test(value))) return undefined;
    const expression = parseExpression(value);
    if (expression.kind === "constant") return undefined;
    const position = definingStepOf(linker, variable);
    const named = expression.kind === "call" ? expression.positional[0]?.text : isDottedName(value) ? value : undefined;
    const found =
      named === undefined ? targetOf(evaluate(linker, position, expression)) : resolveDotted(linker, position, named);
    const target = found && unaliased(linker, found);
    return target?.kind === "variable" ? undefined : target;
  },
  () => undefined,
);
