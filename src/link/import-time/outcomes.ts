/** What a page needs to know of a value that import-time code has made, as plain data. */
import type { Routine } from "../../model/objects.ts";
import type { FunctionStatement, Signature, Statement } from "../../model/outline.ts";
import { attributeOf } from "../../python/evaluate/calls.ts";
import { ClassObject } from "../../python/evaluate/classes.ts";
import type { Accessors } from "../../python/evaluate/descriptors.ts";
import { type Evaluator, moduleNameOf } from "../../python/evaluate/evaluator.ts";
import { FunctionObject } from "../../python/evaluate/functions.ts";
import { Instance } from "../../python/evaluate/instances.ts";
import { signatureOf } from "../../python/evaluate/library/signatures.ts";
import { is, isObject, type Value } from "../../python/evaluate/values.ts";
import { cleandoc } from "../../python/string-value.ts";

export interface Outcome {
  kind: "function" | "property" | "class" | "other";
  docstring?: string;
  /** The docstring is that of a `def`, untouched. A wrapper's describes the decorator, and not what it wraps. */
  isDocLiteral?: boolean;
  signature?: Signature;
  role?: Routine["role"];
  isAsync?: boolean;
  hasSetter?: boolean;
  /** Where a top-level `def` or `class` made it. */
  home?: { module: string; name: string };
  /** Some of the code that made it could not be followed. */
  isInDoubt: boolean;
}

export const UNFOLLOWED: Outcome = { kind: "other", isInDoubt: true };

/** `cls` is the class that has the value as a member, if any. */
export function outcomeFrom(evaluator: Evaluator, value: Value | undefined, cls?: ClassObject): Outcome {
  if (value === undefined) return UNFOLLOWED;
  const outcome = evaluator.belatedly(() => described(evaluator, value, cls)) ?? UNFOLLOWED;
  return evaluator.approximated.has(value) ? { ...outcome, isInDoubt: true } : outcome;
}

function described(evaluator: Evaluator, value: Value, cls: ClassObject | undefined): Outcome {
  if (isObject(value, "classmethod") || isObject(value, "staticmethod")) {
    const role = value.type === "classmethod" ? "class-method" : "static-method";
    return { ...outcomeFrom(evaluator, value.data as Value), role };
  }
  if (value instanceof Instance) {
    // A descriptor may hand out a function when it is read from its class.
    const handed = cls && evaluator.belatedly(() => value.bind(null, cls));
    if (handed instanceof FunctionObject) return outcomeFrom(evaluator, handed);
    const isComputed = isObject(value.cls.member("__doc__"), "property");
    const doc = isComputed ? value.getAttribute("__doc__") : (value.names.entries.get("__doc__") ?? null);
    const { docstring, isInDoubt } = documentation(doc);
    // The signature that an instance states is not followed.
    const statesSignature = value.names.entries.has("__signature__") || value.cls.member("__signature__") !== undefined;
    return { kind: "other", docstring, isInDoubt: isInDoubt || statesSignature };
  }
  if (value instanceof FunctionObject) return functionOutcome(evaluator, value);
  if (is(value, "unknown")) return { ...UNFOLLOWED, docstring: documentation(value.docstring).docstring };
  if (isObject(value, "property")) {
    const { fget, fset } = value.data as Accessors;
    const assigned = value.names?.entries.get("__doc__");
    const getter = outcomeFrom(evaluator, fget);
    const { docstring, isDocLiteral, isInDoubt }: Partial<Outcome> =
      assigned === undefined ? getter : documentation(assigned);
    const signature = { parameters: [], returns: getter.signature?.returns };
    return { kind: "property", docstring, isDocLiteral, signature, hasSetter: fset !== null, isInDoubt: !!isInDoubt };
  }
  if (!(value instanceof ClassObject)) return { kind: "other", isInDoubt: false };
  const { name, qualifiedName, module, body } = value.definition;
  const home = name === qualifiedName && body.length > 0 ? { module, name } : undefined;
  const doc = attributeOf(evaluator, value, "__doc__");
  // Such a property describes the instances, and leaves the class's own docs as they are written.
  return { kind: "class", ...documentation(isObject(doc, "property") ? null : doc), home };
}

function functionOutcome(evaluator: Evaluator, value: FunctionObject): Outcome {
  const { docstring, isInDoubt } = documentation(value.getAttribute("__doc__"));
  const signature = evaluator.belatedly(() => signatureOf(evaluator, value));
  const { name, isAsync } = value.definition;
  const module = moduleNameOf(value.outer);
  return {
    kind: "function",
    docstring,
    isDocLiteral: !value.names.entries.has("__doc__"),
    signature: signature ?? value.definition.signature,
    isAsync,
    home: value.outer.parent || name === "<lambda>" ? undefined : { module, name },
    isInDoubt: isInDoubt || signature === undefined,
  };
}

function documentation(doc: Value | undefined): Pick<Outcome, "docstring" | "isInDoubt"> {
  if (typeof doc === "string") return { docstring: cleandoc(doc), isInDoubt: false };
  return { isInDoubt: doc !== null };
}

/** What a signature that could not be worked out is shown as. */
export const ANY_ARGUMENTS: Signature = {
  parameters: [
    { name: "args", kind: "var-positional" },
    { name: "kwargs", kind: "var-keyword" },
  ],
};

/** The statements that would define such a function or property. Its docstring is fetched when it is read. */
export function statementsMaking(name: string, outcome: Outcome): Statement[] {
  const { kind, role, signature = ANY_ARGUMENTS, isAsync = false } = outcome;
  const plain: FunctionStatement = {
    kind: "def",
    name,
    signature,
    isAsync,
    decorators: [],
    line: 0,
    firstLine: 0,
    lastLine: 0,
  };
  if (kind === "function") return [role ? { ...plain, decorators: [role.replace("-", "")] } : plain];
  if (kind !== "property") return [];
  const decorators = outcome.hasSetter ? ["property", `${name}.setter`] : ["property"];
  return decorators.map((decorator) => ({ ...plain, decorators: [decorator] }));
}
