/** Tells when two records differ only because an earlier release, which saved the old dump, read the same code less well. */
import type { DumpedClass, DumpedFunction, DumpedObject } from "../model/dump.ts";
import { lastPart } from "../model/objects.ts";
import type { Api } from "./api.ts";
import type { Versioned } from "./values.ts";

export function isSameCode(old: Versioned, now: Versioned): boolean {
  const [before, after] = [old.object, now.object];
  if (after.kind === "property") return before.kind === "function" && hasSameDecorators(before, after);
  if (after.kind !== "function") return false;
  // A partial or a bound method was a variable.
  if (before.kind === "variable")
    return after.wraps !== undefined && (before.value ?? "").split(/\W+/).includes(lastPart(after.wraps));
  if (before.kind !== "function") return false;
  if (after.wraps !== undefined) return before.wraps === undefined && hasSameDecorators(before, after);
  return hasSameFields({ api: old.api, object: before }, { api: now.api, object: after });
}

function hasSameDecorators(before: { decorators: string[] }, after: { decorators: string[] }): boolean {
  return before.decorators.length > 0 && before.decorators.join("\n") === after.decorators.join("\n");
}

/** A pydantic model's constructor took the names of its fields, where it now takes their aliases. */
function hasSameFields(old: Versioned<DumpedFunction>, now: Versioned<DumpedFunction>): boolean {
  if (!old.object.isGenerated || !now.object.isGenerated) return false;
  const [before, after] = [old.api.get(old.object.parent), now.api.get(now.object.parent)];
  if (!isModel(before) || !isModel(after) || old.object.parameters.length !== now.object.parameters.length)
    return false;
  const fields = declarationsIn(old.api, before);
  return fields.includes("alias") && fields === declarationsIn(now.api, after);
}

function isModel(object: DumpedObject | undefined): object is DumpedClass {
  return object?.kind === "class" && object.role === "pydantic";
}

/** Its variables as written, and those of its `Config`. */
function declarationsIn(api: Api, cls: DumpedClass): string {
  const declarations = [...api.entriesOf(cls)].flatMap(([name, { object }]) => {
    if (object?.kind === "class" && name === "Config" && cls.role === "pydantic" && object.role !== "pydantic")
      return declarationsIn(api, object);
    return object?.kind === "variable" ? `${name}: ${object.annotation} = ${object.value}` : [];
  });
  return declarations.join("\n");
}
