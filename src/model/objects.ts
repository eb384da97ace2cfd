/** The things that get documented. Each stays where it is defined; re-exports and aliases point to it. */
import type { ModuleLocation } from "./location.ts";
import type { Docstring, Origin, Signature } from "./outline.ts";

export type ApiObject = Module | Definition;
export type Definition = Class | Routine | Property | Variable | TypeAlias;
export type Container = Module | Class;

/** Something that is referred to but cannot be read: compiled, not installed, or made at run time. */
export interface External {
  kind: "external";
  id: number;
  name: string;
}

export type Target = ApiObject | External;

interface Named {
  /** Unique within its linker. It implies no order, and is never shown. */
  id: number;
  /** The dotted name where it is defined. */
  name: string;
  simpleName: string;
  file: string | undefined;
  /** 0 where no source shows it. */
  line: number;
}

export interface Module extends Named {
  kind: "module";
  location: ModuleLocation;
}

export interface Placed extends Named {
  parent: Container;
  module: Module;
  /** The lines that it spans, decorators included. */
  firstLine: number;
  lastLine: number;
  origin: Origin | undefined;
  /** Only the one written at the definition; `link/docs` finds inherited and assigned ones. */
  docstring: Docstring | undefined;
}

interface Decorated extends Placed {
  decorators: string[];
  /** The message of `@deprecated`, which may be empty. */
  deprecation: string | undefined;
}

export interface Class extends Decorated {
  kind: "class";
  typeParameters: string | undefined;
  bases: string[];
  keywords: { name: string; value: string }[];
}

export interface Routine extends Decorated {
  kind: "function";
  role: "function" | "method" | "class-method" | "static-method";
  signature: Signature;
  overloads: Signature[];
  isAsync: boolean;
  isAbstract: boolean;
  /** A constructor that a decorator or base class writes. */
  isGenerated: boolean;
  /** What a call is passed on to: the function under a partial, a bound method or `functools.wraps`. */
  wrapped?: Routine | Class | undefined;
}

export interface Property extends Decorated {
  kind: "property";
  annotation: string | undefined;
  isAbstract: boolean;
  isCached: boolean;
  hasSetter: boolean;
  hasDeleter: boolean;
  setterDocstring: Docstring | undefined;
}

export interface Variable extends Placed {
  kind: "variable";
  /** Known only from an assignment to `self.x`, a slot or an `@ivar` field. */
  isOnInstance: boolean;
  annotation: string | undefined;
  value: string | undefined;
}

export interface TypeAlias extends Placed {
  kind: "type-alias";
  typeParameters: string | undefined;
  value: string;
}

export function moduleOf(object: ApiObject): Module {
  return object.kind === "module" ? object : object.module;
}

export function isContainer(target: Target): target is Container {
  return target.kind === "module" || target.kind === "class";
}

/** `_x` and `__x` are private; `__x__` and `_x_` are not. */
export function isPrivateName(name: string): boolean {
  return name.startsWith("_") && (!name.endsWith("_") || /^_+$/.test(name));
}

export function isConstructorName(name: string): boolean {
  return name === "__init__" || name === "__new__";
}

export function lastPart(dottedName: string): string {
  return dottedName.slice(dottedName.lastIndexOf(".") + 1);
}

export function firstPart(dottedName: string): string {
  const dot = dottedName.indexOf(".");
  return dot < 0 ? dottedName : dottedName.slice(0, dot);
}

/** Empty for a name with no dot. */
export function parentName(dottedName: string): string {
  return dottedName.slice(0, Math.max(0, dottedName.lastIndexOf(".")));
}

export function isWithin(name: string, container: string): boolean {
  return name.startsWith(container) && (name.length === container.length || name[container.length] === ".");
}
