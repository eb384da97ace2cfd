/** What evaluated classes inherit from the bases of the standard library that are followed. */

import { setItem } from "../assignment.ts";
import { callValue, nativeFunction } from "../calls.ts";
import { dictMethod, updateFrom } from "../collections.ts";
import { bound, boundMethod } from "../descriptors.ts";
import type { Evaluator } from "../evaluator.ts";
import { Instance } from "../instances.ts";
import { contains, subscript } from "../operators.ts";
import {
  type Arguments,
  argumentsFor,
  type Dict,
  dict,
  type External,
  fail,
  is,
  itemsOf,
  sequence,
  type Value,
} from "../values.ts";

export const OBJECT: External = { kind: "external", name: "object" };

/** The members of `object` in every Python 3. */
export const OBJECT_MEMBERS =
  `class delattr dir doc eq format ge getattribute gt hash init init_subclass le lt ne new reduce
  reduce_ex repr setattr sizeof str subclasshook`
    .split(/\s+/)
    .map((name) => `__${name}__`);

/** Undefined for a class whose members are not known. */
export function ownMembersOf(base: string): readonly string[] | undefined {
  if (base === "abc.ABC") return ["__module__", "__doc__", "__slots__", "__abstractmethods__", "_abc_impl"];
  return base === "object" ? OBJECT_MEMBERS : undefined;
}

type Members = (evaluator: Evaluator, name: string) => Value | undefined;
type Method = (evaluator: Evaluator, self: Instance, given: Arguments) => Value;

const ADDS_NOTHING =
  /^(?:object|type|abc\.ABC(?:Meta)?|typing(?:_extensions)?\.(?:Generic|Protocol|NamedTuple)|collections\.abc\.Callable)$/;

/** Undefined for a base that is not followed. */
export function builtInMembers(base: Value): Members | undefined {
  if (!is(base, "external")) return undefined;
  if (ADDS_NOTHING.test(base.name)) return () => undefined;
  if (/^(?:dict|typing\.Dict)$/.test(base.name)) return (evaluator, name) => method(evaluator, dictMember(name));
  const isMapping = /^(?:collections\.abc|typing)\.Mapping$/.test(base.name);
  return isMapping ? (evaluator, name) => method(evaluator, mappingMember(name)) : undefined;
}

function method(evaluator: Evaluator, work: Method | undefined): Value | undefined {
  if (work === undefined) return undefined;
  const unbound = nativeFunction(({ positional: [self, ...positional], keywords }) =>
    work(evaluator, self instanceof Instance ? self : fail(self), { positional, keywords }),
  );
  return { ...unbound, bind: (self) => (self === null ? unbound : boundMethod(evaluator, unbound, self)) };
}

/** The items of an instance of a subclass of `dict`. They lie among its attributes, under a key that is no name. */
function contentOf(evaluator: Evaluator, self: Instance): Dict {
  const known = self.names.entries.get(null);
  if (known !== undefined) return is(known, "dict") ? known : fail(known);
  // It has been there since the instance was made, which matters to the log of changes.
  const content = { ...dict(), serial: self.names.serial };
  const missing = self.cls.member("__missing__");
  if (missing !== undefined) content.missing = (key) => callValue(evaluator, bound(missing, self, self.cls), [key]);
  self.names.entries.set(null, content);
  return content;
}

function dictMember(name: string): Method | undefined {
  if (
    !/^(?:get|keys|items|values|update|pop|popitem|clear|copy|setdefault|__(?:init|[gs]etitem|delitem|contains|iter|len|eq|repr)__)$/.test(
      name,
    )
  )
    return undefined;
  return (evaluator, self, given) => {
    const content = contentOf(evaluator, self);
    const [key = null, value] = given.positional;
    if (name === "__getitem__") return subscript(content, key);
    if (name === "__contains__") return contains(evaluator, content, key);
    if (name === "__iter__") return sequence("iterator", itemsOf(content));
    if (name === "__len__") return itemsOf(content).length;
    if (name === "__init__") updateFrom(evaluator, content, given);
    else if (name === "__setitem__" || name === "__delitem__") setItem(evaluator, content, key, value);
    else return dictMethod(evaluator, content, name, given);
    return null;
  };
}

function mappingMember(name: string): Method | undefined {
  const found = (evaluator: Evaluator, self: Instance, key: Value): Value | undefined =>
    evaluator.unlessRaised("KeyError", () => subscript(self, key));
  const view =
    (item: (self: Instance, key: Value) => Value): Method =>
    (_, self) =>
      sequence(
        "iterator",
        itemsOf(self).map((key) => item(self, key)),
      );
  switch (name) {
    case "get":
      return (evaluator, self, given) => {
        const [key = null, fallback = null] = argumentsFor(given, "key default");
        const value = found(evaluator, self, key);
        return value === undefined ? fallback : value;
      };
    case "__contains__":
      return (evaluator, self, { positional: [key = null] }) => found(evaluator, self, key) !== undefined;
    case "keys":
      return view((_, key) => key);
    case "values":
      return view(subscript);
    case "items":
      return view((self, key) => sequence("tuple", [key, subscript(self, key)]));
    case "__eq__":
      return () => fail();
    default:
      return undefined;
  }
}
