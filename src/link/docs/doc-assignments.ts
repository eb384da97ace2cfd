/** `x.__doc__ = …`, and `__doc__ += …` or `from other import __doc__` in a module or class body. */

import { addTo } from "../../model/lists.ts";
import type { Routine } from "../../model/objects.ts";
import { type ApiObject, type Container, isContainer, lastPart, parentName, type Target } from "../../model/objects.ts";
import type { Docstring } from "../../model/outline.ts";
import { dottedNameOf, type Expression } from "../../python/expression.ts";
import { cleandoc } from "../../python/string-value.ts";
import { computedDocstring } from "../import-time/definitions.ts";
import { certaintyOf, runs } from "../names/conditions.ts";
import { findModule, headOf, scopeOf } from "../names/modules.ts";
import { attributeOf, resolveDotted, unaliased } from "../names/resolve.ts";
import { absoluteName, NO_STEPS, type Position, type Step, stepsOf } from "../names/scope.ts";
import type { Linker } from "../query/linker.ts";
import { cyclicMemo } from "../query/memo.ts";
import { evaluateText, operate, UNKNOWN } from "../values/evaluate.ts";
import { classOfValue } from "./documentation.ts";

/** The docstring at the definition, after whatever its own module assigns to it. */
export function ownDocstring(linker: Linker, object: ApiObject, until?: Position): Docstring | undefined {
  let docstring = object.kind === "module" ? headOf(linker, object)?.docstring : object.docstring;
  // The interpreter has made those assignments already.
  if (docstring?.origin === "interpreter" || docstring?.origin === "provider") return docstring;
  let container: Container | undefined = isContainer(object) ? object : object.parent;
  for (; container !== undefined; container = nextOutward(object, container)) {
    const isLast = until?.scope.owner === container;
    for (const step of assignmentsIn(linker, container)?.get(object) ?? NO_STEPS) {
      if (isLast && step.at >= until.at) break;
      const { statement } = step;
      const value = assignedText(linker, step);
      const text =
        statement.kind === "augment"
          ? operate(linker, step, statement.operator, docstring?.text ?? UNKNOWN, value ?? UNKNOWN)
          : value;
      const line = statement.kind === "assign" ? statement.line : (docstring?.line ?? object.line);
      if (typeof text === "string") docstring = { text: cleandoc(text), line, source: "assignment" };
    }
    // What an enclosing scope assigns comes later than any place inside.
    if (isLast) break;
  }
  return object.kind === "module" || until !== undefined ? docstring : computedDocstring(linker, object, docstring);
}

/** The bodies that may assign to an object's `__doc__` are its own, its parent's and its module's. */
function nextOutward(object: ApiObject, container: Container): Container | undefined {
  if (container.kind === "module") return undefined;
  return container === object ? container.parent : container.module;
}

/** The value of `owner.__doc__`, or of a bare `__doc__`, at a place. */
export function docAt(linker: Linker, position: Position, owner: Expression | undefined): string | undefined {
  const name = owner && (dottedNameOf(owner) ?? "");
  const target =
    name === undefined
      ? position.scope.owner
      : (documented(linker, position, name) ?? methodOfInstance(linker, position, name));
  if (target === undefined || target.kind === "external") return undefined;
  const docstring = ownDocstring(linker, target, position);
  return docstring?.source === "comment" ? undefined : docstring?.text;
}

const assignedText = cyclicMemo(
  (linker: Linker, step: Step) => {
    if (step.statement.kind === "from") {
      const source = findModule(linker, absoluteName(step.scope.module, step.statement.module));
      return source && ownDocstring(linker, source)?.text;
    }
    const text = "value" in step.statement ? step.statement.value : undefined;
    const value = text === undefined ? undefined : evaluateText(linker, step, text);
    // What is appended brings its own indentation, while the docstring has already lost its own.
    return typeof value === "string" && step.statement.kind === "augment" ? dedentedTail(value) : value;
  },
  () => undefined,
);

function dedentedTail(text: string): string {
  return text.includes("\n") ? cleandoc(`.${text}`).slice(1) : text;
}

const assignmentsIn = cyclicMemo(
  (linker: Linker, container: Container): ReadonlyMap<Target, Step[]> | undefined => {
    const scope = scopeOf(linker, container);
    if (scope.effects.length === 0 && !scope.names.has("__doc__")) return undefined;
    const found = new Map<Target, Step[]>();
    for (const step of [...stepsOf(scope, "__doc__"), ...scope.effects].sort((a, b) => a.at - b.at)) {
      const { statement } = step;
      if (statement.kind === "from" && statement.name === "__doc__" && runs(certaintyOf(linker, step)))
        addTo(found, scope.owner, step);
      if ((statement.kind !== "assign" && statement.kind !== "augment") || !/(?:^|\.)__doc__$/.test(statement.target))
        continue;
      if (!runs(certaintyOf(linker, step))) continue;
      const owner = statement.target.slice(0, -".__doc__".length);
      const target = statement.target === "__doc__" ? scope.owner : documented(linker, step, owner);
      if (target !== undefined) addTo(found, target, step);
    }
    return found.size === 0 ? undefined : found;
  },
  () => undefined,
);

function documented(linker: Linker, position: Position, dotted: string): Target | undefined {
  const target = resolveDotted(linker, position, dotted.replace(/\.(?:__func__|im_func|fget)$/, ""));
  return target && unaliased(linker, target);
}

/** What `instance.method` is bound to. */
export function methodOfInstance(linker: Linker, position: Position, dotted: string): Routine | undefined {
  const instance = dotted.includes(".") ? resolveDotted(linker, position, parentName(dotted)) : undefined;
  const cls = instance?.kind === "variable" ? classOfValue(linker, instance) : undefined;
  const method = cls && attributeOf(linker, cls, lastPart(dotted));
  return method?.kind === "function" ? method : undefined;
}
