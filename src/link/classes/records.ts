/** Classes whose body lists fields from which a constructor is generated: dataclasses and their kin. */
import { type Class, lastPart, type Routine, type Variable } from "../../model/objects.ts";
import type { Parameter } from "../../model/outline.ts";
import { type Call, type Expression, parseExpression } from "../../python/expression.ts";
import { oneLine, tokenize } from "../../python/tokens.ts";
import { askFrameworks, FRAMEWORKS, isFrameworkMarker } from "../frameworks/index.ts";
import { lookup, namespaceOf } from "../names/bindings.ts";
import { scopeOf } from "../names/modules.ts";
import { resolveDotted, unaliased } from "../names/resolve.ts";
import { importedName, type Position } from "../names/scope.ts";
import { type Decorator, decoratorsOf } from "../objects/decorators.ts";
import { definingStepOf } from "../objects/definitions.ts";
import type { Linker } from "../query/linker.ts";
import { cyclicMemo, memo } from "../query/memo.ts";
import { type Ancestor, basesOf } from "./bases.ts";
import { NAMED_TUPLE } from "./class-factories.ts";
import { mroOf } from "./mro.ts";

/** How a kind of record differs from the plainest, in which each annotated variable is a field and a parameter. */
export interface RecordRules {
  style: "dataclass" | "attrs" | "pydantic" | "named-tuple" | "typed-dict";
  isKeywordOnly?: boolean;
  /** Which variables are fields. `calls`: those that are assigned a call such as `field(…)`. Default: `annotated`. */
  fields?: "annotated" | "calls" | "annotated, unless a call is not";
  /** Whether a name is never a field. */
  isReserved?(name: string): boolean;
  /** A field that a subclass declares again goes to the end, instead of keeping its place. */
  movesRedeclaredFields?: boolean;
  /** The first argument of a field's call is its default. */
  takesPositionalDefault?: boolean;
  parameterName?(field: string): string;
  /** The name under which the constructor takes a field, where the field's call gives no `alias`. */
  aliasElsewhere?(linker: Linker, cls: Class, field: Variable): string | undefined;
  shownDefault?(value: string): string;
  /** The default of a field whose assignment gives none. */
  defaultElsewhere?(linker: Linker, cls: Class, field: Variable): string | undefined;
}

/** The source text of a keyword argument of the decorator or the `class` line. */
export type RecordOptions = (keyword: string) => string | undefined;

export interface RecordKind extends RecordRules {
  hasConstructor: boolean;
}

export interface RecordField {
  variable: Variable;
  /** Undefined for a field that the constructor does not take. */
  parameter: Parameter | undefined;
}

const NAMED_TUPLE_RULES: RecordRules = { style: "named-tuple", takesPositionalDefault: true };
export const DATACLASS: RecordRules = { style: "dataclass", defaultElsewhere: inheritedDefault };

export const isTypedDict = cyclicMemo(
  (linker: Linker, cls: Class): boolean =>
    hasTypingBase(linker, cls, "TypedDict") ||
    basesOf(linker, cls).some((base) => base.kind === "class" && isTypedDict(linker, base)),
  () => false,
);

function hasTypingBase(linker: Linker, cls: Class, name: string): boolean {
  return cls.bases.some(
    (base) => base.includes(name) && lastPart(importedName(definingStepOf(linker, cls), base)) === name,
  );
}

export const recordKindOf = cyclicMemo(
  (linker: Linker, cls: Class): RecordKind | undefined => {
    const position = definingStepOf(linker, cls);
    for (const decorator of decoratorsOf(position, cls.decorators)) {
      const options: RecordOptions = (keyword) => decorator.call?.keywords.get(keyword)?.text;
      const rules = rulesOfDecorator(linker, position, decorator, options);
      if (rules !== undefined) return withOptions(rules, options);
    }
    const rules = rulesOfBases(linker, cls);
    return rules && withOptions(rules, (keyword) => cls.keywords.find(({ name }) => name === keyword)?.value);
  },
  () => undefined,
);

function withOptions(rules: RecordRules, options: RecordOptions): RecordKind {
  const isKeywordOnly = options("kw_only") === undefined ? rules.isKeywordOnly : options("kw_only") === "True";
  return { ...rules, hasConstructor: options("init") !== "False", isKeywordOnly };
}

function rulesOfDecorator(
  linker: Linker,
  position: Position,
  { name, written }: Decorator,
  options: RecordOptions,
): RecordRules | undefined {
  if (written === NAMED_TUPLE) return NAMED_TUPLE_RULES;
  const known = askFrameworks(({ recordByDecorator }) => recordByDecorator?.(name, options));
  if (known !== undefined) return known;
  if (lastPart(name) === "dataclass") return DATACLASS;
  // Their modules need not be read to know that these make no record.
  if (/^(?:builtins|typing|functools)\b/.test(name) || isFrameworkMarker(name)) return undefined;
  const found = resolveDotted(linker, position, written);
  const target = found && unaliased(linker, found);
  return target?.kind === "function" ? rulesOfTransform(linker, target) : undefined;
}

function rulesOfBases(linker: Linker, cls: Class): RecordRules | undefined {
  if (hasTypingBase(linker, cls, "NamedTuple")) return NAMED_TUPLE_RULES;
  if (isTypedDict(linker, cls)) return { style: "typed-dict", isKeywordOnly: true };
  for (const ancestor of mroOf(linker, cls)) {
    const rules = ancestor === cls ? undefined : rulesOfBase(linker, ancestor);
    if (rules !== undefined) return rules;
  }
  return undefined;
}

const rulesOfBase = memo(
  (linker: Linker, base: Ancestor): RecordRules | undefined =>
    askFrameworks(({ recordByBase }) => recordByBase?.(base.name)) ??
    (base.kind === "class" ? rulesOfTransform(linker, base) : undefined),
);

/** A decorator or base may declare, with `@dataclass_transform`, that it works like `@dataclass`. */
function rulesOfTransform(linker: Linker, maker: Class | Routine): RecordRules | undefined {
  const decorators = decoratorsOf(definingStepOf(linker, maker), maker.decorators);
  const transform = decorators.find(({ name }) => lastPart(name) === "dataclass_transform");
  return transform && { ...DATACLASS, isKeywordOnly: transform.call?.keywords.get("kw_only_default")?.text === "True" };
}

/** The fields that a class declares itself, in order. */
export const ownFieldsOf = cyclicMemo(
  (linker: Linker, cls: Class): RecordField[] => {
    const kind = recordKindOf(linker, cls);
    if (kind === undefined) return [];
    const fields: RecordField[] = [];
    let { isKeywordOnly } = kind;
    const variables = [...namespaceOf(linker, scopeOf(linker, cls)).values()].flatMap(({ target, certainty }) =>
      target.kind === "variable" && target.parent === cls && certainty !== "checker" ? [target] : [],
    );
    const needsFieldCall =
      kind.fields === "calls" ||
      (kind.fields === "annotated, unless a call is not" &&
        variables.some((field) => !field.annotation && fieldCall(linker, field)));
    for (const variable of variables) {
      const { annotation = "", simpleName } = variable;
      if (/\bKW_ONLY["']?$/.test(annotation)) isKeywordOnly = true;
      if (/^["']?(?:\w+\.)?(?:ClassVar|KW_ONLY)\b/.test(annotation)) continue;
      if (kind.isReserved?.(simpleName)) continue;
      const call = fieldCall(linker, variable);
      const isField = needsFieldCall ? call !== undefined : annotation !== "" || cls.decorators.includes(NAMED_TUPLE);
      if (!isField) continue;
      const parameter = parameterFor(cls, { ...kind, isKeywordOnly }, variable, call);
      if (parameter !== undefined) parameter.default ??= kind.defaultElsewhere?.(linker, cls, variable);
      fields.push({ variable, parameter });
    }
    return fields;
  },
  () => [],
);

/** Inherited fields come first. */
export function fieldsOf(linker: Linker, cls: Class): RecordField[] {
  const { style, movesRedeclaredFields, aliasElsewhere } = recordKindOf(linker, cls) ?? {};
  const fields = new Map<string, RecordField>();
  const ancestors = style === "typed-dict" ? typedDictAncestors(linker, cls) : mroOf(linker, cls).toReversed();
  for (const ancestor of ancestors) {
    for (const field of ancestor.kind === "class" ? ownFieldsOf(linker, ancestor) : []) {
      if (movesRedeclaredFields) fields.delete(field.variable.simpleName);
      fields.set(field.variable.simpleName, field);
    }
  }
  return [...fields.values()].map((field) => {
    const { variable, parameter } = field;
    // The class that is called decides, also for the fields that it inherits.
    const alias = parameter?.name === variable.simpleName ? aliasElsewhere?.(linker, cls, variable) : undefined;
    return parameter && alias !== undefined ? { variable, parameter: { ...parameter, name: alias } } : field;
  });
}

const typedDictAncestors = cyclicMemo(
  (linker: Linker, cls: Class): Class[] => {
    const inherited = basesOf(linker, cls).flatMap((base) =>
      base.kind === "class" && isTypedDict(linker, base) ? typedDictAncestors(linker, base) : [],
    );
    return [...new Set([...inherited, cls])];
  },
  () => [],
);

/** A dataclass's field without a value has the one that a base class gives its name. */
function inheritedDefault(linker: Linker, cls: Class, { simpleName, value }: Variable): string | undefined {
  if (value !== undefined) return undefined;
  for (const ancestor of mroOf(linker, cls).slice(1)) {
    const inherited =
      ancestor.kind === "class" ? lookup(linker, scopeOf(linker, ancestor), simpleName)?.target : undefined;
    if (inherited?.kind !== "variable" || inherited.value === undefined) continue;
    const call = fieldCall(linker, inherited);
    return call === undefined ? inherited.value : call.keywords.get("default")?.text;
  }
  return undefined;
}

export function fieldCall(linker: Linker, variable: Variable): Call | undefined {
  const value = variable.value?.endsWith(")") ? parseExpression(variable.value) : undefined;
  if (value?.kind !== "call") return undefined;
  const name = lastPart(importedName(definingStepOf(linker, variable), value.callee.text));
  return name === "field" || FRAMEWORKS.some(({ fieldFunctions }) => fieldFunctions?.includes(name))
    ? value
    : undefined;
}

function parameterFor(cls: Class, kind: RecordKind, variable: Variable, call: Call | undefined): Parameter | undefined {
  const option = (key: string): Expression | undefined => call?.keywords.get(key);
  if (option("init")?.text === "False") return undefined;
  const alias = option("alias");
  const ownName = kind.parameterName?.(variable.simpleName) ?? variable.simpleName;
  const isKeywordOnly = option("kw_only") === undefined ? kind.isKeywordOnly : option("kw_only")?.text === "True";
  const wrapped = /^(?:\w+\.)?(InitVar|Required|NotRequired)\[([\s\S]*)\]$/.exec(variable.annotation ?? "");
  let value = call === undefined ? variable.value : defaultIn(call, kind);
  value &&= kind.shownDefault?.(value) ?? value;
  if (kind.style === "typed-dict") {
    const isTotal = !cls.keywords.some((keyword) => keyword.name === "total" && keyword.value === "False");
    value = wrapped?.[1] === "NotRequired" || (!isTotal && wrapped?.[1] !== "Required") ? "..." : undefined;
  }
  return {
    name: alias?.kind === "constant" && typeof alias.value === "string" ? alias.value : ownName,
    kind: isKeywordOnly ? "keyword-only" : "positional-or-keyword",
    annotation: wrapped?.[2] ?? variable.annotation ?? option("type")?.text,
    default: value === undefined ? undefined : oneLine(value, tokenize(value)),
  };
}

/** The default that a call such as `field(…)` gives. */
export function defaultIn(call: Call, rules: RecordRules): string | undefined {
  const factory = call.keywords.get("default_factory") ?? call.keywords.get("factory");
  if (factory !== undefined) return resultOfFactory(factory);
  const value = (call.keywords.get("default") ?? (rules.takesPositionalDefault ? call.positional[0] : undefined))?.text;
  return value === "..." ? undefined : value;
}

export function resultOfFactory(factory: Expression): string {
  return factory.kind === "lambda" ? factory.text.replace(/^lambda\s*:\s*/, "") : `${factory.text}()`;
}
