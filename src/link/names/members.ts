/** What a module or class has to show, and which of it is public. */

import { sortedBy } from "../../model/lists.ts";
import {
  type Class,
  type Container,
  firstPart,
  isPrivateName,
  isWithin,
  lastPart,
  type Module,
  type Target,
} from "../../model/objects.ts";
import { readableAncestorsOf } from "../classes/mro.ts";
import { declarationsOf } from "../docs/parsed-docstrings.ts";
import { addedScopeOf } from "../import-time/definitions.ts";
import { describedVariablesOf, generatedConstructorOf, instanceAttributesOf } from "../objects/attributes.ts";
import { isEnum } from "../objects/kinds.ts";
import { inputOf } from "../query/facts.ts";
import { recordEntry } from "../query/identity.ts";
import type { Linker } from "../query/linker.ts";
import { cyclicMemo, memo } from "../query/memo.ts";
import { unrecorded } from "../query/reads.ts";
import { TrackedNames } from "../query/tracked-names.ts";
import { listedIn } from "../values/evaluate.ts";
import { variableValue } from "../values/variables.ts";
import { type Binding, bindingsIn, lookup, possibleHistoryOf, starredNames } from "./bindings.ts";
import { allOf } from "./exports.ts";
import { withoutHidden } from "./hidden.ts";
import { externalNamed, findModule, scopeOf } from "./modules.ts";
import { fromUnreadableStar, unaliased } from "./resolve.ts";
import { absoluteName, boundName, END, isInLoop, type NameHistory, type Scope, type Step, stepsOf } from "./scope.ts";
import { starBinder, starImportAt } from "./stars.ts";

export interface Member {
  name: string;
  container: Container;
  /** What the name is bound to. For `Alias = Other` that is a variable, and `target` is `Other`. */
  object: Target;
  target: Target;
  isImported: boolean;
  isPublic: boolean;
  /** The title of its `#{ … #}` group. */
  group: string | undefined;
}

type Members = ReadonlyMap<string, Member>;

/** Instructions to Python or to documentation tools, not part of an interface. */
const DIRECTIVES =
  /^__(?:all|doc|docformat|markup|slots|path|name|module|qualname|metaclass|dict|weakref|class|annotations|package|pdoc|extra_epydoc_fields)__$/;

/** In source order. A package's submodules are not among them. */
export function membersOf(linker: Linker, container: Container): Members {
  return byName(linker, container, shownMembers);
}

/** With the hidden ones, which still override, construct and answer to their names. */
export function definedMembersOf(linker: Linker, container: Container): Members {
  return byName(linker, container, definedMembers);
}

/** Both tables, with all that was read to make them. */
export function memberTablesOf(linker: Linker, container: Container): Members[] {
  return [definedMembers(linker, container), shownMembers(linker, container)];
}

/** Where each name is an input, a reader depends on those that it asks for, and not on the making of the table. */
function byName(linker: Linker, container: Container, table: typeof definedMembersOf): Members {
  return inputOf(linker, container) === undefined
    ? table(linker, container)
    : unrecorded(() => table(linker, container));
}

function tracked(linker: Linker, container: Container, members: Members): Members {
  const input = inputOf(linker, container);
  if (input === undefined || members instanceof TrackedNames) return members;
  return new TrackedNames(members, input, (member) => recordEntry(linker, member));
}

const shownMembers = cyclicMemo(
  (linker: Linker, container: Container): Members =>
    tracked(linker, container, withoutHidden(linker, container, definedMembersOf(linker, container))),
  () => new Map(),
);

const definedMembers = cyclicMemo(
  (linker: Linker, container: Container): Members => {
    const members = new Map<string, Member>();
    const hidden = hiddenPatterns(linker, container);
    const add = (member: Member | undefined): void => {
      if (member !== undefined && !members.has(member.name) && !matchesAny(hidden, member.name))
        members.set(member.name, member);
    };
    if (container.kind === "module") {
      for (const member of moduleMembers(linker, container)) add(member);
    } else {
      const generated = generatedConstructorOf(linker, container);
      add(generated && memberFor(linker, container, generated.simpleName, generated));
      const ignored = ignoredByEnum(linker, container);
      for (const binding of bindingsIn(linker, scopeOf(linker, container)))
        if (!ignored?.includes(binding.name)) add(boundMember(linker, container, binding));
      const added = addedScopeOf(linker, container);
      for (const binding of added ? bindingsIn(linker, added) : []) add(boundMember(linker, container, binding));
      for (const [name, attribute] of instanceAttributesOf(linker, container)) {
        // Assigning to what a base class declares declares nothing new.
        const isNew =
          attribute.docstring ||
          describedVariablesOf(linker, container).has(name) ||
          !inheritedMember(linker, container, name);
        if (isNew && !DIRECTIVES.test(name)) add(memberFor(linker, container, name, attribute));
      }
    }
    for (const [name, variable] of describedVariablesOf(linker, container))
      if (!members.has(name)) add(memberFor(linker, container, name, variable));
    return tracked(linker, container, members);
  },
  () => new Map(),
);

/** An enum removes `_ignore_` and the names in it from its class. */
function ignoredByEnum(linker: Linker, cls: Class): readonly unknown[] | undefined {
  const scope = scopeOf(linker, cls);
  if (stepsOf(scope, "_ignore_").length === 0 || !isEnum(linker, cls)) return undefined;
  const value = variableValue(linker, { scope, at: END }, "_ignore_");
  return ["_ignore_", ...(typeof value === "string" ? value.split(/[\s,]+/) : listedIn(value))];
}

function moduleMembers(linker: Linker, module: Module): Member[] {
  const scope = scopeOf(linker, module);
  const all = allOf(linker, module);
  const names = new Set(all?.names);
  for (const { name, steps } of scope.names.values()) {
    if (steps.some((step) => !isImport(step) || isReexport(linker, module, name, step))) names.add(name);
  }
  const reexporting = scope.stars.filter((star) => isReexport(linker, module, "*", star));
  for (const name of starredNames(linker, reexporting)) names.add(name);
  const placed: { member: Member; at: number }[] = [];
  for (const name of names) {
    const member = moduleMember(linker, module, name);
    if (member !== undefined) placed.push({ member, at: lookup(linker, scope, name)?.step.at ?? END });
  }
  return sortedBy(placed, ({ at }) => at).map(({ member }) => member);
}

/** One member, found without resolving the module's other names. */
export function moduleMember(linker: Linker, module: Module, name: string): Member | undefined {
  return moduleMemberIn(linker, scopeOf(linker, module), name);
}

function moduleMemberIn(linker: Linker, scope: Scope, name: string): Member | undefined {
  const { module } = scope;
  const binding = lookup(linker, scope, name);
  const submodule = module.location.isPackage ? findModule(linker, `${module.name}.${name}`) : undefined;
  const isListed = allOf(linker, module)?.names.has(name) === true;
  if (binding === undefined) {
    if (!isListed || submodule !== undefined) return undefined;
    const unknown =
      fromUnreadableStar(linker, { scope, at: END }, name) ?? externalNamed(linker, `${module.name}.${name}`);
    return memberFor(linker, module, name, unknown);
  }
  const { target, step } = binding;
  if (target === submodule) return undefined;
  if (isImport(step) && !isListed) {
    // What the exporter only imports for its own use is no part of this module either.
    const isIncidental =
      target.kind === "module" || (boundName(step.statement) !== name && !isStarExported(linker, step, name));
    if (isIncidental || !isReexport(linker, module, name, step)) return undefined;
  }
  return boundMember(linker, module, binding);
}

function isStarExported(linker: Linker, star: Step, name: string): boolean {
  const source = starImportAt(linker, star)?.source;
  if (source !== undefined && allOf(linker, source)?.names.has(name)) return true;
  const scope = starBinder(linker, star, name);
  const history = scope && possibleHistoryOf(linker, scope, name);
  return history !== undefined && isModuleMember(linker, history);
}

const isModuleMember = cyclicMemo(
  (linker: Linker, { scope, name }: NameHistory): boolean => moduleMemberIn(linker, scope, name) !== undefined,
  () => false,
);

function boundMember(
  linker: Linker,
  container: Container,
  { name, step, target, certainty }: Binding,
): Member | undefined {
  if (name.startsWith("__") && DIRECTIVES.test(name)) return undefined;
  const isListed = container.kind === "module" && allOf(linker, container)?.names.has(name) === true;
  const isLoopVariable =
    target.kind === "variable" &&
    target.parent === container &&
    isInLoop(step) &&
    target.docstring?.source !== "docstring";
  // `TYPE_CHECKING = False` spares the import of `typing`.
  if (name === "TYPE_CHECKING" && !isListed && target.kind === "variable") return undefined;
  const isOnlyForChecker = certainty === "checker" && stepsOf(step.scope, "__getattr__").length === 0;
  return !isListed && (isLoopVariable || isOnlyForChecker)
    ? undefined
    : memberFor(linker, container, name, target, step.group);
}

function memberFor(linker: Linker, container: Container, name: string, object: Target, group?: string): Member {
  const isImported = object.kind === "external" || object.kind === "module" || object.parent !== container;
  const all = container.kind === "module" ? allOf(linker, container) : undefined;
  const isListed = all?.names.has(name) || (!all?.isComplete && !isPrivateName(name));
  const isPublic = (isImported ? undefined : declaredVisibility(linker, object)) ?? isListed;
  return { name, container, object, target: unaliased(linker, object), isImported, isPublic, group };
}

function declaredVisibility(linker: Linker, object: Target): boolean | undefined {
  if (object.kind === "external" || object.kind === "module") return undefined;
  return object.docstring?.text.includes("meta ") ? declarationsOf(linker, object)?.isPublic : undefined;
}

function isImport({ statement, scope }: Step): boolean {
  return (
    statement.kind === "import" ||
    statement.kind === "from" ||
    (statement.kind === "assign" && statement.target.startsWith("sys.modules") && scope.stars.length > 0)
  );
}

/** Without `__all__`, whether an import is meant for the module's users rather than for its own code. */
function isReexport(linker: Linker, module: Module, name: string, { statement, scope }: Step): boolean {
  if (allOf(linker, module)?.isComplete || isPrivateName(name)) return false;
  if (statement.kind !== "from") return statement.kind === "assign";
  if (statement.alias === statement.name || statement.isConfirmed || isDeclaredByStub(scope, name)) return true;
  const source = absoluteName(module, statement.module);
  if (module.location.isPackage && isWithin(source, module.name)) return true;
  if (lastPart(source).replace(/^_(?:py|c)?_?/, "") === module.simpleName && lastPart(source).startsWith("_"))
    return true;
  const isSameProject =
    firstPart(source) === firstPart(module.name) || (source.startsWith("_") && source !== "__future__");
  return statement.name === "*" ? isSameProject || isFacade(linker, scope) : isSameProject && isFacade(linker, scope);
}

function isDeclaredByStub(scope: Scope, name: string): boolean {
  return stepsOf(scope, name).some(
    (step) => !isImport(step) && "origin" in step.statement && step.statement.origin === "stub",
  );
}

/** A module that defines no class or function exists for the sake of what it imports. */
const isFacade = memo((_linker: Linker, scope: Scope): boolean =>
  [...scope.names.values()].every(
    ({ name, steps }) =>
      name.startsWith("__") || steps.every((step) => isImport(step) || step.statement.kind === "delete"),
  ),
);

export function matchesAny(patterns: readonly string[], name: string): boolean {
  for (const pattern of patterns) if (matchesPattern(pattern, name)) return true;
  return false;
}

/** What `@undocumented` names in a container's docstring. */
export const hiddenPatterns = memo(
  (linker: Linker, container: Container): readonly string[] =>
    declarationsOf(linker, container, /undocumented/i)?.undocumented ?? [],
);

/** `*` stands for any text. */
export function matchesPattern(pattern: string, name: string): boolean {
  if (!pattern.includes("*")) return name === pattern;
  const [first = "", ...rest] = pattern.split("*");
  const last = rest.pop() ?? "";
  let at = name.startsWith(first) ? first.length : -1;
  for (const part of rest) at = at < 0 || !name.includes(part, at) ? -1 : name.indexOf(part, at) + part.length;
  return at >= 0 && name.slice(at).endsWith(last);
}

/** The member of this name that a class would inherit if it had none of its own. */
export function inheritedMember(linker: Linker, cls: Class, name: string): Member | undefined {
  for (const members of ancestorsMembers(linker, cls)) {
    const member = members.get(name);
    if (member !== undefined && !isBoilerplate(member)) return member;
  }
  return undefined;
}

export function isInAncestors(linker: Linker, cls: Class, name: string): boolean {
  return ancestorsMembers(linker, cls).some((members) => members.has(name));
}

const ancestorsMembers = cyclicMemo(
  (linker: Linker, cls: Class) =>
    readableAncestorsOf(linker, cls).map((ancestor) => definedMembersOf(linker, ancestor)),
  () => [],
);

/** Bases whose members and docs tell nothing about a class that derives from them. */
export const UNINFORMATIVE_BASES = /^(?:builtins\.object|typing(?:_extensions)?\.(?:Generic|Protocol)|abc\.ABC)$/;

/** What every object has, and what nearly every compiled class fills in under the same stock docstring. */
export function isBoilerplate({ container, name }: Member): boolean {
  const isCompiled = container.kind === "class" && container.origin === "interpreter";
  return isCompiled && (container.name === "builtins.object" || BOILERPLATE.test(name));
}

const BOILERPLATE =
  /^__(?:new|init|del|getattribute|[sd]e[tl]attr|repr|str|hash|sizeof|reduce(?:_ex)?|[sg]etstate|getnewargs|class_getitem|cause|context|suppress_context|traceback)__$/;
