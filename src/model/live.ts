/** What an interpreter says about a module that it has imported. `python/pyglass/_probe` writes it. */
import type { Signature } from "./outline.ts";

export interface LiveModule {
  doc?: string;
  all?: string[];
  /** It can have attributes that its dictionary lacks. */
  isLazy?: boolean;
  members: LiveMember[];
  /** The bases and types of its members that no module holds. */
  hidden: LiveClass[];
  /** What `__inspect__` gave, by the path within the module; the module's own path is empty. */
  pages?: (Provided & { path: string })[];
  provided?: Provided;
}

/** A provider's page, once it has been put on its object. */
export interface Provided {
  markup?: string;
  text: string;
}

export type LiveMember = LiveDefinition | LiveReference | { kind: "module"; name: string; module: string };
export type LiveDefinition = LiveClass | LiveFunction | LiveProperty | LiveValue;

/** A class or function that is defined elsewhere, or under another name. */
export interface LiveReference {
  kind: "reference";
  name: string;
  module: string;
  path: string;
}

interface Described {
  name: string;
  /** Its own, never an inherited one or its class's. */
  doc?: string;
  provided?: Provided;
  /** That of the first decorator. Only for code of the module's own file; for a class only since Python 3.13. */
  line?: number;
}

export interface LiveClass extends Described {
  kind: "class";
  /** `__module__` and `__qualname__`. */
  claimedName: string;
  textSignature?: string;
  /** Of the methods written in its body. */
  methodLines: number[];
  bases: LiveType[];
  /** The MRO without the class itself. */
  ancestors: LiveType[];
  members: LiveMember[];
}

export interface LiveFunction extends Described {
  kind: "function";
  role?: "method" | "class" | "static";
  textSignature?: string;
  signature?: Signature;
  /** The docstring is still the one written in the function's body. */
  isDocLiteral?: boolean;
  isAsync?: boolean;
  isAbstract?: boolean;
  /** Of a callable object that passes for a function. */
  type?: LiveType;
}

export interface LiveProperty extends Described {
  kind: "property";
  isSlot?: boolean;
  hasSetter?: boolean;
}

export interface LiveValue extends Described {
  kind: "value";
  type?: LiveType;
  value?: string;
}

/** A class by its place, or by its index in `hidden`. Plain data such as `int` has only a name. */
export interface LiveType {
  name: string;
  module?: string;
  path?: string;
  hidden?: number;
}
