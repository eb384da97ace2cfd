/** Places an object of the code in a document, whichever tool's directive asks for it. */

import { classRoleOf } from "../../link/objects/kinds.ts";
import type { Linker } from "../../link/query/linker.ts";
import { type Element, element } from "../../markup/doctree/node.ts";
import type { ObjectHead } from "../../markup/object-block.ts";
import { type ApiObject, lastPart } from "../../model/objects.ts";

/** Its children become the block's body, fields and nested objects. */
export function objectElement(head: ObjectHead, line: number): Element {
  return { ...element("object", [], {}, line), head };
}

/** Declares the object as the code does, under its last name and with its full name for an id. */
export function headOf(linker: Linker, object: ApiObject, fullName: string): ObjectHead {
  const signatures = object.kind === "module" ? [] : [{ name: lastPart(fullName) }];
  const type = objectTypeOf(linker, object);
  return { tag: "object", domain: "py", type, fullName, ids: [fullName], signatures, object };
}

/** The type of its row in an inventory. */
export function objectTypeOf(linker: Linker, object: ApiObject): string {
  switch (object.kind) {
    case "class":
      return classRoleOf(linker, object) === "exception" ? "exception" : "class";
    case "function":
      return object.parent.kind === "class" ? "method" : "function";
    case "variable":
      return object.parent.kind === "class" ? "attribute" : "data";
    case "type-alias":
      return "type";
    default:
      return object.kind;
  }
}
