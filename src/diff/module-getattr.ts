/** Works out what a module's `__getattr__` gives for a name, by following its source with the evaluator. */
import type { DumpedObject } from "../model/dump.ts";
import { parentName } from "../model/objects.ts";
import { callValue, callWith } from "../python/evaluate/calls.ts";
import { DEFAULT_BUDGET, Evaluator, newScope, type Scope } from "../python/evaluate/evaluator.ts";
import { runModule, withinBudget } from "../python/evaluate/index.ts";
import {
  asString,
  fail,
  is,
  type LibraryFunction,
  type PythonObject,
  Raised,
  Unknown,
  type Value,
} from "../python/evaluate/values.ts";
import { parseExpression } from "../python/expression.ts";
import type { Api } from "./api.ts";
import type { VersionSources } from "./versions.ts";

export type GetattrAnswer =
  /** `object` is undefined if it lies outside the API. `warning` may be empty. */
  { kind: "supplied"; object: DumpedObject | undefined; warning: string | undefined } | { kind: "refused" | "unknown" };

export class ModuleGetattr {
  private readonly api: Api;
  private readonly texts: VersionSources["texts"];
  private readonly evaluator: Evaluator;
  private readonly scopes = new Map<string, Scope>();
  private readonly objects = new Map<Value, DumpedObject>();
  /** Of the call that is being followed. */
  private warning: string | undefined;
  private hasUnknownBranch = false;

  constructor(api: Api, { runtime, texts }: VersionSources) {
    this.api = api;
    this.texts = texts;
    const warn: LibraryFunction = (_, { positional: [message], keywords }) => {
      const text = message ?? keywords.get("message");
      this.warning = typeof text === "string" ? text : "";
      return null;
    };
    const importModule: LibraryFunction = (_, { positional: [given, from], keywords }) => {
      const name = asString(given);
      const isRelative = /^\.\w/.test(name);
      return this.imported(isRelative ? asString(from ?? keywords.get("package")) + name : name) ?? fail();
    };
    const loadedModules: PythonObject = {
      kind: "object",
      type: "dict",
      isOpaque: true,
      operate: (operator, name) => (operator === "[]" ? this.imported(asString(name)) : undefined),
    };
    this.evaluator = new Evaluator({
      runtime,
      functions: new Map([
        ["warnings.warn", warn],
        ["importlib.import_module", importModule],
      ]),
      external: (name) => (name === "sys.modules" ? loadedModules : undefined),
      import: (module, name) => this.imported(module, name),
      onUnfollowed: (code) => {
        this.hasUnknownBranch ||= parseExpression(code).kind !== "call";
      },
    });
  }

  answer(module: string, name: string): GetattrAnswer {
    const value = this.call(module, name);
    const { warning, hasUnknownBranch } = this;
    if (value instanceof Raised) return { kind: "refused" };
    const object = this.objects.get(value);
    if (object !== undefined) return { kind: "supplied", object, warning };
    // `getattr(other, name)` may raise, and a placeholder answers anything. One that refuses other names means this one.
    const isSingledOut = !hasUnknownBranch && this.call(module, `${name}_absent`) instanceof Raised;
    return isSingledOut ? { kind: "supplied", object: undefined, warning } : { kind: "unknown" };
  }

  private call(module: string, name: string): Value | Raised {
    const { evaluator } = this;
    evaluator.stepsLeft = DEFAULT_BUDGET.steps;
    const getattr = this.scopeOf(module).names.entries.get("__getattr__") ?? new Unknown();
    [this.warning, this.hasUnknownBranch] = [undefined, false];
    // As inside a `try`, so that an exception from a helper arrives as itself.
    evaluator.tryDepth = 1;
    const outcome = withinBudget(evaluator, () => {
      try {
        return callValue(evaluator, getattr, [name]);
      } catch (thrown) {
        if (thrown instanceof Raised) return thrown;
        this.hasUnknownBranch = true;
        throw thrown;
      }
    });
    evaluator.tryDepth = 0;
    return outcome;
  }

  private scopeOf(name: string): Scope {
    const known = this.scopes.get(name);
    if (known !== undefined) return known;
    const module = this.api.modules.get(name);
    const scope = newScope("module", undefined, [
      ["__name__", name],
      ["__package__", module?.isPackage ? name : parentName(name)],
    ]);
    this.scopes.set(name, scope);
    // What a module does as it loads says nothing of the call that made it load.
    const { warning, hasUnknownBranch } = this;
    runModule(this.evaluator, scope, this.texts.get(name) ?? "", name, 0.5);
    Object.assign(this, { warning, hasUnknownBranch });
    for (const [member, { object }] of module ? this.api.entriesOf(module) : []) {
      const value = scope.names.entries.get(member);
      if (object === undefined || (object.kind !== "class" && object.kind !== "function")) continue;
      if (is(value, "object")) this.objects.set(value, object);
      // A decorator was not followed.
      else if (is(value, "unknown")) scope.names.entries.set(member, this.standIn(object));
    }
    return scope;
  }

  /** Another module is followed only once its data is read or its function is called. */
  private imported(moduleName: string, name?: string): Value | undefined {
    const module = this.api.modules.get(moduleName);
    if (module === undefined) return undefined;
    if (name === undefined) return this.standIn(module, { attribute: (wanted) => this.imported(moduleName, wanted) });
    if (name === "__dict__") return this.scopes.get(moduleName)?.names ?? new Unknown();
    const followed = (): Value => this.scopeOf(moduleName).names.entries.get(name) ?? new Unknown();
    const object = this.api.find(`${moduleName}.${name}`);
    if (object?.kind === "module") return this.imported(object.name);
    if (object?.kind === "class")
      return this.standIn(object, { attribute: (wanted) => (wanted === "__name__" ? name : undefined) });
    if (object?.kind !== "function") return object === undefined ? new Unknown() : followed();
    return this.standIn(object, { call: (given) => callWith(this.evaluator, followed(), given) });
  }

  private standIn(object: DumpedObject, behaviour: Pick<PythonObject, "attribute" | "call"> = {}): Value {
    const value: Value = { kind: "object", type: object.kind, ...behaviour };
    this.objects.set(value, object);
    return value;
  }
}
