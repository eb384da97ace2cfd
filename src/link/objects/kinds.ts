/** The finer kinds of classes and variables, which depend on what a class derives from. */

import type { DumpedClass, DumpedVariable } from "../../model/dump.ts";
import { type Class, lastPart, type Variable } from "../../model/objects.ts";
import { basesOf } from "../classes/bases.ts";
import { derivesFrom } from "../classes/mro.ts";
import { ownFieldsOf, recordKindOf } from "../classes/records.ts";
import { parsedDocstringOf } from "../docs/parsed-docstrings.ts";
import { FRAMEWORKS } from "../frameworks/index.ts";
import { aliasedBy } from "../names/resolve.ts";
import type { Linker } from "../query/linker.ts";
import { cyclicMemo, memo } from "../query/memo.ts";
import { describedVariablesOf, instanceAttributesOf } from "./attributes.ts";
import { statementOf } from "./definitions.ts";

export type ClassRole = DumpedClass["role"];
export type VariableRole = DumpedVariable["role"];

export const classRoleOf = memo((linker: Linker, cls: Class): ClassRole => {
  if (derivesFrom(linker, cls, /^builtins\.BaseException$/)) return "exception";
  if (isInterface(linker, cls)) return "interface";
  if (isEnum(linker, cls)) return "enum";
  if (basesOf(linker, cls).some(({ name }) => /^typing(?:_extensions)?\.Protocol$/.test(name))) return "protocol";
  return recordKindOf(linker, cls)?.style ?? "class";
});

export function isInterface(linker: Linker, cls: Class): boolean {
  return FRAMEWORKS.some(({ interfaceBase }) => interfaceBase !== undefined && derivesFrom(linker, cls, interfaceBase));
}

export function isEnum(linker: Linker, cls: Class): boolean {
  return derivesFrom(linker, cls, /^enum\.(?:Int|Str|Repr)?(?:Enum|Flag)$/);
}

export function variableRoleOf(linker: Linker, variable: Variable): VariableRole {
  const { parent, simpleName, value, annotation } = variable;
  if (parent.kind === "module") return "module";
  if (fieldVariablesOf(linker, parent).has(variable)) return "field";
  const isEnumerated = value !== undefined && !simpleName.startsWith("_") && !/^(?:\w+\.)?nonmember\(/.test(value);
  if (isEnumerated && !variable.isOnInstance && classRoleOf(linker, parent) === "enum" && !aliasedBy(linker, variable))
    return "enum-member";
  const declared = parsedDocstringOf(linker, variable)?.fields.variables.find(({ names }) => names.length === 0)?.scope;
  if (declared !== undefined) return declared;
  if (lastPart(annotation?.replace(/\[[\s\S]*/, "") ?? "") === "ClassVar") return "class";
  const described = describedVariablesOf(linker, parent).get(simpleName);
  if (described !== undefined) return described.isOnInstance ? "instance" : "class";
  return variable.isOnInstance || value === undefined || instanceAttributesOf(linker, parent).has(simpleName)
    ? "instance"
    : "class";
}

const fieldVariablesOf = cyclicMemo(
  (linker, cls: Class) => new Set(ownFieldsOf(linker, cls).map(({ variable }) => variable)),
  () => new Set<Variable>(),
);

/** A class variable that methods also assign may have its annotation there. */
export function annotationOf(linker: Linker, variable: Variable): string | undefined {
  const { annotation, parent, simpleName } = variable;
  return (
    annotation ??
    commentedTypeOf(linker, variable) ??
    (parent.kind === "class" ? instanceAttributesOf(linker, parent).get(simpleName)?.annotation : undefined)
  );
}

function commentedTypeOf(linker: Linker, variable: Variable): string | undefined {
  const statement = statementOf(linker, variable);
  return statement.kind === "assign" ? statement.commentedType : undefined;
}
