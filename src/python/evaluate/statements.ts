/** Follows statements in order. Where the way is unknown, every branch is followed and what it changes becomes unknown. */
import type { Expression } from "../expression.ts";
import { assign } from "./assignment.ts";
import { extend } from "./collections.ts";
import { compiledDocstring, define } from "./definitions.ts";
import { type Evaluator, globalScope, lookUp, type Scope } from "./evaluator.ts";
import { evaluate, reasonOf } from "./expressions.ts";
import { bindImport } from "./imports.ts";
import { binary, knownItems, update } from "./operators.ts";
import { type Handler, parseStatements, type Statement } from "./syntax.ts";
import { fail, is, isCollection, isObject, isSequence, Raised, truthOf, Unknown, type Value } from "./values.ts";

/** How a block was left early. With `doubt`, it may also have run to its end. */
type Jump = { by: "return" | "break" | "continue"; value?: Value; doubt?: Unknown } | undefined;

/** The built-in exceptions that operations raise, each with the classes that catch it besides `Exception`. */
const CAUGHT_BY = new Map(
  Object.entries({
    KeyError: ["LookupError"],
    IndexError: ["LookupError"],
    ZeroDivisionError: ["ArithmeticError"],
    FileNotFoundError: ["OSError", "IOError", "EnvironmentError"],
    ValueError: [],
    AttributeError: [],
    TypeError: [],
    RuntimeError: [],
    AssertionError: [],
    StopIteration: [],
  }),
);

/** Follows a module's text, or that given to `exec`. Without a `file`, all of it counts as the current line. */
export function runSource(evaluator: Evaluator, scope: Scope, text: string, file?: string): void {
  const { position, isInClassBody } = evaluator;
  // Most of a module is function bodies, which are not parsed until they are called.
  evaluator.spend(text.length / (file === undefined ? 8 : 64));
  const statements = parseStatements(text, file ?? "");
  if (file !== undefined) scope.names.entries.set("__doc__", compiledDocstring(evaluator, statements));
  for (const statement of statements) {
    try {
      run(evaluator, scope, file === undefined ? { ...statement, position } : statement);
    } catch (thrown) {
      // The script would stop here. What it goes on to say is still worth having.
      reasonOf(evaluator, thrown);
      evaluator.noteUnfollowed(statement.text);
    }
  }
  Object.assign(evaluator, { position, isInClassBody });
}

export function runBlock(evaluator: Evaluator, scope: Scope, statements: readonly Statement[]): Jump {
  for (const [index, statement] of statements.entries()) {
    const jump = run(evaluator, scope, statement);
    if (jump?.doubt)
      return either(
        evaluator,
        jump,
        maybe(evaluator, jump.doubt, () => runBlock(evaluator, scope, statements.slice(index + 1))),
      );
    if (jump) return jump;
  }
  return undefined;
}

function maybe(evaluator: Evaluator, doubt: Unknown, work: () => Jump, times: "maybe" | "repeatedly" = "maybe"): Jump {
  let jump: Jump;
  evaluator.changes[times](doubt, () => {
    const next = evaluator.nested(work);
    jump = either(evaluator, jump, next && { ...next, doubt });
  });
  return jump;
}

/** Of two jumps that may happen, the one that leaves more. */
function either(evaluator: Evaluator, first: Jump, second: Jump): Jump {
  if (!first || !second) return first ?? second;
  const doubt = first.doubt ?? second.doubt;
  const by = first.by === "return" || second.by === "return" ? "return" : "break";
  return { by, doubt, value: evaluator.unknown(doubt, "", [first.value ?? null, second.value ?? null]) };
}

function run(evaluator: Evaluator, scope: Scope, statement: Statement): Jump {
  evaluator.position = statement.position;
  evaluator.isInClassBody = scope.kind === "class" && (statement.kind !== "assign" || statement.targets.length > 0);
  return evaluator.nested(() => runForm(evaluator, scope, statement));
}

function runForm(evaluator: Evaluator, scope: Scope, statement: Statement): Jump {
  const inner = (expression: Expression | undefined): Value =>
    expression ? evaluate(evaluator, scope, expression) : null;
  const block = (statements: readonly Statement[]): Jump => runBlock(evaluator, scope, statements);
  const bind = (name: string, value: Value): void =>
    assign(evaluator, scope, { kind: "name", name, text: name }, value);
  const undecided = (reason: Value, code = statement.text): Unknown => {
    evaluator.noteUnfollowed(statement.text);
    return evaluator.unknown(reason, code);
  };
  switch (statement.kind) {
    case "assign": {
      const value = inner(statement.value);
      for (const target of statement.targets) assign(evaluator, scope, target, value);
      return undefined;
    }
    case "augment":
      assign(
        evaluator,
        scope,
        statement.target,
        augmented(evaluator, inner(statement.target), inner(statement.value), statement),
      );
      return undefined;
    case "del":
      if (statement.value) assign(evaluator, scope, statement.value, undefined);
      return undefined;
    case "return":
      return { by: "return", value: inner(statement.value) };
    case "break":
    case "continue":
      return { by: statement.kind };
    case "raise": {
      const type = inner(statement.value?.kind === "call" ? statement.value.callee : statement.value);
      throw new Raised(is(type, "external") ? type.name : undefined);
    }
    case "assert": {
      const test = inner(statement.value);
      if (truthOf(test) === false) throw new Raised("AssertionError");
      if (truthOf(test) === undefined) undecided(test);
      return undefined;
    }
    case "global":
    case "nonlocal":
      for (const name of statement.names) {
        let owner = statement.kind === "global" ? globalScope(scope) : scope.parent;
        while (owner?.parent && !owner.names.entries.has(name)) owner = owner.parent;
        if (owner && owner !== scope) scope.declared = (scope.declared ?? new Map()).set(name, owner);
      }
      return undefined;
    case "import":
      for (const each of statement.imports) bindImport(evaluator, scope, each);
      return undefined;
    case "if": {
      const test = inner(statement.test);
      const truth = truthOf(test);
      if (truth !== undefined) return block(truth ? statement.body : statement.otherwise);
      const doubt = undecided(test, statement.test.text);
      const [first, second] = [statement.body, statement.otherwise].map((branch) =>
        maybe(evaluator, doubt, () => block(branch)),
      );
      return either(evaluator, first, second);
    }
    case "while":
      return runLoop(evaluator, scope, statement, () => {
        const test = inner(statement.test);
        return truthOf(test) ?? undecided(test, statement.test.text);
      });
    case "for": {
      const source = inner(statement.iterable);
      const { items, rest } = knownItems(evaluator, source);
      let index = 0;
      return runLoop(evaluator, scope, statement, (doubt) => {
        // A loop over a list sees what its body adds and removes.
        const [current, more] = is(source, "list") ? [source.items, source.rest] : [items, rest];
        const unknown = doubt ?? (more && undecided(more, statement.iterable.text));
        const item = unknown ? evaluator.unknown(unknown, "", [source, ...items]) : current[index++];
        if (item !== undefined && (doubt || !unknown)) assign(evaluator, scope, statement.target, item);
        return unknown ?? item !== undefined;
      });
    }
    case "with": {
      const managers = statement.managers.map(({ value, target }) => {
        const given = inner(value);
        // What `__enter__` and `__exit__` do is not followed.
        const manager = isObject(given, "instance") ? evaluator.unknown(given, value.text) : given;
        if (manager !== given && is(manager, "unknown")) evaluator.changes.escape([given], manager);
        if (target)
          assign(evaluator, scope, target, is(manager, "object") ? manager : evaluator.unknown(manager, value.text));
        return manager;
      });
      if (managers.every((manager) => is(manager, "object"))) return block(statement.body);
      // An unknown context manager may swallow any exception.
      return runGuarded(
        evaluator,
        scope,
        statement,
        [{ types: { kind: "unknown", text: "" }, target: undefined, body: [] }],
        [],
      );
    }
    case "try": {
      let jump: Jump;
      let raised: Raised | undefined;
      try {
        jump = runGuarded(evaluator, scope, statement, statement.handlers, statement.otherwise);
      } catch (thrown) {
        if (!(thrown instanceof Raised)) throw thrown;
        raised = thrown;
      }
      const last = block(statement.last);
      if (raised && !last) throw raised;
      return last?.doubt ? either(evaluator, last, jump) : (last ?? jump);
    }
    case "def":
    case "class":
      bind(statement.name, define(evaluator, scope, statement));
      return undefined;
    case "yield":
      evaluator.spendOn(scope.yielded ?? null);
      extend(evaluator, isSequence(scope.yielded) ? scope.yielded : fail(), inner(statement.items));
      return undefined;
    case "unsupported": {
      const doubt = undecided(new Unknown("is not understood"));
      for (const name of statement.names) bind(name, evaluator.unknown(doubt, "", [lookUp(scope, name) ?? null]));
      return maybe(evaluator, doubt, () => block(statement.body));
    }
    default:
      return undefined;
  }
}

/** Lists, sets and dictionaries are changed in place. */
function augmented(
  evaluator: Evaluator,
  old: Value,
  operand: Value,
  { operator, text }: Statement & { kind: "augment" },
): Value {
  const isInPlace = isCollection(old) && old.kind !== "tuple";
  try {
    if (isObject(old, "instance")) fail();
    if (!isInPlace)
      return binary(evaluator, operator, is(old, "unknown") && old.holds.length > 0 ? fail(old) : old, operand);
    if (old.kind === "dict" && operator === "|") return update(evaluator, old, operand);
    const isExtended = old.kind === "list" ? operator === "+" : operator === "|" && is(operand, "set");
    extend(evaluator, isSequence(old) && isExtended ? old : fail(), operand);
    return old;
  } catch (thrown) {
    const cause = evaluator.unknown(reasonOf(evaluator, thrown), text, [old, operand]);
    evaluator.noteUnfollowed(text);
    if (isInPlace) evaluator.changes.forget(old, cause);
    else if (is(old, "unknown")) evaluator.changes.escape([old], cause);
    return cause;
  }
}

/** `next` prepares a round, and tells whether there is one. Once that is in doubt, it is told so. */
function runLoop(
  evaluator: Evaluator,
  scope: Scope,
  { body, otherwise }: { body: Statement[]; otherwise: Statement[] },
  next: (doubt?: Unknown) => boolean | Unknown,
): Jump {
  let jump: Jump;
  let doubt: Unknown | undefined;
  while (doubt === undefined) {
    const goesOn = next();
    if (goesOn === false) return runBlock(evaluator, scope, otherwise);
    jump = goesOn === true ? runBlock(evaluator, scope, body) : undefined;
    doubt = goesOn === true ? jump?.doubt : goesOn;
    if (!doubt && jump && jump.by !== "continue") return jump.by === "return" ? jump : undefined;
  }
  const round = (): Jump => (next(doubt) === false ? undefined : runBlock(evaluator, scope, body));
  jump = either(evaluator, jump, maybe(evaluator, doubt, round, "repeatedly"));
  return either(
    evaluator,
    jump?.by === "return" ? jump : undefined,
    maybe(evaluator, doubt, () => runBlock(evaluator, scope, otherwise)),
  );
}

function runGuarded(
  evaluator: Evaluator,
  scope: Scope,
  { body, text }: Statement & { body: Statement[] },
  handlers: Handler[],
  otherwise: Statement[],
): Jump {
  const { unknowns } = evaluator;
  let jump: Jump;
  let raised: Raised | undefined;
  let doubt: Unknown | undefined;
  const runBody = (): void => {
    evaluator.tryDepth++;
    try {
      jump = runBlock(evaluator, scope, body);
    } catch (thrown) {
      if (!(thrown instanceof Raised)) throw thrown;
      raised = thrown;
    } finally {
      evaluator.tryDepth--;
    }
  };
  // Anything unknown in the body may have raised an exception, and so have cut it short.
  evaluator.changes.track(runBody, () => {
    if (evaluator.unknowns > unknowns && (handlers.length > 0 || evaluator.tryDepth > 0))
      doubt = evaluator.unknown(evaluator.lastUnknown, text);
    return doubt;
  });
  const handle = ({ target, body: statements }: Handler): Jump => {
    if (target) assign(evaluator, scope, target, new Unknown("is an exception"));
    return runBlock(evaluator, scope, statements);
  };
  if (!doubt && !raised) return jump ?? runBlock(evaluator, scope, otherwise);
  for (const handler of doubt ? [] : handlers) {
    const isCaught = catches(handler.types ? evaluate(evaluator, scope, handler.types) : undefined, raised?.type);
    if (isCaught === undefined) doubt ??= evaluator.unknown(undefined, text);
    else if (isCaught && !doubt) return handle(handler);
  }
  const cause = doubt;
  if (cause === undefined) throw raised;
  const branches = [...handlers.map((handler) => () => handle(handler)), () => runBlock(evaluator, scope, otherwise)];
  return branches.reduce<Jump>(
    (all, branch) => either(evaluator, all, maybe(evaluator, cause, branch)),
    jump && { ...jump, doubt: cause },
  );
}

function catches(types: Value | undefined, raised = ""): boolean | undefined {
  const names = (is(types, "tuple") ? types.items : [types]).map((type) =>
    is(type, "external") ? type.name : undefined,
  );
  const bases = CAUGHT_BY.get(raised);
  if (types === undefined || names.includes(raised) || names.includes("BaseException")) return true;
  if (bases === undefined) return undefined;
  return (
    [...bases, "Exception"].some((base) => names.includes(base)) || (names.includes(undefined) ? undefined : false)
  );
}
