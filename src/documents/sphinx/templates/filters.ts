/** Jinja's filters and tests, and the filters that Sphinx and its extensions add. */
import { widthOf } from "../../../markup/rst/width.ts";
import { callWith, methodOf } from "../../../python/evaluate/calls.ts";
import type { Evaluator } from "../../../python/evaluate/evaluator.ts";
import { joinEach, percentFormat } from "../../../python/evaluate/formatting.ts";
import { binary, compare, setOf } from "../../../python/evaluate/operators.ts";
import {
  type Arguments,
  argumentsFor,
  asBoolean,
  asInteger,
  dict,
  is,
  isCollection,
  itemsOf,
  numberOf,
  sequence,
  type Value,
} from "../../../python/evaluate/values.ts";
import { TemplateError } from "./tokens.ts";
import { listOf, memberOf, templateText, UNDEFINED } from "./values.ts";

export type Filter = (value: Value, given: Arguments, evaluator: Evaluator) => Value;

const onText =
  (change: (text: string, given: Arguments, evaluator: Evaluator) => Value): Filter =>
  (value, given, evaluator) =>
    change(templateText(evaluator, value), given, evaluator);

const onItems =
  (change: (items: Value[], given: Arguments, evaluator: Evaluator) => Value): Filter =>
  (value, given, evaluator) => {
    const items = itemsOf(value);
    evaluator.spend(items.length / 8);
    return change(items, given, evaluator);
  };

const stringMethod = (name: string): Filter =>
  onText((text, given, evaluator) => callWith(evaluator, methodOf(evaluator, text, name), given));

/** `path` is a dotted name or an index. Without one, the item stands for itself. */
function attributeAt(item: Value, path: Value | undefined): Value {
  if (typeof path !== "string") return typeof path === "number" ? memberOf(item, path) : item;
  return path.split(".").reduce((owner, name) => memberOf(owner, /^\d+$/.test(name) ? Number(name) : name), item);
}

const selecting = (keeps: boolean, hasAttribute: boolean): Filter =>
  onItems((items, { positional }, evaluator) => {
    const [test, ...rest] = positional.slice(hasAttribute ? 1 : 0);
    const passes = (value: Value): Value =>
      test === undefined
        ? value
        : named(TESTS, "test", String(test))(value, { positional: rest, keywords: new Map() }, evaluator);
    return listOf(
      items.filter((item) => asBoolean(passes(hasAttribute ? attributeAt(item, positional[0]) : item)) === keeps),
    );
  });

const sort = onItems((items, given, evaluator) => {
  const [reverse = false, isCaseSensitive, attribute] = argumentsFor(given, "reverse case_sensitive attribute");
  const rank = (item: Value): Value => {
    const key = attributeAt(item, attribute);
    return typeof key === "string" && !isCaseSensitive ? key.toLowerCase() : key;
  };
  return listOf(items.sort((a, b) => (reverse ? -1 : 1) * compare(evaluator, rank(a), rank(b))));
});

const indent = onText((text, given, evaluator) => {
  const [width = 4, first, blank] = argumentsFor(given, "width first blank");
  const margin = typeof width === "string" ? width : " ".repeat(evaluator.checkSize(Math.max(asInteger(width), 0)));
  const indented = (row: string, index: number): string => ((index === 0 ? first : blank || row) ? margin + row : row);
  return joinEach(evaluator, text.split("\n"), indented, "\n");
});

const orDefault: Filter = (value, given) => {
  const [fallback = "", alsoIfFalse] = argumentsFor(given, "default_value boolean");
  return value === UNDEFINED || (alsoIfFalse && !asBoolean(value)) ? fallback : value;
};

const length = onItems((items) => items.length);
const pairsOf = (value: Value): Value =>
  listOf(is(value, "dict") ? [...value.entries].map((pair) => sequence("tuple", pair)) : []);

/** In Sphinx's templates, `escape` is for reST and not for HTML. A dot matters only at the start. */
export function escapedForRst(text: string): string {
  return text.replace(/[!-\-/:-@[-`{-~]|^\./g, "\\$&");
}

export const FILTERS: ReadonlyMap<string, Filter> = new Map(
  Object.entries<Filter>({
    ...Object.fromEntries(
      ["lower", "upper", "title", "capitalize", "replace"].map((name) => [name, stringMethod(name)]),
    ),
    trim: stringMethod("strip"),
    string: onText((text) => text),
    safe: (value) => value,
    escape: onText(escapedForRst),
    e: onText(escapedForRst),
    // Its result stands only in raw LaTeX, which no page shows.
    escape_latex: onText((text) => text),
    urlencode: onText((text) => text.toWellFormed().split("/").map(encodeURIComponent).join("/")),
    underline: onText((text, given, evaluator) => {
      const rule = binary(evaluator, "*", argumentsFor(given, "line")[0] ?? "=", widthOf(text));
      return `${text}\n${templateText(evaluator, rule)}`;
    }),
    format: onText((text, { positional, keywords }, evaluator) =>
      percentFormat(evaluator, text, keywords.size > 0 ? dict(keywords) : sequence("tuple", positional)),
    ),
    int: onText((text, { positional }) => (/^\s*-?\d+/.test(text) ? Number.parseInt(text, 10) : (positional[0] ?? 0))),
    truncate: onText((text, { positional: [length = 255] }) =>
      text.length > asInteger(length) + 5 ? `${text.slice(0, asInteger(length) - 3).replace(/ \S*$/, "")}...` : text,
    ),
    prepare_docstring: (value) => value,
    link_objs: onText((text) => text.replace(/[\w.]+/g, "\\ :py:obj:`$&`\\ ").replace(/^\\ |\\ $/g, "")),
    wordcount: onText((text) => text.match(/[\p{L}\p{N}_]+/gu)?.length ?? 0),
    indent,
    default: orDefault,
    d: orDefault,
    attr: (value, { positional }) => memberOf(value, positional[0] ?? null),
    length,
    count: length,
    list: onItems(listOf),
    first: onItems((items) => items[0] ?? UNDEFINED),
    last: onItems((items) => items.at(-1) ?? UNDEFINED),
    reverse: (value) => (typeof value === "string" ? [...value].reverse().join("") : listOf(itemsOf(value).reverse())),
    unique: onItems((items, _given, evaluator) => listOf(setOf(evaluator, items).items)),
    sort,
    min: (value, given, evaluator) => memberOf(sort(value, given, evaluator), 0),
    max: (value, given, evaluator) => memberOf(sort(value, given, evaluator), -1),
    items: pairsOf,
    dictsort: (value, _given, evaluator) =>
      sort(pairsOf(value), { positional: [false, false, 0], keywords: new Map() }, evaluator),
    join: onItems((items, given, evaluator) => {
      const [separator = "", attribute] = argumentsFor(given, "d attribute");
      const textOf = (item: Value): string => templateText(evaluator, attributeAt(item, attribute));
      return joinEach(evaluator, items, textOf, templateText(evaluator, separator));
    }),
    map: onItems((items, { positional: [name, ...positional], keywords }, evaluator) => {
      if (name === undefined) return listOf(items.map((item) => attributeAt(item, keywords.get("attribute"))));
      const filter = named(FILTERS, "filter", String(name));
      return listOf(
        items.map((item) => {
          const result = evaluator.nested(() => filter(item, { positional, keywords }, evaluator));
          evaluator.spendOn(result);
          return result;
        }),
      );
    }),
    select: selecting(true, false),
    reject: selecting(false, false),
    selectattr: selecting(true, true),
    rejectattr: selecting(false, true),
  }),
);

const COMPARING = {
  "==": "eq equalto sameas",
  "!=": "ne",
  "<": "lt lessthan",
  "<=": "le",
  ">": "gt greaterthan",
  ">=": "ge",
  in: "in",
};

export const TESTS: ReadonlyMap<string, Filter> = new Map<string, Filter>([
  ...Object.entries(COMPARING).flatMap(([operator, names]) =>
    [operator, ...names.split(" ")].map((name): [string, Filter] => [
      name,
      (value, { positional }, evaluator) => binary(evaluator, operator, value, positional[0] ?? null),
    ]),
  ),
  ...Object.entries<Filter>({
    defined: (value) => value !== UNDEFINED,
    undefined: (value) => value === UNDEFINED,
    none: (value) => value === null,
    true: (value) => value === true,
    false: (value) => value === false,
    boolean: (value) => typeof value === "boolean",
    string: (value) => typeof value === "string",
    number: (value) => numberOf(value) !== undefined,
    mapping: (value) => is(value, "dict"),
    iterable: (value) => typeof value === "string" || isCollection(value),
    sequence: (value) => typeof value === "string" || isCollection(value),
    lower: stringMethod("islower"),
    upper: stringMethod("isupper"),
    even: (value) => asInteger(value) % 2 === 0,
    odd: (value) => asInteger(value) % 2 !== 0,
    divisibleby: (value, { positional }) => asInteger(value) % asInteger(positional[0]) === 0,
  }),
]);

export function named(table: ReadonlyMap<string, Filter>, kind: string, name: string): Filter {
  const found = table.get(name);
  if (found === undefined) throw new TemplateError(`the ${kind} '${name}' is not known`);
  return found;
}
