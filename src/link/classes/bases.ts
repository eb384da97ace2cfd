/** The classes that the expressions in a `class` line stand for. */

import { gathered, shrinkToFit } from "../../model/lists.ts";
import {
  type Class,
  type External,
  lastPart,
  parentName,
  type Target,
  type TypeAlias,
  type Variable,
} from "../../model/objects.ts";
import { dottedNameOf, type Expression, parseExpression } from "../../python/expression.ts";
import { liveAncestors, liveClassOf } from "../live/types.ts";
import { moduleNamed } from "../names/imports.ts";
import { externalNamed } from "../names/modules.ts";
import { attributeOf, resolveDotted, unaliased } from "../names/resolve.ts";
import { importedName, type Position } from "../names/scope.ts";
import { anonymousClass, definingStepOf } from "../objects/definitions.ts";
import type { Linker } from "../query/linker.ts";
import { cyclicMemo } from "../query/memo.ts";
import { evaluate, listedIn, targetOf } from "../values/evaluate.ts";
import { canonicalClassName, compiledBases } from "./compiled-classes.ts";
import { mroOf } from "./mro.ts";

export type Ancestor = Class | External;

interface Base {
  class: Ancestor;
  /** Written as `Base[T]`, or as one of `typing`'s aliases, which bring `Generic` along. */
  form: "plain" | "subscripted" | "typing-alias";
}

const TYPING = /^typing(?:_extensions)?\.(\w+)$/;
const TYPING_ORIGINS = new Map(
  Object.entries({
    "builtins.list": "List",
    "builtins.dict": "Dict",
    "builtins.set": "Set",
    "builtins.frozenset": "FrozenSet",
    "builtins.tuple": "Tuple",
    "builtins.type": "Type",
    "collections.deque": "Deque",
    "collections.defaultdict": "DefaultDict",
    "collections.abc.Set": "AbstractSet",
    "contextlib.AbstractContextManager": "ContextManager",
    "contextlib.AbstractAsyncContextManager": "AsyncContextManager",
  }).map(([origin, alias]) => [alias, origin]),
);
const IN_COLLECTIONS = /^(?:OrderedDict|Counter|ChainMap)$/;
const IN_ABC =
  /^(?:(?:Async)?(?:Iterable|Iterator|Generator)|(?:Mutable)?(?:Mapping|Sequence)|MutableSet|(?:Mapping|Keys|Items|Values)View|Awaitable|Coroutine|Reversible|Container|Collection|Callable|Hashable|Sized)$/;

export const basesOf = cyclicMemo(
  (linker: Linker, ancestor: Ancestor): Ancestor[] => {
    if (ancestor.kind === "external") return compiledBases(ancestor.name).map((name) => classNamed(linker, name));
    if (ancestor.name === "builtins.object") return [];
    const live = liveClassOf(linker, ancestor)?.bases;
    // A TypedDict forgets at run time the bases that it has its keys from.
    if (live === undefined || (ancestor.origin === undefined && live.at(-1)?.name === "builtins.dict"))
      return writtenBases(linker, ancestor);
    return liveAncestors(linker, ancestor, live, () => writtenBases(linker, ancestor));
  },
  () => [],
);

function writtenBases(linker: Linker, ancestor: Class): Ancestor[] {
  const position = definingStepOf(linker, ancestor);
  // The standard library's own shortcut, `@_simple_enum(IntEnum)`, makes the class anew on that base.
  const enums = gathered(ancestor.decorators, (text) => /^(?:enum\.)?_simple_enum\(([\w.]+)/.exec(text)?.slice(1));
  const written = gathered(ancestor.bases.concat(enums), (text) => basesIn(linker, position, parseExpression(text)));
  if (ancestor.typeParameters !== undefined && !("isGenericInStub" in position.statement))
    written.push({ class: classNamed(linker, "typing.Generic"), form: "plain" });
  const bases = withGeneric(linker, written).filter((base) => base !== ancestor);
  return bases.length > 0 ? shrinkToFit([...new Set(bases)]) : [classNamed(linker, "builtins.object")];
}

/** A class of the standard library: read from its source where that is at hand. */
export function classNamed(linker: Linker, name: string): Ancestor {
  const module = moduleNamed(linker, parentName(name));
  const found = module && attributeOf(linker, module, lastPart(name));
  return found?.kind === "class" ? found : externalNamed(linker, canonicalClassName(name));
}

function basesIn(linker: Linker, position: Position, expression: Expression): Base[] {
  const plain = (target: Target): Base[] => [{ class: asAncestor(linker, target), form: "plain" }];
  if (expression.kind === "subscript") {
    const bases = basesIn(linker, position, expression.of);
    return bases.map((base) => (base.form === "plain" ? { ...base, form: "subscripted" } : base));
  }
  if (expression.kind === "call") {
    if (lastPart(expression.callee.text) === "with_metaclass") {
      return expression.positional.slice(1).flatMap((base) => basesIn(linker, position, base));
    }
    const made = plain(anonymousClass(linker, position, expression) ?? externalNamed(linker, expression.text));
    // A class that `Base.factory(…)` returns is nearly always derived from `Base`.
    const maker =
      expression.callee.kind === "attribute" ? resolveDotted(linker, position, expression.callee.of.text) : undefined;
    return maker?.kind === "class" ? [...made, ...plain(maker)] : made;
  }
  const dotted = dottedNameOf(expression);
  if (dotted === undefined) {
    const isStarred = expression.kind === "unary" && expression.operator === "*";
    const value = evaluate(linker, position, isStarred ? expression.operand : expression);
    const values = isStarred ? listedIn(value) : [value];
    return values.flatMap((item) => plain(targetOf(item) ?? externalNamed(linker, expression.text)));
  }
  const fromTyping = typingBase(linker, importedName(position, dotted));
  if (fromTyping !== undefined) return fromTyping;
  const found = resolveDotted(linker, position, dotted);
  if (found === undefined)
    return plain(externalNamed(linker, importedName(position, dotted).replace(/^builtins\./, "")));
  const target = unaliased(linker, found);
  const known = typingBase(linker, target.name);
  if (known !== undefined) return known;
  const isAlias = target.kind === "variable" || target.kind === "type-alias";
  return (isAlias ? basesHeldBy(linker, target) : undefined) ?? plain(target);
}

/** `Base = Mapping[str, int]`, or `Base = with_metaclass(…)`. */
const basesHeldBy = cyclicMemo(
  (linker: Linker, alias: Variable | TypeAlias): Base[] | undefined => {
    if (alias.value === undefined) return undefined;
    const value = parseExpression(alias.value);
    const isFollowed = value.kind === "call" ? value.callee.text.endsWith("with_metaclass") : value.kind !== "constant";
    return isFollowed ? basesIn(linker, definingStepOf(linker, alias), value) : undefined;
  },
  () => undefined,
);

function asAncestor(linker: Linker, target: Target): Ancestor {
  return target.kind === "class" ? target : externalNamed(linker, canonicalClassName(target.name));
}

/** `typing` makes these at run time, so its source does not show what they put into an MRO. */
function typingBase(linker: Linker, name: string): Base[] | undefined {
  const alias = TYPING.exec(name)?.[1];
  if (alias === undefined) return undefined;
  const plain = (origin: string): Base[] => [{ class: classNamed(linker, origin), form: "plain" }];
  if (alias === "NamedTuple") return plain("builtins.tuple");
  if (alias === "TypedDict") return plain("builtins.dict");
  if (alias === "Generic" || alias === "Protocol") return plain(`typing.${alias}`);
  const origin = IN_ABC.test(alias)
    ? `collections.abc.${alias}`
    : IN_COLLECTIONS.test(alias)
      ? `collections.${alias}`
      : TYPING_ORIGINS.get(alias);
  return origin === undefined ? undefined : [{ class: classNamed(linker, origin), form: "typing-alias" }];
}

/**
 * Python drops `Generic[T]` when `Protocol` or a later generic base brings it anyway (keeping it would make C3
 * fail), and adds it after a `typing` alias when no later base does.
 */
function withGeneric(linker: Linker, bases: readonly Base[]): Ancestor[] {
  const isGeneric = (base: Base): boolean => mroOf(linker, base.class).some(({ name }) => name === "typing.Generic");
  if (bases.length < 2 && bases[0]?.form !== "typing-alias") return bases.map((base) => base.class);
  return bases.flatMap((base, index) => {
    const later = bases.slice(index + 1);
    if (base.form === "typing-alias") {
      const isBrought = later.some((other) => other.form === "typing-alias" || isGeneric(other));
      return isBrought ? [base.class] : [base.class, classNamed(linker, "typing.Generic")];
    }
    if (base.class.name !== "typing.Generic") return [base.class];
    const hasProtocol = bases.some((other) => other.class.name === "typing.Protocol" && other.form === "plain");
    const isBrought = later.some(
      (other) => other.form === "typing-alias" || (other.form === "subscripted" && isGeneric(other)),
    );
    return hasProtocol || isBrought ? [] : [base.class];
  });
}
