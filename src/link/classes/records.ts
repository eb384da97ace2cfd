/** Classes whose body lists fields from which a constructor is generated: dataclasses and their kin. */
import { type Class, lastPart, type Variable } from "../../model/objects.ts";
import { flattened, type Parameter, type Statement } from "../../model/outline.ts";
import { type Call, type Expression, parseExpression } from "../../python/expression.ts";
import { oneLine, tokenize } from "../../python/tokens.ts";
import { lookup, namespaceOf } from "../names/bindings.ts";
import { scopeOf } from "../names/modules.ts";
import { resolveDotted, unaliased } from "../names/resolve.ts";
import { importedName, type Place } from "../names/scope.ts";
import { decoratorsOf } from "../objects/decorators.ts";
import { classBodyOf, placeOf } from "../objects/definitions.ts";
import type { Linker } from "../query/linker.ts";
import { cyclicMemo, memo } from "../query/memo.ts";
import { type Ancestor, basesOf } from "./bases.ts";
import { NAMED_TUPLE } from "./class-factories.ts";
import { mroOf } from "./mro.ts";

export interface RecordKind {
  style: "dataclass" | "attrs" | "pydantic" | "named-tuple" | "typed-dict";
  hasConstructor: boolean;
  isKeywordOnly: boolean;
  /** Old-style attrs counts only `attr.ib()`, and not every annotation. */
  needsFieldCall: boolean;
}

export interface RecordField {
  variable: Variable;
  /** Undefined for a field that the constructor does not take. */
  parameter: Parameter | undefined;
}

const FIELD_CALL = /^(?:field|Field|ib|attrib|attr|mapped_column)$/;

export const isTypedDict = cyclicMemo(
  (linker: Linker, cls: Class): boolean =>
    hasTypingBase(linker, cls, "TypedDict") ||
    basesOf(linker, cls).some((base) => base.kind === "class" && isTypedDict(linker, base)),
  () => false,
);

function hasTypingBase(linker: Linker, cls: Class, name: string): boolean {
  return cls.bases.some((base) => base.includes(name) && lastPart(importedName(placeOf(linker, cls), base)) === name);
}

export const recordKindOf = cyclicMemo(
  (linker: Linker, cls: Class): RecordKind | undefined => {
    const place = placeOf(linker, cls);
    const kind = (style: RecordKind["style"], options: Options, isKeywordOnly = false): RecordKind => ({
      style,
      hasConstructor: options("init") !== "False",
      isKeywordOnly: options("kw_only") === undefined ? isKeywordOnly : options("kw_only") === "True",
      needsFieldCall: false,
    });
    for (const { name, written, call } of decoratorsOf(place, cls.decorators)) {
      const options: Options = (key) => call?.keywords.get(key)?.text;
      if (written === NAMED_TUPLE) return kind("named-tuple", options);
      if (/^attrs?\.(?:s|attrs|attributes)$/.test(name))
        return { ...kind("attrs", options), needsFieldCall: options("auto_attribs") !== "True" };
      if (/^attrs?\.(?:define|frozen|mutable|dataclass)$/.test(name)) return kind("attrs", options);
      if (lastPart(name) === "dataclass") return kind("dataclass", options);
      const transform = /^(?:builtins|typing|functools|zope)\b/.test(name)
        ? undefined
        : transformOf(linker, place, written);
      if (transform !== undefined) return kind("dataclass", options, transform.isKeywordOnly);
    }
    const options: Options = (key) => cls.keywords.find(({ name }) => name === key)?.value;
    if (hasTypingBase(linker, cls, "NamedTuple")) return kind("named-tuple", options);
    if (isTypedDict(linker, cls)) return kind("typed-dict", options, true);
    for (const ancestor of mroOf(linker, cls)) {
      const imposed = ancestor === cls ? undefined : imposedBy(linker, ancestor);
      if (imposed !== undefined) return kind(imposed.style, options, imposed.isKeywordOnly);
    }
    return undefined;
  },
  () => undefined,
);

/** What a base class makes of those that derive from it. */
const imposedBy = memo((linker: Linker, base: Ancestor): Pick<RecordKind, "style" | "isKeywordOnly"> | undefined => {
  if (/^pydantic\w*\.(?:\w+\.)*(?:BaseModel|BaseSettings)$/.test(base.name))
    return { style: "pydantic", isKeywordOnly: true };
  // Only its stub says so, which the compiled class hides.
  if (/^msgspec\.(?:_core\.)?Struct$/.test(base.name)) return { style: "dataclass", isKeywordOnly: false };
  const transform = base.kind === "class" ? transformIn(placeOf(linker, base), base.decorators) : undefined;
  return transform && { style: "dataclass", isKeywordOnly: transform.isKeywordOnly };
});

type Options = (key: string) => string | undefined;

/** A library's own decorator that declares itself, with `@dataclass_transform`, to work like `@dataclass`. */
function transformOf(linker: Linker, place: Place, decorator: string): { isKeywordOnly: boolean } | undefined {
  const found = resolveDotted(linker, place, decorator);
  const target = found && unaliased(linker, found);
  return target?.kind === "function" ? transformIn(placeOf(linker, target), target.decorators) : undefined;
}

function transformIn(place: Place, decorators: readonly string[]): { isKeywordOnly: boolean } | undefined {
  const found = decoratorsOf(place, decorators).find(({ name }) => lastPart(name) === "dataclass_transform");
  return found && { isKeywordOnly: found.call?.keywords.get("kw_only_default")?.text === "True" };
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
      kind.needsFieldCall ||
      (kind.style === "attrs" && variables.some((field) => !field.annotation && fieldCall(linker, field)));
    for (const variable of variables) {
      const { annotation = "", simpleName } = variable;
      if (/\bKW_ONLY["']?$/.test(annotation)) isKeywordOnly = true;
      if (/^["']?(?:\w+\.)?(?:ClassVar|KW_ONLY)\b/.test(annotation)) continue;
      if (kind.style === "pydantic" && (simpleName.startsWith("_") || simpleName === "model_config")) continue;
      const call = fieldCall(linker, variable);
      const isField = needsFieldCall ? call !== undefined : annotation !== "" || cls.decorators.includes(NAMED_TUPLE);
      if (!isField) continue;
      const parameter = parameterFor(cls, { ...kind, isKeywordOnly }, variable, call);
      if (parameter !== undefined) parameter.default ??= defaultElsewhere(linker, cls, kind, variable);
      fields.push({ variable, parameter });
    }
    return fields;
  },
  () => [],
);

/** Inherited fields come first; one that is declared again keeps its place, except with attrs. */
export function fieldsOf(linker: Linker, cls: Class): RecordField[] {
  const style = recordKindOf(linker, cls)?.style;
  const fields = new Map<string, RecordField>();
  const ancestors = style === "typed-dict" ? typedDictAncestors(linker, cls) : mroOf(linker, cls).toReversed();
  for (const ancestor of ancestors) {
    for (const field of ancestor.kind === "class" ? ownFieldsOf(linker, ancestor) : []) {
      if (style === "attrs") fields.delete(field.variable.simpleName);
      fields.set(field.variable.simpleName, field);
    }
  }
  return [...fields.values()];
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

/** From a method under `@x.default`, a `Field(…)` in `Annotated[…]`, or the value that a base class gives the name. */
function defaultElsewhere(linker: Linker, cls: Class, { style }: RecordKind, variable: Variable): string | undefined {
  const { simpleName, annotation, value } = variable;
  if (style === "attrs") {
    const gives = (statement: Statement): boolean =>
      statement.kind === "def" && statement.decorators.includes(`${simpleName}.default`);
    return flattened(classBodyOf(linker, cls).body).some(gives) ? "..." : undefined;
  }
  if (style === "pydantic" && annotation?.includes("Field(")) {
    const type = parseExpression(annotation);
    const extras = type.kind === "subscript" && type.index.kind === "tuple" ? type.index.items.slice(1) : [];
    const call = extras.findLast((extra) => extra.kind === "call" && lastPart(extra.callee.text) === "Field");
    return call?.kind === "call" ? defaultIn(call, style) : undefined;
  }
  if (style !== "dataclass" || value !== undefined) return undefined;
  for (const ancestor of mroOf(linker, cls).slice(1)) {
    const inherited =
      ancestor.kind === "class" ? lookup(linker, scopeOf(linker, ancestor), simpleName)?.target : undefined;
    if (inherited?.kind !== "variable" || inherited.value === undefined) continue;
    const call = fieldCall(linker, inherited);
    return call === undefined ? inherited.value : call.keywords.get("default")?.text;
  }
  return undefined;
}

function fieldCall(linker: Linker, variable: Variable): Call | undefined {
  const value = variable.value?.endsWith(")") ? parseExpression(variable.value) : undefined;
  if (value?.kind !== "call") return undefined;
  return FIELD_CALL.test(lastPart(importedName(placeOf(linker, variable), value.callee.text))) ? value : undefined;
}

function parameterFor(cls: Class, kind: RecordKind, variable: Variable, call: Call | undefined): Parameter | undefined {
  const option = (key: string): Expression | undefined => call?.keywords.get(key);
  if (option("init")?.text === "False") return undefined;
  const alias = option("alias");
  const ownName = kind.style === "attrs" ? variable.simpleName.replace(/^_+/, "") : variable.simpleName;
  const isKeywordOnly = option("kw_only") === undefined ? kind.isKeywordOnly : option("kw_only")?.text === "True";
  const wrapped = /^(?:\w+\.)?(InitVar|Required|NotRequired)\[([\s\S]*)\]$/.exec(variable.annotation ?? "");
  let value = call === undefined ? variable.value : defaultIn(call, kind.style);
  if (kind.style === "attrs" && value?.includes("Factory(")) value = madeByFactory(value);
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

function defaultIn(call: Call, style: RecordKind["style"]): string | undefined {
  const factory = call.keywords.get("default_factory") ?? call.keywords.get("factory");
  if (factory !== undefined) return resultOf(factory);
  const value = (call.keywords.get("default") ?? (style === "dataclass" ? undefined : call.positional[0]))?.text;
  return value === "..." ? undefined : value;
}

function resultOf(factory: Expression): string {
  return factory.kind === "lambda" ? factory.text.replace(/^lambda\s*:\s*/, "") : `${factory.text}()`;
}

/** `attrs.Factory(list)` is another way to write `field(factory=list)`. */
function madeByFactory(value: string): string {
  const call = parseExpression(value);
  const isPlain = call.kind === "call" && lastPart(call.callee.text) === "Factory" && call.keywords.size === 0;
  return isPlain && call.positional[0] !== undefined ? resultOf(call.positional[0]) : value;
}
