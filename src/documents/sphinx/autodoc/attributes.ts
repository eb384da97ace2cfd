/** What an imported module or class would have as attributes, told from its source. */

import type { Ancestor } from "../../../link/classes/bases.ts";
import { entriesOf } from "../../../link/classes/class-factories.ts";
import { objectsIn } from "../../../link/classes/hierarchy.ts";
import { mroOf } from "../../../link/classes/mro.ts";
import { isTypedDict } from "../../../link/classes/records.ts";
import { methodOfInstance, ownDocstring } from "../../../link/docs/doc-assignments.ts";
import { doubtsAbout } from "../../../link/live/doubts.ts";
import { lookup, starredNames } from "../../../link/names/bindings.ts";
import { scopeOf } from "../../../link/names/modules.ts";
import { projectModules } from "../../../link/names/project-modules.ts";
import { attributeOf, heldBy, resolveDotted, unaliased } from "../../../link/names/resolve.ts";
import { imports, type Step, stepsOf } from "../../../link/names/scope.ts";
import { generatedConstructorOf, instanceAttributesOf } from "../../../link/objects/attributes.ts";
import { definingStepOf } from "../../../link/objects/definitions.ts";
import type { Linker } from "../../../link/query/linker.ts";
import type { Module, Variable } from "../../../model/objects.ts";
import { type Class, type Container, firstPart, isWithin, type Routine, type Target } from "../../../model/objects.ts";
import type { Assignment, Docstring } from "../../../model/outline.ts";
import { dottedNameOf, parseExpression } from "../../../python/expression.ts";

export interface Attribute {
  name: string;
  /** The module or class whose body binds the name. */
  owner: Container;
  /** What the name is bound to. For `Alias = Other` that is a variable, and `target` is `Other`. */
  bound: Target;
  target: Target;
  /** A `#:` comment, or the string below its assignment. */
  comment: Docstring | undefined;
  /** It has an annotation or a comment, but no value in its owner. */
  isOnlyDeclared: boolean;
  /** Only type checkers see it. */
  isForCheckers: boolean;
  /** Orders the attributes of one owner as its source does. */
  position: number;
}

/** Its own, or the first that a base class has. */
export function attributeIn(linker: Linker, container: Container, name: string): Attribute | undefined {
  const owners = container.kind === "module" ? [container] : mroOf(linker, container).filter(isReadable);
  for (const owner of owners) {
    const found = ownAttribute(linker, owner, name);
    if (found !== undefined) return found;
  }
  if (container.kind === "class") return undefined;
  const other = attributeOf(linker, container, name) ?? servedOnDemand(linker, container, name);
  return other && { ...UNCOMMENTED, name, owner: container, bound: other, target: other };
}

/** A module's `__getattr__` serves deprecated and lazily imported names. They are defined so, or with an underscore. */
function servedOnDemand(linker: Linker, module: Module, name: string): Target | undefined {
  const scope = scopeOf(linker, module);
  const isNamed = scope.effects.some(
    ({ statement }) => statement.kind === "expression" && statement.text.includes(name),
  );
  if (stepsOf(scope, "__getattr__").length === 0 && !isNamed) return undefined;
  const hidden = lookup(linker, scope, `_${name}`)?.target;
  // `_name = None` only keeps the place of what is made on first use.
  if (hidden !== undefined) return hidden.kind === "variable" && hidden.value === "None" ? undefined : hidden;
  // Searching the text first spares parsing every module of the project.
  const mentioning = projectModules(linker).filter(
    ({ location: { source } }) => source === undefined || linker.host.sourceText?.(source)?.includes(name) !== false,
  );
  const candidates = mentioning
    .flatMap((holder) => objectsIn(linker, holder))
    .filter((each) => each.kind === "class" || (each.kind !== "module" && each.parent.kind === "module"))
    .filter(({ simpleName }) => simpleName === name || simpleName === `_${name}`);
  const inPackage = candidates.filter((each) => isWithin(each.name, firstPart(module.name)));
  return inPackage.length === 1 ? inPackage[0] : undefined;
}

const UNCOMMENTED = { comment: undefined, isOnlyDeclared: false, isForCheckers: false, position: Infinity };

export function isReadable(ancestor: Ancestor): ancestor is Class {
  return ancestor.kind === "class" && ancestor.name !== "builtins.object";
}

export function ownAttribute(linker: Linker, owner: Container, name: string): Attribute | undefined {
  const scope = scopeOf(linker, owner);
  const binding = lookup(linker, scope, name);
  const onInstance = owner.kind === "class" ? instanceAttributesOf(linker, owner).get(name) : undefined;
  const generated =
    owner.kind === "class" && name.startsWith("__") && !isTypedDict(linker, owner)
      ? generatedConstructorOf(linker, owner)
      : undefined;
  const bound = binding?.target ?? onInstance ?? (generated?.simpleName === name ? generated : undefined);
  if (bound === undefined) return undefined;
  const inConstructor = assignedInConstructor(linker, owner, name);
  const written = [...stepsOf(scope, name).map(({ statement }) => statement), ...inConstructor];
  const comments = written.flatMap(
    (each) => ((each.kind === "assign" || each.kind === "type") && each.docstring) || [],
  );
  const isSlot = onInstance !== undefined && slotNames(linker, owner).includes(name);
  const comment =
    comments.findLast(({ source }) => source !== "comment") ?? (isSlot ? onInstance.docstring : undefined);
  const isDeclared = comment !== undefined || inConstructor.some(({ annotation }) => annotation !== undefined);
  if (bound === onInstance && !isDeclared && !isSlot) return undefined;
  const line = Math.max(...written.map((each) => ("line" in each ? each.line : 0)));
  return {
    name,
    owner,
    bound,
    target: routineMadeBy(linker, bound) ?? heldBy(linker, bound),
    comment,
    isOnlyDeclared: binding === undefined || binding.certainty === "declared",
    isForCheckers: binding?.certainty === "checker" && stepsOf(scope, "__getattr__").length === 0,
    position: written.length === 0 ? Infinity : line,
  };
}

/** Sphinx looks for instance attributes in `__init__` alone. */
function assignedInConstructor(linker: Linker, owner: Container, name: string): Assignment[] {
  return stepsOf(scopeOf(linker, owner), "__init__").flatMap(({ statement }) =>
    statement.kind === "def" ? (statement.attributes ?? []).filter(({ target }) => target === name) : [],
  );
}

/** What is called first in its value. */
export function makerOf(linker: Linker, variable: Variable): Target | undefined {
  const callee = /^([\w.]+)[([].*\)$/s.exec(variable.value ?? "")?.[1];
  return callee === undefined ? undefined : resolveDotted(linker, definingStepOf(linker, variable), callee);
}

export function makesDescriptor(linker: Linker, variable: Variable): boolean {
  const maker = makerOf(linker, variable);
  return maker?.kind === "class" && attributeIn(linker, maker, "__get__") !== undefined;
}

export function slotNames(linker: Linker, owner: Container): string[] {
  const slots = lookup(linker, scopeOf(linker, owner), "__slots__")?.target;
  return slots?.kind === "variable" ? entriesOf(parseExpression(slots.value ?? "")).map(([name]) => name) : [];
}

/** The names that a body binds. Leaving out the imported ones spares reading the modules that they come from. */
export function ownNames(linker: Linker, owner: Container, includesImported = true): string[] {
  const scope = scopeOf(linker, owner);
  const isWanted = (steps: Step[]): boolean => steps.some((step) => includesImported || !imports(step));
  const names = [...scope.names.values()].flatMap(({ name, steps }) => (isWanted(steps) ? name : []));
  if (owner.kind === "module")
    return [...new Set([...names, ...(includesImported ? starredNames(linker, scope.stars) : [])])];
  const generated = generatedConstructorOf(linker, owner)?.simpleName ?? [];
  return [...new Set(names.concat([...instanceAttributesOf(linker, owner).keys()], generated))];
}

/** The function behind `name = instance.method`, `name = partial(function, …)` or `name = decorator(function)`. */
function routineMadeBy(linker: Linker, bound: Target): Routine | undefined {
  if (bound.kind !== "variable" && bound.kind !== "function") return undefined;
  const text = bound.kind === "function" ? callThatHidesDocs(linker, bound) : bound.isOnInstance ? "" : bound.value;
  if (text === undefined || !/^[\w.]+(?:\(|$)/.test(text)) return undefined;
  const value = parseExpression(text);
  const step = definingStepOf(linker, bound);
  if (value.kind !== "call") return methodOfInstance(linker, step, value.text);
  const resolved = (name: string | undefined): Target | undefined => {
    const found = name ? resolveDotted(linker, step, name) : undefined;
    return found && unaliased(linker, found);
  };
  const isPartial = /(?:^|\.)partial(?:method)?$/.test(value.callee.text);
  const [first] = value.positional;
  const wrapped = first && (isPartial || value.positional.length === 1) ? resolved(dottedNameOf(first)) : undefined;
  if (wrapped?.kind !== "function") return undefined;
  return isPartial || resolved(value.callee.text)?.kind === "function" ? wrapped : undefined;
}

/** The call that made a function, if following it did not tell the docstring. */
function callThatHidesDocs(linker: Linker, routine: Routine): string | undefined {
  const { statement } = definingStepOf(linker, routine);
  const isInDoubt = (): boolean =>
    ownDocstring(linker, routine) === undefined && doubtsAbout(linker, routine).includes("docs");
  return statement.kind === "assign" && isInDoubt() ? statement.value : undefined;
}
