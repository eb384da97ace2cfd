/** Lowers entries and guides to a manual's topics. */

import { descriptionAsBlocks } from "../../pages/data/description.ts";
import type { Entry, Group, Mention, Relation } from "../../pages/data/entry.ts";
import { isEntry, isRow } from "../../pages/data/entry.ts";
import type { GuidePage } from "../../pages/data/pages.ts";
import type { Draw } from "../svg.ts";
import type { Surroundings } from "./blocks.ts";
import { BlockLowering } from "./blocks.ts";
import type { Flow, IndexEntry, Phrase, Term, Topic, TopicGroup } from "./content.ts";
import { joined, paragraph, splitId, styled, termList } from "./content.ts";
import { declarationLines } from "./declaration.ts";
import { loweredDescription } from "./description.ts";
import type { Destination } from "./phrases.ts";
import { anchorOf, flowing, linked, outside, PhraseLowering } from "./phrases.ts";

const MAX_RELATED = 24;

export class TopicWriter {
  /** What the texts written so far add to the index: marked terms, and placed objects. */
  readonly terms: IndexEntry[] = [];
  private readonly anchors: ReadonlyMap<string, ReadonlySet<string>>;
  private readonly draw: Draw | undefined;
  private readonly phrases = new PhraseLowering({ resolve: (address) => this.destinationOf(address) });

  /** `anchors` are those that each page of the manual has. */
  constructor(anchors: ReadonlyMap<string, ReadonlySet<string>>, draw?: Draw) {
    this.anchors = anchors;
    this.draw = draw;
  }

  guide({ address, title, depth, blocks }: GuidePage): Topic {
    const topic = bareTopic(address, flowing(title));
    const links = { ...this.linksFor(`${address}#`, topic.title), keepsImages: true };
    return { ...topic, depth, body: new BlockLowering(links, `${address}#`, blocks).flow(blocks) };
  }

  page(entry: Entry, stem: string): Topic {
    const kind = entry.kind === "module" || entry.kind === "class" ? entry.kind : "member";
    return { ...this.topic(entry, stem), kind, summary: this.phrases.lower(entry.summary) };
  }

  private topic(entry: Entry, stem: string): Topic {
    const { kind, name, fullName, anchor, declaration, describedAt, relations, location } = entry;
    const id = anchor === "" ? stem : `${stem}#${anchorOf(anchor)}`;
    const links = this.linksFor(anchor === "" ? `${id}#--` : `${id}--`, flowing(fullName));
    const lines = kind === "module" ? [] : declarationLines(declaration, name);
    return {
      kind: "member",
      id,
      title: flowing(fullName),
      label: flowing(name),
      keyword: declaration.keyword,
      badges: declaration.badges.filter((badge) => badge !== "async"),
      declaration: lines.map((line) => this.phrases.lower(line)),
      summary: [],
      body: [
        ...(anchor === "" ? entry.otherAnchors : []).map(
          (other): Flow => ({ tag: "anchor", id: `${stem}#${anchorOf(other)}` }),
        ),
        ...loweredDescription(
          entry.description,
          new BlockLowering(links, `${stem}#`, descriptionAsBlocks(entry.description)),
        ),
        ...(describedAt ? [paragraph("Described at ", this.mention(describedAt), ".")] : []),
        ...(anchor === "" ? this.relationFields(relations) : this.relationSentences(relations)),
        ...entry.graphs.flatMap((diagram) => new BlockLowering(links, "", []).drawing(diagram) ?? []),
      ],
      groups: this.groups(entry, stem),
      source: { file: location.file ?? fullName, line: location.line },
    };
  }

  private linksFor(termPrefix: string, owner: string): Surroundings {
    let count = 0;
    return {
      resolve: (address) => this.destinationOf(address),
      draw: this.draw,
      indexObject: (entry) => this.terms.push(entry),
      indexTerm: (name) => {
        const id = `${termPrefix}.term-${++count}`;
        this.terms.push({ name, owner, id });
        return id;
      },
    };
  }

  /** A member that its page leaves out leads to the page. */
  private destinationOf(address: string): Destination | undefined {
    if (/^https?:/i.test(address)) return outside(address);
    const [stem, anchor = ""] = splitId(address);
    const known = this.anchors.get(stem);
    return known && { id: known.has(anchorOf(anchor)) ? `${stem}#${anchorOf(anchor)}` : stem };
  }

  private groups({ groups, inherited }: Entry, stem: string): TopicGroup[] {
    const own = groups.map(({ title, members }) => ({
      title: flowing(title),
      overview: this.rows(members),
      members: members.filter(isEntry).map((member) => this.topic(member, stem)),
    }));
    const bases = inherited.map(({ origin, names, members }): Term => {
      const mentions = (): Phrase[] => names.map(({ name, address }) => this.mention({ label: name, address }));
      return {
        term: ["From ", this.mention(origin)],
        children: members ? this.rows(members) : [paragraph(...joined(mentions(), ", "))],
      };
    });
    return bases.length > 0 ? [...own, { title: "Inherited", overview: termList("items", bases), members: [] }] : own;
  }

  private rows(members: Group["members"]): Flow[] {
    const terms = members.filter(isRow).map(({ name, address, summary, meaning }): Term => {
      const words = meaning ? [`${meaning.relation} `, this.mention(meaning.target), "."] : this.phrases.lower(summary);
      return {
        term: [this.mention({ label: name, address })],
        children: words.length > 0 ? [paragraph(...words)] : [],
      };
    });
    return termList("brief", terms);
  }

  private relationFields(relations: readonly Relation[]): Flow[] {
    const terms = relations.map(({ label, targets }) => ({
      term: [label],
      children: [paragraph(...this.mentions(targets))],
    }));
    return termList("fields", terms);
  }

  private relationSentences(relations: readonly Relation[]): Flow[] {
    const sentences = relations.flatMap(({ label, targets, isDescribedThere }) => [
      " ",
      `${label} `,
      ...this.mentions(targets),
      isDescribedThere ? ", as described there." : ".",
    ]);
    return sentences.length > 0 ? [paragraph(...sentences.slice(1))] : [];
  }

  private mentions(targets: readonly Mention[]): Phrase[] {
    const names = targets.slice(0, MAX_RELATED).map((target) => this.mention(target));
    return [
      ...joined(names, ", "),
      ...(targets.length > MAX_RELATED ? [` and ${targets.length - MAX_RELATED} more`] : []),
    ];
  }

  private mention({ label, address }: Pick<Mention, "label" | "address">): Phrase {
    const code = styled("literal", flowing(label));
    return linked(address === undefined ? undefined : this.destinationOf(address), [code])[0] ?? code;
  }
}

/** A page that documents no object. */
export function bareTopic(id: string, title: string): Topic {
  return {
    kind: "guide",
    id,
    title,
    label: title,
    keyword: "",
    badges: [],
    declaration: [],
    summary: [],
    body: [],
    groups: [],
  };
}
