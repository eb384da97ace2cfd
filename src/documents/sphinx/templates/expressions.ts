/** Works out a template's expressions with the operations of the Python evaluator, and within its budget. */
import { callWith } from "../../../python/evaluate/calls.ts";
import { type Evaluator, lookUp, type Scope } from "../../../python/evaluate/evaluator.ts";
import { binary, slice, unary, update } from "../../../python/evaluate/operators.ts";
import { type Arguments, asBoolean, dict, sequence, type Value } from "../../../python/evaluate/values.ts";
import type { Argument, TemplateExpression } from "./expression-syntax.ts";
import { FILTERS, named, TESTS } from "./filters.ts";
import { TemplateError } from "./tokens.ts";
import { calleeOf, memberOf, templateText, UNDEFINED } from "./values.ts";

export function valueOfExpression(evaluator: Evaluator, scope: Scope, expression: TemplateExpression): Value {
  const value = evaluator.nested(() => valueOfForm(evaluator, scope, expression));
  evaluator.spendOn(value);
  return value;
}

function valueOfForm(evaluator: Evaluator, scope: Scope, expression: TemplateExpression): Value {
  const inner = (part: TemplateExpression): Value => valueOfExpression(evaluator, scope, part);
  switch (expression.kind) {
    case "constant":
      return expression.value;
    case "name": {
      const value = lookUp(scope, expression.name);
      return value === undefined ? UNDEFINED : value;
    }
    case "list":
    case "tuple":
      return sequence(expression.kind, expression.items.map(inner));
    case "dict":
      return update(evaluator, dict(), sequence("list", expression.items.map(inner)));
    case "member":
      return memberOf(inner(expression.of), inner(expression.key));
    case "slice": {
      const [from = null, to = null, step = null] = expression.bounds.map(inner);
      return slice(inner(expression.of), from, to, step);
    }
    case "call": {
      const { of } = expression;
      const callee = of.kind === "member" ? calleeOf(evaluator, inner(of.of), inner(of.key)) : inner(of);
      const name = of.kind === "name" ? of.name : of.kind === "member" ? inner(of.key) : "";
      if (callee === UNDEFINED) throw new TemplateError(`'${templateText(evaluator, name)}' is not defined`);
      return callWith(evaluator, callee, argumentsOf(expression.given, inner));
    }
    case "filter":
    case "test": {
      const { kind, name, of, given } = expression;
      return named(kind === "test" ? TESTS : FILTERS, kind, name)(inner(of), argumentsOf(given, inner), evaluator);
    }
    case "unary":
      return unary(expression.operator, inner(expression.of));
    case "binary": {
      const { operator, right } = expression;
      const left = inner(expression.left);
      if (operator === "and" || operator === "or") return asBoolean(left) === (operator === "or") ? left : inner(right);
      if (operator === "~") return templateText(evaluator, left) + templateText(evaluator, inner(right));
      return binary(evaluator, operator, left, inner(right));
    }
    case "conditional":
      if (asBoolean(inner(expression.test))) return inner(expression.chosen);
      return expression.otherwise ? inner(expression.otherwise) : UNDEFINED;
  }
}

function argumentsOf(written: readonly Argument[], valueOfPart: (part: TemplateExpression) => Value): Arguments {
  const given: Arguments = { positional: [], keywords: new Map() };
  for (const { keyword, value } of written) {
    if (keyword === undefined) given.positional.push(valueOfPart(value));
    else given.keywords.set(keyword, valueOfPart(value));
  }
  return given;
}
