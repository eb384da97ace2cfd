/** One version of an API, as its users see it: which names lead where. */

import { Answers } from "../link/query/answers.ts";
import type { DumpedClass, DumpedFunction, DumpedModule, DumpedObject } from "../model/dump.ts";
import { addTo } from "../model/lists.ts";
import { isPrivateName, lastPart, parentName } from "../model/objects.ts";
import type { ParameterKind } from "../model/outline.ts";

export type DumpedContainer = DumpedModule | DumpedClass;

export interface ApiEntry {
  /** Aliases are followed. Undefined for what lies outside the dump, of which only the name is known. */
  object: DumpedObject | undefined;
  /** The variable through which it is an alias. */
  alias?: DumpedObject;
  isPublic: boolean;
  isInherited: boolean;
}

const MAX_ALIASES = 20;

export class Api {
  readonly answers = new Answers();
  /** Apart from the rest, since a function may share its submodule's name. */
  readonly modules = new Map<string, DumpedModule>();
  private readonly definitions = new Map<string, DumpedObject>();
  private readonly children = new Map<string, DumpedObject[]>();
  private readonly entries = new Map<DumpedContainer, Map<string, ApiEntry>>();

  constructor(objects: readonly DumpedObject[]) {
    for (const object of objects) {
      if (object.kind === "module") {
        this.modules.set(object.name, object);
      } else {
        this.definitions.set(object.name, object);
        addTo(this.children, object.parent, object);
      }
    }
  }

  /** By the name where it is defined. */
  get(name: string): DumpedObject | undefined {
    return this.definitions.get(name) ?? this.modules.get(name);
  }

  childrenOf(name: string): readonly DumpedObject[] {
    return this.children.get(name) ?? [];
  }

  /** By any name that leads to it. */
  find(dotted: string): DumpedObject | undefined {
    const owner = dotted.includes(".")
      ? (this.modules.get(parentName(dotted)) ?? this.find(parentName(dotted)))
      : undefined;
    const entry = owner && isDumpedContainer(owner) ? this.entriesOf(owner).get(lastPart(dotted)) : undefined;
    return entry?.object ?? this.modules.get(dotted);
  }

  /** The classes and functions that were dumped without their modules. */
  orphans(): DumpedObject[] {
    return [...this.children].flatMap(([parent, objects]) => (this.get(parent) === undefined ? objects : []));
  }

  /** Private names too, and not submodules. */
  entriesOf(container: DumpedContainer): ReadonlyMap<string, ApiEntry> {
    const known =
      this.entries.get(container) ??
      (container.kind === "module" ? this.moduleEntries(container) : this.classEntries(container));
    this.entries.set(container, known);
    return known;
  }

  /** From the folder that holds the top package, so that it is the same for a wheel and a checkout. */
  fileOf(object: DumpedObject): string | null {
    let owner: DumpedObject | undefined = object;
    for (let depth = 0; owner && owner.kind !== "module" && depth < 100; depth++)
      owner = this.modules.get(owner.parent) ?? this.get(owner.parent);
    const parts = object.file?.split(/[\\/]/) ?? [];
    const depth = (owner?.name ?? parentName(object.name)).split(".").length;
    return parts.slice(-depth - Number(parts.at(-1)?.startsWith("__init__.") === true)).join("/") || null;
  }

  private entryFor(found: DumpedObject | undefined, isPublic: boolean, isInherited = false): ApiEntry {
    let object = found;
    for (let step = 0; object?.kind === "variable" && object.aliasOf !== null && step < MAX_ALIASES; step++)
      object = this.get(object.aliasOf);
    return { object, alias: object === found ? undefined : found, isPublic, isInherited };
  }

  private moduleEntries(module: DumpedModule): Map<string, ApiEntry> {
    const listed = module.all === null ? undefined : new Set(module.exports);
    const isOffered = (name: string): boolean => listed?.has(name) ?? !isPrivateName(name);
    const entries = new Map<string, ApiEntry>();
    for (const [name, target] of Object.entries(module.otherNames))
      entries.set(name, this.entryFor(this.get(target), false));
    for (const [name, target] of Object.entries(module.reexports)) {
      // A name in `__all__` that nothing binds stands for itself.
      const isUnbound = target === `${module.name}.${name}` && !this.get(target) && !this.hasGetattr(module);
      if (!isUnbound) entries.set(name, this.entryFor(this.get(target), isOffered(name)));
    }
    for (const object of this.childrenOf(module.name)) {
      const name = lastPart(object.name);
      entries.set(name, this.entryFor(object, isOffered(name) && (object.isPublic || this.isAliased(object))));
    }
    return entries;
  }

  private hasGetattr({ name }: DumpedModule): boolean {
    return this.definitions.has(`${name}.__getattr__`);
  }

  private isAliased(object: DumpedObject): boolean {
    return object.kind === "variable" && object.aliasOf !== null;
  }

  private classEntries(cls: DumpedClass): Map<string, ApiEntry> {
    const entries = new Map<string, ApiEntry>();
    for (const object of this.childrenOf(cls.name)) {
      const name = lastPart(object.name);
      entries.set(name, this.entryFor(object, !isPrivateName(name) && (object.isPublic || !cls.isPublic)));
    }
    for (const [origin, names] of Object.entries(cls.inherited)) {
      for (const name of names) {
        const object = this.get(`${origin}.${name}`);
        // Members inherited from another project's class are that project's API.
        entries.set(name, this.entryFor(object, object !== undefined && !isPrivateName(name), true));
      }
    }
    if (!entries.has("__init__") && !entries.has("__new__") && this.hasPlainBases(cls))
      entries.set("__init__", { object: implicitConstructor(cls), isPublic: true, isInherited: false });
    return entries;
  }

  /** No base but a built-in one, and no decorator or factory, can have given it a constructor unseen. */
  private hasPlainBases({ mro, role }: DumpedClass): boolean {
    return (
      (role === "class" || role === "exception") &&
      mro.every((name) => {
        const ancestor = this.get(name);
        return ancestor?.kind === "class"
          ? ancestor.decorators.every(addsNoMembers)
          : ADDS_NOTHING.test(name) || BUILT_IN_BASE.test(name);
      })
    );
  }
}

export const ADDS_NOTHING = /^(?:builtins\.object|typing\.(?:Generic|Protocol)|abc\.ABC)$/;

/** Those that can be called with no argument, and take what they are given in `__init__`. */
const BUILT_IN_BASE = /^builtins\.(?:dict|list|set|(?!Unicode\w+Error|\w*Group)[A-Z]\w*)$/;

function addsNoMembers(decorator: string): boolean {
  return /^(?:\w+\.)*(?:final|implementer|total_ordering|deprecated)\b/.test(decorator);
}

export function isDumpedContainer(object: DumpedObject): object is DumpedContainer {
  return object.kind === "module" || object.kind === "class";
}

/** `object`'s, which takes no arguments, or that of another built-in class, which is taken to accept any by position. */
function implicitConstructor(cls: DumpedClass): DumpedFunction {
  const parameter = (name: string, kind: ParameterKind) => ({ name, kind, annotation: null, default: null });
  const parameters = [parameter("self", "positional-or-keyword")];
  if (cls.mro.some((name) => BUILT_IN_BASE.test(name))) parameters.push(parameter("args", "var-positional"));
  if (cls.mro.includes("builtins.dict")) parameters.push(parameter("kwargs", "var-keyword"));
  return {
    ...cls,
    kind: "function",
    name: `${cls.name}.__init__`,
    publicName: `${cls.publicName}.__init__`,
    parent: cls.name,
    deprecated: null,
    role: "method",
    decorators: [],
    parameters,
    returns: null,
    overloads: [],
    isAsync: false,
    isAbstract: false,
    isGenerated: true,
  };
}
