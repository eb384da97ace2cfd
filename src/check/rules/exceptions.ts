/** The exceptions that a docstring names against those that the body raises. */
import { type Ancestor, classNamed } from "../../link/classes/bases.ts";
import { overridersOf } from "../../link/classes/hierarchy.ts";
import { mroOf } from "../../link/classes/mro.ts";
import { faultAt, parsedDocstringOf } from "../../link/docs/parsed-docstrings.ts";
import { scopeOf } from "../../link/names/modules.ts";
import { attributeOf, resolveDotted, unaliased } from "../../link/names/resolve.ts";
import { END } from "../../link/names/scope.ts";
import type { Linker } from "../../link/query/linker.ts";
import { resolveReference } from "../../link/references/references.ts";
import { lastPart, type Routine, type Target } from "../../model/objects.ts";
import type { Statement } from "../../python/evaluate/syntax.ts";
import { dottedNameOf, type Expression } from "../../python/expression.ts";
import { tokenize } from "../../python/tokens.ts";
import { isDottedName, KEYWORDS } from "../../python/words.ts";
import { type Fault, labelOf, type Rule } from "../finding.ts";
import { allStatementsIn, blocksIn, isCalledDirectly, outcomeOf, parsedBodyOf } from "../function-body.ts";
import { constructedBy, fieldsAbout } from "./parameters.ts";

/** They mark a method to override, a bug, or the end of an iteration, and are no part of a function's contract. */
const NEVER_DESCRIBED = /^builtins\.(?:NotImplementedError|AssertionError|Stop(?:Async)?Iteration)$/;
/** Nearly any operation can raise these. */
const RAISED_BY_OPERATORS = /^builtins\.(?:Type|Attribute|Arithmetic|ZeroDivision|Overflow|Memory)Error$/;
const HARMLESS_CALL = /^(?:isinstance|callable|len|abs|type|id|bool)$/;

interface RaisedException {
  /** Undefined if it is worked out at run time, as in `raise error`. */
  type: Ancestor | undefined;
  written: string;
  line: number;
}

export const missingException: Rule = {
  codes: ["missing-exception"],
  find({ linker, sources, isExpected }, object) {
    if (object.kind !== "function" || !isExpected(object)) return [];
    const docstrings = [object, constructedBy(object)].flatMap(
      (owner) => (owner && parsedDocstringOf(linker, owner)) ?? [],
    );
    // A docstring that is only prose makes no claim to be complete.
    const hasFields = docstrings.some(({ fields }) =>
      [fields.parameters, fields.returns, fields.yields, fields.raises].some((items) => items.length > 0),
    );
    if (!hasFields) return [];
    const words = new Set(docstrings.flatMap(({ docstring }) => docstring.text.split(/\W+/)));
    const listed = fieldsAbout(linker, object).flatMap(({ raises }) => raises.flatMap(({ names }) => names));
    const listedNames = new Set(listed.flatMap((name) => name.split(/\W+/)));
    const faults = new Map<Ancestor, Fault>();
    for (const { type, written, line } of escaping(linker, object, parsedBodyOf(sources, object))) {
      if (type === undefined || faults.has(type) || NEVER_DESCRIBED.test(type.name)) continue;
      if (words.has(lastPart(written)) || words.has(lastPart(type.name))) continue;
      const isListed = mroOf(linker, type).some(({ name }) => listedNames.has(lastPart(name)));
      if (isListed || listed.some((name) => isA(linker, type, classNamedIn(linker, object, name)))) continue;
      const message = `${labelOf(object)} raises ${written}, but does not say so`;
      faults.set(type, {
        file: object.file ?? object.name,
        line,
        message,
        code: "missing-exception",
        subject: lastPart(type.name),
      });
    }
    return [...faults.values()];
  },
};

/** What a callee raises is not known, so only a body that runs no other code can contradict its docstring. */
export const spuriousException: Rule = {
  codes: ["spurious-exception"],
  find({ linker, sources }, object) {
    const parsed = object.kind === "function" ? parsedDocstringOf(linker, object) : undefined;
    if (object.kind !== "function" || !parsed?.fields.raises.length || !isCalledDirectly(object)) return [];
    // A base class describes what its subclasses are to raise.
    const isOverridden =
      object.parent.kind === "class" && overridersOf(linker, object.parent, object.simpleName).length > 0;
    const body = parsedBodyOf(sources, object);
    const raised = escaping(linker, object, body);
    const isPlaceholder = raised.length === 0 && outcomeOf(sources, object) === "unknown";
    if (isOverridden || isPlaceholder || allStatementsIn(body).some((each) => runsOtherCode(linker, object, each)))
      return [];
    if (
      raised.some(
        ({ type }) =>
          type?.kind !== "class" && (!type?.name.startsWith("builtins.") || NEVER_DESCRIBED.test(type.name)),
      )
    )
      return [];
    const described = parsed.fields.raises.flatMap(({ names, line }) =>
      names.map((name) => ({ name, line, type: classNamedIn(linker, object, name) })),
    );
    const instead = raised.find(({ type }) => !described.some((each) => isA(linker, type, each.type)));
    return described.flatMap(({ name, line, type }): Fault[] => {
      if (type === undefined || raised.some((each) => isA(linker, each.type, type))) return [];
      if (instead === undefined && (RAISED_BY_OPERATORS.test(type.name) || type.name === "builtins.Exception"))
        return [];
      const message = `${labelOf(object)} says that it raises ${name}, but ${instead ? `raises ${instead.written}` : "never does"}`;
      return [{ ...faultAt(parsed, line, message, "spurious-exception"), subject: lastPart(type.name) }];
    });
  },
};

/** The `raise` statements that nothing around them may catch. */
function escaping(linker: Linker, routine: Routine, block: readonly Statement[]): RaisedException[] {
  return block.flatMap((statement): RaisedException[] => {
    if (statement.kind === "raise") {
      const { value, position } = statement;
      const written = (value && dottedNameOf(value.kind === "call" ? value.callee : value)) ?? "";
      return [{ type: classInCode(linker, routine, written), written, line: routine.line + position.line - 1 }];
    }
    const caught = caughtBy(statement).map((type) => type && classInCode(linker, routine, type.text));
    const mayBeCaught = ({ type }: RaisedException): boolean =>
      caught.some(
        (base) => base === undefined || /^builtins\.(?:Base)?Exception$/.test(base.name) || isA(linker, type, base),
      );
    const [first = [], ...others] = blocksIn(statement).map((inner) => escaping(linker, routine, inner));
    return [...first.filter((each) => !mayBeCaught(each)), ...others.flat()];
  });
}

/** In the statement's first block. Undefined stands for a bare `except`. */
function caughtBy(statement: Statement): (Expression | undefined)[] {
  if (statement.kind === "try")
    return statement.handlers.flatMap(({ types }) => (types?.kind === "tuple" ? types.items : [types]));
  if (statement.kind !== "with") return [];
  return statement.managers.flatMap(({ value }) =>
    value.kind === "call" && /\b(?:suppress|raises)$/.test(value.callee.text) ? value.positional : [],
  );
}

/** Calls, subscripts, loops and properties all may. Making an exception's message is taken not to. */
function runsOtherCode(linker: Linker, { parent }: Routine, statement: Statement): boolean {
  if (statement.kind === "raise" || statement.kind === "pass") return false;
  if (!/^(?:if|assign|augment|return)$/.test(statement.kind)) return true;
  if (statement.kind === "assign" && statement.targets.some(({ kind }) => kind === "tuple")) return true;
  const tokens = tokenize(statement.kind === "if" ? statement.test.text : statement.text);
  return tokens.some(({ text }, index) => {
    const [before, after] = [tokens[index - 1], tokens[index + 1]];
    if (text === "in") return after?.kind !== "open";
    if (text === "." && before?.text === "self" && parent.kind === "class")
      return attributeOf(linker, parent, after?.text ?? "")?.kind === "property";
    if (text !== "(" && text !== "[") return /^(?:\.|await|yield|for)$/.test(text);
    const followsOperand = before?.kind === "close" || (before?.kind === "name" && !KEYWORDS.has(before.text));
    return followsOperand && !HARMLESS_CALL.test(before.text);
  });
}

function isA(linker: Linker, type: Ancestor | undefined, base: Ancestor | undefined): boolean {
  return type !== undefined && mroOf(linker, type).some(({ name }) => name === base?.name);
}

function classInCode(linker: Linker, { module }: Routine, name: string): Ancestor | undefined {
  const position = { scope: scopeOf(linker, module), at: END };
  return asClass(linker, isDottedName(name) ? resolveDotted(linker, position, name) : undefined);
}

function classNamedIn(linker: Linker, routine: Routine, name: string): Ancestor | undefined {
  const target = /([\w.]+)\W*$/.exec(name)?.[1] ?? "";
  return classInCode(linker, routine, target) ?? asClass(linker, resolveReference(linker, routine, { target }));
}

/** What cannot be read counts as a class if it is named like one. */
function asClass(linker: Linker, found: Target | undefined): Ancestor | undefined {
  const target = found && unaliased(linker, found);
  if (/^builtins\.(?:IO|Environment)Error$/.test(target?.name ?? "")) return classNamed(linker, "builtins.OSError");
  return target?.kind === "class" || (target?.kind === "external" && /^[A-Z]/.test(lastPart(target.name)))
    ? target
    : undefined;
}
