/** The members of a class or module that no statement of its body binds. */
import { hasAddedMarkups } from "../../markup/registry.ts";
import type { Class, Container, Routine, Variable } from "../../model/objects.ts";
import type { Assignment, Parameter } from "../../model/outline.ts";
import { parseExpression } from "../../python/expression.ts";
import { cleandoc } from "../../python/string-value.ts";
import { isName } from "../../python/words.ts";
import { entriesOf } from "../classes/class-factories.ts";
import { fieldsOf, recordKindOf } from "../classes/records.ts";
import { declarationsOf } from "../docs/parsed-docstrings.ts";
import { lookup } from "../names/bindings.ts";
import { certaintyOf, runs } from "../names/conditions.ts";
import { scopeOf } from "../names/modules.ts";
import { END, type Step } from "../names/scope.ts";
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";
import { located, made, placed, statementOf } from "./definitions.ts";

const NONE: ReadonlyMap<string, Variable> = new Map();

/** What methods assign to `self`, and what `__slots__` makes room for. The constructor's come first. */
export const instanceAttributesOf = memo((linker: Linker, cls: Class): ReadonlyMap<string, Variable> => {
  const scope = scopeOf(linker, cls);
  const methods: Step[] = [];
  for (const { steps } of scope.names.values())
    for (const step of steps)
      if (step.statement.kind === "def" && step.statement.attributes?.length) methods.push(step);
  if (methods.length === 0 && lookup(linker, scope, "__slots__") === undefined) return NONE;
  const found = new Map<string, Assignment>();
  const add = (assignment: Assignment, annotation?: string): void => {
    const first = found.get(assignment.target) ?? assignment;
    const documented = [first, assignment].find(({ docstring }) => docstring && docstring.source !== "comment");
    const { target, value, line, lastLine, origin } = first;
    annotation = first.annotation ?? assignment.annotation ?? assignment.commentedType ?? annotation;
    found.set(target, {
      kind: "assign",
      target,
      annotation,
      value,
      line,
      lastLine,
      origin,
      docstring: documented?.docstring,
    });
  };
  const isConstructor = ({ statement }: Step): number =>
    Number("name" in statement && /^__(?:init|new|\w*post_init)__$/.test(statement.name));
  for (const step of methods.sort((a, b) => isConstructor(b) - isConstructor(a) || a.at - b.at)) {
    const { statement } = step;
    if (statement.kind !== "def" || !statement.attributes?.length || !runs(certaintyOf(linker, step))) continue;
    if (statement.decorators.some((text) => /(?:static|class)method$/.test(text))) continue;
    for (const attribute of statement.attributes) {
      const source = statement.signature.parameters.find(
        ({ name, kind }) => name === attribute.value && !kind.startsWith("var-"),
      );
      add(attribute, source?.annotation);
    }
  }
  const slots = lookup(linker, scope, "__slots__")?.target;
  for (const [target, description] of slots?.kind === "variable" ? entriesOf(parseExpression(slots.value ?? "")) : []) {
    const text = parseExpression(description ?? "None");
    const { line = 0, lastLine = 0 } = slots?.kind === "variable" ? statementOf(linker, slots) : {};
    const docstring =
      text.kind === "constant" && typeof text.value === "string"
        ? { text: cleandoc(text.value), line, source: "docstring" as const }
        : undefined;
    if (isName(target)) add({ kind: "assign", target, line, lastLine, docstring });
  }
  return found.size === 0
    ? NONE
    : new Map([...found].map(([name, assignment]) => [name, variableFrom(linker, cls, assignment, true)]));
});

/** No built-in markup describes a variable without one of these words, so most docstrings need no parsing here. */
const VARIABLE_WORDS = /\b(?:[ci]?var(?:iables?)?|attributes|properties)\b|属性|屬性|include::/i;

/** Variables that only a field of the docstring tells of, such as `@ivar name:`. */
export const describedVariablesOf = memo((linker: Linker, container: Container): ReadonlyMap<string, Variable> => {
  const declared = declarationsOf(linker, container, hasAddedMarkups() ? undefined : VARIABLE_WORDS)?.variables ?? [];
  if (declared.length === 0) return NONE;
  const variables = new Map<string, Variable>();
  for (const { names, isOnInstance, line } of declared) {
    for (const target of names.filter(isName))
      variables.set(
        target,
        variableFrom(linker, container, { kind: "assign", target, line, lastLine: line }, isOnInstance),
      );
  }
  return variables;
});

function variableFrom(linker: Linker, container: Container, statement: Assignment, isOnInstance: boolean): Variable {
  const step: Step = { scope: scopeOf(linker, container), at: END, statement, guard: undefined, group: undefined };
  const { annotation, value } = statement;
  return located(
    linker,
    step,
    made(placed(linker, step, statement), { kind: "variable", isOnInstance, annotation, value }),
  );
}

/** The constructor that a dataclass or the like gets, unless it has written its own. */
export const generatedConstructorOf = memo((linker: Linker, cls: Class): Routine | undefined => {
  const kind = recordKindOf(linker, cls);
  const scope = scopeOf(linker, cls);
  const isNew = kind?.style === "named-tuple";
  const name = isNew ? "__new__" : "__init__";
  if (!kind?.hasConstructor || lookup(linker, scope, name)?.target.kind === "function") return undefined;
  const taken = fieldsOf(linker, cls).flatMap(({ parameter }) => parameter ?? []);
  const isKeywordOnly = (parameter: Parameter): boolean => parameter.kind === "keyword-only";
  const receiver: Parameter = { name: isNew ? "cls" : "self", kind: "positional-or-keyword" };
  const parameters = [
    receiver,
    ...taken.filter((parameter) => !isKeywordOnly(parameter)),
    ...taken.filter(isKeywordOnly),
  ];
  const signature = { parameters, returns: isNew ? undefined : "None" };
  const { line, origin } = statementOf(linker, cls);
  const statement = {
    kind: "def" as const,
    name,
    origin,
    line,
    firstLine: line,
    lastLine: line,
    decorators: [],
    isAsync: false,
    signature,
  };
  const step: Step = { scope, at: END, statement, guard: undefined, group: undefined };
  return located(
    linker,
    step,
    made(placed(linker, step, statement), {
      kind: "function",
      decorators: [],
      deprecation: undefined,
      role: isNew ? "static-method" : "method",
      signature,
      overloads: [],
      isAsync: false,
      isAbstract: false,
      isGenerated: true,
    }),
  );
});
