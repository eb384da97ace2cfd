/** Resolves the names in docstrings and annotations, from the nearest scope outward. */

import type { CrossReference } from "../../markup/tree.ts";
import {
  type ApiObject,
  type Container,
  firstPart,
  type Module,
  moduleOf,
  parentName,
  type Target,
} from "../../model/objects.ts";
import { isBuiltinName } from "../classes/compiled-classes.ts";
import { implementedMember } from "../classes/hierarchy.ts";
import { mroOf } from "../classes/mro.ts";
import { isFrameworkMarker } from "../frameworks/index.ts";
import { lookup } from "../names/bindings.ts";
import { certaintyOf } from "../names/conditions.ts";
import { isTestCode } from "../names/documented.ts";
import { importTarget, isOpenEnded, moduleNamed } from "../names/imports.ts";
import { definedMembersOf, inheritedMember, membersOf } from "../names/members.ts";
import { externalNamed, findModule, packageOf, scopeOf } from "../names/modules.ts";
import { attributeOf, heldBy, unaliased } from "../names/resolve.ts";
import { END, importedName, imports, stepsOf } from "../names/scope.ts";
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";
import { type Recorded, recorded } from "../query/reads.ts";
import { likeliest, objectsNamed, outerObjectsNamed, reexportsNamed, shallowestWithin } from "./reference-index.ts";
import { classesOfValue } from "./value-types.ts";

/** The role of a name in an annotation or a default: it follows Python's own scoping, with no guessing. */
export const CODE_ROLE = "code";

type Reference = Pick<CrossReference, "target" | "role" | "isGuess">;

/** A parameter of the documented function resolves to that function. */
export function resolveReference(linker: Linker, from: ApiObject, reference: Reference): Target | undefined {
  const { target: name, role } = reference;
  if (from.kind === "function" && (role === undefined || role === "paramref"))
    for (const parameter of from.signature.parameters) if (parameter.name === name) return from;
  return resolve(linker, containerAround(from), reference);
}

/** As `resolveReference`, for a node of a parsed docstring: its page and its warning share one answer. */
export function targetOfReference(linker: Linker, from: ApiObject, node: CrossReference): Target | undefined {
  // A guess never gets a warning.
  if (node.isGuess) return resolveReference(linker, from, node);
  const targets = explicitTargetsIn(linker, moduleOf(from));
  const known = targets.get(node);
  // A class and its constructor may show the same field.
  if (known?.from === from) return known.answer.use();
  const answer = recorded(() => resolveReference(linker, from, node));
  targets.set(node, { from, answer });
  return answer.use();
}

const explicitTargetsIn = memo(
  (_linker: Linker, _module: Module) =>
    new Map<CrossReference, { from: ApiObject; answer: Recorded<Target | undefined> }>(),
);

export function containerAround(from: ApiObject): Container {
  return from.kind === "module" || from.kind === "class" ? from : from.parent;
}

/** For a reference that does not resolve: the objects that it fits equally well, if that is why. */
export function rivalsFor(linker: Linker, from: ApiObject, reference: Reference): Target[] {
  return bySuffix(linker, containerAround(from), reference.target.replace(/^\.+/, ""), reference);
}

type Search = (linker: Linker, module: Module, name: string) => Target | undefined;

/** The same few names come up all through a module, and can be forgotten with it. */
const namesFoundFrom = memo((_linker: Linker, _module: Module) => ({
  inside: new Map<string, Recorded<Target | undefined>>(),
  outside: new Map<string, Recorded<Target | undefined>>(),
}));

export function forgetReferences(linker: Linker, module: Module): void {
  namesFoundFrom.forget(linker, module);
  explicitTargetsIn.forget(linker, module);
}

function remembered(where: "inside" | "outside", search: Search): Search {
  return (linker, module, name) => {
    const table = namesFoundFrom(linker, module)[where];
    let found = table.get(name);
    if (found === undefined) {
      found = recorded(() => search(linker, module, name));
      table.set(name, found);
    }
    return found.use();
  };
}

const MAX_NAME = 300;
const TYPE_ROLES = new Set([CODE_ROLE, "class", "exc", "type", "mod"]);

function resolve(linker: Linker, container: Container, reference: Reference): Target | undefined {
  const { target, role, isGuess } = reference;
  const name = target.startsWith(".") ? target.replace(/^\.+/, "") : target;
  if (role === "mod" && moduleNamed(linker, name)) return moduleNamed(linker, name);
  const wantsType = role !== undefined && TYPE_ROLES.has(role);
  const found = inScopes(linker, container, name, wantsType);
  if (found !== undefined || role === CODE_ROLE)
    return found ?? asBuiltin(linker, name) ?? inAncestorModules(linker, container, name);
  // A plain word in backquotes is too often just a word to search for it beyond the enclosing scopes.
  return isGuess && !/[.A-Z_]/.test(name)
    ? asBuiltin(linker, name)
    : resolveBeyondScopes(linker, container, name, reference);
}

function resolveBeyondScopes(
  linker: Linker,
  container: Container,
  name: string,
  reference: Reference,
): Target | undefined {
  const { target, role, isGuess } = reference;
  const searched = (): Target | undefined => {
    const best = bySuffix(linker, container, name, reference);
    return best.length === 1 ? best[0] : undefined;
  };
  const further = (): Target | undefined => outsideModule(linker, moduleOf(container), name);
  const result = target.startsWith(".") ? (searched() ?? further()) : (further() ?? searched());
  if (result !== undefined || !name.includes(".")) return result;
  // Each step back resolves the whole name again, so an absurdly long one is not followed.
  if (name.length > MAX_NAME) return undefined;
  const owner = resolve(linker, container, { target: parentName(target), role: role && "obj", isGuess });
  if (role === "paramref" || owner === undefined) return owner;
  return isGuess ? undefined : undeclaredAttribute(linker, owner);
}

/** An attribute of a value, or of a module that makes names as it runs, leads at least to its owner. */
function undeclaredAttribute(linker: Linker, owner: Target): Target | undefined {
  const target = unaliased(linker, owner);
  if (target.kind === "variable" || target.kind === "property") return target;
  if (target.kind === "class")
    return memberNamed(linker, target, "__getattr__")?.kind === "function" ? target : undefined;
  return target.kind === "module" && (isOpenEnded(linker, target) || replacesItself(linker, target))
    ? target
    : undefined;
}

function replacesItself(linker: Linker, module: Module): boolean {
  return scopeOf(linker, module).effects.some(({ statement }) => {
    const written = statement.kind === "delete" ? statement.name : statement.kind === "assign" ? statement.target : "";
    const key = /^sys\.modules\[["']?([\w.]+)["']?\]$/.exec(written)?.[1];
    return key === "__name__" || key === module.name;
  });
}

function inScopes(linker: Linker, container: Container, name: string, wantsType: boolean): Target | undefined {
  if (container.kind === "module") return inModule(linker, container, name);
  const first = firstPart(name);
  if ((first === "self" || first === "cls") && first !== name) return descend(linker, container, laterParts(name));
  const member = memberNamed(linker, container, first);
  // `def list(self) -> list` means the built-in.
  const fits = member !== undefined && (!wantsType || member.kind === "class" || member.kind === "type-alias");
  return (
    (fits ? descend(linker, member, laterParts(name)) : undefined) ??
    inScopes(linker, container.parent, name, wantsType)
  );
}

function laterParts(name: string): string[] {
  return name.includes(".") ? name.split(".").slice(1) : [];
}

const inModule = remembered("inside", (linker, module, name) => {
  const first = firstPart(name);
  const scope = scopeOf(linker, module);
  const steps = stepsOf(scope, first);
  if (steps.length > 0 && steps.every(imports)) {
    const imported = importedName({ scope, at: END }, name);
    if (isForeign(linker, imported)) return externalNamed(linker, imported);
  }
  const found =
    lookup(linker, scope, first)?.target ??
    (module.location.isPackage ? findModule(linker, `${module.name}.${first}`) : undefined);
  return found && (first === name ? forChecker(linker, found) : descend(linker, found, laterParts(name)));
});

/** What an import under `TYPE_CHECKING` makes of a variable that stands in for it at run time, such as a lazy module. */
function forChecker(linker: Linker, target: Target): Target {
  if (target.kind !== "variable" || target.parent.kind !== "module") return target;
  const step = stepsOf(scopeOf(linker, target.parent), target.simpleName).findLast(
    (each) => imports(each) && each.guard !== undefined && certaintyOf(linker, each) === "checker",
  );
  if (step?.statement.kind !== "import" && step?.statement.kind !== "from") return target;
  const imported = importedName({ scope: step.scope, at: step.at + 1 }, target.simpleName);
  if (isForeign(linker, imported)) return externalNamed(linker, imported);
  const found = importTarget(linker, step, step.statement);
  return found.kind === "external" && firstPart(found.name) === firstPart(target.name) ? target : found;
}

/** A name from outside the documented packages is used as it was imported, unchecked, so that they need not be read. */
function isForeign(linker: Linker, name: string): boolean {
  return linker.host.roots.length > 0 && !topPackages(linker).has(firstPart(name));
}

const topPackages = memo((linker: Linker): ReadonlySet<string> => new Set(linker.host.roots.map(firstPart)));

/** In the packages around it from the nearest outward, then as a built-in, then as a full name. */
const outsideModule: Search = remembered("outside", (linker, module, name) => {
  const outer = packageOf(linker, module);
  if (outer === undefined) return asBuiltin(linker, name) ?? absolute(linker, name);
  return inModule(linker, outer, name) ?? outsideModule(linker, outer, name);
});

/** A generated constructor takes annotations from the modules of its base classes. */
function inAncestorModules(linker: Linker, container: Container, name: string): Target | undefined {
  for (const ancestor of container.kind === "class" ? mroOf(linker, container) : []) {
    const found =
      ancestor.kind === "class" && ancestor.module !== moduleOf(container)
        ? inModule(linker, ancestor.module, name)
        : undefined;
    if (found !== undefined) return found;
  }
  return undefined;
}

function asBuiltin(linker: Linker, name: string): Target | undefined {
  return isBuiltinName(firstPart(name)) || name === "__import__"
    ? externalNamed(linker, `builtins.${name}`)
    : undefined;
}

function absolute(linker: Linker, name: string): Target | undefined {
  const [first = "", ...rest] = name.split(".");
  const top = findModule(linker, first);
  return top && (isForeign(linker, name) ? externalNamed(linker, name) : descend(linker, top, rest));
}

function descend(linker: Linker, start: Target, path: readonly string[]): Target | undefined {
  let target: Target | undefined = start;
  for (const [index, name] of path.entries()) {
    if (target === undefined) break;
    const owner = heldBy(linker, forChecker(linker, target));
    // A function may hide the submodule of its name.
    const submodule =
      owner.kind === "module" && index < path.length - 1 ? findModule(linker, `${owner.name}.${name}`) : undefined;
    const below = submodule && descend(linker, submodule, path.slice(index + 1));
    if (below !== undefined) return below;
    target = memberNamed(linker, owner, name) ?? ofCompiledBase(linker, owner, name);
  }
  return target;
}

/** Unlike an attribute at import time, this may be an instance variable or a generated constructor. */
export function memberNamed(linker: Linker, owner: Target, name: string): Target | undefined {
  if (owner.kind === "module") return attributeOf(linker, owner, name) ?? membersOf(linker, owner).get(name)?.object;
  if (owner.kind !== "class") return memberOfValue(linker, owner, name) ?? attributeOf(linker, owner, name);
  const member =
    definedMembersOf(linker, owner).get(name) ??
    inheritedMember(linker, owner, name) ??
    implementedMember(linker, owner, name);
  return member?.object ?? attributeOf(linker, owner, name);
}

function memberOfValue(linker: Linker, value: Target, name: string): Target | undefined {
  for (const cls of classesOfValue(linker, value)) {
    const member = memberNamed(linker, cls, name);
    if (member !== undefined) return member;
  }
  return undefined;
}

/** What a class inherits from a base that cannot be read is assumed to exist. */
function ofCompiledBase(linker: Linker, owner: Target, name: string): Target | undefined {
  const bases = owner.kind === "class" ? mroOf(linker, owner).filter(({ kind }) => kind === "external") : [];
  const base = bases.find(
    (base) =>
      name.startsWith("__") || !(/^(?:builtins\.object|typing\.)/.test(base.name) || isFrameworkMarker(base.name)),
  );
  return base && externalNamed(linker, `${base.name}.${name}`);
}

/** The objects of the project whose names end so; of several, those that the writer most likely meant. */
function bySuffix(linker: Linker, container: Container, name: string, reference: Reference, within?: string): Target[] {
  const { role, isGuess } = reference;
  const [first, rest] = [firstPart(name), laterParts(name)];
  const reached = (starts: readonly Target[]): Target[] => {
    const ends = new Set<Target>();
    for (const start of starts) {
      if (start.kind !== "external" && isTestCode(linker, start) && !isTestCode(linker, container)) continue;
      const end = descend(linker, start, rest);
      if (end !== undefined) ends.add(end);
    }
    return [...ends];
  };
  const isMemberWanted = role === "meth" || role === "attr";
  let found = reached((isMemberWanted ? objectsNamed : outerObjectsNamed)(linker, first));
  if (found.length === 0 && !isGuess) found = reached(reexportsNamed(linker, first));
  if (found.length === 0 && !isGuess) found = reached(objectsNamed.within(linker, moduleOf(container), first));
  // Projects abbreviate their modules in Sphinx's configuration, as in `_orm.Session`.
  if (found.length === 0 && (role !== undefined || isGuess) && /^_[a-z]/.test(first) && rest.length > 0)
    return bySuffix(linker, container, rest.join("."), reference, first.slice(1));
  return likeliest(linker, container, within === undefined ? found : shallowestWithin(linker, found, within));
}
