/** The built-in functions and methods with which people assemble lists of names and docstrings. */
import { type Call, dottedNameOf, type Expression } from "../../python/expression.ts";
import { cleandoc } from "../../python/string-value.ts";
import { lookup, namespaceOf } from "../names/bindings.ts";
import { runs } from "../names/conditions.ts";
import { isOpenEnded } from "../names/imports.ts";
import { scopeOf } from "../names/modules.ts";
import { END, importedName, modulePlace, type Place } from "../names/scope.ts";
import type { Linker } from "../query/linker.ts";
import { isTarget, itemsOf, MAX_LENGTH, type Value } from "./evaluate.ts";
import { bounded, compare, filled } from "./operators.ts";
import { runtimeValue } from "./runtime.ts";

export function call(linker: Linker, place: Place, expression: Call, evaluate: (part: Expression) => Value): Value {
  const { callee, positional } = expression;
  const argument = (index: number): Value => positional[index] && evaluate(positional[index]);
  const dotted = dottedNameOf(callee);
  const name = dotted === undefined ? "" : importedName(place, dotted).replace(/^builtins\./, "");
  switch (name) {
    case "list":
    case "tuple":
    case "set":
    case "frozenset":
      return positional.length === 0 ? [] : itemsOf(argument(0));
    case "sorted":
      return itemsOf(argument(0)).toSorted((a, b) => compare(a, b) ?? 0);
    case "itertools.chain":
      return bounded(positional.flatMap((part) => itemsOf(evaluate(part))));
    case "dict":
      return positional.length > 0 ? undefined : keywordValues(expression, evaluate);
    case "typing.cast":
      return argument(1);
    case "textwrap.dedent":
    case "inspect.cleandoc": {
      const text = argument(0);
      return typeof text === "string" ? cleandoc(text) : undefined;
    }
    case "dir":
    case "globals":
    case "locals":
    case "vars": {
      const owner = argument(0);
      if (positional.length === 0) return namespaceAt(linker, modulePlace(place));
      return isTarget(owner) && owner.kind === "module"
        ? namespaceAt(linker, { scope: scopeOf(linker, owner), at: END })
        : undefined;
    }
    case "hasattr": {
      const [owner, attribute] = [argument(0), argument(1)];
      if (!isTarget(owner) || owner.kind !== "module" || typeof attribute !== "string") return undefined;
      const binding = lookup(linker, scopeOf(linker, owner), attribute);
      if (binding !== undefined) return binding.certainty === "certain" ? true : undefined;
      return owner.location.isPackage || attribute.startsWith("__") || isOpenEnded(linker, owner) ? undefined : false;
    }
    case "isinstance": {
      const isModuleTest = positional[1]?.text.endsWith("ModuleType") === true;
      const value = isModuleTest ? argument(0) : undefined;
      return isTarget(value) && value.kind !== "external" ? value.kind === "module" : undefined;
    }
  }
  const known = runtimeValue(linker.host.runtime, `${name}()`);
  if (known !== undefined || callee.kind !== "attribute" || !METHODS.has(callee.name)) return known;
  const owner = evaluate(callee.of);
  if (typeof owner === "string")
    return stringMethod(owner, callee.name, positional.map(evaluate), keywordValues(expression, evaluate));
  if (callee.name === "copy") return owner;
  if (callee.name === "union" && Array.isArray(owner)) return bounded([...owner, ...itemsOf(argument(0))]);
  if (!(owner instanceof Map)) return undefined;
  return { keys: [...owner.keys()], values: [...owner.values()], items: [...owner.entries()] }[callee.name];
}

const METHODS = new Set(
  "startswith endswith split splitlines strip lstrip rstrip lower upper isupper replace join format copy union keys values items".split(
    " ",
  ),
);

function keywordValues({ keywords }: Call, evaluate: (part: Expression) => Value): Map<Value, Value> {
  return new Map([...keywords].map(([key, value]) => [key, evaluate(value)]));
}

function namespaceAt(linker: Linker, { scope, at }: Place): Map<Value, Value> {
  const names = new Map<Value, Value>();
  for (const [name, { step, target, certainty }] of namespaceOf(linker, scope)) {
    if (step.at < at && certainty !== "declared" && runs(certainty)) names.set(name, target);
  }
  if (isOpenEnded(linker, scope.module)) names.set(undefined, undefined);
  return names;
}

function stringMethod(text: string, method: string, values: Value[], keywords: Map<Value, Value>): Value {
  const [first, second] = values;
  const texts = typeof first === "string" ? [first] : itemsOf(first).filter((item) => typeof item === "string");
  const isKnown = typeof first === "string" || (Array.isArray(first) && texts.length === first.length);
  if (method === "format") {
    let next = 0;
    return filled(text, /(\{\{|\}\})|\{(\w*)\}/g, (brace, key = "") => {
      return brace?.[0] ?? (/^\d*$/.test(key) ? values[key === "" ? next++ : Number(key)] : keywords.get(key));
    });
  }
  if (values.length === 0) {
    const words = text.split(/\s+/).filter((word) => word !== "");
    const [lower, upper] = [text.toLowerCase(), text.toUpperCase()];
    const trimmed = { strip: text.trim(), lstrip: text.trimStart(), rstrip: text.trimEnd() };
    return {
      ...trimmed,
      split: words,
      splitlines: text.replace(/\n$/, "").split("\n"),
      lower,
      upper,
      isupper: text === upper && text !== lower,
    }[method];
  }
  if (!isKnown) return undefined;
  if (method === "startswith") return texts.some((prefix) => text.startsWith(prefix));
  if (method === "endswith") return texts.some((suffix) => text.endsWith(suffix));
  if (method === "join") return joined(texts, text);
  if (typeof first !== "string" || first === "") return undefined;
  if (method === "split" && values.length === 1) return text.split(first);
  const isReplacing = method === "replace" && values.length === 2 && typeof second === "string";
  return isReplacing ? joined(text.split(first), second) : undefined;
}

function joined(parts: readonly string[], separator: string): string | undefined {
  const length = parts.reduce((sum, part) => sum + part.length + separator.length, 0);
  return length > MAX_LENGTH ? undefined : parts.join(separator);
}
