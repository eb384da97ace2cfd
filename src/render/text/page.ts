/** A manual page for the terminal, with the sections that pydoc's readers know. */

import { declaredInterfacesOf } from "../../link/classes/hierarchy.ts";
import { mroOf } from "../../link/classes/mro.ts";
import { classOfValue, documentationOf } from "../../link/docs/documentation.ts";
import { publicNameOf } from "../../link/names/public-names.ts";
import { unaliased } from "../../link/names/resolve.ts";
import type { Linker } from "../../link/query/linker.ts";
import { summaryOf } from "../../markup/summary.ts";
import { type Block, type Inline, textOf } from "../../markup/tree.ts";
import { addTo } from "../../model/lists.ts";
import { type ApiObject, type Class, isContainer, lastPart, type Module, type Target } from "../../model/objects.ts";
import { descriptionOf } from "../../pages/description.ts";
import { descriptionAsBlocks, noteBlocks } from "../../pages/description-blocks.ts";
import { type Entry, entryOf, summaryOfEntry } from "../../pages/entry.ts";
import { onlyPrivateEntries, type Page, pageOf } from "../../pages/page.ts";
import { declarationToText, foldedOverloads } from "./declaration.ts";
import { blocksToText, inlineToText, type TextOptions } from "./document.ts";
import { entriesToText, inheritedNames, namesToText } from "./entry.ts";
import { displayWidth, shortened } from "./layout.ts";
import { inColumns } from "./lists.ts";
import { inset, remark, type Section, sectionsToText, spaced, titled } from "./sections.ts";
import { paint, printable } from "./style.ts";

export interface PageOptions extends TextOptions {
  /** Only signatures and summaries. */
  brief?: boolean;
  /** The address of fuller documentation. */
  reference?: string;
}

const MODULE_SECTIONS: Record<string, string | undefined> = {
  Interfaces: "CLASSES",
  Exceptions: "CLASSES",
  "Type Aliases": "DATA",
  Variables: "DATA",
};
const NOTE_SECTIONS = ["version", "date", "author", "credits"];
/** Members that take more lines than this are listed by name first. */
const LONG_PAGE = 150;
/** Each summary costs the parse of a file. */
const MAX_SUMMARISED_MODULES = 100;

/** `name` is the name by which it was asked for. */
export function pageToText(linker: Linker, asked: ApiObject, name: string, options: PageOptions): string {
  const actual = unaliased(linker, asked);
  const isDescribed =
    documentationOf(linker, asked)?.via === "own" && asked.kind !== "module" && asked.docstring?.source !== "comment";
  const object = actual.kind === "external" || (isDescribed && actual.kind !== "class") ? asked : actual;
  const inner = inset(options);
  const sentence = summaryOfEntry(linker, { target: object });
  // Half a sentence is no title, and the description has all of it.
  const summary = sentence.at(-1) === "…" && !options.brief ? [] : sentence;
  const title = inlineToText(
    [{ tag: "strong", children: [name] }, ...(summary.length > 0 ? [" - ", ...summary] : [])],
    inner,
  );
  const heading: Section[] = [
    ["NAME", title],
    ["SYNOPSIS", object.kind === "module" ? [] : synopsis(linker, object, lastPart(name), inner)],
  ];
  const page = isContainer(object) ? pageOf(linker, object) : undefined;
  let members: Section[] = [];
  if (page && object.kind === "module") members = [...moduleSections(linker, page, inner), privateNames(page, inner)];
  if (page && object.kind === "class") members = classSections(linker, object, page, inner);
  const submodules: Section = ["PACKAGE CONTENTS", submodulesToText(linker, page?.submodules ?? [], inner)];
  if (options.brief) return sectionsToText([...heading, submodules, ...members], options);

  const description = descriptionOf(linker, object, true);
  const ownSections = description.notes.filter(({ tag }) => object.kind === "module" && NOTE_SECTIONS.includes(tag));
  const notes = description.notes.filter((note) => !ownSections.includes(note));
  const blocks = withoutSummary(descriptionAsBlocks({ ...description, notes }), summary);
  const source = description.borrowedFrom && `(From ${publicNameOf(linker, description.borrowedFrom)}.)`;
  const isLong = members.reduce((count, [, lines]) => count + lines.length, 0) > LONG_PAGE;
  return sectionsToText(
    [
      ...heading,
      ["MODULE REFERENCE", options.reference ? [paint(printable(options.reference), "link", options.colour)] : []],
      ["DESCRIPTION", spaced([blocksToText(blocks, inner), remark(source, inner)])],
      ["OVERLOADS", object.kind === "function" ? foldedOverloads(linker, object, lastPart(name), inner) : []],
      submodules,
      ...(object.kind === "class" ? ancestry(linker, object) : []),
      ["OVERVIEW", page && isLong ? overview(page, inner) : []],
      ...members,
      ...ownSections.map((note): Section => [note.tag.toUpperCase(), blocksToText(noteBlocks(note), inner)]),
      ["FILE", [printable(placeOf(object))]],
    ],
    options,
  );
}

function synopsis(linker: Linker, object: Exclude<ApiObject, Module>, name: string, options: TextOptions): string[] {
  const instanceOf = object.kind === "variable" ? classOfValue(linker, object) : undefined;
  return spaced([
    declarationToText(linker, { name, target: object, isPrivate: false, isAlias: false }, options),
    remark(instanceOf && `An instance of ${publicNameOf(linker, instanceOf)}.`, options),
  ]);
}

function placeOf({ file, kind, line }: ApiObject): string {
  if (file === undefined) return "(built-in)";
  return kind === "module" || line === 0 ? file : `${file}:${line}`;
}

/** NAME has just given the first sentence. Where that was a whole paragraph, it need not be read twice. */
function withoutSummary(blocks: readonly Block[], summary: readonly Inline[]): readonly Block[] {
  const [first, ...rest] = blocks;
  if (first?.tag !== "paragraph" && first?.tag !== "plain_text") return blocks;
  const [opening = "", ...more] = first.tag === "plain_text" ? first.text.split("\n\n") : [];
  const own = summaryOf([first.tag === "plain_text" ? { ...first, text: opening } : first]);
  if (own.hasMore || JSON.stringify(own.summary) !== JSON.stringify(summary)) return blocks;
  return more.length > 0 ? [{ tag: "plain_text", text: more.join("\n\n").replace(/^\n+/, "") }, ...rest] : rest;
}

/** A line for each submodule that has a summary, then the others in columns. */
function submodulesToText(linker: Linker, submodules: readonly Entry[], { width, colour }: TextOptions): string[] {
  const rows = submodules.map((entry) => {
    const location = entry.target.kind === "module" ? entry.target.location : undefined;
    // A compiled module would have to be imported for it.
    const isRead = submodules.length <= MAX_SUMMARISED_MODULES && !entry.isPrivate && location?.source !== undefined;
    const summary = isRead && location.compiled === undefined ? textOf(summaryOfEntry(linker, entry)) : "";
    // Many a module opens with its own name as a title.
    const isTelling = /\p{L}/u.test(summary) && summary !== entry.target.name && summary !== entry.name;
    const suffix = location?.isPackage ? " (package)" : "";
    return { name: printable(entry.name), suffix, summary: isTelling ? summary : "" };
  });
  const summarised = rows.filter(({ summary }) => summary !== "");
  const column = Math.max(0, ...summarised.map(({ name, suffix }) => displayWidth(name + suffix))) + 2;
  const others = rows.filter(({ summary }) => summary === "").map(({ name, suffix }) => name + suffix);
  return spaced([
    summarised.map(({ name, suffix, summary }) => {
      const gap = " ".repeat(column - displayWidth(name + suffix));
      return paint(name, "name", colour) + suffix + gap + shortened(printable(summary), width - column);
    }),
    inColumns(others, width),
  ]);
}

function overview({ groups }: Page, options: TextOptions): string[] {
  return groups.flatMap(({ title, entries }) => {
    const shown = entries
      .filter(({ name, isPrivate }) => !isPrivate && !name.startsWith("__"))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    return titled([`${title}:`, namesToText(shown, { ...inset(options), colour: false })], options);
  });
}

function moduleSections(linker: Linker, { groups }: Page, options: PageOptions): Section[] {
  const sections = new Map<string, string[][]>();
  for (const { title, isCustom, entries } of groups) {
    const heading = (isCustom ? undefined : MODULE_SECTIONS[title]) ?? title.toUpperCase();
    const lines = entriesToText(linker, entries, { ...options, levels: 3 });
    addTo(sections, heading, lines);
  }
  return [...sections].map(([title, parts]): Section => [title, spaced(parts)]);
}

function privateNames(page: Page, options: TextOptions): Section {
  const members = onlyPrivateEntries(page).filter(({ target }) => target.kind !== "module");
  return ["PRIVATE NAMES", namesToText(members, options)];
}

function ancestry(linker: Linker, cls: Class): Section[] {
  const names = (targets: readonly Target[]): string[] =>
    targets.map((target) => printable(publicNameOf(linker, target)));
  const mro = mroOf(linker, cls);
  return [
    ["METHOD RESOLUTION ORDER", mro.length > 2 ? names(mro) : []],
    ["IMPLEMENTS", names(declaredInterfacesOf(linker, cls))],
  ];
}

function classSections(linker: Linker, owner: Class, { groups, inherited }: Page, options: PageOptions): Section[] {
  return [
    ...groups.map(
      ({ title, entries }): Section => [
        title.toUpperCase(),
        entriesToText(linker, entries, { ...options, owner, levels: 2 }),
      ],
    ),
    ...inherited.map(({ origin, members }): Section => {
      const entries = members.map((member) => entryOf(linker, member));
      return [
        `INHERITED FROM ${publicNameOf(linker, origin)}`,
        options.brief
          ? inheritedNames(members, options)
          : entriesToText(linker, entries, { ...options, owner, levels: 0 }),
      ];
    }),
  ];
}
