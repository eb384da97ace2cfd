/** A declaration as lines of code whose types are cross-references. */
import { type Inline, textOf } from "../../markup/tree.ts";
import type { Signature } from "../../model/outline.ts";
import { equalsSign, linkedCode, signatureLines, slotsOf } from "../../pages/code.ts";
import type { Declaration } from "../../pages/entry.ts";

const WIDTH = 78;
const MAX_OVERLOADS = 3;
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
    lines.push(...calls([name], signatures));
  } else if (signatures.length > 0) {
    lines.push(...calls(head, signatures));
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

/** Stubs can have dozens of overloads, which would bury the description under pages of types. */
function calls(head: readonly Inline[], signatures: readonly Signature[]): Inline[][] {
  const shown = signatures.length > MAX_OVERLOADS + 1 ? signatures.slice(0, MAX_OVERLOADS) : signatures;
  const lines = shown.flatMap((signature) => call(head, signature, shown.length > 1));
  return shown === signatures ? lines : [...lines, [`# and ${signatures.length - shown.length} more overloads`]];
}

function call(head: readonly Inline[], signature: Signature, isPacked: boolean): Inline[][] {
  const slots = slotsOf(signature).map(({ label, annotation, default: given }): Inline[] => [
    label,
    ...between(": ", annotation, ""),
    ...(given === undefined ? [] : [equalsSign(annotation), ...linkedCode(given, "value")]),
  ]);
  const opening = [...head, ...between("[", signature.typeParameters, "]"), "("];
  const closing = [")", ...between(" -> ", signature.returns, "")];
  if (signatureLines(textOf(head), signature, WIDTH).length === 1)
    return [[...opening, ...slots.flatMap((slot, index) => (index === 0 ? slot : [", ", ...slot])), ...closing]];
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
