/** What AutoAPI sees in a module or class. It goes by the statements as written, not by what running them would leave. */
import { lookup } from "../../../link/names/bindings.ts";
import { outlineOf, scopeOf } from "../../../link/names/modules.ts";
import { absoluteName, boundName, stepsOf } from "../../../link/names/scope.ts";
import { instanceAttributesOf } from "../../../link/objects/attributes.ts";
import { classBodyOf, definitionAt } from "../../../link/objects/definitions.ts";
import type { Linker } from "../../../link/query/linker.ts";
import { type Class, type Container, type Definition, firstPart, type Module } from "../../../model/objects.ts";
import type { FunctionStatement, Statement } from "../../../model/outline.ts";
import type { SphinxProject } from "../project.ts";

export type Written =
  | { kind: "definition"; name: string; object: Definition }
  /** From a module of the same top-level package. `original` may be `*`. */
  | { kind: "import"; name: string; module: string; original: string };

export function writtenInModule(linker: Linker, module: Module): Written[] {
  const body = outlineOf(linker, module)?.body ?? [];
  return body.flatMap((statement, index): Written[] => {
    if (statement.kind !== "from") return definedBy(linker, module, body, index);
    const source = absoluteName(module, statement.module);
    const { name, alias = name } = statement;
    return firstPart(source) === firstPart(module.name)
      ? [{ kind: "import", name: alias, module: source, original: name }]
      : [];
  });
}

/** By name. The constructor's attributes follow it. */
export function writtenInClass(project: SphinxProject, cls: Class): Map<string, Definition> {
  const { linker } = project.host.project;
  const { body } = classBodyOf(linker, cls);
  const members = new Map<string, Definition>();
  for (const [index, statement] of body.entries()) {
    for (const { name, object } of definedBy(linker, cls, body, index))
      if (!members.has(name) || object.kind === "property") members.set(name, object);
    if (statement.kind !== "def" || statement.name !== "__init__") continue;
    for (const name of assignedUnconditionally(project, cls, statement)) {
      const attribute =
        instanceAttributesOf(linker, cls).get(name) ?? lookup(linker, scopeOf(linker, cls), name)?.target;
      if (attribute?.kind === "variable" && !members.has(name)) members.set(name, attribute);
    }
  }
  return members;
}

/** An outline does not tell how deeply an assignment is nested in a function, but its indentation does. */
function assignedUnconditionally({ host }: SphinxProject, { file }: Class, method: FunctionStatement): string[] {
  const { attributes = [], line, lastLine } = method;
  const rows = attributes.length > 0 && file !== undefined ? (host.project.files.textOf(file)?.split("\n") ?? []) : [];
  const indentAt = (number: number): number => rows[number - 1]?.search(/[^ \t]/) ?? 0;
  const indents = rows.slice(line, lastLine).map((row) => (/^\s*(?:#|$)/.test(row) ? 0 : row.search(/\S/)));
  const outermost = indents.reduce((least, each) => (each > indentAt(line) ? Math.min(least, each) : least), Infinity);
  return attributes
    .filter((each, index) => indentAt(each.line) <= outermost && isAlone(attributes, index))
    .map(({ target }) => target);
}

/** `a = b = 1` and `a, b = pair` are passed over. */
function isAlone(body: readonly Statement[], index: number): boolean {
  const statement = body[index];
  if (statement?.kind !== "assign") return true;
  return [body[index - 1], body[index + 1]].every((other) => other?.kind !== "assign" || other.line !== statement.line);
}

/** Of a compound statement, only the first definition counts. */
function definedBy(
  linker: Linker,
  owner: Container,
  body: readonly Statement[],
  index: number,
): (Written & { kind: "definition" })[] {
  const statement = body[index];
  if (statement === undefined || statement.kind === "import" || statement.kind === "from" || !isAlone(body, index))
    return [];
  for (const block of blocksOf(statement))
    for (const at of block.keys()) {
      const found = definedBy(linker, owner, block, at);
      if (found.length > 0) return found;
    }
  const name = /^(?:def|class|assign|type)$/.test(statement.kind) ? boundName(statement) : undefined;
  if (name === undefined) return [];
  const scope = scopeOf(linker, owner);
  // The last binding has a function's overloads and a property's setter.
  const last = statement.kind === "def" ? lookup(linker, scope, name)?.target : undefined;
  const isOwn = (last?.kind === "function" || last?.kind === "property") && last.parent === owner;
  const step = stepsOf(scope, name).find((each) => each.statement === statement);
  const object = isOwn ? last : step && definitionAt(linker, step);
  return object === undefined ? [] : [{ kind: "definition", name, object }];
}

function blocksOf(statement: Statement): Statement[][] {
  if (statement.kind === "for") return [statement.body];
  if (statement.kind === "try")
    return [statement.body, ...statement.handlers.map(({ body }) => body), statement.otherwise];
  const isForScripts = statement.kind === "if" && /__name__.*__main__/.test(statement.branches[0]?.test ?? "");
  return statement.kind === "if" && !isForScripts ? statement.branches.map(({ body }) => body) : [];
}
