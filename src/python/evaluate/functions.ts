/** The functions that evaluated code defines. */

import { lazily } from "../../model/lazily.ts";
import type { Parameter, Signature } from "../../model/outline.ts";
import { parseExpression } from "../expression.ts";
import { nativeFunction } from "./calls.ts";
import { boundMethod } from "./descriptors.ts";
import { type Evaluator, moduleNameOf, newScope, type Scope } from "./evaluator.ts";
import { evaluate } from "./expressions.ts";
import { postponed } from "./lazy-names.ts";
import { codeAttribute } from "./library/signatures.ts";
import {
  type Arguments,
  type Dict,
  dict,
  fail,
  is,
  type PythonObject,
  raise,
  sequence,
  Unknown,
  type Value,
} from "./values.ts";

export interface FunctionDefinition {
  name: string;
  signature: Signature;
  docstring(): string | null;
  /** A coroutine's body runs at times that are not known. */
  isAsync: boolean;
  isGenerator?(): boolean;
  run(scope: Scope): Value;
}

/** The special names that a function has only once they are assigned. */
const OPTIONAL_SPECIAL_NAME = /^__(?:wrapped|signature|isabstractmethod|func|self|deprecated)__$/;

export class FunctionObject implements PythonObject {
  readonly kind = "object";
  readonly type = "function";
  /** What was assigned to its attributes, `__doc__` and `__name__` among them. */
  readonly names: Dict = newScope("function").names;
  readonly definition: FunctionDefinition;
  readonly outer: Scope;
  /** By parameter. */
  readonly defaults: () => (Value | undefined)[];
  private readonly evaluator: Evaluator;
  private activeCalls = 0;
  private isBlind = false;

  constructor(evaluator: Evaluator, outer: Scope, definition: FunctionDefinition) {
    this.evaluator = evaluator;
    this.outer = outer;
    this.definition = definition;
    this.defaults = postponed(outer, () =>
      definition.signature.parameters.map((each) =>
        each.default === undefined ? undefined : evaluate(evaluator, outer, defaultOf(each)),
      ),
    );
  }

  getAttribute(name: string): Value {
    const assigned = this.names.entries.get(name);
    if (assigned !== undefined) return assigned;
    if (this.names.rest) fail(this.names.rest);
    switch (name) {
      case "__doc__":
        return this.definition.docstring();
      case "__name__":
        return this.definition.name;
      case "__qualname__":
        return (this.outer.prefix ?? "") + this.definition.name;
      case "__module__":
        return moduleNameOf(this.outer);
      case "__get__":
        return nativeFunction(({ positional: [instance = null] }) => this.bind(instance));
    }
    const isAbsent = !name.startsWith("__") || !name.endsWith("__") || OPTIONAL_SPECIAL_NAME.test(name);
    return isAbsent ? raise("AttributeError") : codeAttribute(this, name);
  }

  bind(instance: Value): Value {
    return instance === null ? this : boundMethod(this.evaluator, this, instance);
  }

  call(given: Arguments): Value {
    const { evaluator, definition } = this;
    // Recursion that an unknown test ends would branch for ever.
    const isTooDeep =
      this.activeCalls > 0 && (evaluator.changes.isUncertain || evaluator.depth > evaluator.budget.depth / 2);
    if (isTooDeep) throw new Unknown("calls itself too often");
    if (definition.isAsync) fail();
    const values = bindArguments(definition.signature.parameters, this.defaults(), given);
    if (definition.isGenerator?.()) return this.generator(values);
    try {
      return this.runWith(values);
    } catch (thrown) {
      if (!(thrown instanceof Unknown) || evaluator.maySpeculate) throw thrown;
      // The rest of its body might have changed what it was given.
      evaluator.changes.escape(values, evaluator.unknown(thrown, evaluator.callText));
      for (const value of values) if (is(value, "object")) evaluator.approximated.add(value);
      throw thrown;
    }
  }

  callBlindly(cause: Unknown): void {
    if (this.isBlind || !this.evaluator.maySpeculate) return;
    const { evaluator, definition } = this;
    this.isBlind = true;
    try {
      const defaults = this.defaults().map((value) => value ?? null);
      const argument = evaluator.unknown(cause, "", defaults);
      evaluator.changes.repeatedly(cause, () => this.runWith(definition.signature.parameters.map(() => argument)));
    } finally {
      this.isBlind = false;
    }
  }

  /** Its body runs to the end when it is first read, and not by turns with its reader. */
  private generator(values: Value[]): PythonObject {
    const items = lazily(() => {
      const yielded = sequence("list", []);
      this.runWith(values, yielded);
      return sequence("iterator", yielded.items, yielded.rest);
    });
    const special = (name: string): Value | undefined => (name === "__iter__" ? items() : undefined);
    return { kind: "object", type: "generator", special };
  }

  private runWith(values: Value[], yielded: Value = sequence("list", [])): Value {
    const { evaluator, definition, outer } = this;
    const { position, isInClassBody, callText } = evaluator;
    const variables = definition.signature.parameters.map(({ name }, index): [string, Value] => [
      name,
      values[index] ?? null,
    ]);
    const scope = newScope("function", outer, variables);
    scope.prefix = `${outer.prefix ?? ""}${definition.name}.<locals>.`;
    scope.yielded = yielded;
    this.activeCalls++;
    try {
      return definition.run(scope);
    } finally {
      this.activeCalls--;
      evaluator.position = position;
      evaluator.isInClassBody = isInClassBody;
      evaluator.callText = callText;
    }
  }
}

const PARSED_DEFAULTS = new WeakMap<Parameter, ReturnType<typeof parseExpression>>();

function defaultOf(parameter: Parameter): ReturnType<typeof parseExpression> {
  const parsed = PARSED_DEFAULTS.get(parameter) ?? parseExpression(parameter.default ?? "");
  PARSED_DEFAULTS.set(parameter, parsed);
  return parsed;
}

/** The value of each parameter. */
export function bindArguments(
  parameters: readonly Parameter[],
  defaults: readonly (Value | undefined)[],
  given: Arguments,
): Value[] {
  const [positional, keywords] = [[...given.positional], new Map(given.keywords)];
  const values = parameters.map(({ name, kind }, index): Value => {
    if (kind === "var-positional") return sequence("tuple", positional.splice(0));
    if (kind === "var-keyword") {
      const extra = dict(keywords);
      keywords.clear();
      return extra;
    }
    const byName = kind === "positional-only" ? undefined : keywords.get(name);
    const byPosition = kind === "keyword-only" ? undefined : positional.shift();
    if (byName !== undefined) keywords.delete(name);
    const value = [byPosition, byName, defaults[index]].find((each) => each !== undefined);
    return value === undefined || (byName !== undefined && byPosition !== undefined) ? fail() : value;
  });
  return positional.length + keywords.size > 0 ? fail() : values;
}
