/** The classes that the interpreter names as bases, ancestors and types. */
import type { LiveClass, LiveType } from "../../model/live.ts";
import { type Class, type Definition, lastPart, type Module } from "../../model/objects.ts";
import type { Ancestor } from "../classes/bases.ts";
import { moduleNamed } from "../names/imports.ts";
import { externalNamed, liveFactsOf, scopeOf } from "../names/modules.ts";
import { attributeOf, unaliased } from "../names/resolve.ts";
import { END } from "../names/scope.ts";
import { classAt, statementOf } from "../objects/definitions.ts";
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";
import { classStatement } from "./statements.ts";

export function liveClassOf(linker: Linker, cls: Class): LiveClass | undefined {
  const statement = statementOf(linker, cls);
  return statement.kind === "class" ? statement.live : undefined;
}

/**
 * `written` holds what the source makes of the same classes. It is the better account of one that no module holds,
 * as in `class Point(namedtuple(…))` and `class A(A)`.
 */
export function liveAncestors(
  linker: Linker,
  cls: Class,
  types: readonly LiveType[],
  written: () => readonly Ancestor[],
): Ancestor[] {
  const held = types.map((type) => (type.hidden === undefined ? classOfType(linker, cls.module, type) : undefined));
  const ancestors = types.map((type) => {
    const isNamesake = (other: Ancestor): boolean =>
      other !== cls && other.kind === "class" && !held.includes(other) && other.simpleName === lastPart(type.name);
    const known = type.hidden !== undefined && cls.origin === undefined ? written().find(isNamesake) : undefined;
    return known ?? classOfType(linker, cls.module, type) ?? externalNamed(linker, type.name);
  });
  return [...new Set(ancestors)].filter((ancestor) => ancestor !== cls);
}

/** The class of a variable's value, or of a callable object. */
export function liveTypeOf(linker: Linker, object: Definition): Class | undefined {
  if (object.kind !== "variable" && object.kind !== "function") return undefined;
  const statement = statementOf(linker, object);
  const type = statement.kind === "assign" || statement.kind === "def" ? statement.instanceOf : undefined;
  return type && classOfType(linker, object.module, type);
}

function classOfType(linker: Linker, user: Module, { module, path, hidden }: LiveType): Class | undefined {
  if (hidden !== undefined) return hiddenClassesOf(linker, user)[hidden];
  let found: ReturnType<typeof attributeOf> = module === undefined ? undefined : moduleNamed(linker, module);
  for (const name of path?.split(".") ?? []) found &&= attributeOf(linker, found, name);
  const target = found && unaliased(linker, found);
  return target?.kind === "class" ? target : undefined;
}

const hiddenClassesOf = memo((linker: Linker, module: Module): Class[] =>
  (liveFactsOf(linker, module)?.facts.hidden ?? []).map((live) => {
    const statement = classStatement(live, module.location);
    const step = { scope: scopeOf(linker, module), at: END, statement, guard: undefined, group: undefined };
    return classAt(linker, step, statement);
  }),
);
