import { gathered } from "../../model/lists.ts";
import type { Class, Container, Target } from "../../model/objects.ts";
import { type Expression, parseExpression } from "../../python/expression.ts";
import type { Ancestor } from "../classes/bases.ts";
import { certaintyOf, runs } from "../names/conditions.ts";
import { scopeOf } from "../names/modules.ts";
import { resolveDotted, unaliased } from "../names/resolve.ts";
import { importedName, type Position } from "../names/scope.ts";
import { decoratorsOf } from "../objects/decorators.ts";
import { definingStepOf } from "../objects/definitions.ts";
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";
import { evaluate, listedIn, targetOf } from "../values/evaluate.ts";

import type { Framework } from "./framework.ts";

const ZOPE = /^zope\.interface\.(?:\w+\.)?(\w+)$/;

export const zope: Framework = {
  interfaceBase: /^zope\.interface\.(?:interface\.)?Interface$/,
  interfacesOf,
  markers: /^zope\.interface\./,
  makesField: (callee) => callee.startsWith("zope.schema"),
  docArgumentOf: (callee, call) =>
    /^zope\.interface\b.*\.Attribute$/.test(callee) ? call.positional.at(-1) : undefined,
};

/** Declared by `@implementer`, or by a call. */
function interfacesOf(linker: Linker, cls: Class): Ancestor[] {
  const called = gathered([cls, cls.module], (container) => declarationsIn(linker, container)?.get(cls));
  if (called.length === 0 && cls.decorators.length === 0) return [];
  const position = definingStepOf(linker, cls);
  const decorators = decoratorsOf(position, cls.decorators).filter(({ name }) =>
    ZOPE.exec(name)?.[1]?.startsWith("implementer"),
  );
  const decorated = decorators.flatMap(({ call }) => interfacesIn(linker, position, call?.positional ?? []));
  return [...new Set([...decorated, ...called])];
}

/** `implements(I)` in a class body; `classImplements(C, I)` and `implementer(I)(C)` in its module. */
const declarationsIn = memo((linker: Linker, container: Container): ReadonlyMap<Target, Ancestor[]> | undefined => {
  const found = new Map<Target, Ancestor[]>();
  for (const step of scopeOf(linker, container).effects) {
    if (step.statement.kind !== "expression" || !/mplement/.test(step.statement.text)) continue;
    const outer = parseExpression(step.statement.text);
    if (outer.kind !== "call" || !runs(certaintyOf(linker, step))) continue;
    const inner = outer.callee.kind === "call" ? outer.callee : outer;
    const name = ZOPE.exec(importedName(step, inner.callee.text))?.[1] ?? "";
    const namesClass = name.startsWith("classImplements");
    if (!namesClass && !name.startsWith("implement")) continue;
    const cls =
      namesClass || inner !== outer ? resolveDotted(linker, step, outer.positional[0]?.text ?? "") : container;
    if (cls)
      found.set(cls, [
        ...(found.get(cls) ?? []),
        ...interfacesIn(linker, step, inner.positional.slice(Number(namesClass))),
      ]);
  }
  return found.size === 0 ? undefined : found;
});

function interfacesIn(linker: Linker, position: Position, expressions: readonly Expression[]): Ancestor[] {
  return expressions
    .flatMap((item) =>
      item.kind === "unary"
        ? listedIn(evaluate(linker, position, item.operand)).map(targetOf)
        : [resolveDotted(linker, position, item.text)],
    )
    .flatMap((value) => (value ? [unaliased(linker, value)] : []))
    .filter((target) => target.kind === "class" || target.kind === "external");
}
