/** Whether importing its module could tell more about an object than its source does. */

import { addTo } from "../../model/lists.ts";
import {
  type ApiObject,
  type Container,
  type Definition,
  isContainer,
  lastPart,
  type Module,
  moduleOf,
  parentName,
} from "../../model/objects.ts";
import { isDottedName } from "../../python/words.ts";
import { ownDocstring } from "../docs/doc-assignments.ts";
import { documentationOf } from "../docs/documentation.ts";
import { classOutcomeOf, outcomeOf } from "../import-time/definitions.ts";
import { madeNamesOf } from "../import-time/module-names.ts";
import { isFollowable } from "../import-time/program.ts";
import { certaintyOf } from "../names/conditions.ts";
import { allOf } from "../names/exports.ts";
import { writesGlobals } from "../names/imports.ts";
import { scopeOf } from "../names/modules.ts";
import { isInLoop, type Step, stepsOf } from "../names/scope.ts";
import { decoratorsOf } from "../objects/decorators.ts";
import { definingStepOf } from "../objects/definitions.ts";
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";
import { evaluateText } from "../values/evaluate.ts";

const HARMLESS_DECORATOR =
  /^(?:builtins|abc|typing\w*|dataclasses|enum|contextlib)\.|^functools\.(?!wraps)|\.[sg]etter$/;
/** `%(name)s` or `{name}` on a line of its own, for a decorator to fill in. */
const BLANK_TO_FILL = /%\(\w+\)s|^[ \t]*(?:%s|\$?\{\w+\})[ \t]*$/m;
const WRITES_DOCS = /^[\w.]*(?:doc|append|substitut)/i;

/** What source could not work out: the object's docstring or signature, or which names a module or class has. */
export type Doubt = "docs" | "names";

/**
 * What is known to be computed at import time and could not be followed. Narrower than `isDoubtful`, which also holds
 * where nothing shows that anything is computed. Empty for a module that was imported.
 */
export function doubtsAbout(linker: Linker, object: ApiObject): Doubt[] {
  if (!isFollowable(linker, moduleOf(object))) return [];
  const doubts: Doubt[] = [];
  if (areDocsInDoubt(linker, object)) doubts.push("docs");
  if (areNamesInDoubt(linker, object)) doubts.push("names");
  return doubts;
}

function areDocsInDoubt(linker: Linker, object: ApiObject): boolean {
  const outcome = object.kind === "module" ? undefined : outcomeOf(linker, object);
  if (outcome?.isInDoubt || (outcome === undefined && hasComputedDocstring(linker, object))) return true;
  if (object.kind !== "function" && object.kind !== "class") return false;
  const decorators = decoratorsOf(definingStepOf(linker, object), object.decorators);
  const unfollowed = outcome ? [] : decorators.filter(({ name }) => !HARMLESS_DECORATOR.test(name));
  const hasBlank = (): boolean => BLANK_TO_FILL.test(ownDocstring(linker, object)?.text ?? "");
  return unfollowed.some(({ name }) => WRITES_DOCS.test(lastPart(name))) || (unfollowed.length > 0 && hasBlank());
}

export function areNamesInDoubt(linker: Linker, object: ApiObject): boolean {
  if (!isContainer(object) || !isFollowable(linker, moduleOf(object))) return false;
  if (object.kind === "class") return classOutcomeOf(linker, object)?.areNamesInDoubt === true;
  return madeNamesOf(linker, object)?.isInDoubt === true || allOf(linker, object)?.isComplete === false;
}

export function isDoubtful(linker: Linker, object: ApiObject): boolean {
  const documentation = documentationOf(linker, object);
  const origin = documentation?.docstring.origin;
  if (documentation?.via === "own" && (origin === "interpreter" || origin === "provider")) return false;
  if (hasComputedDocstring(linker, object) || areDocsInDoubt(linker, object)) return true;
  if (areNamesInDoubt(linker, object)) return true;
  if (object.kind === "module") return exportsOnlyMadeNames(linker, object);
  const isDocumented =
    documentation !== undefined && documentation.via !== "class" && documentation.docstring.source !== "comment";
  const lacksOwnDocs = !isDocumented || documentation.via === "inherited";
  if (object.origin === "stub" && lacksOwnDocs) return true;
  if (object.kind === "type-alias") return false;
  if (object.kind === "variable") return lacksOwnDocs && !object.isOnInstance && !isLiteral(object.value);
  if (object.parent.kind === "class" && object.parent.decorators.some((text) => WRITES_DOCS.test(text))) return true;
  const decorators = decoratorsOf(definingStepOf(linker, object), object.decorators).filter(
    ({ name }) => !HARMLESS_DECORATOR.test(name),
  );
  if (isDocumented && documentation.via === "own") {
    const mayBeFilled = BLANK_TO_FILL.test(documentation.docstring.text);
    return decorators.some(({ name }) => mayBeFilled || WRITES_DOCS.test(name));
  }
  const hasMetaclass = object.kind === "class" && object.keywords.some(({ name }) => name === "metaclass");
  return decorators.length > 0 || hasMetaclass || (!isDocumented && isPassedToCall(linker, object));
}

/** It has an `__all__` whose names are all computed at run time. */
function exportsOnlyMadeNames(linker: Linker, module: Module): boolean {
  return allOf(linker, module)?.names.size === 0 && writesGlobals(scopeOf(linker, module));
}

/** Something is assigned to its `__doc__` that source cannot work out. */
function hasComputedDocstring(linker: Linker, object: ApiObject): boolean {
  const isUnknown = (step: Step, isTarget: (target: string) => boolean): boolean => {
    const { statement } = step;
    // `from _struct import __doc__`
    if (statement.kind === "from") return true;
    if ((statement.kind !== "assign" && statement.kind !== "augment") || !isTarget(statement.target)) return false;
    return isInLoop(step) || typeof evaluateText(linker, step, statement.value ?? "None") !== "string";
  };
  const own = isContainer(object) ? scopeOf(linker, object) : undefined;
  const inside = own === undefined ? [] : [...stepsOf(own, "__doc__"), ...own.effects];
  const around =
    object.kind === "module"
      ? []
      : [object.parent, object.module].flatMap(
          (container) => docAssignmentsIn(linker, container).get(object.simpleName) ?? [],
        );
  return (
    inside.some((step) => isUnknown(step, (target) => target === "__doc__")) ||
    around.some((step) => isUnknown(step, () => true))
  );
}

/** The statements that assign to `NAME.__doc__`, by that name. */
const docAssignmentsIn = memo((linker: Linker, container: Container): ReadonlyMap<string, Step[]> => {
  const found = new Map<string, Step[]>();
  for (const step of scopeOf(linker, container).effects) {
    const target = "target" in step.statement ? step.statement.target : "";
    if (target.endsWith(".__doc__")) addTo(found, lastPart(parentName(target)), step);
  }
  return found;
});

/** `add_docstring(f, …)` */
function isPassedToCall(linker: Linker, object: Definition): boolean {
  return effectsAround(linker, object).some(
    ({ statement }) =>
      statement.kind === "expression" &&
      statement.text
        .split(/[^\w.]+/)
        .slice(1)
        .includes(object.simpleName),
  );
}

function effectsAround(linker: Linker, { parent, module }: Definition): Step[] {
  return [...new Set([parent, module])].flatMap((container) => scopeOf(linker, container).effects);
}

function isLiteral(value: string | undefined): boolean {
  return value !== undefined && /^(?:[-+\d[{]|[a-zA-Z]{0,2}["']|(?:True|False|None)$)/.test(value);
}

/** The name is an alias that is set under a condition which source cannot decide, as `selectors.DefaultSelector` is. */
export function isUndecidedAlias(linker: Linker, module: Module, name: string): boolean {
  return stepsOf(scopeOf(linker, module), name).some(
    (step) =>
      step.statement.kind === "assign" &&
      isDottedName(step.statement.value ?? "") &&
      step.guard?.kind !== "try" &&
      certaintyOf(linker, step) === "possible",
  );
}
