/** What a manual says about a module, a class or a member. */

import { displayNameOf } from "../../link/names/public-names.ts";
import type { Linker } from "../../link/query/linker.ts";
import type { Graph, Inline } from "../../markup/tree.ts";
import { type ApiObject, type Class, type Container, isContainer, lastPart, type Target } from "../../model/objects.ts";
import { isHiddenAsPrivate } from "../../pages/addresses.ts";
import { descriptionOf } from "../../pages/description.ts";
import { declarationOf, type Entry, entryOf, resolveAt, summaryOfEntry } from "../../pages/entry.ts";
import { namesOfRelated, relationsOfClass, relationsOfMember } from "../../pages/relations.ts";
import type { Surroundings } from "./blocks.ts";
import {
  type Flow,
  type IndexEntry,
  joined,
  type Phrase,
  type Picture,
  paragraph,
  styled,
  type Term,
  type Topic,
  type TopicGroup,
  termList,
} from "./content.ts";
import { declarationLines } from "./declaration.ts";
import { descriptionAsFlow } from "./description.ts";
import { Outlines, type Scope } from "./outline.ts";
import { anchorOf, flowing, linked, PhraseSettler } from "./phrases.ts";

export interface TopicOptions {
  draw?: (graph: Graph, subject: ApiObject) => Picture | undefined;
  /** The graphs that an object gets without asking for them. */
  graphsOf?: (object: ApiObject) => Graph[];
  /** There is no other page: classes are described where they are listed, and no other module is read. */
  isAlone?: boolean;
}

/** On a page that stands alone, classes nested deeper than this are shown without their members. */
const MAX_DEPTH = 3;
const MAX_RELATED = 24;

export class TopicWriter {
  readonly outlines: Outlines;
  /** The terms that the docstrings written so far mark for the index. */
  readonly terms: IndexEntry[] = [];
  private readonly scope: Scope;
  private readonly linker: Linker;
  private readonly options: TopicOptions;

  constructor(scope: Scope, options: TopicOptions) {
    this.scope = scope;
    this.linker = scope.linker;
    this.options = options;
    this.outlines = new Outlines(scope);
  }

  page(object: ApiObject, stem: string, title: string): Topic {
    const kind = isContainer(object) ? object.kind : "member";
    return { ...this.topic(object, stem, title, 0), kind };
  }

  private topic(object: ApiObject, id: string, title: string, depth: number): Topic {
    const { linker } = this;
    const label = lastPart(title);
    const hasMembers = isContainer(object) && (depth === 0 || (this.options.isAlone === true && depth < MAX_DEPTH));
    const declaration = declarationOf(linker, object);
    const repeatsConstructor =
      hasMembers && object.kind === "class" && this.outlines.of(object).anchored.has("__init__");
    const lines =
      object.kind === "module"
        ? []
        : declarationLines(repeatsConstructor ? { ...declaration, signatures: [] } : declaration, label);
    const surroundings = this.surroundingsOf(object, title);
    const code = new PhraseSettler(surroundings);
    const description = descriptionOf(linker, object, this.options.isAlone && depth === 0);
    const graphs = (this.options.graphsOf?.(object) ?? []).flatMap((graph) => {
      const drawn = surroundings.draw?.(graph);
      return drawn ? [{ ...graph, svg: drawn.svg, caption: flowing(drawn.caption) }] : [];
    });
    const { borrowedFrom } = description;
    return {
      kind: "member",
      id,
      title: flowing(title),
      label: flowing(label),
      keyword: declaration.keyword,
      badges: declaration.badges.filter((badge) => badge !== "async"),
      declaration: lines.map((line) => code.settle(line)),
      summary: depth === 0 ? this.summary(object) : [],
      body: [
        ...descriptionAsFlow(description, surroundings, id.includes("#") ? `${id}--` : `${id}#--`),
        ...(borrowedFrom ? [paragraph("Described at ", this.mention(borrowedFrom), ".")] : []),
        ...(object.kind === "class" && !this.options.isAlone ? this.related(object) : []),
        ...graphs,
      ],
      groups: hasMembers ? this.groups(object, id, title, depth) : [],
      source: { file: object.file ?? object.name, line: object.line },
    };
  }

  private surroundingsOf(object: ApiObject, owner: string): Surroundings {
    return {
      resolve: (reference) => {
        const found = resolveAt(this.linker, object, reference);
        const isOwnParameter = found === object && object.kind === "function";
        return found === undefined || isOwnParameter ? undefined : this.outlines.destinationOf(found);
      },
      onIndexTerm: (name, id) => this.terms.push({ name, owner: flowing(owner), id }),
      draw: (graph) => this.options.draw?.(graph, object),
    };
  }

  private groups(subject: Container, id: string, title: string, depth: number): TopicGroup[] {
    const groups = this.outlines.of(subject).groups.map((group) => ({
      title: flowing(group.title),
      overview: termList(
        "brief",
        group.listed.map((entry) => this.row(entry)),
      ),
      members: group.detailed.flatMap((entry) => {
        const { name, target } = entry;
        if (target.kind === "external") return [];
        const member = this.topic(
          target,
          `${id}${id.includes("#") ? "." : "#"}${anchorOf(name)}`,
          `${title}.${name}`,
          depth + 1,
        );
        if (subject.kind === "class" && !this.options.isAlone) member.body.push(...this.remark(subject, entry));
        return [member];
      }),
    }));
    const inherited = this.inherited(subject);
    return inherited.length > 0 ? [...groups, { title: "Inherited", overview: inherited, members: [] }] : groups;
  }

  private row(entry: Entry): Term {
    const { name, target, isAlias } = entry;
    const isElsewhere = isAlias || target.kind === "external";
    const summary = isElsewhere
      ? [isAlias ? "Alias of " : "Imported from ", this.mention(target), "."]
      : this.summary(target);
    return {
      term: [this.mention(target, name)],
      children: summary.length > 0 ? [{ tag: "paragraph", children: summary }] : [],
    };
  }

  private summary(object: ApiObject): Phrase[] {
    const content: Inline[] = summaryOfEntry(this.linker, { target: object });
    return new PhraseSettler({ resolve: this.surroundingsOf(object, "").resolve }).settle(content);
  }

  private inherited(subject: Container): Flow[] {
    const { options } = this.scope;
    const terms = this.outlines.of(subject).inherited.map(({ origin, members }): Term => {
      const children =
        options.inheritance === "grouped"
          ? termList(
              "brief",
              members.map((member) => this.row(entryOf(this.linker, member))),
            )
          : [
              {
                tag: "paragraph" as const,
                children: joined(
                  members.map(({ object, name }) => this.mention(object, name)),
                  ", ",
                ),
              },
            ];
      return { term: ["From ", this.mention(origin)], children };
    });
    return termList("items", terms);
  }

  private related(cls: Class): Flow[] {
    const terms = relationsOfClass(this.linker, cls).map(({ label, targets }) => ({
      label,
      names: this.mentions(cls, targets),
    }));
    return termList(
      "fields",
      terms.flatMap(({ label, names }) =>
        names.length > 0 ? [{ term: [label], children: [paragraph(...names)] }] : [],
      ),
    );
  }

  private remark(cls: Class, entry: Entry): Flow[] {
    const sentences = relationsOfMember(this.linker, cls, entry).flatMap(({ label, targets }) => {
      const names = this.mentions(cls, targets);
      return names.length > 0 ? [" ", `${label} `, ...names, "."] : [];
    });
    return sentences.length > 0 ? [paragraph(...sentences.slice(1))] : [];
  }

  private mentions(cls: Class, targets: readonly Target[]): Phrase[] {
    const isShown = (target: Target): boolean =>
      target.kind === "external" || this.scope.options.private === true || !isHiddenAsPrivate(this.linker, target);
    const shown = targets.filter(isShown);
    const listed = shown.slice(0, MAX_RELATED);
    const labels = namesOfRelated(this.scope, cls, listed);
    const names = listed.map((target, index) => this.mention(target, labels[index]));
    return [...joined(names, ", "), ...(shown.length > MAX_RELATED ? [` and ${shown.length - MAX_RELATED} more`] : [])];
  }

  private mention(target: Target, label = displayNameOf(this.linker, target)): Phrase {
    const code = styled("literal", flowing(label));
    return linked(this.outlines.destinationOf(target), [code])[0] ?? code;
  }
}
