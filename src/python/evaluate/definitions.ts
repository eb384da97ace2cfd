/** `def` and `class` statements, with their decorators. */
import type { Expression } from "../expression.ts";
import { attributeOf, callValue, setAttribute } from "./calls.ts";
import { ClassObject } from "./classes.ts";
import { type Evaluator, moduleNameOf, newScope, type Scope } from "./evaluator.ts";
import { evaluate, reasonOf } from "./expressions.ts";
import { FunctionObject } from "./functions.ts";
import { lazyScope, postponed, resumable } from "./lazy-names.ts";
import { makeNamedTuple } from "./library/records.ts";
import { runBlock } from "./statements.ts";
import { expandTabs } from "./strings.ts";
import { docstringOf, type Statement } from "./syntax.ts";
import { is, unlessUnknown, type Value } from "./values.ts";

type Definition = Extract<Statement, { kind: "def" | "class" }>;

/** The value that the statement binds. */
export function define(evaluator: Evaluator, scope: Scope, statement: Definition): Value {
  if (scope.names.isLazy && statement.kind === "class") return lazyClass(evaluator, scope, statement);
  const decorators = statement.decorators.map((each) => ({ text: each.text, value: evaluate(evaluator, scope, each) }));
  let value: Value =
    statement.kind === "def" ? functionOf(evaluator, scope, statement) : classOf(evaluator, scope, statement);
  if (value instanceof ClassObject) complete(evaluator, value, statement);
  for (const { text, value: decorator } of decorators.reverse()) {
    const apply = (given: Value): Value =>
      attempt(evaluator, `@${text}`, () => callValue(evaluator, decorator, [given]));
    value = scope.names.isLazy ? keepingDocs(evaluator, value, apply) : apply(value);
  }
  return value;
}

function attempt(evaluator: Evaluator, code: string, work: () => Value): Value {
  try {
    evaluator.callText = code;
    return work();
  } catch (thrown) {
    evaluator.noteUnfollowed(code);
    return evaluator.unknown(reasonOf(evaluator, thrown), code);
  }
}

/**
 * Applies a decorator to something that is documented. Where the result or its docstring is unknown, what was known
 * before stands in for it, so that the next decorator and whoever copies the docstring still have most of the truth.
 */
function keepingDocs(evaluator: Evaluator, value: Value, apply: (value: Value) => Value): Value {
  const docOf = (owner: Value): Value | undefined => {
    const found = unlessUnknown(() =>
      evaluator.unlessRaised("AttributeError", () => attributeOf(evaluator, owner, "__doc__")),
    );
    return typeof found === "string" || found === null ? found : undefined;
  };
  const before = docOf(value);
  const applied = apply(value);
  const after = docOf(applied);
  const result = is(applied, "object") ? applied : value;
  if (after === undefined) evaluator.isApproximating = true;
  const doc = after === undefined ? before : after;
  if (doc !== undefined && doc !== docOf(result)) unlessUnknown(() => setAttribute(evaluator, result, "__doc__", doc));
  if (evaluator.isApproximating) evaluator.approximated.add(result);
  return result;
}

function functionOf(evaluator: Evaluator, scope: Scope, statement: Definition & { kind: "def" }): FunctionObject {
  const { name, signature, isAsync, isGenerator, opening, body } = statement;
  const run = (inside: Scope): Value => {
    const jump = runBlock(evaluator, inside, body());
    return jump?.doubt ? evaluator.unknown(jump.doubt, "", [jump.value ?? null]) : (jump?.value ?? null);
  };
  let text: string | null | undefined;
  const docstring = (): string | null => {
    text ??= compiledDocstring(evaluator, opening());
    return text;
  };
  return new FunctionObject(evaluator, scope, { name, signature, isAsync, isGenerator, docstring, run });
}

/** Since Python 3.13, the compiler takes the indentation out of a docstring. */
export function compiledDocstring(evaluator: Evaluator, body: readonly Statement[]): string | null {
  const written = docstringOf(body);
  const [major, minor] = evaluator.host.runtime.version;
  if (written === null || major < 3 || (major === 3 && minor < 13)) return written;
  const [first = "", ...others] = expandTabs(evaluator, written, 8).split("\n");
  const indents = others.map((line) => line.search(/[^ ]/));
  const margin = indents.reduce((least, indent) => (indent < 0 ? least : Math.min(least, indent)), Infinity);
  const width = margin === Infinity ? 0 : margin;
  return [first.replace(/^ +/, ""), ...others.map((line) => line.slice(width))].join("\n");
}

function classOf(evaluator: Evaluator, scope: Scope, statement: Definition & { kind: "class" }): ClassObject {
  const { name, position } = statement;
  const { isInClassBody } = evaluator;
  evaluator.isInClassBody = true;
  const base = (expression: Expression): Value =>
    evaluate(evaluator, scope, expression.kind === "subscript" ? expression.of : expression);
  const header = postponed(scope, () => ({
    bases: statement.bases.map(base),
    keywords: new Map([...statement.keywords].map(([key, value]) => [key, evaluate(evaluator, scope, value)])),
  }));
  const body = statement.body();
  const module = moduleNameOf(scope);
  const given: [string, Value][] = [
    ["__module__", module],
    ["__doc__", compiledDocstring(evaluator, body)],
  ];
  const inside = scope.names.isLazy
    ? lazyScope(evaluator, body, given, { parent: scope })
    : newScope("class", scope, given);
  const qualifiedName = (scope.prefix ?? "") + name;
  inside.prefix = `${qualifiedName}.`;
  if (!inside.names.isLazy) runBlock(evaluator, inside, body);
  Object.assign(evaluator, { position, isInClassBody });
  const cls = new ClassObject(evaluator, { name, qualifiedName, module, names: inside.names, header, body });
  inside.cls = cls;
  return cls;
}

/** What happens to a class between its body and its decorators. */
function complete(evaluator: Evaluator, cls: ClassObject, { text }: Definition): void {
  const outcome = attempt(evaluator, text, () => {
    makeNamedTuple(cls);
    if (!cls.names.isLazy) cls.nameMembers();
    cls.runHooks();
    return null;
  });
  if (is(outcome, "unknown")) evaluator.changes.forget(cls.names, outcome);
}

/** Most classes are read for one member, so their hooks and decorators wait. A decorator is taken to return the class. */
function lazyClass(evaluator: Evaluator, scope: Scope, statement: Definition & { kind: "class" }): ClassObject {
  const cls = classOf(evaluator, scope, statement);
  const resume = resumable(scope);
  const decorate = (decorator: Expression): Value =>
    attempt(evaluator, `@${decorator.text}`, () => callValue(evaluator, evaluate(evaluator, scope, decorator), [cls]));
  cls.postpone(() =>
    resume(() => {
      complete(evaluator, cls, statement);
      for (const decorator of statement.decorators.toReversed()) keepingDocs(evaluator, cls, () => decorate(decorator));
    }),
  );
  return cls;
}
