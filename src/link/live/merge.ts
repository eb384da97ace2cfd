/**
 * Merges what the interpreter reports into a module's outline. The interpreter decides what exists, which of several definitions ran,
 * and what docstrings came to be. The source keeps its order, comments, variable docs and defaults.
 */

import { addTo } from "../../model/lists.ts";
import type { LiveClass, LiveDefinition, LiveMember } from "../../model/live.ts";
import type { ModuleLocation } from "../../model/location.ts";
import { firstPart, lastPart } from "../../model/objects.ts";
import {
  type Assignment,
  type ClassStatement,
  type Docstring,
  type FunctionStatement,
  flattened,
  mapBlocks,
  type Outline,
  type Statement,
} from "../../model/outline.ts";
import { isDottedName } from "../../python/words.ts";
import { boundName } from "../names/scope.ts";
import type { Inspected } from "../query/linker.ts";
import { matchingClass, spans } from "./matching.ts";
import { isVague, liveSignature, withLiveDefaults, withLiveParameters } from "./signatures.ts";
import { assignment, classDocstring, inOrder, liveDocstring, statementsFor } from "./statements.ts";

interface Setting {
  location: ModuleLocation;
  /** The looked-up paths within this module or class. For these, the source's guesses count for less. */
  asked: readonly string[];
}

/** The changes to one module or class body. */
interface Edits extends Setting {
  replaced: Map<Statement, Statement[]>;
  /** They go first, and so count only where the source's own bindings lead nowhere. */
  fallbacks: Statement[];
  added: Statement[];
}

/** Calls whose source says more than the live object that they return. */
const UNDERSTOOD_CALL = /^lambda\b|^(?:\w+\.)*\w*(?:namedtuple|NamedTuple|TypedDict|Enum|Flag|NewType|property)\(/;
/** A named tuple whose fields are not one literal. */
const COMPUTED_FIELDS = /^[\w.]*namedtuple\([^,]*,\s*(?:[\w.]+\s*[,)(]|[^+]*\+)/;
const FIELD_POSITION = /^Alias for field number \d+$/;

export function mergeLive(
  outline: Outline | undefined,
  { facts: live, asked }: Inspected,
  location: ModuleLocation,
): Outline {
  const all = live.all === undefined ? [] : [assignment("__all__", JSON.stringify(live.all))];
  const docstring = bestDocstring(outline?.docstring, liveDocstring(live, location, outline?.docstring?.line));
  const members = inOrder(live.members);
  if (outline === undefined)
    return { docstring, body: [...members.flatMap((member) => statementsFor(member, location)), ...all], errors: [] };
  const gone = live.isLazy ? [] : absent(flattened(outline.body), members);
  return {
    ...outline,
    docstring,
    body: [...merged(outline.body, members, { location, asked }, () => true), ...gone, ...all],
  };
}

function merged(
  body: readonly Statement[],
  members: readonly LiveMember[],
  { location, asked }: Setting,
  isWorthAdding: (member: LiveMember) => boolean,
): Statement[] {
  const binders = new Map<string | undefined, Statement[]>();
  for (const statement of flattened(body)) {
    const name = statement.kind === "delete" ? undefined : boundName(statement);
    addTo(binders, name, statement);
  }
  // Loop variables are no API, and the `for` statement binds them already.
  const loopNames = new Set(
    (binders.get(undefined) ?? []).flatMap((other) => (other.kind === "for" ? other.target.split(/\W+/) : [])),
  );
  const unconditional = new Set(body);
  const edits: Edits = { location, asked, replaced: new Map(), fallbacks: [], added: [] };
  for (const member of members) {
    const own = binders.get(member.name) ?? [];
    const isForeign = member.kind === "module" || member.kind === "reference";
    // A compiled module's stub may import what the module itself defines.
    const mayBeImported = isForeign || location.source !== undefined;
    const overrules = asked.includes(member.name) && member.kind !== "value";
    // Added definitions come last, so their aliases must be added after them.
    const namesAdded =
      member.kind === "reference" && member.module === location.name && !binders.has(firstPart(member.path));
    if (!namesAdded && own.some((statement) => !isImport(statement))) {
      if (isForeign) redirect(edits, member, own, unconditional);
      else reconcile(edits, member, own);
    } else if (isWorthAdding(member) && !loopNames.has(member.name)) {
      const isFallback = mayBeImported && !overrules && (own.some(isImport) || (binders.has("*") && own.length === 0));
      (isFallback ? edits.fallbacks : edits.added).push(...statementsFor(member, location));
    }
  }
  const rewritten = (block: readonly Statement[]): Statement[] =>
    block.flatMap((statement) => edits.replaced.get(statement) ?? mapBlocks(statement, rewritten));
  return [...edits.fallbacks, ...rewritten(body), ...edits.added];
}

/** The source has a definition of this name, but the name ended up standing for something else. */
function redirect(
  edits: Edits,
  member: LiveMember,
  own: readonly Statement[],
  unconditional: ReadonlySet<Statement>,
): void {
  const last = own.at(-1);
  const isPlain = (statement: Statement): boolean => {
    if (statement.kind !== "assign") return false;
    const { value = "", docstring } = statement;
    // An alias in a loop or a branch may not have run, or not with the value that source suggests.
    const hasRun =
      unconditional.has(statement) || member.kind !== "reference" || lastPart(member.path) === lastPart(value);
    return (isDottedName(value) && hasRun) || (docstring?.source ?? "comment") !== "comment";
  };
  const [redirection] = statementsFor(member, edits.location);
  if (last === undefined || (own.length === 1 && isPlain(last))) return;
  if (redirection?.kind === "from")
    edits.replaced.set(last, [{ ...redirection, origin: "interpreter", isConfirmed: true }]);
  if (redirection?.kind === "assign") edits.added.push(redirection);
}

function reconcile(edits: Edits, live: LiveDefinition, own: readonly Statement[]): void {
  const classes = own.filter((statement) => statement.kind === "class");
  const functions = own.filter((statement) => statement.kind === "def");
  const assignments = own.filter((statement) => statement.kind === "assign");
  const cls = live.kind === "class" ? matchingClass(live, classes) : undefined;
  const routine = live.kind === "class" ? undefined : functions.find((statement) => spans(statement, live.line));
  if (live.kind === "class" && cls !== undefined) {
    confirm(edits, own, cls, mergedClass(cls, live, within(edits, live.name)));
  } else if (routine !== undefined) {
    confirm(edits, own, routine, mergedDefinition(routine, live, edits.location));
  } else if (classes.length + functions.length > 0 && (live.kind !== "class" || assignments.length === 0)) {
    // A decorator has put something else in its place, so only the source can say which definition ran.
    for (const statement of [...classes, ...functions])
      edits.replaced.set(statement, [mergedDefinition(statement, live, edits.location)]);
    // `get_size = size.fget` says less than the stub's `def get_size`.
    if (live.kind === "function" && functions.length > 0 && functions.every(({ origin }) => origin === "stub"))
      for (const statement of assignments) if (!/^\w+$/.test(statement.value ?? "")) edits.replaced.set(statement, []);
  } else {
    const last = assignments.findLast(({ value }) => value !== "None") ?? assignments.at(-1);
    if (last !== undefined) edits.replaced.set(last, mergedAssignment(last, live, edits));
  }
}

/** This definition ran, and no later one replaced it. Property accessors and `f = wrap(f)` only add to it. */
function confirm(
  edits: Edits,
  own: readonly Statement[],
  original: ClassStatement | FunctionStatement,
  replacement: ClassStatement | FunctionStatement,
): void {
  edits.replaced.set(original, [{ ...replacement, isConfirmed: true }]);
  for (const later of own.slice(own.indexOf(original) + 1)) {
    const texts = later.kind === "def" ? later.decorators : later.kind === "assign" ? [later.value ?? ""] : [];
    if (!texts.some((text) => text.split(/\W+/).includes(original.name))) edits.replaced.set(later, []);
  }
}

function within({ location, asked }: Setting, name: string): Setting {
  return { location, asked: asked.flatMap((path) => (path.startsWith(`${name}.`) ? path.slice(name.length + 1) : [])) };
}

function mergedClass(statement: ClassStatement, live: LiveClass, setting: Setting): ClassStatement {
  const { location } = setting;
  const mangled = `_${statement.name.replace(/^_+/, "")}__`;
  const members = inOrder(live.members).map((member) =>
    member.name.startsWith(mangled) ? { ...member, name: member.name.slice(mangled.length - 2) } : member,
  );
  // Decorators and metaclasses leave their own records in a class, and slots are known from the source.
  const isWorthAdding = (member: LiveMember): boolean =>
    statement.origin === "stub" || (!member.name.startsWith("_") && !(member.kind === "property" && member.isSlot));
  const unconditional = new Set(statement.body);
  // A metaclass may take away what the body certainly defined, as forms do with their fields: that stays documented.
  const conditional = flattened(statement.body).filter((inner) => !unconditional.has(inner));
  return {
    ...statement,
    live,
    docstring: bestDocstring(statement.docstring, classDocstring(live, location, lineOf(statement))),
    body: [...merged(statement.body, members, setting, isWorthAdding), ...absent(conditional, members)],
  };
}

function mergedDefinition<Written extends ClassStatement | FunctionStatement>(
  statement: Written,
  live: LiveDefinition,
  location: ModuleLocation,
): Written {
  // A wrapper that keeps its own docstring describes the decorator, not this function.
  const isWrappers = live.kind === "function" && live.isDocLiteral && statement.docstring?.source === "docstring";
  const computed = liveDocstring(isWrappers ? { provided: live.provided } : live, location, lineOf(statement));
  const documented = { ...statement, docstring: bestDocstring(statement.docstring, computed) };
  if (statement.kind !== "def" || live.kind !== "function") return documented;
  const isAltered = isVague(statement.signature) && !isVague(liveSignature(live));
  const corrected = location.source === undefined ? undefined : withLiveParameters(statement, live);
  const written = corrected ?? statement.signature;
  const signature =
    statement.origin === "stub" ? withLiveDefaults(written, live) : isAltered ? liveSignature(live) : written;
  return {
    ...documented,
    signature,
    instanceOf: live.type,
    ...((corrected || (isAltered && statement.origin !== "stub")) && { signatureOrigin: "interpreter" }),
  };
}

function mergedAssignment(statement: Assignment, live: LiveDefinition, setting: Setting): Statement[] {
  const { location, asked } = setting;
  const { value = "", docstring: written } = statement;
  // Python's stock docstring for a named tuple's field is shown only if that field was looked up.
  if (FIELD_POSITION.test(live.doc ?? "") && !live.provided && (written || !asked.includes(live.name)))
    return [statement];
  const line = statement.origin === undefined ? statement.line : 0;
  const isDescribed = written !== undefined && written.source !== "comment" && live.provided === undefined;
  const computed = live.kind === "class" ? classDocstring(live, location, line) : liveDocstring(live, location, line);
  const docstring = isDescribed ? written : (computed ?? written);
  // `__radd__ = __add__`
  if (live.kind === "function" && live.role !== undefined && live.line && /^\w+$/.test(value)) return [statement];
  const isUnderstood =
    UNDERSTOOD_CALL.test(value) && !COMPUTED_FIELDS.test(value) && within(setting, live.name).asked.length === 0;
  if ((live.kind !== "class" && live.kind !== "function") || isUnderstood)
    return [{ ...statement, docstring, instanceOf: live.kind === "value" ? live.type : undefined }];
  return statementsFor(live, location, line).map((made) => ({
    ...made,
    lastLine: line && statement.lastLine,
    docstring,
    isConfirmed: true,
  }));
}

/** Deletes what these statements define and the interpreter lacks. Bare annotations and stubs' helpers never exist. */
function absent(statements: readonly Statement[], members: readonly LiveMember[]): Statement[] {
  const present = new Set(members.map(({ name }) => name));
  const names = statements.flatMap((statement) => {
    const defines =
      statement.kind === "def" ||
      (statement.kind === "class" && !(statement.origin === "stub" && statement.name.startsWith("_"))) ||
      (statement.kind === "assign" && statement.origin === undefined && statement.value !== undefined);
    const name = defines ? boundName(statement) : undefined;
    return name === undefined || present.has(name) || /^__\w+__$/.test(name) ? [] : name;
  });
  return [...new Set(names)].map((name) => ({ kind: "delete", name }));
}

/** Prefers the source's docstring, which has line numbers, unless the interpreter has another text. */
function bestDocstring(written: Docstring | undefined, live: Docstring | undefined): Docstring | undefined {
  return live === undefined || (live.origin !== "provider" && live.text.trim() === written?.text.trim())
    ? written
    : live;
}

function lineOf(statement: ClassStatement | FunctionStatement): number {
  return statement.origin === undefined ? (statement.docstring?.line ?? statement.line) : 0;
}

function isImport({ kind }: Statement): boolean {
  return kind === "import" || kind === "from";
}
