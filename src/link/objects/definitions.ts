/** Makes the object that a `def`, `class`, `type` or assignment defines, and remembers where it came from. */

import type { Class, Container, Definition, Module, Placed } from "../../model/objects.ts";
import type {
  Assignment,
  ClassStatement,
  FunctionStatement,
  Signature,
  Statement,
  TypeStatement,
} from "../../model/outline.ts";
import type { Call, Expression } from "../../python/expression.ts";
import { classMadeBy } from "../classes/class-factories.ts";
import { definingNameOf } from "../names/modules.ts";
import type { Position, Scope, Step } from "../names/scope.ts";
import { newTableNumber } from "../query/answers.ts";
import { recordEntry } from "../query/identity.ts";
import { SourceLines } from "../query/inputs.ts";
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";
import { recorded, recordRead } from "../query/reads.ts";
import { assigned } from "./assignments.ts";
import { deprecationIn } from "./decorators.ts";
import { routineOrProperty } from "./routines.ts";

export type DefiningStatement = FunctionStatement | ClassStatement | Assignment | TypeStatement;

const DEFINING_STEP = newTableNumber();

/** The first answer stands, so that the object keeps its identity even if making it leads back here. */
export function definitionAt(linker: Linker, step: Step): Definition | undefined {
  if (step.definition === undefined) {
    const { value, reads } = recorded(() => define(linker, step));
    if (step.definition === undefined) {
      step.definition = value;
      step.reads = reads;
      // A class that a call makes has a step of its own.
      if (value?.kind === "class") definingStepOf(linker, value).reads = reads;
    }
  }
  recordRead(step.reads);
  return step.definition;
}

function define(linker: Linker, step: Step): Definition | undefined {
  const { statement } = step;
  if (statement.kind === "class") return classAt(linker, step, statement);
  if (statement.kind === "def") return located(linker, step, routineOrProperty(linker, step, statement));
  if (statement.kind === "assign") return assigned(linker, step, statement);
  if (statement.kind !== "type") return undefined;
  const { typeParameters, value } = statement;
  return located(linker, step, made(placed(linker, step, statement), { kind: "type-alias", typeParameters, value }));
}

export function classAt(linker: Linker, step: Step, statement: ClassStatement): Class {
  const { typeParameters, bases, keywords, decorators } = statement;
  const deprecation = deprecationIn(step, decorators);
  const site = step.statement === statement ? step : { ...step, statement };
  return located(
    linker,
    site,
    made(placed(linker, step, statement), { kind: "class", typeParameters, bases, keywords, decorators, deprecation }),
  );
}

/** The class that a call such as `namedtuple(…)` makes, where it stands as a base. */
export function anonymousClass(linker: Linker, position: Position, call: Call & Expression): Class | undefined {
  const known = anonymousClasses(linker, position);
  // Asked even if the class is known, for the sake of what that reads.
  const statement = classMadeBy(position, call, undefined);
  if (statement && !known.has(call.text))
    known.set(call.text, classAt(linker, { ...position, statement, guard: undefined, group: undefined }, statement));
  return known.get(call.text);
}

const anonymousClasses = memo((_linker: Linker, _place: Position) => new Map<string, Class>());

type OwnKeys<Kind> = Kind extends Definition ? Omit<Kind, keyof Placed> & Partial<Placed> : never;

/** Completes the result of `placed` with the keys of one kind. */
export function made<Own extends OwnKeys<Definition>>(
  common: Placed,
  own: Own,
): Extract<Definition, Pick<Own, "kind">> {
  return Object.assign(common, own) as Placed as Extract<Definition, Pick<Own, "kind">>;
}

const NONE: readonly never[] = [];

/** V8 keeps a joined string as its two parts, so all the members' names share this one. */
const namePrefixOf = memo(
  (linker: Linker, owner: Container) => `${owner.kind === "module" ? definingNameOf(linker, owner) : owner.name}.`,
);

/** It has the keys of every kind, since V8 reads objects of one shape much faster. */
class AnyDefinition extends SourceLines implements Placed {
  kind = "";
  id: number;
  name: string;
  simpleName: string;
  parent: Container;
  file: string | undefined;
  origin: Placed["origin"];
  docstring: Placed["docstring"];
  decorators = NONE;
  deprecation = undefined;
  typeParameters = undefined;
  bases = NONE;
  keywords = NONE;
  role = undefined;
  #signature: Signature | (() => Signature) | undefined = undefined;
  overloads = NONE;
  isAsync = false;
  isAbstract = false;
  isGenerated = false;
  wrapped = undefined;
  isOnInstance = false;
  annotation = undefined;
  value = undefined;
  isCached = false;
  hasSetter = false;
  hasDeleter = false;
  setterDocstring = undefined;

  constructor(linker: Linker, { owner, module }: Scope, statement: DefiningStatement) {
    const { line, lastLine, origin, docstring } = statement;
    const firstLine = statement.kind === "def" || statement.kind === "class" ? statement.firstLine : line;
    super(module, linker.trackedModules !== undefined, line, firstLine, lastLine);
    this.id = statement.kind === "class" ? linker.objectIds.forContainer() : linker.objectIds.forMember();
    this.simpleName = statement.kind === "assign" ? statement.target : statement.name;
    this.name = claimedName(module, statement) ?? namePrefixOf(linker, owner) + this.simpleName;
    this.parent = owner;
    this.file = origin === "stub" ? module.location.stub : module.file;
    this.origin = origin;
    this.docstring = docstring;
  }

  get signature(): Signature | undefined {
    return typeof this.#signature === "function" ? this.#signature() : this.#signature;
  }

  /** It may be given as a function that works it out. */
  set signature(given: Signature | (() => Signature) | undefined) {
    this.#signature = given;
  }
}

/** A compiled class goes by the name that it gives itself, as `_datetime.date` is `datetime.date`. */
function claimedName(module: Module, statement: DefiningStatement): string | undefined {
  if (statement.kind !== "class" || module.location.source) return undefined;
  const claimed = statement.live?.claimedName;
  const isCredible =
    claimed?.endsWith(`.${statement.name}`) && (module.name === "builtins" || !claimed.startsWith("builtins."));
  return isCredible ? claimed : undefined;
}

/** What every definition has. */
export function placed(linker: Linker, { scope }: Position, statement: DefiningStatement): Placed {
  return new AnyDefinition(linker, scope, statement);
}

/** Remembers the step that defines an object, for `definingStepOf`. */
export function located<Made extends Definition>(linker: Linker, step: Step, definition: Made): Made {
  linker.answers.table(DEFINING_STEP).set(definition, step);
  return definition;
}

/** The step that defines an object, from where the names in its expressions are looked up. */
export function definingStepOf(linker: Linker, definition: Definition): Step {
  const step = linker.answers.table(DEFINING_STEP).get(definition) as Step | undefined;
  if (step?.scope.owner !== definition.parent) throw new Error(`${definition.name} belongs to another project`);
  return step;
}

export function statementOf(linker: Linker, definition: Definition): DefiningStatement {
  return definingStepOf(linker, definition).statement as DefiningStatement;
}

export function classBodyOf(linker: Linker, cls: Class): { body: readonly Statement[]; step: Step } {
  const step = definingStepOf(linker, cls);
  recordEntry(linker, cls);
  return { body: step.statement.kind === "class" ? step.statement.body : [], step };
}
