/** Walks every public name of two versions side by side. An object with several names is compared once. */
import { hasPrivateMark } from "../link/names/hidden.ts";
import { memo } from "../link/query/memo.ts";
import type { DumpedClass, DumpedModule, DumpedObject } from "../model/dump.ts";
import { addTo } from "../model/lists.ts";
import { lastPart, parentName } from "../model/objects.ts";
import { annotationDifferences } from "./annotations.ts";
import { type Api, type ApiEntry, type DumpedContainer, isDumpedContainer } from "./api.ts";
import { type Change, type Difference, describe, PLAIN } from "./change.ts";
import { type GetattrAnswer, ModuleGetattr } from "./module-getattr.ts";
import { nounOf, objectDifferences } from "./objects.ts";
import type { VersionSources } from "./versions.ts";

/** Every object has these, or they only steer how it is made, so defining one adds nothing and dropping one removes nothing. */
const OF_EVERY_OBJECT =
  /^__(?:init|new|repr|str|format|eq|ne|hash|dir|sizeof|reduce|reduce_ex|[gs]etstate|getattribute|setattr|delattr|init_subclass|subclasshook|\w*post_init|match_args)__$/;

const LOGGER_OR_TYPE_VARIABLE = /^(?:\w+\.)*(?:getLogger|get_logger|TypeVar|TypeVarTuple|ParamSpec)\(/;

/** A module's logger and type variables seldom get an underscore, and are no more meant for its users than its imports. */
function isForOwnUse(object: DumpedObject | undefined): boolean {
  return object?.kind === "variable" && LOGGER_OR_TYPE_VARIABLE.test(object.value ?? "");
}

interface Slot {
  name: string;
  old: ApiEntry | undefined;
  now: ApiEntry | undefined;
  /** Where to point for a name that leads out of the dump. */
  containers: { old: DumpedObject | undefined; now: DumpedObject | undefined };
  /** For a name that a module no longer binds, what its `__getattr__` does. */
  answer?: GetattrAnswer;
}

/** Says by their names which modules and members to pass over. */
type Exclusion = Record<"module" | "member", (name: string) => boolean>;

/** `sources` are the new version's. A saved dump has none. */
export function compareApis(oldApi: Api, newApi: Api, isExcluded: Exclusion, sources?: VersionSources): Change[] {
  return new Comparison(oldApi, newApi, isExcluded, sources).run();
}

/** Whether a public base of the class has the member in this version, and lacks it in the other. */
function isToldAtBase(name: string, cls: DumpedObject | undefined, api: Api, otherApi: Api): boolean {
  const member = lastPart(name);
  return (cls?.kind === "class" ? cls.mro.slice(1) : []).some((ancestor) => {
    const base = api.get(ancestor);
    if (base?.kind !== "class" || !base.isPublic || !api.entriesOf(base).has(member)) return false;
    const counterpart = otherApi.find(base.publicName);
    return counterpart?.kind === "class" && !otherApi.entriesOf(counterpart).has(member);
  });
}

/** By their last name. */
const publicModuleMembers = memo((api: Api): ReadonlyMap<string, DumpedObject[]> => {
  const named = new Map<string, DumpedObject[]>();
  for (const module of api.modules.keys())
    for (const object of api.childrenOf(module)) if (object.isPublic) addTo(named, lastPart(object.name), object);
  return named;
});

const exportsOf = memo((_api: Api, module: DumpedModule) => new Set(module.exports));

class Comparison {
  private readonly oldApi: Api;
  private readonly newApi: Api;
  private readonly isExcluded: Exclusion;
  private readonly changes: Change[] = [];
  private readonly seen = new Set<string>();
  /** An object's own public name comes first, so that its changes are reported there, and not at a subclass or an alias. */
  private readonly own: Slot[] = [];
  private readonly secondary: Slot[] = [];

  private readonly getattr: ModuleGetattr | undefined;
  private readonly openEnded: ReadonlySet<string> | undefined;

  constructor(oldApi: Api, newApi: Api, isExcluded: Exclusion, sources: VersionSources | undefined) {
    this.getattr = sources && new ModuleGetattr(newApi, sources);
    this.openEnded = sources?.openEnded;
    this.oldApi = oldApi;
    this.newApi = newApi;
    this.isExcluded = isExcluded;
  }

  run(): Change[] {
    this.addModules();
    this.addOrphans();
    for (let next = 0; ; ) {
      const slot = this.own.pop() ?? this.secondary[next++];
      if (slot === undefined) break;
      this.visit(slot);
    }
    return this.changes.sort((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)));
  }

  private addModules(): void {
    const { oldApi, newApi } = this;
    const entryOf = (object: DumpedObject | undefined): ApiEntry | undefined =>
      object && { object, isPublic: true, isInherited: false };
    const names = new Set([...oldApi.modules.keys(), ...newApi.modules.keys()]);
    const rootOf = (name: string): string => (names.has(parentName(name)) ? rootOf(parentName(name)) : name);
    const rootCount = new Set([...names].map(rootOf)).size;
    for (const name of names) {
      // A private module that was asked for by name is what the user means to compare.
      const root = rootOf(name);
      if (/\._/.test(name.slice(root.length)) || this.isExcluded.module(name)) continue;
      if (name.startsWith("_") && rootCount > 1) continue;
      const [before, after] = [oldApi.modules.get(name), newApi.modules.get(name) ?? newApi.find(name)];
      const goesWithPackage = name !== root && !(before ? newApi : oldApi).modules.has(parentName(name));
      if ((before && after) || !goesWithPackage)
        this.own.push({ name, old: entryOf(before), now: entryOf(after), containers: { old: before, now: after } });
    }
  }

  private addOrphans(): void {
    const entries = (api: Api): Map<string, ApiEntry> =>
      new Map(api.orphans().map((object) => [object.publicName, { object, isPublic: true, isInherited: false }]));
    const [olds, news] = [entries(this.oldApi), entries(this.newApi)];
    for (const name of new Set([...olds.keys(), ...news.keys()]))
      this.own.push({ name, old: olds.get(name), now: news.get(name), containers: { old: undefined, now: undefined } });
  }

  private addMembers(owner: string, before: DumpedContainer, after: DumpedContainer): void {
    const [olds, news] = [this.oldApi.entriesOf(before), this.newApi.entriesOf(after)];
    const containers = { old: before, now: after };
    for (const member of new Set([...olds.keys(), ...news.keys()])) {
      const [name, old, now] = [`${owner}.${member}`, olds.get(member), news.get(member)];
      if (
        before.kind === "class" &&
        now &&
        this.isNewlyAbstract(member, before, old, now) &&
        !this.isExcluded.member(name)
      )
        this.add({ name, old, now, containers }, { kind: "made-abstract", isBreaking: false });
      if (!old?.isPublic && !now?.isPublic) continue;
      const isSpecial = before.kind === "module" ? /^__(?:getattr|dir)__$/.test(member) : OF_EVERY_OBJECT.test(member);
      if (isSpecial && !(old && now)) continue;
      const submodule = after.kind === "module" ? this.newApi.modules.get(`${after.name}.${member}`) : undefined;
      const slot: Slot = {
        name,
        old,
        now: now ?? (submodule && { object: submodule, isPublic: true, isInherited: false }),
        containers,
      };
      if (slot.now === undefined && after.kind === "module" && news.has("__getattr__")) {
        slot.answer = this.getattr?.answer(after.name, member);
        // A deprecated name has to leave `__all__`, or `import *` would warn.
        if (slot.answer?.kind === "supplied")
          slot.now = { object: slot.answer.object, isPublic: slot.answer.warning !== undefined, isInherited: false };
      }
      ((old ?? now)?.object?.publicName === name ? this.own : this.secondary).push(slot);
    }
  }

  /** Subclasses must define a private one too. An inherited one is told at its base, if that was a public base before. */
  private isNewlyAbstract(member: string, before: DumpedClass, old: ApiEntry | undefined, now: ApiEntry): boolean {
    const isAbstract = (object: DumpedObject | undefined): boolean =>
      (object?.kind === "function" || object?.kind === "property") && object.isAbstract === true;
    if (!isAbstract(now.object) || isAbstract(old?.object)) return false;
    const base = now.isInherited ? this.oldApi.get(parentName(now.object?.name ?? member)) : undefined;
    return !(base?.isPublic && before.mro.includes(base.name) && (old?.isInherited ?? true));
  }

  private visit(slot: Slot): void {
    const { old, now } = slot;
    const names = [slot.name, old?.object?.name, old?.object?.publicName];
    if (names.some((name) => name !== undefined && this.isExcluded.member(name))) return;
    // A saved dump may hold what is hidden now.
    if (now === undefined && hasPrivateMark(old?.object?.docstring ?? undefined)) return;
    if (!old?.isPublic) {
      if (now?.isPublic && !(now.isInherited && isToldAtBase(slot.name, slot.containers.now, this.newApi, this.oldApi)))
        this.add(slot, { kind: "added", isBreaking: false, new: nounOf(now.object) });
    } else if (now === undefined) {
      if (!(old.isInherited && isToldAtBase(slot.name, slot.containers.old, this.oldApi, this.newApi)))
        this.add(slot, this.removal(slot, old));
    } else {
      this.noteUnexported(slot, now);
      const warning = slot.answer?.kind === "supplied" ? slot.answer.warning : undefined;
      if (warning !== undefined) this.add(slot, { kind: "deprecated", isBreaking: false, new: warning });
      if (now.alias?.deprecated != null && (old.alias ?? old.object)?.deprecated === null)
        this.add(slot, { kind: "deprecated", isBreaking: false, new: now.alias.deprecated });
      if (old.object && now.object && this.isFirst(`${old.object.kind} ${old.object.name} ${now.object.name}`))
        this.compareObjects(slot, old.object, now.object);
    }
  }

  private compareObjects(slot: Slot, before: DumpedObject, after: DumpedObject): void {
    for (const difference of objectDifferences(
      { api: this.oldApi, object: before },
      { api: this.newApi, object: after },
    ))
      this.add(slot, difference);
    for (const difference of annotationDifferences(before, after)) this.add(slot, difference);
    const hasWarned = slot.answer?.kind === "supplied" && slot.answer.warning !== undefined;
    if (before.deprecated === null && after.deprecated !== null && !hasWarned)
      this.add(slot, { kind: "deprecated", isBreaking: false, new: after.deprecated });
    if (isDumpedContainer(before) && isDumpedContainer(after) && before.kind === after.kind)
      this.addMembers(slot.name, before, after);
  }

  /** Leaving `__all__` breaks `import *`. A module that only now declares one has broken no promise. */
  private noteUnexported(slot: Slot, now: ApiEntry): void {
    const { old: before, now: after } = slot.containers;
    if (now.isPublic || before?.kind !== "module" || after?.kind !== "module" || after.all === null) return;
    if (!exportsOf(this.newApi, after).has(lastPart(slot.name)))
      this.add(slot, { kind: "unexported", isBreaking: before.all !== null });
  }

  private removal({ name, answer, containers: { old: before, now: owner } }: Slot, old: ApiEntry): Difference {
    const hasGetattr = owner && isDumpedContainer(owner) && this.newApi.entriesOf(owner).has("__getattr__");
    // Python looks up a class's special methods without asking `__getattr__`.
    const maySupply = hasGetattr && answer?.kind !== "refused" && (owner.kind === "module" || !name.endsWith("__"));
    const hasDynamicNames = (!maySupply && owner?.kind === "module" && this.openEnded?.has(owner.name)) || undefined;
    const isUncertain = maySupply || hasDynamicNames;
    const isBreaking = !(before?.kind === "module" && before.all === null && isForOwnUse(old.object));
    return {
      kind: "removed",
      isBreaking,
      old: nounOf(old.object),
      new: this.namesake(name, old),
      isUncertain,
      hasDynamicNames,
    };
  }

  /** Where a class or function of this name is now, if there is just one such place. */
  private namesake(name: string, { object }: ApiEntry): string | undefined {
    if (object === undefined || object.kind === "module" || !this.oldApi.modules.has(object.parent)) return undefined;
    const found = (publicModuleMembers(this.newApi).get(lastPart(name)) ?? []).filter(
      (other) => other.kind === object.kind && (other.name === object.name || !this.oldApi.get(other.name)),
    );
    return found.length === 1 ? found[0]?.publicName : undefined;
  }

  private isFirst(key: string): boolean {
    if (this.seen.has(key)) return false;
    this.seen.add(key);
    return true;
  }

  private add({ name, old, now, containers }: Slot, difference: Difference): void {
    const [api, object] =
      now === undefined
        ? [this.oldApi, old?.alias ?? old?.object ?? containers.old]
        : [this.newApi, now.object ?? now.alias ?? containers.now];
    const place = { file: object ? api.fileOf(object) : null, line: object?.line ?? null };
    this.changes.push({ name, ...difference, message: describe(difference, PLAIN), ...place });
  }
}
