/** A declaration as lines of code whose types are cross-references. */

import type { ObjectBlock } from "../../markup/object-block.ts";
import { type Inline, textOf } from "../../markup/tree.ts";
import type { Call, Code, Declaration } from "../../pages/data/entry.ts";
import { needsSeveralLines, slotAsCode } from "../../pages/data/entry.ts";

const WIDTH = 78;

export function declarationLines(declaration: Declaration, name: string, prefix = ""): Inline[][] {
  const { keyword, typeParameters, bases, calls: signatures, type, value, suffix = [], decorators } = declaration;
  const head: Inline[] = [keyword && `${keyword} `, prefix, { tag: "strong", children: [name] }];
  const lines = decorators.map((decorator): Inline[] => ["@", ...decorator]);
  const named = [...head, ...between("[", typeParameters, "]")];
  if (bases !== undefined) {
    const classLine = bases.length === 0 ? named : [...named, "(", ...withCommas(bases), ")"];
    return [...lines, classLine, ...calls([name], declaration)];
  }
  if (signatures.length > 0) {
    const written = calls(head, declaration);
    written.at(-1)?.push(...suffix);
    return [...lines, ...written];
  }
  return [...lines, ...atLineEnds([...named, ...suffix, ...between(": ", type, "")], between(" = ", value, ""))];
}

function between(opening: string, code: Code | undefined, closing: string): Inline[] {
  return code === undefined ? [] : [opening, ...code, closing];
}

function withCommas(items: readonly Code[]): Inline[] {
  return items.flatMap((item, index) => (index === 0 ? item : [", ", ...item]));
}

function calls(head: readonly Inline[], { calls: signatures, foldedOverloads }: Declaration): Inline[][] {
  const lines = signatures.flatMap((signature) => call(head, signature, signatures.length > 1));
  return foldedOverloads ? [...lines, [`# ${foldedOverloads.label}`]] : lines;
}

function call(head: readonly Inline[], signature: Call, isPacked: boolean): Inline[][] {
  const slots = signature.slots.map(slotAsCode);
  const opening = [...head, ...between("[", signature.typeParameters, "]"), "("];
  const closing = [")", ...between(" -> ", signature.returns, "")];
  if (!needsSeveralLines(signature, WIDTH - textOf(head).length))
    return [[...opening, ...withCommas(slots), ...closing]];
  const lines: Inline[][] = [];
  for (const slot of slots) {
    const last = lines.at(-1);
    if (isPacked && last && textOf([...last, ...slot]).length < WIDTH - 1) last.push(" ", ...slot, ",");
    else lines.push(["    ", ...slot, ","]);
  }
  return [opening, ...lines, closing];
}

/** A value keeps the lines that it was written on. */
function atLineEnds(opening: Inline[], value: readonly Inline[]): Inline[][] {
  const lines = [opening];
  for (const node of value) {
    const [first, ...more] = typeof node === "string" ? node.split("\n") : [node];
    lines.at(-1)?.push(first ?? "");
    for (const line of more) lines.push([line]);
  }
  return lines;
}

/** The lines that introduce an object that a document places. */
export function placedLines({ entry, signatures }: ObjectBlock): Inline[][] {
  if (entry === undefined) return signatures.map(({ prefix = "", name, suffix = [] }) => [prefix, name, ...suffix]);
  const all = [entry, ...(entry.otherDeclarations ?? [])];
  return all.flatMap(({ declaration, name, prefix }) => declarationLines(declaration, name, prefix));
}
