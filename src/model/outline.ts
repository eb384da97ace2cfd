/**
 * The outline of one file: the statements that bind names in the module and its classes, with every expression
 * kept as source text. It depends on that file alone; which branches run is decided when it is linked.
 */
import type { LiveClass, LiveType } from "./live.ts";

export interface Outline {
  docstring?: Docstring;
  body: Statement[];
  errors: SourceError[];
}

export interface Docstring {
  /** Cleaned as by `inspect.cleandoc`. */
  text: string;
  /** The source line on which `text` begins. */
  line: number;
  /** `docstring` is also the string after an assignment; `doc-comment` is `#:`; `assignment` is `x.__doc__ = …`. */
  source: "docstring" | "doc-comment" | "comment" | "assignment" | "field";
  /** Absent for one that was read in the module's source. */
  origin?: Origin | "provider";
  /** Set where its origin decides the markup. */
  markup?: string;
}

export type ParameterKind =
  "positional-only" | "positional-or-keyword" | "var-positional" | "keyword-only" | "var-keyword";

export interface Parameter {
  /** Without stars. A Python 2 tuple parameter is named as written: `(x, y)`. */
  name: string;
  kind: ParameterKind;
  annotation?: string;
  default?: string;
}

export interface Signature {
  /** What stands between the brackets of `def f[T](…)`. */
  typeParameters?: string;
  parameters: Parameter[];
  returns?: string;
  /** Its types were written in `# type:` comments. */
  isFromComments?: boolean;
}

/** Set on a statement that was merged into a module's outline from somewhere other than its source. */
export type Origin = "stub" | "interpreter";

/** What merging adds to a statement. */
interface Merged {
  origin?: Origin;
  /** The interpreter ran it, whatever the conditions around it seem to say. */
  isConfirmed?: boolean;
  /** The class of the live object. */
  instanceOf?: LiveType;
}

interface Definition extends Merged {
  name: string;
  /** That of the keyword, not of a decorator. */
  line: number;
  /** That of the first decorator, if any. */
  firstLine: number;
  lastLine: number;
  decorators: string[];
  docstring?: Docstring;
}

export interface FunctionStatement extends Definition {
  kind: "def";
  isAsync: boolean;
  signature: Signature;
  /** Set where the signature, or its types, came from somewhere else than the statement did. */
  signatureOrigin?: Origin;
  /** In a method: its assignments to `self.x`, with `x` as the target. */
  attributes?: Assignment[];
  /** Its body adds to an `__all__`, as an `@export` decorator does. */
  addsToAll?: boolean;
}

export interface ClassStatement extends Definition {
  kind: "class";
  typeParameters?: string;
  /** Only its stub gives it type parameters, so at run time it does not derive from `Generic`. */
  isGenericInStub?: boolean;
  bases: string[];
  keywords: { name: string; value: string }[];
  /** The live class that it made. */
  live?: LiveClass;
  body: Statement[];
}

/** `a = b = 1` and `a, b = 1, 2` each give two. */
export interface Assignment extends Merged {
  kind: "assign";
  /** A name, a dotted name, or any other target as written. */
  target: string;
  /** The target is a key of a `TypedDict`, which may be any text. */
  isKey?: boolean;
  annotation?: string;
  /** The type in a `# type:` comment. Unlike an annotation, it makes no field of a dataclass. */
  commentedType?: string;
  /** Absent in a bare annotation, and where `isUnpacked`. */
  value?: string;
  /** It takes one item of a value that source does not spell out. */
  isUnpacked?: boolean;
  line: number;
  lastLine: number;
  docstring?: Docstring;
}

export interface TypeStatement {
  kind: "type";
  name: string;
  origin?: Origin;
  typeParameters?: string;
  value: string;
  line: number;
  lastLine: number;
  docstring?: Docstring;
}

/** `import a.b` binds `a`; `import a.b as c` has an alias. */
export interface ImportStatement {
  kind: "import";
  module: string;
  alias?: string;
  line: number;
}

/** One name of a `from` import, which may be `*`. */
export interface FromStatement extends Merged {
  kind: "from";
  /** With its leading dots. */
  module: string;
  name: string;
  alias?: string;
  line: number;
}

export interface TryStatement {
  kind: "try";
  body: Statement[];
  handlers: { catches?: string; body: Statement[] }[];
  otherwise: Statement[];
}

export type Statement =
  | FunctionStatement
  | ClassStatement
  | Assignment
  | TypeStatement
  | ImportStatement
  | FromStatement
  | TryStatement
  /** An `else` has no test. `while` and `match` are told as branches too. */
  | { kind: "if"; branches: { test?: string; body: Statement[] }[] }
  | { kind: "for"; target: string; iterable: string; body: Statement[] }
  | { kind: "augment"; target: string; operator: string; value: string }
  | { kind: "expression"; text: string; line: number }
  | { kind: "delete"; name: string }
  | { kind: "raise" }
  /** `#{ Title` opens a group of members, and `#}` (no title) closes it. */
  | { kind: "group"; title?: string };

/** The blocks directly inside a statement that run in the same scope as it does. */
export function blocksOf(statement: Statement): Statement[][] {
  if (statement.kind === "if") return statement.branches.map((branch) => branch.body);
  if (statement.kind === "for") return [statement.body];
  if (statement.kind !== "try") return [];
  return [statement.body, ...statement.handlers.map((handler) => handler.body), statement.otherwise];
}

/** Every statement of a scope in source order, whichever branch it stands in. */
export function flattened(body: readonly Statement[], into: Statement[] = []): Statement[] {
  for (const statement of body) {
    into.push(statement);
    for (const block of blocksOf(statement)) flattened(block, into);
  }
  return into;
}

/** A statement with each of its blocks rewritten. */
export function mapBlocks(statement: Statement, rewrite: (block: readonly Statement[]) => Statement[]): Statement {
  const rewritten = <Part extends { body: Statement[] }>(part: Part): Part => ({ ...part, body: rewrite(part.body) });
  if (statement.kind === "if") return { ...statement, branches: statement.branches.map(rewritten) };
  if (statement.kind === "for") return rewritten(statement);
  if (statement.kind !== "try") return statement;
  return {
    ...rewritten(statement),
    handlers: statement.handlers.map(rewritten),
    otherwise: rewrite(statement.otherwise),
  };
}

export interface SourceError {
  line: number;
  message: string;
}
