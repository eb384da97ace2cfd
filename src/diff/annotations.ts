/** Annotations that name another type than before. One that is added or dropped is no change. */
import type { DumpedObject } from "../model/dump.ts";
import { lastPart } from "../model/objects.ts";
import { alternativesIn } from "../python/annotations.ts";
import type { Difference } from "./change.ts";

type Annotation = string | null | undefined;

export function annotationDifferences(before: DumpedObject, after: DumpedObject): Difference[] {
  if (before.kind !== "function" || after.kind !== "function")
    return changed(annotationOf(before), annotationOf(after));
  const parameters = before.parameters.flatMap(({ name, kind, annotation }) => {
    const successor = after.parameters.find((other) => other.name === name);
    const stars = kind === "var-keyword" ? "**" : kind === "var-positional" ? "*" : "";
    return name.startsWith("_") ? [] : changed(annotation, successor?.annotation, stars + name);
  });
  return [...parameters, ...changed(before.returns, after.returns)];
}

function annotationOf(object: DumpedObject): Annotation {
  return object.kind === "variable" || object.kind === "property" ? object.annotation : undefined;
}

/** A type is known by its last name, since `t.Mapping` and `abc.Mapping` are one. */
function changed(old: Annotation, now: Annotation, parameter?: string): Difference[] {
  if (typeof old !== "string" || typeof now !== "string" || old === now) return [];
  const isSame = alternativesIn(old, lastPart).join() === alternativesIn(now, lastPart).join();
  return isSame ? [] : [{ kind: "annotation-changed", isBreaking: false, parameter, old, new: now }];
}
