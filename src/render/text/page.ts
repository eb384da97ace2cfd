/** A manual page for the terminal, with the sections that pydoc's readers know. */

import { classOfValue, documentationOf } from "../../link/documentation.ts";
import { declaredInterfacesOf } from "../../link/hierarchy.ts";
import type { Linker } from "../../link/linker.ts";
import type { Member } from "../../link/members.ts";
import { mroOf } from "../../link/mro.ts";
import { unaliased } from "../../link/names.ts";
import { publicNameOf } from "../../link/public-names.ts";
import { summaryOf } from "../../markup/summary.ts";
import type { Block, Inline } from "../../markup/tree.ts";
import { type ApiObject, type Class, lastPart, type Module, type Target } from "../../model/objects.ts";
import { descriptionOf, type NoteSection } from "../pages/description.ts";
import { descriptionAsBlocks, noteBlocks } from "../pages/description-blocks.ts";
import { type Entry, entryOf, summaryOfEntry } from "../pages/entry.ts";
import { type Group, pageOf } from "../pages/page.ts";
import { blocksToText, inlineToText, type TextOptions } from "./document.ts";
import { declarationToText, entryToText, INDENT, inset, spaced } from "./entry.ts";
import { indented } from "./layout.ts";
import { paint, printable } from "./style.ts";

type Section = [title: string, lines: string[]];

const MODULE_SECTIONS: Record<string, string | undefined> = {
  Interfaces: "CLASSES",
  Exceptions: "CLASSES",
  "Type Aliases": "DATA",
  Variables: "DATA",
};
const NOTE_SECTIONS = ["version", "date", "author", "credits"];

/** `name` is the name by which it was asked for. */
export function pageToText(linker: Linker, asked: ApiObject, name: string, options: TextOptions): string {
  const actual = unaliased(linker, asked);
  const isDescribed =
    documentationOf(linker, asked)?.via === "own" && asked.kind !== "module" && asked.docstring?.source !== "comment";
  const object = actual.kind === "external" || (isDescribed && actual.kind !== "class") ? asked : actual;
  const inner = inset(options);
  const description = descriptionOf(linker, object, true);
  const ownSections =
    object.kind === "module" ? description.notes.filter(({ tag }) => NOTE_SECTIONS.includes(tag)) : [];
  const summary = summaryOfEntry(linker, { target: object });
  const blocks = descriptionAsBlocks({
    ...description,
    notes: description.notes.filter((note) => !ownSections.includes(note)),
  });
  const entry: Entry = { name: lastPart(name), target: object, isPrivate: false, isAlias: false };
  const remark = (text: string | false | undefined): string[] =>
    text ? [paint(printable(text), "dim", options.colour)] : [];
  const instanceOf = object.kind === "variable" ? classOfValue(linker, object) : undefined;
  const { borrowedFrom } = description;

  const sections: Section[] = [
    [
      "NAME",
      inlineToText([{ tag: "strong", children: [name] }, ...(summary.length > 0 ? [" - ", ...summary] : [])], inner),
    ],
    [
      "SYNOPSIS",
      object.kind === "module"
        ? []
        : spaced([
            declarationToText(linker, entry, inner),
            remark(instanceOf && `An instance of ${publicNameOf(linker, instanceOf)}.`),
          ]),
    ],
    [
      "DESCRIPTION",
      spaced([
        blocksToText(object.kind === "module" ? withoutSummary(blocks, summary) : blocks, inner),
        remark(borrowedFrom && `(From ${publicNameOf(linker, borrowedFrom)}.)`),
      ]),
    ],
    ...(object.kind === "module"
      ? moduleSections(linker, object, inner)
      : object.kind === "class"
        ? classSections(linker, object, inner)
        : []),
    ...ownSections.map((note: NoteSection): Section => [note.tag.toUpperCase(), blocksToText(noteBlocks(note), inner)]),
    [
      "FILE",
      [
        printable(
          object.file === undefined
            ? "(built-in)"
            : object.kind === "module" || object.line === 0
              ? object.file
              : `${object.file}:${object.line}`,
        ),
      ],
    ],
  ];
  const shown = sections.filter(([, lines]) => lines.length > 0);
  return `${spaced(shown.map(([title, lines]) => [paint(printable(title), "heading", options.colour), ...indented(lines, INDENT)])).join("\n")}\n`;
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

function moduleSections(linker: Linker, module: Module, options: TextOptions): Section[] {
  const { submodules, groups } = pageOf(linker, module);
  const contents = submodules.map(
    ({ name, target }) => printable(name) + (target.kind === "module" && target.location.isPackage ? " (package)" : ""),
  );
  const sections = new Map<string, string[][]>();
  for (const { title, isCustom, entries } of groups) {
    const heading = (isCustom ? undefined : MODULE_SECTIONS[title]) ?? title.toUpperCase();
    sections.set(heading, [...(sections.get(heading) ?? []), entriesToText(linker, entries, options, 0)]);
  }
  return [["PACKAGE CONTENTS", contents], ...[...sections].map(([title, parts]): Section => [title, spaced(parts)])];
}

function classSections(linker: Linker, cls: Class, options: TextOptions): Section[] {
  const { groups, inherited } = pageOf(linker, cls);
  const names = (targets: readonly Target[]): string[] =>
    targets.map((target) => printable(publicNameOf(linker, target)));
  const mro = mroOf(linker, cls);
  return [
    ["METHOD RESOLUTION ORDER", mro.length > 2 ? names(mro) : []],
    ["IMPLEMENTS", names(declaredInterfacesOf(linker, cls))],
    ...groups.map(({ title, entries }): Section => [title.toUpperCase(), entriesToText(linker, entries, options, 1)]),
    ...inherited.map(({ origin, members }): Section => {
      const entries = members.filter(({ isPublic }) => isPublic).map((member) => entryOf(linker, member));
      return [`INHERITED FROM ${publicNameOf(linker, origin)}`, entriesToText(linker, entries, options, MAX_DEPTH)];
    }),
  ];
}

/** Classes nested deeper than this are shown without their members. */
const MAX_DEPTH = 3;

function entriesToText(linker: Linker, entries: readonly Entry[], options: TextOptions, depth: number): string[] {
  const lines: string[] = [];
  let wasBrief = false;
  for (const entry of entries) {
    if (entry.isPrivate || isNoise(linker, entry)) continue;
    const { target, isAlias } = entry;
    const own = entryToText(linker, entry, options);
    const text =
      target.kind === "class" && !isAlias && depth < MAX_DEPTH
        ? spaced([own, indented(classBody(linker, target, inset(options), depth + 1), INDENT)])
        : own;
    // Names with nothing to say stand close together.
    if (lines.length > 0 && !(wasBrief && text.length === 1)) lines.push("");
    for (const line of text) lines.push(line);
    wasBrief = text.length === 1;
  }
  return lines;
}

/** The line above the description has already shown how the class is called. */
function isNoise(linker: Linker, { target }: Entry): boolean {
  return target.kind === "function" && target.isGenerated && documentationOf(linker, target) === undefined;
}

/** Inside another page, a class has its own members in full, and only the names of those that it inherits. */
function classBody(linker: Linker, cls: Class, options: TextOptions, depth: number): string[] {
  const { groups, inherited } = pageOf(linker, cls);
  const titled = (title: string, lines: string[]): string[] =>
    lines.length === 0 ? [] : [paint(printable(`${title}:`), "heading", options.colour), ...indented(lines, INDENT)];
  const listed = (members: readonly Member[]): string[] => {
    const names = members.filter(({ isPublic }) => isPublic).map(({ name }) => name);
    return names.length === 0 ? [] : inlineToText([names.join(", ")], inset(options));
  };
  return spaced([
    ...groups.map(({ title, entries }: Group) => titled(title, entriesToText(linker, entries, inset(options), depth))),
    ...inherited.map(({ origin, members }) =>
      titled(`Inherited from ${publicNameOf(linker, origin)}`, listed(members)),
    ),
  ]);
}
