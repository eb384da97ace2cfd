/** A declaration as lines of code whose types are cross-references. */
import { type Inline, textOf } from "../../markup/tree.ts";
import type { Signature } from "../../model/outline.ts";
import { equalsSign, linkedCode, signatureLines, slotsOf } from "../pages/code.ts";
import type { Declaration } from "../pages/entry.ts";

const WIDTH = 78;
const MAX_DECORATOR = 120;

export function declarationLines(declaration: Declaration, name: string): Inline[][] {
  const { keyword, typeParameters, bases, signatures, type, value, decorators } = declaration;
  const head: Inline[] = [keyword && `${keyword} `, { tag: "strong", children: [name] }];
  const lines = decorators.map((text): Inline[] => [
    "@",
    ...linkedCode(text.length > MAX_DECORATOR ? `${text.slice(0, text.indexOf("(") + 1)}...)` : text, "value"),
  ]);
  const named = [...head, ...between("[", typeParameters, "]")];
  if (bases !== undefined) {
    lines.push([...named, ...between("(", bases.join(", ") || undefined, ")")]);
    for (const signature of signatures) lines.push(...call([name], signature));
  } else if (signatures.length > 0) {
    for (const signature of signatures) lines.push(...call(head, signature));
  } else {
    const typed = type !== undefined && textOf(type) !== "" ? [": ", ...type] : [];
    const given = value === undefined ? [] : [" = ", ...linkedCode(value, keyword === "type" ? "annotation" : "value")];
    return [...lines, ...atLineEnds([...named, ...typed], given)];
  }
  return lines;
}

function between(opening: string, code: string | undefined, closing: string): Inline[] {
  return code === undefined ? [] : [opening, ...linkedCode(code, "annotation"), closing];
}

function call(head: readonly Inline[], signature: Signature): Inline[][] {
  const slots = slotsOf(signature).map(({ label, annotation, default: given }): Inline[] => [
    label,
    ...between(": ", annotation, ""),
    ...(given === undefined ? [] : [equalsSign(annotation), ...linkedCode(given, "value")]),
  ]);
  const opening = [...head, ...between("[", signature.typeParameters, "]"), "("];
  const closing = [")", ...between(" -> ", signature.returns, "")];
  return signatureLines(textOf(head), signature, WIDTH).length > 1
    ? [opening, ...slots.map((slot) => ["    ", ...slot, ","]), closing]
    : [[...opening, ...slots.flatMap((slot, index) => (index === 0 ? slot : [", ", ...slot])), ...closing]];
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
