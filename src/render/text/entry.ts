/** One object as terminal text: its declaration, then its description. */
import type { Linker } from "../../link/linker.ts";
import { publicNameOf } from "../../link/public-names.ts";
import { textOf } from "../../markup/tree.ts";
import { signatureLines } from "../pages/code.ts";
import { descriptionOf } from "../pages/description.ts";
import { descriptionAsBlocks } from "../pages/description-blocks.ts";
import { declarationOf, type Entry } from "../pages/entry.ts";
import { blocksToText, type TextOptions } from "./document.ts";
import { indented } from "./layout.ts";
import { paint, printable } from "./style.ts";

export const INDENT = "    ";

export function inset(options: TextOptions): TextOptions {
  return { ...options, width: Math.max(options.width - INDENT.length, 24) };
}

/** Blocks of lines with an empty line between each two. */
export function spaced(blocks: readonly (readonly string[])[]): string[] {
  return blocks.filter((lines) => lines.length > 0).flatMap((lines, index) => (index === 0 ? lines : ["", ...lines]));
}

export function entryToText(linker: Linker, entry: Entry, options: TextOptions): string[] {
  const description = entry.isAlias
    ? []
    : blocksToText(descriptionAsBlocks(descriptionOf(linker, entry.target)), inset(options));
  return [...declarationToText(linker, entry, options), ...indented(description, INDENT)];
}

export function declarationToText(
  linker: Linker,
  { name, target, isAlias }: Entry,
  { width, colour }: TextOptions,
): string[] {
  const dim = (text: string): string => paint(printable(text), "dim", colour);
  const named = (line: string): string =>
    printable(line).replace(printable(name), (found) => paint(found, "name", colour));
  if (isAlias || target.kind === "module")
    return [named(`${name} = ${publicNameOf(linker, target).replace(/^builtins\./, "")}`)];
  if (target.kind === "external")
    return [
      named(name) + (target.name.endsWith(`.${name}`) ? dim(`  [from ${target.name.slice(0, -name.length - 1)}]`) : ""),
    ];

  const {
    keyword,
    typeParameters,
    bases = [],
    signatures,
    type,
    value,
    decorators,
    badges,
  } = declarationOf(linker, target);
  const generic = typeParameters === undefined ? name : `${name}[${typeParameters}]`;
  const prefixed = (prefix: string, [first = "", ...rest]: string[]): string[] => [
    prefix + named(first),
    ...rest.map(printable),
  ];
  const calls = (prefix: string): string[] =>
    signatures.flatMap((signature) => prefixed(prefix, signatureLines(name, signature, width - prefix.length)));
  let lines: string[];
  if (target.kind === "function") lines = calls(target.isAsync ? "async " : "");
  else if (target.kind === "class")
    lines = prefixed("class ", [generic + (bases.length > 0 ? `(${bases.join(", ")})` : "")]);
  else
    lines = prefixed(
      keyword && `${keyword} `,
      `${generic}${type ? `: ${textOf(type).replace(/\s+/g, " ")}` : ""}${value ? ` = ${value}` : ""}`.split("\n"),
    );
  const labels = badges.filter((badge) => badge !== "async");
  if (labels.length > 0) lines[lines.length - 1] += dim(`  [${labels.join(", ")}]`);
  const construction = target.kind === "class" ? indented(calls(""), INDENT) : [];
  return [
    ...decorators.map((text) => dim(`@${text.length > width ? `${text.slice(0, text.indexOf("(") + 1)}…)` : text}`)),
    ...lines,
    ...construction,
  ];
}
