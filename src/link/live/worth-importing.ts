/**
 * Whether importing an installed module may change what is documented. It errs towards yes: a needless import costs
 * time, and a missing one a wrong page.
 */

import {
  type ApiObject,
  type Class,
  type Container,
  isPrivateName,
  type Module,
  moduleOf,
  type Variable,
} from "../../model/objects.ts";
import { isDottedName } from "../../python/words.ts";
import { mroOf } from "../classes/mro.ts";
import { ownDocstring } from "../docs/doc-assignments.ts";
import { cluesOfCallee } from "../import-time/clues.ts";
import { isSameProject } from "../import-time/program.ts";
import { allOf } from "../names/exports.ts";
import { isOpenEnded } from "../names/imports.ts";
import { membersOf } from "../names/members.ts";
import { packageOf, scopeOf } from "../names/modules.ts";
import { resolveDotted, unaliased } from "../names/resolve.ts";
import { isInLoop, type Step, stepsOf } from "../names/scope.ts";
import { starClosureOf } from "../names/stars.ts";
import { decoratorsOf } from "../objects/decorators.ts";
import { definingStepOf } from "../objects/definitions.ts";
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";

/** What the linker understands by itself, or what leaves docs and parameters alone. */
const UNDERSTOOD =
  /^(?:builtins|abc|typing\w*|dataclasses|enum|contextlib|attrs?|zope\.interface)\.|^functools\.(?!wraps)|\.(?:[sg]etter|deleter)$/;

/** A container counts with its members, since its page shows them. */
export function isWorthImporting(linker: Linker, object: ApiObject): boolean {
  const outer = packageOf(linker, moduleOf(object));
  if (outer !== undefined && decoratesItsModules(linker, outer)) return true;
  if (object.kind === "module" || object.kind === "class") return isContainerWorthImporting(linker, object);
  if (object.kind === "type-alias") return false;
  if (isTouchedLater(linker, object) || (object.parent.kind === "class" && isAltered(linker, object.parent)))
    return true;
  if (object.kind === "variable") return mayHoldDocumentedValue(linker, object);
  const isBareStub = object.origin === "stub" && ownDocstring(linker, object) === undefined;
  return isBareStub || hasUnknownDecorator(linker, definingStepOf(linker, object), object.decorators);
}

const isContainerWorthImporting = memo((linker: Linker, container: Container): boolean => {
  if (container.kind === "class" ? isAltered(linker, container) : makesNames(linker, container)) return true;
  for (const { name, object, isImported } of membersOf(linker, container).values()) {
    if (isImported || object.kind === "external" || object.kind === "module" || object.parent !== container) continue;
    // A private class may be a base, and a private function may be offered under another name.
    if ((object.kind !== "variable" || !isPrivateName(name)) && isWorthImporting(linker, object)) return true;
  }
  return false;
});

/** It takes its names from a loop that binds each anew, and so may have changed objects that other modules define. */
const decoratesItsModules = memo((linker: Linker, outer: Module): boolean =>
  [outer, ...starClosureOf(linker, outer)].some((module) =>
    scopeOf(linker, module).effects.some(
      (step) => isInLoop(step) && /^(?:globals|locals|vars)\(\)\[|\.__doc__$/.test(textOf(step)),
    ),
  ),
);

/** Of a module itself, whatever its members are. */
function makesNames(linker: Linker, module: Container): boolean {
  if (module.kind !== "module") return false;
  const scope = scopeOf(linker, module);
  return (
    isOpenEnded(linker, module) ||
    allOf(linker, module)?.isComplete === false ||
    stepsOf(scope, "__inspect__").length > 0 ||
    stepsOf(scope, "__doc__").length > 0 ||
    scope.effects.some((step) => /\.__doc__$|^(?:exec|locals|vars)\(/.test(textOf(step)))
  );
}

/** Whether anything may change its docstring or members once its body has run. */
const isAltered = memo((linker: Linker, cls: Class): boolean => {
  const scope = scopeOf(linker, cls);
  return (
    hasUnknownDecorator(linker, definingStepOf(linker, cls), cls.decorators) ||
    isTouchedLater(linker, cls) ||
    stepsOf(scope, "__doc__").length > 0 ||
    scope.effects.length > 0 ||
    mroOf(linker, cls).some((ancestor) => ancestor.kind === "class" && hasHook(linker, ancestor))
  );
});

/** A metaclass or `__init_subclass__` that the standard library does not supply. */
function hasHook(linker: Linker, cls: Class): boolean {
  if (cls.module.location.origin === "stdlib") return false;
  const metaclass = cls.keywords.find(({ name }) => name === "metaclass")?.value;
  return (
    stepsOf(scopeOf(linker, cls), "__init_subclass__").length > 0 ||
    (metaclass !== undefined && hasUnknownDecorator(linker, definingStepOf(linker, cls), [metaclass]))
  );
}

function hasUnknownDecorator(linker: Linker, step: Step, texts: readonly string[]): boolean {
  return decoratorsOf(step, texts).some(
    ({ name, written }) => !UNDERSTOOD.test(name) && !isInert(linker, step, written),
  );
}

/** A function of the same package that shows no sign of changing or wrapping what it is given, as one that registers it. */
function isInert(linker: Linker, step: Step, callee: string): boolean {
  const found = isDottedName(callee) ? resolveDotted(linker, step, callee) : undefined;
  const target = found && unaliased(linker, found);
  if (target?.kind !== "function" || target.origin !== undefined || target.decorators.length > 0) return false;
  return isSameProject(step.scope.module, target.module) && cluesOfCallee(linker, step, callee) === 0;
}

/** `f = make(…)`, or an instance that passes for a function or a property. */
function mayHoldDocumentedValue(linker: Linker, variable: Variable): boolean {
  const callee = variable.isOnInstance ? undefined : /^([A-Za-z_][\w.]*)\(/.exec(variable.value ?? "")?.[1];
  const found = callee === undefined ? undefined : resolveDotted(linker, definingStepOf(linker, variable), callee);
  const maker = found && unaliased(linker, found);
  if (maker === undefined || maker.kind === "external" || maker.kind === "module")
    return callee !== undefined && /^(?:functools|builtins)\.(?:wraps|partial|property|type)/.test(maker?.name ?? "");
  if (maker.module.location.origin === "stdlib")
    return /^(?:functools\.|builtins\.(?:property|type)$)/.test(maker.name);
  if (maker.kind !== "class") return true;
  return mroOf(linker, maker).some(
    (ancestor) =>
      ancestor.kind === "class" &&
      ["__get__", "__call__"].some((name) => stepsOf(scopeOf(linker, ancestor), name).length > 0),
  );
}

/** A statement passes it to a call or sets an attribute on it, or its name is bound again to the result of a call. */
function isTouchedLater(linker: Linker, object: Exclude<ApiObject, { kind: "module" }>): boolean {
  const { parent, module, simpleName, kind } = object;
  if (kind === "variable") return false;
  const isRebound = stepsOf(scopeOf(linker, parent), simpleName).some(
    ({ statement }) => statement.kind === "assign" && statement.value?.endsWith(")"),
  );
  return isRebound || [parent, module].some((container) => touchedNamesIn(linker, container).has(simpleName));
}

/** What is passed on stands early in a call. The rest is mostly the text of docs. */
const MAX_SCANNED = 500;

const touchedNamesIn = memo((linker: Linker, container: Container): ReadonlySet<string> => {
  const names = new Set<string>();
  for (const step of scopeOf(linker, container).effects) {
    let text = textOf(step).slice(0, MAX_SCANNED);
    for (let guard = step.guard; guard !== undefined; guard = guard.outer)
      if (guard.kind === "for") text += ` ${guard.iterable}`;
    if (/^__all__\b/.test(text)) continue;
    for (const [name] of text.matchAll(/[A-Za-z_]\w*(?![\w(])/g)) names.add(name);
  }
  return names;
});

function textOf({ statement }: Step): string {
  return statement.kind === "expression" ? statement.text : "target" in statement ? statement.target : "";
}
