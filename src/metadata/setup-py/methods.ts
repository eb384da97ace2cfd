/** The methods of strings, lists, dictionaries, files and matches that setup scripts use. */
import type { ProjectFolder } from "../project-folder.ts";
import { callPathMethod } from "./files.ts";
import { compare, subscript } from "./operators.ts";
import { applyPattern } from "./patterns.ts";
import {
  type Arguments,
  asNumber,
  asString,
  giveUp,
  isThing,
  itemsOf,
  joined,
  known,
  printed,
  type Value,
} from "./values.ts";

export function callMethod(project: ProjectFolder, owner: Value, method: string, given: Arguments): Value {
  const [first] = given.positional;
  if (typeof owner === "string") return stringMethod(owner, method, given);
  if (owner instanceof Map) return dictionaryMethod(owner, method, given);
  if (isThing(owner, "path")) return callPathMethod(project, owner.path, method, given);
  if (given.keywords.size > 0) giveUp();
  if (Array.isArray(owner)) return listMethod(owner, method, given.positional);
  if (isThing(owner, "pattern") && given.positional.length === 1) return applyPattern(owner, method, asString(first));
  if (isThing(owner, "match") && given.positional.length < 2) {
    if (method === "group") return subscript(owner, first ?? 0);
    if (method === "groups") return owner.groups.slice(1);
  }
  if (!isThing(owner, "file") || first !== undefined) giveUp();
  if (method === "close") return null;
  if (!/^read(lines?)?$/.test(method)) giveUp();
  const taken = method === "readline" ? asString(itemsOf(owner)[0] ?? "") : owner.text;
  const result = method === "readlines" ? itemsOf(owner) : taken;
  owner.text = owner.text.slice(taken.length);
  return result;
}

function stringMethod(text: string, method: string, { positional, keywords }: Arguments): Value {
  const [first = null, second] = positional;
  if (method === "format") return format(text, { positional, keywords });
  if (method === "decode" || method === "encode") return text;
  if (keywords.size > 0 || positional.length > (method === "split" || method === "replace" ? 2 : 1)) giveUp();
  switch (method) {
    case "strip":
    case "lstrip":
    case "rstrip": {
      const isKept = (character: string): boolean =>
        first === null ? /\S/.test(character) : !asString(first).includes(character);
      const characters = [...text];
      const start = method === "rstrip" ? 0 : characters.findIndex(isKept);
      const end = method === "lstrip" ? characters.length : characters.findLastIndex(isKept) + 1;
      return start < 0 ? "" : characters.slice(start, end).join("");
    }
    case "split": {
      if (first === null) return second === undefined ? (text.match(/\S+/g) ?? []) : giveUp();
      const parts = text.split(asString(first));
      const limit = second === undefined || asNumber(second) < 0 ? parts.length : asNumber(second);
      return parts.length > limit ? [...parts.slice(0, limit), parts.slice(limit).join(asString(first))] : parts;
    }
    case "partition": {
      const [before = "", ...rest] = text.split(asString(first));
      return [before, rest.length > 0 ? first : "", rest.join(asString(first))];
    }
    case "splitlines":
      return first !== null ? giveUp() : text === "" ? [] : text.replace(/\n$/, "").split("\n");
    case "join":
      return joined(itemsOf(first).map(asString), text);
    case "replace":
      return joined(text.split(asString(first) || giveUp()), asString(second));
    case "startswith":
      return [first].flat().some((each) => text.startsWith(asString(each)));
    case "endswith":
      return [first].flat().some((each) => text.endsWith(asString(each)));
    case "lower":
      return text.toLowerCase();
    case "upper":
      return text.toUpperCase();
    default:
      return giveUp();
  }
}

function format(template: string, { positional, keywords }: Arguments): string {
  let next = 0;
  const pieces = template.split(/(\{\{|\}\}|\{[^{}]*\})/).map((piece, index) => {
    if (index % 2 === 0) return piece;
    if (piece === "{{" || piece === "}}") return piece.slice(1);
    const field = piece.slice(1, -1);
    return printed(/^\d*$/.test(field) ? positional[field === "" ? next++ : Number(field)] : keywords.get(field));
  });
  return joined(pieces);
}

function listMethod(list: Value[], method: string, [first, second]: Value[]): Value {
  if (method === "copy") return [...list];
  if (method === "append") list.push(known(first));
  else if (method === "extend") for (const item of itemsOf(first)) list.push(item);
  else if (method === "insert") list.splice(asNumber(first), 0, known(second));
  else if (method === "remove" && list.includes(asString(first))) list.splice(list.indexOf(asString(first)), 1);
  else if (method === "sort") list.sort(compare);
  else giveUp();
  return null;
}

/** What `dict(…)` makes of its arguments. */
export function dictionaryOf({ positional: [first = []], keywords }: Arguments): Map<string, Value> {
  const pair = (item: Value): [string, Value] => [asString(subscript(item, 0)), subscript(item, 1)];
  return new Map([
    ...(known(first) instanceof Map ? (first as Map<string, Value>) : itemsOf(first).map(pair)),
    ...keywords,
  ]);
}

function dictionaryMethod(dictionary: Map<string, Value>, method: string, given: Arguments): Value {
  const [key, fallback = null] = given.positional;
  switch (method) {
    case "update":
      for (const [name, value] of dictionaryOf(given)) dictionary.set(name, value);
      return null;
    case "get":
    case "pop":
    case "setdefault": {
      const value = dictionary.has(asString(key)) ? known(dictionary.get(asString(key))) : fallback;
      if (method === "pop") dictionary.delete(asString(key));
      if (method === "setdefault") dictionary.set(asString(key), value);
      return value;
    }
    case "copy":
      return new Map(dictionary);
    case "keys":
      return [...dictionary.keys()];
    case "values":
      return [...dictionary.values()];
    case "items":
      return [...dictionary];
    default:
      return giveUp();
  }
}
