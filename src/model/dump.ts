/** The model as `pyglass dump` prints it. `schema/dump.schema.json` says the same for other languages. */
import type { ParameterKind } from "./outline.ts";

export interface Dump {
  schema: 1;
  objects: DumpedObject[];
}

export type DumpedObject =
  DumpedModule | DumpedClass | DumpedFunction | DumpedProperty | DumpedVariable | DumpedTypeAlias;

/** Where a fact came from. */
export type DumpedOrigin = "source" | "stub" | "interpreter" | "provider";

/** Names of other objects are those under which they are defined. */
export interface DumpedCommon {
  /** The dotted name where it is defined. */
  name: string;
  /** The name that users should import. */
  publicName: string;
  isPublic: boolean;
  file: string | null;
  /** That of the `def` or `class` keyword; null where no source shows it. */
  line: number | null;
  /** Cleaned as by `inspect.cleandoc`. It may be another object's: see `docstringFrom`. */
  docstring: string | null;
  /** The object at which the docstring was written. */
  docstringFrom: string | null;
  docstringSource: "docstring" | "doc-comment" | "comment" | "assignment" | "field" | null;
  markup: string | null;
  /** The first sentence, without markup. */
  summary: string | null;
  /** The reason given, which may be empty; null if it is not deprecated. */
  deprecated: string | null;
  /** Where each fact that it has came from. */
  origins: {
    definition: DumpedOrigin;
    docstring?: DumpedOrigin;
    parameters?: DumpedOrigin;
    mro?: DumpedOrigin;
    exports?: DumpedOrigin;
    value?: DumpedOrigin;
  };
  /** What is computed on import in a way that source cannot tell: its docstring or signature, or which names it holds. */
  doubts?: ("docs" | "names")[];
}

export interface DumpedMember extends DumpedCommon {
  parent: string;
  /** The base class's member that it hides. */
  overrides: string | null;
}

export interface DumpedModule extends DumpedCommon {
  kind: "module";
  isPackage: boolean;
  /** The names that `from module import *` binds. */
  exports: string[];
  /** `__all__`, as far as source tells it. */
  all: string[] | null;
  /** The names that it offers but does not define, each with what it stands for. */
  reexports: Record<string, string>;
  /** The other names that it binds without offering them, such as its own imports. They can still be imported. */
  otherNames: Record<string, string>;
}

export interface DumpedClass extends DumpedMember {
  kind: "class";
  role:
    | "class"
    | "exception"
    | "interface"
    | "enum"
    | "protocol"
    | "dataclass"
    | "attrs"
    | "pydantic"
    | "named-tuple"
    | "typed-dict";
  decorators: string[];
  typeParameters: string | null;
  bases: string[];
  /** Itself first. */
  mro: string[];
  /** The names that it inherits, by the class that defines them. */
  inherited: Record<string, string[]>;
  subclasses: string[];
  /** The zope interfaces that it declares, and for an interface the classes that declare it. */
  interfaces: string[];
  implementers: string[];
}

export interface DumpedSignature {
  typeParameters: string | null;
  /** `self` included, names without stars, expressions as written. */
  parameters: { name: string; kind: ParameterKind; annotation: string | null; default: string | null }[];
  returns: string | null;
}

export interface DumpedFunction extends DumpedMember, DumpedSignature {
  kind: "function";
  role: "function" | "method" | "class-method" | "static-method";
  decorators: string[];
  /** `docstring` is there for an overload that has one. */
  overloads: (DumpedSignature & { docstring?: string })[];
  /** The function or class under a partial, a bound method or a wrapper whose parameters it has. */
  wraps?: string;
  /** The keys of the `TypedDict` that its `**kwargs` unpacks. */
  keywords?: { name: string; annotation: string | null; isRequired: boolean }[];
  /** The types that are registered for a `singledispatch` function, as written. */
  registered?: string[];
  isAsync: boolean;
  isAbstract: boolean;
  /** A constructor that a decorator or base class writes. */
  isGenerated: boolean;
}

export interface DumpedProperty extends DumpedMember {
  kind: "property";
  decorators: string[];
  annotation: string | null;
  isAbstract: boolean;
  isCached: boolean;
  hasSetter: boolean;
  hasDeleter: boolean;
}

export interface DumpedVariable extends DumpedMember {
  kind: "variable";
  role: "module" | "class" | "instance" | "field" | "enum-member";
  annotation: string | null;
  value: string | null;
  /** The module, class or function of which it is a second name. */
  aliasOf: string | null;
  /** The class that an accessor hands out. */
  accessorOf?: string;
}

export interface DumpedTypeAlias extends DumpedMember {
  kind: "type-alias";
  typeParameters: string | null;
  value: string;
}
