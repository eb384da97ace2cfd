/** Whether two expressions, such as an old and a new default, mean the same. */

import type { DumpedObject } from "../model/dump.ts";
import { stringLiteral } from "../python/string-value.ts";
import { tokenize } from "../python/tokens.ts";
import { isDottedName } from "../python/words.ts";
import type { Api } from "./api.ts";
import { normalised } from "./folding.ts";

/** An object, with the version that it belongs to. */
export interface Versioned<Object extends DumpedObject = DumpedObject> {
  api: Api;
  object: Object;
}

const MAX_STEPS = 8;
const MAX_SHORT = 60;

/**
 * Both values as they are best shown, if they differ. Spelling, spacing and the name through which a constant is
 * reached make no difference; a change to that constant does.
 */
export function changedValue(
  old: Versioned,
  oldText: string,
  now: Versioned,
  newText: string,
): [string, string] | undefined {
  const [before, after] = [meaningOf(old, oldText), meaningOf(now, newText)];
  if (normalised(oldText) === normalised(newText)) {
    const areLiterals =
      typeof before === "string" && typeof after === "string" && [before, after].every(isShortLiteral);
    return areLiterals && normalised(before) !== normalised(after) ? [before, after] : undefined;
  }
  if (typeof before !== "string" && typeof after !== "string")
    return now.api.find(before.publicName) === after || before.name === after.name || isRenamed(before, after)
      ? undefined
      : [oldText, newText];
  if (typeof before !== "string" || typeof after !== "string") return [oldText, newText];
  // `os.sep` and `sep`, where the name lies outside the dump.
  const isRequalified =
    isDottedName(before) && isDottedName(after) && (oldText.endsWith(`.${newText}`) || newText.endsWith(`.${oldText}`));
  return isRequalified || normalised(before) === normalised(after) ? undefined : [oldText, newText];
}

/** A private value, such as a sentinel, that is made in the same way under another name. */
function isRenamed(before: DumpedObject, after: DumpedObject): boolean {
  if (before.kind !== "variable" || after.kind !== "variable" || before.isPublic || before.role === "enum-member")
    return false;
  return before.value !== null && after.value !== null && normalised(before.value) === normalised(after.value);
}

/** A long literal is a template or a table, and editing it rarely breaks callers. */
function isShortLiteral(text: string): boolean {
  return text.length <= MAX_SHORT && isLiteral(text);
}

export function isLiteral(text: string): boolean {
  return tokenize(text).every(
    (token) =>
      (token.kind !== "name" || /^(?:True|False|None)$/.test(token.text)) &&
      (token.kind !== "string" || !stringLiteral(token.text).prefix.includes("f")),
  );
}

/** The literal or the outside name that an expression comes to, or the object that it names. */
function meaningOf({ api, object }: Versioned, text: string, steps = 0): string | DumpedObject {
  // A version differs in every release.
  if (!isDottedName(text) || steps > MAX_STEPS || /version_*$/i.test(text)) return text;
  const [first = "", ...rest] = text.split(".");
  let scope: DumpedObject | undefined = object;
  for (let depth = 0; scope !== undefined && scope.kind !== "module" && depth < MAX_STEPS; depth++) {
    scope = api.modules.get(scope.parent) ?? api.get(scope.parent);
    const found = scope && api.find(`${scope.name}.${text}`);
    if (found === undefined || found === object) continue;
    const value = found.kind === "variable" && found.role !== "enum-member" ? found.value : null;
    return value !== null && (isLiteral(value) || isDottedName(value))
      ? meaningOf({ api, object: found }, value, steps + 1)
      : found;
  }
  const tables = scope?.kind === "module" ? [scope.reexports, scope.otherNames] : [];
  const imported = tables.find((table) => Object.hasOwn(table, first))?.[first];
  return imported === undefined ? text : [imported, ...rest].join(".");
}
