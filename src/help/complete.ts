/** Completion of dotted names, for the prompt and the shells. It imports nothing outside the standard library. */
import { isBuiltinName } from "../link/classes/compiled-classes.ts";
import { membersOf } from "../link/names/members.ts";
import { findModule } from "../link/names/modules.ts";
import { unaliased } from "../link/names/resolve.ts";
import type { Linker } from "../link/query/linker.ts";
import { holderOf, namesIn } from "../link/references/paths.ts";
import { firstPart, lastPart, parentName, type Target } from "../model/objects.ts";
import { findObject } from "../project/find-object.ts";
import { type LoadOptions, openForLookup } from "../project/project.ts";
import { BUILTIN_FUNCTIONS, BUILTIN_TYPES } from "../python/words.ts";
import { unlessMissing } from "./answer.ts";
import { LISTINGS, languageReference, listingOf } from "./language.ts";

/** The names that begin with `typed`, up to their next dot. Private ones only once an underscore is typed. */
export function completeName(typed: string, options: LoadOptions = {}): string[] {
  if (!/^(?:[\p{L}\p{N}_]+\.)*[\p{L}\p{N}_]*$/u.test(typed)) return [];
  const [outer, start] = [parentName(typed), lastPart(typed)];
  const quiet = { ...options, onDiagnostic: undefined };
  const names = unlessMissing(() => (outer === "" ? firstNames(start, quiet) : namesAfter(outer, quiet))) ?? [];
  return [...new Set(names)]
    .filter((name) => name.startsWith(start) && (start !== "" || !name.startsWith("_")))
    .filter((name) => /^[\p{L}\p{N}_]+$/u.test(name))
    .sort()
    .map((name) => (outer === "" ? name : `${outer}.${name}`));
}

function firstNames(start: string, options: LoadOptions): string[] {
  const { finder } = openForLookup(["builtins"], { ...options, inspect: "never" });
  const reference = start === "" ? undefined : unlessMissing(() => languageReference(options));
  const language = reference ? [...listingOf(reference, "keywords"), ...listingOf(reference, "topics")] : [];
  return [...finder.topLevel(), ...BUILTIN_FUNCTIONS, ...BUILTIN_TYPES, ...LISTINGS, "modules", ...language];
}

function namesAfter(outer: string, options: LoadOptions): string[] {
  const parsed = openForLookup(["builtins"], { ...options, inspect: "never" });
  const top = findModule(parsed.linker, firstPart(outer));
  const isStandard = top === undefined ? isBuiltinName(firstPart(outer)) : top.location.origin === "stdlib";
  const project =
    isStandard && options.inspect !== "never" ? openForLookup(["builtins"], { ...options, inspect: "auto" }) : parsed;
  return offeredBy(project.linker, unaliased(project.linker, findObject(project, outer)));
}

/** A module offers its interface, not everything that it happens to import. */
function offeredBy(linker: Linker, owner: Target): string[] {
  if (owner.kind === "module") return [...linker.host.submodules(owner.name), ...membersOf(linker, owner).keys()];
  return namesIn(linker, holderOf(linker, owner));
}
