/** Runs a parsed template. */
import { type Evaluator, newScope, OutOfBudget, type Scope } from "../../../python/evaluate/evaluator.ts";
import {
  asBoolean,
  dict,
  is,
  itemsOf,
  objectWith,
  Raised,
  Unknown,
  type Value,
} from "../../../python/evaluate/values.ts";
import type { TemplateExpression } from "./expression-syntax.ts";
import { valueOfExpression } from "./expressions.ts";
import { CAPTURED, type ParsedTemplate, type TemplateNode } from "./syntax.ts";
import { TemplateError } from "./tokens.ts";
import { callable, memberOf, templateText, UNDEFINED } from "./values.ts";

export interface Template extends ParsedTemplate {
  file: string | undefined;
}

export interface TemplateRuntime {
  evaluator: Evaluator;
  load(name: string): Template | undefined;
}

interface Frame extends TemplateRuntime {
  file: string | undefined;
  scope: Scope;
  /** The template that is being rendered, then those that it extends. */
  lineage: Template[];
  /** Set by `break` and `continue`, until their loop is reached. */
  jump?: "break" | "continue";
}

type Statement<Kind> = Extract<TemplateNode, { kind: Kind }>;

export function runTemplate(runtime: TemplateRuntime, template: Template, scope: Scope): string {
  const { evaluator, load } = runtime;
  const lineage = [template];
  let text = "";
  // `extends` adds to the list, and the last template's output is the result.
  for (const { body, file } of lineage) text = runAll({ evaluator, load, file, scope, lineage }, body);
  return text;
}

function runAll(frame: Frame, nodes: readonly TemplateNode[]): string {
  const { evaluator } = frame;
  let text = "";
  for (const node of nodes) {
    evaluator.spend(1);
    text += typeof node === "string" ? node : located(frame, node.line, () => run(frame, node));
    evaluator.checkSize(text.length);
    if (frame.jump) break;
  }
  return text;
}

function located(frame: Frame, line: number, work: () => string): string {
  try {
    return frame.evaluator.nested(work);
  } catch (thrown) {
    const error = asTemplateError(thrown);
    if (error.line === 0) Object.assign(error, { line, file: frame.file });
    throw error;
  }
}

export function asTemplateError(thrown: unknown): TemplateError {
  if (thrown instanceof TemplateError) return thrown;
  if (thrown instanceof OutOfBudget) return new TemplateError("the template takes too long or nests too deeply");
  if (thrown instanceof Unknown) return new TemplateError(`an expression ${thrown.cause}`);
  if (thrown instanceof Raised) return new TemplateError(`an expression raises ${thrown.type ?? "an exception"}`);
  throw thrown;
}

function within(frame: Frame, variables: Iterable<[string, Value]> = []): Frame {
  return { ...frame, scope: newScope("function", frame.scope, variables) };
}

function evaluated({ evaluator, scope }: Frame, expression: TemplateExpression): Value {
  return valueOfExpression(evaluator, scope, expression);
}

function run(frame: Frame, node: Exclude<TemplateNode, string>): string {
  const variables = frame.scope.names.entries;
  switch (node.kind) {
    case "output":
      return templateText(frame.evaluator, evaluated(frame, node.value));
    case "if":
      return runAll(frame, asBoolean(evaluated(frame, node.test)) ? node.body : node.otherwise);
    case "for":
      return runLoop(frame, node);
    case "with":
      return runAll(
        within(
          frame,
          node.variables.map(({ keyword = "", value }) => [keyword, evaluated(frame, value)]),
        ),
        node.body,
      );
    case "set":
      return runSet(frame, node);
    case "block":
      // In a template that extends another, a block is only defined.
      return frame.lineage.at(-1)?.file === frame.file || frame.scope.kind === "function"
        ? runBlock(frame, node.name, 0)
        : "";
    case "include": {
      const template = templateNamed(frame, node.value, node.isOptional);
      return template ? runTemplate(frame, template, newScope("module", frame.scope)) : "";
    }
    case "do":
      evaluated(frame, node.value);
      break;
    case "break":
    case "continue":
      frame.jump = node.kind;
      break;
    case "extends": {
      const parent = templateNamed(frame, node.value, false);
      if (parent && frame.lineage.includes(parent)) throw new TemplateError("the template extends itself");
      if (parent) frame.lineage.push(parent);
      break;
    }
    case "macro":
      variables.set(node.name, macroOf(frame, node));
      break;
    case "import": {
      const template = templateNamed(frame, node.value, false);
      const scope = newScope("module", frame.scope);
      if (template) runTemplate(frame, template, scope);
      for (const [name, alias] of node.names)
        variables.set(alias, name === "*" ? scope.names : memberOf(scope.names, name));
    }
  }
  return "";
}

/** Of a list of names, the first that exists is taken. */
function templateNamed(frame: Frame, expression: TemplateExpression, isOptional: boolean): Template | undefined {
  const value = evaluated(frame, expression);
  const names = (typeof value === "string" ? [value] : itemsOf(value)).map((name) =>
    templateText(frame.evaluator, name),
  );
  for (const name of names) {
    const template = frame.load(name);
    if (template !== undefined) return template;
  }
  if (isOptional) return undefined;
  throw new TemplateError(`there is no template '${names.join("' or '")}'`);
}

function bindings(targets: readonly string[], value: Value): [string, Value][] {
  const values = targets.length === 1 ? [value] : itemsOf(value);
  if (values.length !== targets.length)
    throw new TemplateError(`expected ${targets.length} values, not ${values.length}`);
  return targets.map((name, index) => [name, values[index] ?? null]);
}

function runSet(frame: Frame, { targets, attribute, value: expression, body }: Statement<"set">): string {
  const value = evaluated(within(frame, [[CAPTURED, runAll(within(frame), body)]]), expression);
  if (targets[0] === undefined) return templateText(frame.evaluator, value);
  if (attribute === undefined) {
    for (const [name, item] of bindings(targets, value)) frame.scope.names.entries.set(name, item);
    return "";
  }
  const owner = evaluated(frame, { kind: "name", name: targets[0] });
  if (!is(owner, "object") || owner.names === undefined) throw new TemplateError(`'${targets[0]}' is not a namespace`);
  owner.names.entries.set(attribute, value);
  return "";
}

function runLoop(frame: Frame, { targets, source, test, body, otherwise }: Statement<"for">): string {
  const items = itemsOf(evaluated(frame, source)).filter(
    (item) => test === undefined || asBoolean(evaluated(within(frame, bindings(targets, item)), test)),
  );
  const { length } = items;
  let text = "";
  for (const [index0, item] of items.entries()) {
    const loop = objectWith("loop", {
      index0,
      length,
      index: index0 + 1,
      revindex: length - index0,
      revindex0: length - index0 - 1,
      first: index0 === 0,
      last: index0 === length - 1,
      previtem: items[index0 - 1] ?? UNDEFINED,
      nextitem: items[index0 + 1] ?? UNDEFINED,
      cycle: ({ positional }) => positional[index0 % positional.length] ?? UNDEFINED,
    });
    const round = within(frame, [...bindings(targets, item), ["loop", loop]]);
    frame.evaluator.spend(1);
    text += runAll(round, body);
    frame.evaluator.checkSize(text.length);
    if (round.jump === "break") break;
  }
  return length === 0 ? runAll(frame, otherwise) : text;
}

/** The first definition of the block in the lineage, from position `start`. */
function runBlock(frame: Frame, name: string, start: number): string {
  const index = frame.lineage.findIndex(({ blocks }, at) => at >= start && blocks.has(name));
  const template = frame.lineage[index];
  if (template === undefined) return "";
  const inner = within(frame, [["super", callable(() => runBlock(frame, name, index + 1))]]);
  return runAll({ ...inner, file: template.file }, template.blocks.get(name) ?? []);
}

function macroOf(frame: Frame, { parameters, body }: Statement<"macro">): Value {
  return callable(({ positional, keywords }) => {
    const inner = within(frame, [["kwargs", dict(keywords)]]);
    for (const [index, { keyword, value }] of parameters.entries()) {
      const name = keyword ?? (value.kind === "name" ? value.name : "");
      const given = index < positional.length ? positional[index] : keywords.get(name);
      const fallback = (): Value => (keyword === undefined ? UNDEFINED : evaluated(inner, value));
      inner.scope.names.entries.set(name, given === undefined ? fallback() : given);
    }
    return runAll(inner, body);
  });
}
