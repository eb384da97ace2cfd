/** What pyglass knows of one library. To add one, write a file like `attrs.ts` and list it in `index.ts`. */
import type { Class } from "../../model/objects.ts";
import type { Call, Expression } from "../../python/expression.ts";
import type { Ancestor } from "../classes/bases.ts";
import type { RecordOptions, RecordRules } from "../classes/records.ts";
import type { Linker } from "../query/linker.ts";

/** Names are full ones, as imported: `attrs.define`. Every part is optional. */
export interface Framework {
  /** How a class under this decorator gets its fields and constructor. */
  recordByDecorator?(decorator: string, options: RecordOptions): RecordRules | undefined;
  /** The same for a class that derives from this base. */
  recordByBase?(base: string): RecordRules | undefined;
  /** The short names of its functions that declare a field of a record, as `dataclasses.field` does. */
  fieldFunctions?: readonly string[];
  /** Whether a call declares a field or column, which keywords such as `description` then document. */
  makesField?(callee: string): boolean;
  /** Whether a method under this decorator is read as an attribute. Its `description` then documents it. */
  makesProperty?(decorator: string): boolean;
  /** The argument of a call that is the docstring of the variable to which the call is assigned. */
  docArgumentOf?(callee: string, call: Call): Expression | undefined;
  /** The base from which its interfaces derive. */
  interfaceBase?: RegExp;
  /** The interfaces that a class itself declares that it implements. */
  interfacesOf?(linker: Linker, cls: Class): Ancestor[];
  /** Its decorators and bases that add no members to a class. */
  markers?: RegExp;
}
