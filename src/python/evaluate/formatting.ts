/** `str`, `repr`, `%`, `str.format` and f-strings. */
import { templateParts } from "../expression.ts";
import { attributeOf } from "./calls.ts";
import type { Evaluator } from "./evaluator.ts";
import { asDict, subscript } from "./operators.ts";
import { asInteger, asString, fail, is, isCollection, itemsOf, special, type Value } from "./values.ts";

const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\\": "\\\\", "'": "\\'" };

/** A field of `str.format`: its name, attributes and keys, conversion and specification. */
const FIELD = /^([\w-]*)((?:\.\w+|\[[^\]]+\])*)(?:!(.))?(?::(.*))?$/s;

/** Stops as soon as the result would be too long. */
export function joinEach<Item>(
  evaluator: Evaluator,
  items: readonly Item[],
  textOf: (item: Item, index: number) => string,
  separator = "",
): string {
  let length = 0;
  evaluator.spend(items.length / 64);
  const texts = items.map((item, index) => {
    const text = textOf(item, index);
    length = evaluator.checkSize(length + text.length + separator.length);
    return text;
  });
  return texts.join(separator);
}

export function str(evaluator: Evaluator, value: Value): string {
  if (!is(value, "object")) return typeof value === "string" ? value : repr(evaluator, value);
  return value.text ?? asString(special(value, "__str__") ?? repr(evaluator, value));
}

export function repr(evaluator: Evaluator, value: Value): string {
  if (value === null) return "None";
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "number") return String(value);
  if (typeof value === "string") {
    if (/[^\P{C}\n\r\t]|[^\P{Z} ]/u.test(value)) fail();
    const quote = value.includes("'") && !value.includes('"') ? '"' : "'";
    return (
      quote + value.replace(quote === "'" ? /[\n\r\t\\']/g : /[\n\r\t\\]/g, (each) => ESCAPES[each] ?? each) + quote
    );
  }
  if (value.kind === "float") {
    // Beyond these bounds, Python and JavaScript write exponents differently.
    const size = Math.abs(value.value);
    if (size >= 1e16 || (size < 1e-4 && !Object.is(value.value, 0))) fail();
    return Number.isInteger(size) ? `${value.value}.0` : String(value.value);
  }
  if (is(value, "object")) return asString(special(value, "__repr__") ?? value);
  if (!isCollection(value) || value.rest || "fields" in value || (value.kind === "dict" && value.missing))
    fail(isCollection(value) ? value.rest : value);
  const inner = (item: Value): string => evaluator.nested(() => repr(evaluator, item));
  if (value.kind === "dict")
    return `{${joinEach(evaluator, [...value.entries], (pair) => pair.map(inner).join(": "), ", ")}}`;
  const items = joinEach(evaluator, value.items, inner, ", ");
  return value.kind === "list"
    ? `[${items}]`
    : value.kind === "tuple"
      ? `(${items}${value.items.length === 1 ? "," : ""})`
      : fail();
}

/** One field of an f-string or of `str.format`. Of the format specification, only fill, alignment and width are known. */
export function formatField(
  evaluator: Evaluator,
  given: Value,
  conversion: string | undefined,
  specification = "",
): string {
  const value =
    conversion === undefined
      ? given
      : conversion === "r"
        ? repr(evaluator, given)
        : conversion === "s"
          ? str(evaluator, given)
          : fail();
  const formatted = special(value, "__format__", specification);
  if (formatted !== undefined) return asString(formatted);
  if (specification === "") return str(evaluator, value);
  if (is(value, "object")) return asString(value.operate?.("format", specification));
  const [, fill, align, zero, width, type] = /^(?:([^{}])?([<>^]))?(0)?(\d*)([ds])?$/.exec(specification) ?? fail();
  const isText = typeof value === "string";
  if ((!isText && typeof value !== "number") || type === (isText ? "d" : "s") || (zero && (isText || align)))
    fail(value);
  if (zero) return zeroFilled(evaluator, String(value), Number(width));
  return padded(evaluator, String(value), Number(width), align ?? (isText ? "<" : ">"), fill);
}

export function padded(evaluator: Evaluator, text: string, width: number, align: string, fill = " "): string {
  const missing = Math.max(evaluator.checkSize(width) - [...text].length, 0);
  const before = align === "<" ? 0 : align === ">" ? missing : Math.floor(missing / 2);
  return fill.repeat(before) + text + fill.repeat(missing - before);
}

export function zeroFilled(evaluator: Evaluator, text: string, width: number): string {
  const sign = /^[-+]?/.exec(text)?.[0] ?? "";
  return sign + padded(evaluator, text.slice(sign.length), width - sign.length, ">", "0");
}

/** `keywords` is the mapping that has the named fields. */
export function braceFormat(evaluator: Evaluator, template: string, positional: Value[], keywords: Value): string {
  let [next, isNumbered] = [0, false];
  return joinEach(evaluator, templateParts(template), (part, index) => {
    if (index % 2 === 0) return part;
    const [, name = "", path = "", conversion, specification] = FIELD.exec(part) ?? fail();
    isNumbered ||= /^\d+$/.test(name);
    let value = /^\d*$/.test(name) ? positional[name === "" ? next++ : Number(name)] : subscript(keywords, name);
    if (value === undefined || (isNumbered && next > 0)) fail();
    for (const [, attribute, key = ""] of path.matchAll(/\.(\w+)|\[([^\]]+)\]/g))
      value = attribute ? attributeOf(evaluator, value, attribute) : subscript(value, /^\d+$/.test(key) ? +key : key);
    return formatField(evaluator, value, conversion, specification);
  });
}

export function percentFormat(evaluator: Evaluator, template: string, values: Value): string {
  const queue = (is(values, "tuple") ? itemsOf(values) : [values]).reverse();
  const text = joinEach(evaluator, template.split(/(%(?:\([^()%]+\))?[-\d]*.?)/s), (part, index) => {
    if (index % 2 === 0 || part === "%%") return index % 2 === 0 ? part : "%";
    const [, key, flag, width, type] = /^%(?:\(([^()]+)\))?([-0])?(\d*)([sdir])$/.exec(part) ?? fail();
    const next = queue.pop();
    const value = key === undefined ? next : subscript(values, key);
    if (value === undefined) fail();
    const field =
      type === "s" ? str(evaluator, value) : type === "r" ? repr(evaluator, value) : String(asInteger(value));
    if (flag === "0" && (type === "d" || type === "i")) return zeroFilled(evaluator, field, Number(width));
    return width ? padded(evaluator, field, Number(width), flag === "-" ? "<" : ">") : field;
  });
  return queue.length > 0 && !is(asDict(values), "dict") ? fail(values) : text;
}
