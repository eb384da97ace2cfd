/** A manual page for the terminal, with the sections that pydoc's readers know. */

import { summaryOf } from "../../markup/summary.ts";
import { type Block, type Inline, textOf } from "../../markup/tree.ts";
import { addTo, sortedByText } from "../../model/lists.ts";
import { descriptionAsBlocks, noteBlocks } from "../../pages/data/description.ts";
import type { Entry, Group } from "../../pages/data/entry.ts";
import { isEntry, isRow, isSubmoduleGroup } from "../../pages/data/entry.ts";
import { declarationToText, foldedSections } from "./declaration.ts";
import { blocksToText, inlineToText, type TextOptions } from "./document.ts";
import type { ListingOptions } from "./entry.ts";
import { inheritedToText, membersToText, namesToText } from "./entry.ts";
import { displayWidth, shortened } from "./layout.ts";
import { inColumns } from "./lists.ts";
import { inset, remark, type Section, sectionsToText, spaced, titled } from "./sections.ts";
import { paint, printable } from "./style.ts";

export interface TerminalOptions extends ListingOptions {
  /** The address of fuller documentation. */
  reference?: string;
  /** The entry has only the names of its members. */
  summary?: boolean;
  /** A remark below the page. */
  lastLine?: string;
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

export function pageToText(entry: Entry, options: TerminalOptions): string {
  const { kind, fullName, description, describedAt, instanceOf } = entry;
  const inner = inset(options);
  // Half a sentence is no title, and the description has all of it.
  const summary = entry.summary.at(-1) === "…" && !options.brief ? [] : entry.summary;
  const title = inlineToText(
    [{ tag: "strong", children: [fullName] }, ...(summary.length > 0 ? [" - ", ...summary] : [])],
    inner,
  );
  const synopsis =
    kind === "module"
      ? []
      : [declarationToText(entry, inner), remark(instanceOf && `An instance of ${instanceOf}.`, inner)];
  const heading: Section[] = [
    ["NAME", title],
    ["SYNOPSIS", spaced(synopsis)],
  ];
  const groups = entry.groups.filter((group) => !isSubmoduleGroup(group));
  const members = kind === "module" ? moduleSections(entry, groups, inner) : classSections(entry, groups, inner);
  const submodules: Section = [
    "PACKAGE CONTENTS",
    submodulesToText(entry.groups.find(isSubmoduleGroup)?.members ?? [], inner),
  ];
  if (options.brief) return sectionsToText([...heading, submodules, ...members], options);

  const ownSections = description.notes.filter(({ tag }) => kind === "module" && NOTE_SECTIONS.includes(tag));
  const notes = description.notes.filter((note) => !ownSections.includes(note));
  const blocks = withoutSummary(descriptionAsBlocks({ ...description, notes }), summary);
  const isLong = !options.summary && members.reduce((count, [, lines]) => count + lines.length, 0) > LONG_PAGE;
  const text = sectionsToText(
    [
      ...heading,
      ["MODULE REFERENCE", options.reference ? [paint(printable(options.reference), "link", options.colour)] : []],
      [
        "DESCRIPTION",
        spaced([blocksToText(blocks, inner), remark(describedAt && `(From ${describedAt.name}.)`, inner)]),
      ],
      ...(options.summary ? [] : foldedSections(entry, inner)),
      submodules,
      ...entry.relations.map(
        ({ label, targets }): Section => [label.toUpperCase(), targets.map(({ name }) => printable(name))],
      ),
      ["OVERVIEW", isLong ? overview(groups, inner) : []],
      ...members,
      ...ownSections.map((note): Section => [note.tag.toUpperCase(), blocksToText(noteBlocks(note), inner)]),
      ["FILE", [printable(locationOf(entry))]],
    ],
    options,
  );
  return options.lastLine ? `${text}\n${paint(printable(options.lastLine), "dim", options.colour)}\n` : text;
}

function locationOf({ kind, location: { file, line } }: Entry): string {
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
function submodulesToText(submodules: Group["members"], { width, colour }: TextOptions): string[] {
  const rows = submodules.map(({ name, kind, summary }) => ({
    name: printable(name),
    suffix: kind === "package" ? " (package)" : "",
    summary: textOf(summary),
  }));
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

function overview(groups: readonly Group[], options: TextOptions): string[] {
  return groups.flatMap(({ title, members }) => {
    const shown = sortedByText(
      members.filter(({ name }) => !name.startsWith("__")),
      ({ name }) => name,
    );
    return titled([`${title}:`, namesToText(shown, { ...inset(options), colour: false })], options);
  });
}

function groupToText(members: Group["members"], options: TerminalOptions): string[] {
  if (!options.summary) return membersToText(members, options);
  const names = sortedByText(members.filter(isRow), ({ name }) => name.toLowerCase());
  return spaced([membersToText(members.filter(isEntry), options), namesToText(names, { ...options, colour: false })]);
}

function moduleSections(
  { onlyPrivateNames = [] }: Entry,
  groups: readonly Group[],
  options: TerminalOptions,
): Section[] {
  const sections = new Map<string, string[][]>();
  for (const { title, isCustom, members } of groups)
    addTo(
      sections,
      (isCustom ? undefined : MODULE_SECTIONS[title]) ?? title.toUpperCase(),
      groupToText(members, options),
    );
  addTo(
    sections,
    "PRIVATE NAMES",
    namesToText(
      onlyPrivateNames.map((name) => ({ name })),
      options,
    ),
  );
  return [...sections].map(([title, parts]): Section => [title, spaced(parts)]);
}

function classSections({ inherited }: Entry, groups: readonly Group[], options: TerminalOptions): Section[] {
  return [
    ...groups.map(({ title, members }): Section => [title.toUpperCase(), groupToText(members, options)]),
    ...inherited.map((list): Section => [`INHERITED FROM ${list.origin.name}`, inheritedToText(list, options)]),
  ];
}
