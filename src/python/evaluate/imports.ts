import type { FromStatement, ImportStatement } from "../../model/outline.ts";
import { external } from "./calls.ts";
import { type Evaluator, lookUp, type Scope } from "./evaluator.ts";
import { asString, is, isSequence, Unknown, type Value } from "./values.ts";

export function bindImport(evaluator: Evaluator, scope: Scope, statement: ImportStatement | FromStatement): void {
  const { host, changes } = evaluator;
  const bind = (name: string, value: Value): void =>
    changes.setEntry((scope.declared?.get(name) ?? scope).names, name, value);
  const load = (module: string, name?: string): Value => {
    const value = host.import?.(module, name);
    return value !== undefined ? value : external(evaluator, name === undefined ? module : `${module}.${name}`);
  };
  const full = absoluteName(() => asString(lookUp(scope, "__package__")), statement.module);
  const module = load(full);
  if (statement.kind === "import") {
    const [top = ""] = full.split(".");
    bind(statement.alias ?? top, statement.alias ? module : load(top));
  } else if (statement.name !== "*") {
    bind(statement.alias ?? statement.name, load(full, statement.name));
  } else {
    const members = load(full, "__dict__");
    if (!is(members, "dict")) {
      scope.names.rest = evaluator.unknown(
        new Unknown("imports names from outside the project"),
        `from ${full} import *`,
      );
      return;
    }
    const all = members.entries.get("__all__");
    scope.names.rest ??= members.rest;
    evaluator.spend(members.entries.size);
    for (const [name, value] of members.entries) {
      if (typeof name === "string" && (isSequence(all) && !all.rest ? all.items.includes(name) : !name.startsWith("_")))
        bind(name, value);
    }
  }
}

/** `home` gives the package from which leading dots count. */
export function absoluteName(home: () => string, module: string): string {
  const dots = module.search(/[^.]|$/);
  if (dots === 0) return module;
  const parts = home().split(".");
  return [...parts.slice(0, parts.length - dots + 1), module.slice(dots)].filter(Boolean).join(".");
}
