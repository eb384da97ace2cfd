/** Which statements of a module or class body bear on each name, judged by their text alone. */
import { addTo } from "../../model/lists.ts";
import { firstPart } from "../../model/objects.ts";
import type { Expression } from "../expression.ts";
import { type Statement, statementsWithin } from "./syntax.ts";

export interface Footprint {
  /** The statement's index in `Footprints.statements`. */
  at: number;
  /**
   * `replaces`: it always binds the name, so that earlier statements matter only through it. `binds`: it may bind or
   * delete it. `assigns`: it assigns to an attribute or item of it. `passes`: it calls a method of it, or passes it on.
   */
  how: "replaces" | "binds" | "assigns" | "passes";
}

export interface Footprints {
  /** Those of the block, with one for each imported name. */
  statements: Statement[];
  /** In source order. */
  byName: Map<string, Footprint[]>;
  /** The statements that may bind or change any name, through `globals()` or its like. */
  wildcards: number[];
  stars: { at: number; module: string }[];
}

const WRITES_NAMESPACE = /\b(?:globals|locals|vars)\(\)|\bexec\(|\bmodules\[/;
/** In a function: `table[key] = …`, `table.append(…)`, `Cls.name = …`, `setattr(Cls, …)` and `global name`. */
const CHANGES_GLOBAL =
  /(?<![\w.])(\w+)(?:\[[^\]\n]*\] *\+?=(?!=)|\.(?:append|extend|add|update|setdefault|insert)\(|\.[\w.]+ *\+?=(?!=))|\bsetattr\((\w+)|\bglobal +([\w, ]+)/g;

const KNOWN = new WeakMap<readonly Statement[], Footprints>();

export function footprintsOf(block: readonly Statement[]): Footprints {
  const known = KNOWN.get(block) ?? survey(block);
  KNOWN.set(block, known);
  return known;
}

function survey(block: readonly Statement[]): Footprints {
  const statements = block.flatMap((each): Statement[] =>
    each.kind === "import" ? each.imports.map((one) => ({ ...each, imports: [one] })) : [each],
  );
  const found: Footprints = { statements, byName: new Map(), wildcards: [], stars: [] };
  const functions = new Map(statements.flatMap((each) => (each.kind === "def" ? [[each.name, each.code]] : [])));
  const changesByFunction = new Map<string, string[]>();
  const changedBy = (name: string): string[] => {
    const changed = changesByFunction.get(name) ?? globalsChangedIn(functions.get(name) ?? "");
    changesByFunction.set(name, changed);
    return changed;
  };
  for (const [at, statement] of statements.entries()) {
    const parts = statementsWithin([statement]);
    const uses = new Map<string, Footprint["how"]>();
    for (const part of parts) for (const name of namesPassed(part)) uses.set(name, "passes");
    for (const part of parts) for (const name of calleesOf(part).flatMap(changedBy)) uses.set(name, "passes");
    for (const target of parts.flatMap(targetsOf)) if (target.kind !== "name") uses.set(rootOf(target), "assigns");
    const isSure = parts.length === 1 && statement.kind !== "augment";
    for (const name of parts.flatMap(namesBound)) uses.set(name, isSure ? "replaces" : "binds");
    for (const [name, how] of uses) addTo(found.byName, name, { at, how });
    if (uses.has("*") && statement.kind === "import")
      found.stars.push({ at, module: statement.imports[0]?.module ?? "" });
    else if (uses.get("*") === "passes" || parts.some(writesNamespace) || documentsInLoop(statement, parts))
      found.wildcards.push(at);
  }
  found.byName.delete("*");
  return found;
}

function writesNamespace(statement: Statement): boolean {
  return statement.kind === "assign" && WRITES_NAMESPACE.test(statement.text) && !statement.text.startsWith("__all__");
}

/** `for f in table: f.__doc__ = …` */
function documentsInLoop(statement: Statement, parts: readonly Statement[]): boolean {
  return statement.kind === "for" && parts.flatMap(targetsOf).some(({ text }) => text.endsWith(".__doc__"));
}

/** `*` stands for any name. */
function globalsChangedIn(code: string): string[] {
  const names = [...code.matchAll(CHANGES_GLOBAL)].flatMap(([, ...groups]) => groups.join("").split(/[, ]+/));
  return WRITES_NAMESPACE.test(code) ? [...names, "*"] : names;
}

function targetsOf(statement: Statement): Expression[] {
  const flat = (target: Expression): Expression[] =>
    "items" in target ? target.items.flatMap(flat) : target.kind === "unary" ? flat(target.operand) : [target];
  if (statement.kind === "assign") return statement.targets.flatMap(flat);
  if (statement.kind === "augment" || statement.kind === "for") return flat(statement.target);
  if (statement.kind === "with") return statement.managers.flatMap(({ target }) => (target ? flat(target) : []));
  return statement.kind === "del" && statement.value ? flat(statement.value) : [];
}

function namesBound(statement: Statement): string[] {
  if (statement.kind === "def" || statement.kind === "class") return [statement.name];
  if (statement.kind === "unsupported") return statement.names;
  if (statement.kind !== "import")
    return targetsOf(statement).flatMap((each) => (each.kind === "name" ? each.name : []));
  return statement.imports.map((each) => each.alias ?? (each.kind === "from" ? each.name : firstPart(each.module)));
}

/** The name with which `a.b[c](d)` begins, or nothing. */
function rootOf(expression: Expression): string {
  if (expression.kind === "call") return rootOf(expression.callee);
  return expression.kind === "name" ? expression.name : "of" in expression ? rootOf(expression.of) : "";
}

/** What a call made for its effect, or a loop over a display, may change. */
function namesPassed(statement: Statement): string[] {
  const within = (expression: Expression): string[] => {
    if ("items" in expression) return expression.items.flatMap(within);
    if (expression.kind !== "call") return [rootOf(expression)];
    const owner = expression.callee.kind === "name" ? [] : within(expression.callee);
    return [...owner, ...expression.all.flatMap(({ value }) => within(value))];
  };
  if (statement.kind === "for") return "items" in statement.iterable ? within(statement.iterable) : [];
  const isCall = statement.kind === "assign" && statement.targets.length === 0 && statement.value.kind === "call";
  return isCall ? within(statement.value) : [];
}

/** The plain names that the statement itself calls, as a function or as a decorator. */
function calleesOf(statement: Statement): string[] {
  if (statement.kind === "def" || statement.kind === "class") return statement.decorators.map(rootOf);
  return statement.kind === "assign" && statement.value.kind === "call" ? [rootOf(statement.value)] : [];
}
