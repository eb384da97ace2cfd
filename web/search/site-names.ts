/** A site's names, with the members that its classes inherit. The index holds only each class's bases. */
import { addTo, gathered } from "../../src/model/lists.ts";
import { inheritedBy } from "../../src/model/ranking/names.ts";
import { isBetterKnown } from "../../src/model/ranking/standing.ts";
import { fold } from "../../src/model/ranking/words.ts";
import type { IndexedName } from "./names.ts";

export class SiteNames {
  /** By number. */
  readonly items: readonly IndexedName[];
  /** The items, and members of little-known bases once more under the class that people know. */
  private readonly all: IndexedName[];
  private readonly byBetterName = new Map<number, IndexedName>();
  private readonly subclasses: IndexedName[];
  private readonly members = new Map<IndexedName | undefined, IndexedName[]>();
  private readonly lineages = new Map<IndexedName, IndexedName[]>();

  constructor(items: readonly IndexedName[]) {
    this.items = items;
    for (const item of items) addTo(this.members, item.outer, item);
    this.subclasses = items.filter(({ bases }) => bases !== undefined);
    this.findBetterNames();
    this.all = [...items, ...this.byBetterName.values()];
  }

  /** A `NameSource`. */
  named(paths: readonly string[][]): IndexedName[] {
    const owners = paths.flatMap((path) => path.slice(-2, -1)).map(fold);
    const classes = owners.length === 0 ? [] : this.subclasses.filter(({ folded }) => owners.includes(folded));
    return classes.length === 0 ? this.all : this.all.concat(gathered(classes, (cls) => this.inherited(cls)));
  }

  bestKnown(number: number): IndexedName | undefined {
    return this.byBetterName.get(number) ?? this.items[number];
  }

  /** Of the subclasses of a base, the one nearest the top speaks for it, and of those the largest. */
  private findBetterNames(): void {
    const sizeOf = (cls: IndexedName): number => this.members.get(cls)?.length ?? 0;
    const classes = this.subclasses.filter(({ isPrivate }) => !isPrivate);
    const spokenFor = new Set<IndexedName | undefined>();
    for (const cls of classes.sort((a, b) => a.depth - b.depth || sizeOf(b) - sizeOf(a))) {
      const bases = this.lineageOf(cls).filter((base) => !spokenFor.has(base) && isBetterKnown(cls, base));
      if (bases.length === 0) continue;
      for (const member of this.inherited(cls))
        if (!member.isPrivate && bases.some((base) => base === member.home))
          this.byBetterName.set(member.number, member);
      for (const base of bases) spokenFor.add(base);
    }
  }

  private inherited(cls: IndexedName): IndexedName[] {
    return inheritedBy(
      cls,
      this.lineageOf(cls).map((each) => this.members.get(each) ?? []),
    );
  }

  /** The class and its ancestors. As in Python, a shared base comes after all that derive from it. */
  private lineageOf(cls: IndexedName): IndexedName[] {
    const known = this.lineages.get(cls);
    if (known !== undefined) return known;
    // This ends a circle of bases, which broken code can have.
    this.lineages.set(cls, []);
    const bases = (cls.bases ?? []).flatMap((number) => this.items[number] ?? []);
    const ancestors = bases.flatMap((base) => this.lineageOf(base));
    const lineage = [cls, ...ancestors.filter((each, at) => ancestors.lastIndexOf(each) === at)];
    this.lineages.set(cls, lineage);
    return lineage;
  }
}
