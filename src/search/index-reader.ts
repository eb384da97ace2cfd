/** Gives the ranker the records of an index. One reader serves one search. */
import { addTo, firstIndexWhere, gathered } from "../model/lists.ts";
import { firstPart, lastPart, parentName } from "../model/objects.ts";
import { inheritedBy } from "../model/ranking/names.ts";
import type { WordSource } from "../model/ranking/questions.ts";
import { type Candidate, isTestName, type Named } from "../model/ranking/standing.ts";
import { typoMatcher } from "../model/ranking/typos.ts";
import { fold } from "../model/ranking/words.ts";
import type { IndexPart } from "./index-part.ts";
import type { SearchRecord } from "./records.ts";

export interface IndexedObject extends Candidate {
  record: SearchRecord;
}

interface PackageUse {
  uses: Map<string, number>;
  isImportedByProject: boolean;
}

/** Builtins are used without an import, so nothing counts their uses. They rank as a much used name does. */
const USES_OF_A_BUILTIN = 30;

/** A key is a record's offset, counted through all the parts. */
export class IndexReader implements WordSource<number, IndexedObject> {
  readonly size: number;
  private readonly parts: { part: IndexPart; start: number }[] = [];
  private readonly containers = new Map<string, Named>();
  private readonly packages = new Map<string, PackageUse>();

  constructor(parts: readonly IndexPart[]) {
    this.size = parts.reduce((sum, { size }) => sum + size, 0);
    let start = 0;
    for (const part of parts) {
      this.parts.push({ part, start });
      start += part.length;
    }
  }

  holdersOf(stem: string): number[] {
    return this.keys((part) => part.withStem(stem));
  }

  stems(): string[] {
    return gathered(this.parts, ({ part }) => part.stems());
  }

  read(key: number): { item: IndexedObject; summary: string } | undefined {
    const { parts } = this;
    const holder = parts[firstIndexWhere(0, parts.length, (at) => (parts[at]?.start ?? 0) > key) - 1];
    if (holder === undefined) return undefined;
    const record = holder.part.recordAt(key - holder.start);
    return { item: this.objectOf(record, holder.part), summary: record.summary };
  }

  /** A `NameSource`. */
  named(paths: readonly string[][], allowsTypos: boolean): IndexedObject[] {
    return gathered(paths, (path) => {
      const [name, owner] = [fold(path.at(-1) ?? ""), path.at(-2)];
      const editsTo = typoMatcher(name);
      const objects = this.objects((part) => [
        ...part.withNameHolding(name),
        ...(allowsTypos ? part.withNameLike((each) => editsTo(each) !== undefined) : []),
      ]);
      const classes = owner === undefined ? [] : this.objects((part) => part.withName(fold(owner)));
      const byClass = new Map<string, IndexedObject[]>();
      for (const object of classes.length > 0 ? objects : [])
        addTo(byClass, parentName(object.record.definedAs), object);
      const inherited = gathered(classes, (cls) => {
        const { definedAs, ancestors = [] } = cls.record;
        const lineage = [definedAs, ...ancestors].map((each) => byClass.get(each) ?? []);
        // A class's members are stored under only one of its names, so its own count as inherited here.
        return cls.kind === "module" ? undefined : inheritedBy(cls, [[], ...lineage]);
      });
      return [...objects, ...inherited];
    });
  }

  private keys(offsetsIn: (part: IndexPart) => number[]): number[] {
    return gathered(this.parts, ({ part, start }) => offsetsIn(part).map((offset) => start + offset));
  }

  private objects(offsetsIn: (part: IndexPart) => number[]): IndexedObject[] {
    return gathered(this.parts, ({ part }) =>
      offsetsIn(part).map((offset) => this.objectOf(part.recordAt(offset), part)),
    );
  }

  private objectOf(record: SearchRecord, { origin }: IndexPart): IndexedObject {
    const { kind, isPublic, summary, mentions } = record;
    const [name, owner] = [lastPart(record.name), parentName(record.name)];
    const outer = this.containerNamed(owner);
    const { uses, isImportedByProject } = this.useOf(firstPart(record.name));
    const usesOf = (dotted: string): number =>
      parentName(dotted) === "builtins" ? USES_OF_A_BUILTIN : (uses.get(dotted) ?? 0);
    // Text does not tell whose method `x.fit` is, so a member gets a mean of its class's uses and its name's.
    const asMember = mentions === undefined ? 0 : Math.sqrt(usesOf(owner) * Math.sqrt(1 + mentions));
    return {
      name,
      folded: fold(name),
      outer,
      depth: outer === undefined ? 0 : outer.depth + 1,
      kind,
      isPrivate: !isPublic,
      isDescribed: summary !== "",
      isTest: !isPublic && isTestName(kind === "module" ? record.name : owner),
      uses: usesOf(record.name) + asMember,
      origin: origin === "local" ? "project" : origin === "installed" && isImportedByProject ? "dependency" : origin,
      record,
    };
  }

  private containerNamed(dotted: string): Named | undefined {
    if (dotted === "") return undefined;
    let container = this.containers.get(dotted);
    if (container === undefined) {
      const [name, outer] = [lastPart(dotted), this.containerNamed(parentName(dotted))];
      container = { name, folded: fold(name), outer, depth: outer === undefined ? 0 : outer.depth + 1 };
      this.containers.set(dotted, container);
    }
    return container;
  }

  private useOf(top: string): PackageUse {
    let use = this.packages.get(top);
    if (use !== undefined) return use;
    use = { uses: new Map(), isImportedByProject: false };
    for (const { part } of this.parts) {
      for (const [name, count] of part.referencesTo(top)) {
        // The root makes use by many packages count for more than much use by one.
        use.uses.set(name, (use.uses.get(name) ?? 0) + Math.sqrt(count));
        use.isImportedByProject ||= part.origin === "local";
      }
    }
    this.packages.set(top, use);
    return use;
  }
}
