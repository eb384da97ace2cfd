/** What is said about one object. It is the same data on its own page, in a guide, in a manual and in the terminal. */

import type { Inline } from "../../markup/tree.ts";
import { textOf } from "../../markup/tree.ts";
import type { Diagram } from "../../model/diagram.ts";
import type { ApiObject, Target } from "../../model/objects.ts";
import type { Description } from "./description.ts";

/** Source text whose names are cross-references. */
export type Code = Inline[];

/** Another object, named in passing. */
export interface Mention {
  label: string;
  /** Its full public name. */
  name: string;
  address: string | undefined;
}

/** One of the things between a signature's commas: a parameter with its stars, or a bare `/` or `*`. */
export interface Slot {
  label: string;
  annotation: Code | undefined;
  default: Code | undefined;
}

/** One way to call a function or class. */
export interface Call {
  typeParameters: Code | undefined;
  slots: Slot[];
  returns: Code | undefined;
}

/** The line or lines that introduce an object. */
export interface Declaration {
  /** `package`, `class`, `async def`…, or empty. */
  keyword: string;
  /** Those that no badge stands for. */
  decorators: Code[];
  typeParameters: Code | undefined;
  /** Of a class, as written, with keywords such as `metaclass=…`. */
  bases: Code[] | undefined;
  /** Of a function, its overloads if it has any. Of a class, how it is called. */
  calls: Call[];
  /** The signature behind the overloads, unless it takes only `*args` and `**kwargs`. */
  implementation: Call | undefined;
  type: Inline[] | undefined;
  value: Code | undefined;
  /** Follows the name as its author wrote it. */
  suffix?: Code | undefined;
  badges: string[];
  /** Every overload, if `calls` has only one signature for them all. The label says which that is. */
  foldedOverloads?: { label: string; calls: Call[] };
  /** Every decorator, if `decorators` only sums them up. */
  foldedDecorators?: Code[];
}

export interface NamedDeclaration {
  /** Shown more faintly before the name. */
  prefix?: string | undefined;
  name: string;
  declaration: Declaration;
}

declare module "../../markup/object-block.ts" {
  /** On a page, `body` repeats `description` as plain blocks, for those who walk the tree. */
  interface ObjectOnPage {
    /** Absent if it has no signature. */
    entry?: Entry | undefined;
    description?: Description;
  }
}

export interface Relation {
  label: string;
  targets: Mention[];
  /** Their order means something. */
  isChain?: boolean;
  /** The entry's description is that of the one target. */
  isDescribedThere?: boolean;
}

/** An object that is described in full. */
export interface Entry extends NamedDeclaration {
  tag: "entry";
  kind: ApiObject["kind"];
  /** As its page calls it, and with the names of what holds it. */
  name: string;
  fullName: string;
  /** Empty for the subject of a page. */
  anchor: string;
  /** Further anchors that lead here: those of members that are shown as a note, or as the way to call the class. */
  otherAnchors: string[];
  isPrivate: boolean;
  /** Further ways in which a document declares it. */
  otherDeclarations?: NamedDeclaration[];
  /** It is a constructor, and its class shows the same signature. */
  repeatsClassCall: boolean;
  summary: Inline[];
  description: Description;
  /** Whose words the description has, if they are borrowed and no relation says so. */
  describedAt: Mention | undefined;
  /** The class of a variable that is the subject of a page. */
  instanceOf: string | undefined;
  relations: Relation[];
  graphs: Diagram[];
  /** What is wrong with its docstring, for a page that its author is watching. */
  faults: string[];
  sourceAddress: string | undefined;
  /** Line 0 where no source shows it. */
  location: { file: string | undefined; line: number };
  groups: Group[];
  inherited: InheritedList[];
  /** What a module holds if none of it is public, so that its page would seem empty. Submodules are not among them. */
  onlyPrivateNames: string[] | undefined;
}

/** An object that is only listed, since it is described elsewhere. */
export interface Row {
  tag: "row";
  kind: Target["kind"] | "package";
  name: string;
  address: string | undefined;
  anchor: string | undefined;
  isPrivate: boolean;
  summary: Inline[];
  /** Stands for the summary of a module without a docstring: a few of the names in it. */
  sample: string | undefined;
  /** What the name stands for, in place of a summary. */
  meaning: { relation: "Alias of" | "Imported from"; target: Mention } | undefined;
}

export interface Group {
  title: string;
  /** The author named it, with `@group` or `#{`. */
  isCustom: boolean;
  members: (Entry | Row)[];
}

export interface InheritedName {
  name: string;
  address: string | undefined;
  isPrivate: boolean;
}

/** What a class has from one of its ancestors. */
export interface InheritedList {
  origin: Mention;
  anchor: string;
  names: InheritedName[];
  /** The same members with their summaries or descriptions, if the options ask for more than names. */
  members: (Entry | Row)[] | undefined;
}

export function isEntry(member: Entry | Row): member is Entry {
  return member.tag === "entry";
}

export function isRow(member: Entry | Row): member is Row {
  return member.tag === "row";
}

export function isSubmoduleGroup({ title, isCustom }: Group): boolean {
  return title === "Modules" && !isCustom;
}

export function equalsSign({ annotation }: Slot): string {
  return annotation === undefined ? "=" : " = ";
}

export function slotAsCode(slot: Slot): Code {
  const code: Code = [slot.label];
  if (slot.annotation !== undefined) code.push(": ", ...slot.annotation);
  if (slot.default !== undefined) code.push(equalsSign(slot), ...slot.default);
  return code;
}

/** All that follows the name, on one line. */
export function callAsText({ typeParameters, slots, returns }: Call): string {
  const parameters = slots.map((slot) => textOf(slotAsCode(slot))).join(", ");
  return `${typeParameters ? `[${textOf(typeParameters)}]` : ""}(${parameters})${returns ? ` -> ${textOf(returns)}` : ""}`;
}

/** Whether to set each parameter on a line of its own, when `room` columns are left after the name. */
export function needsSeveralLines(call: Call, room: number): boolean {
  if (call.slots.filter(({ label }) => label !== "/" && label !== "*").length < 2) return false;
  let length = call.typeParameters ? textOf(call.typeParameters).length + "[]".length : 0;
  if (call.returns) length += " -> ".length + textOf(call.returns).length;
  for (const slot of call.slots) {
    length += slot.label.length + ", ".length;
    if (slot.annotation) length += ": ".length + textOf(slot.annotation).length;
    if (slot.default) length += equalsSign(slot).length + textOf(slot.default).length;
  }
  return length > room;
}
