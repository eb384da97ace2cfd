/** The statements that would define what the interpreter has and the source lacks. */
import type { LiveClass, LiveDefinition, LiveFunction, LiveMember, LiveReference } from "../../model/live.ts";
import type { ModuleLocation } from "../../model/location.ts";
import { lastPart } from "../../model/objects.ts";
import type { Assignment, ClassStatement, Docstring, FunctionStatement, Statement } from "../../model/outline.ts";
import { isDottedName } from "../../python/words.ts";
import { classSignatures, liveSignature } from "./signatures.ts";

/** What Python writes where the author wrote nothing. A dataclass's would also show its evaluated defaults. */
const PLACEHOLDER_DOC = /^(?:An enumeration\.$|(?:Initialize self|Create and return a new object)\. +See help\()/;

export function liveDocstring(
  { doc, provided }: Pick<LiveDefinition, "doc" | "provided">,
  location: ModuleLocation,
  line = 0,
): Docstring | undefined {
  if (provided !== undefined) return { ...provided, line, source: "assignment", origin: "provider" };
  if (doc === undefined || PLACEHOLDER_DOC.test(doc)) return undefined;
  if (location.source !== undefined) return { text: doc, line, source: "assignment", origin: "interpreter" };
  // CPython's own docstrings are laid out for the terminal.
  const markup = location.origin === "stdlib" ? "plaintext" : undefined;
  return { text: doc, line: 0, source: "docstring", origin: "interpreter", markup };
}

/** A dataclass or named tuple without a docstring is given its signature for one. */
export function classDocstring(live: LiveClass, location: ModuleLocation, line = 0): Docstring | undefined {
  const { doc = "", claimedName, provided } = live;
  const isGenerated =
    location.source !== undefined && doc.startsWith(`${lastPart(claimedName)}(`) && /^.*\)$/.test(doc);
  return liveDocstring({ doc: isGenerated ? undefined : live.doc, provided }, location, line);
}

export function statementsFor(member: LiveMember, location: ModuleLocation, line?: number): Statement[] {
  switch (member.kind) {
    case "module":
      return [{ kind: "import", module: member.module, alias: member.name, line: 0 }];
    case "reference":
      return referenceTo(member, location);
    case "class":
      return [classStatement(member, location, line)];
    case "function":
      return [functionStatement(member, location, line)];
    case "property": {
      const getter = functionStatement({ ...member, kind: "function", role: "method" }, location, line);
      getter.decorators = ["property"];
      return member.hasSetter ? [getter, { ...getter, decorators: [`${member.name}.setter`] }] : [getter];
    }
    case "value": {
      const { name: target, value, type } = member;
      const annotation = value === undefined && type && isDottedName(type.name) ? shortName(type.name) : undefined;
      const docstring = liveDocstring(member, location, line);
      return [{ ...assignment(target, value, line), annotation, docstring, instanceOf: type }];
    }
  }
}

export function assignment(target: string, value: string | undefined, line = 0): Assignment {
  return { kind: "assign", target, value, origin: "interpreter", line, lastLine: line };
}

function referenceTo({ name, module, path }: LiveReference, location: ModuleLocation): Statement[] {
  if (module === location.name) return [assignment(name, path)];
  return path.includes(".")
    ? []
    : [{ kind: "from", module, name: path, alias: name === path ? undefined : name, line: 0 }];
}

function functionStatement(live: LiveFunction, location: ModuleLocation, line = live.line ?? 0): FunctionStatement {
  const role =
    live.role === "class" || (live.role === "static" && live.name !== "__new__") ? [`${live.role}method`] : [];
  return {
    kind: "def",
    name: live.name,
    origin: "interpreter",
    line,
    firstLine: line,
    lastLine: line,
    decorators: live.isAbstract ? [...role, "abstractmethod"] : role,
    docstring: liveDocstring(live, location, line),
    isAsync: live.isAsync === true,
    instanceOf: live.type,
    // `builtins` alone has some thousand functions, of which a look-up needs a few.
    get signature() {
      return liveSignature(live);
    },
  };
}

export function classStatement(live: LiveClass, location: ModuleLocation, line = live.line ?? 0): ClassStatement {
  let body: Statement[] | undefined;
  return {
    kind: "class",
    name: live.name,
    origin: "interpreter",
    line,
    firstLine: line,
    lastLine: line,
    decorators: [],
    docstring: classDocstring(live, location, line),
    bases: live.bases.flatMap(({ name }) => (name === "builtins.object" ? [] : shortName(name.replace(/^.*>\./, "")))),
    keywords: [],
    live,
    get body() {
      body ??= inOrder(live.members).flatMap((member) => classMember(live, member, location));
      return body;
    },
  };
}

function classMember(owner: LiveClass, member: LiveMember, location: ModuleLocation): Statement[] {
  // What decorators keep for themselves, such as `__dataclass_fields__`.
  if (member.kind === "value" && member.value === undefined && /^__\w+__$/.test(member.name)) return [];
  if (member.kind === "value") return statementsFor({ ...member, value: member.value ?? "..." }, location);
  const isConstructor = member.kind === "function" && (member.name === "__new__" || member.name === "__init__");
  // A compiled class tells how it is called by itself; its constructor only says `(*args, **kwargs)`.
  const signatures = isConstructor && member.signature === undefined ? classSignatures(owner, member.name) : [];
  if (!isConstructor || signatures.length === 0) return statementsFor(member, location);
  if (member.name === "__new__" && owner.members.some(({ name }) => name === "__init__")) return [];
  const plain = functionStatement(member, location);
  if (signatures.length === 1) return signatures.map((signature) => ({ ...plain, signature }));
  return [...signatures.map((signature) => ({ ...plain, signature, decorators: ["overload"] })), plain];
}

/** Special methods follow the named ones, and an alias follows its target. */
export function inOrder(members: readonly LiveMember[]): LiveMember[] {
  const rank = ({ kind, name }: LiveMember): number => (kind === "reference" ? 2 : Number(name.startsWith("__")));
  return members.toSorted((a, b) => rank(a) - rank(b));
}

function shortName(name: string): string {
  return name.replace(/^builtins\./, "");
}
