/** What is wrong with an object's own docstring. */
import { type Item, withoutStars } from "../markup/fields/interpret.ts";
import type { Block } from "../markup/tree.ts";
import { forEachInline } from "../markup/walk.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { nearestName } from "../model/nearest.ts";
import type { ApiObject } from "../model/objects.ts";
import { constructorOf } from "./constructors.ts";
import type { Linker } from "./linker.ts";
import { faultAt, type ParsedDocstring, parsedDocstringOf } from "./parsed-docstrings.ts";
import { resolveReference } from "./references.ts";

export function markupFaults(linker: Linker, object: ApiObject): Diagnostic[] {
  const parsed = parsedDocstringOf(linker, object);
  if (parsed === undefined) return [];
  return [
    ...parsed.errors.map(({ line, message, fatal }) =>
      faultAt(parsed, line, fatal ? `${message}; shown as plain text` : message, "bad-markup"),
    ),
    ...parsed.fields.errors.map(({ line, message, code }) => faultAt(parsed, line, message, code)),
    ...unknownParameters(linker, parsed),
  ];
}

function unknownParameters(linker: Linker, parsed: ParsedDocstring): Diagnostic[] {
  const { owner, fields, signatures } = parsed;
  if (fields.parameters.length === 0) return [];
  const routine = owner.kind === "class" ? constructorOf(linker, owner) : owner;
  if (routine?.kind !== "function") return [];
  const parameters = [routine.signature, ...routine.overloads, ...(signatures ?? [])].flatMap(
    (signature) => signature.parameters,
  );
  // With `*args` or `**kwargs`, any name may be a true one.
  if (parameters.some(({ kind }) => kind.startsWith("var-"))) return [];
  const known = parameters.flatMap(({ name }) => name.split(/[\s(),]+/));
  return fields.parameters.flatMap(({ names, line }) =>
    names
      .filter((name) => /^\w+$/.test(name) && !known.includes(withoutStars(name)))
      .map((name) => {
        const nearest = nearestName(name, known);
        const message = `${owner.simpleName} has no parameter '${name}'${nearest ? `. Did you mean '${nearest}'?` : ""}`;
        return faultAt(parsed, line, message, "unknown-parameter");
      }),
  );
}

/** Only explicit references count: backquotes around a word promise no link. */
export function unresolvedReferences(linker: Linker, object: ApiObject): { name: string; fault: Diagnostic }[] {
  const parsed = parsedDocstringOf(linker, object);
  if (parsed === undefined || parsed.markup === "plaintext") return [];
  const found: { name: string; fault: Diagnostic }[] = [];
  forEachInline(allBlocksOf(parsed), (node) => {
    if (
      typeof node === "string" ||
      node.tag !== "cross_reference" ||
      node.isGuess ||
      resolveReference(linker, object, node)
    )
      return;
    const fault = faultAt(parsed, node.line ?? 1, `cannot find '${node.target}'`, "unresolved-reference");
    found.push({ name: node.target, fault });
  });
  return found;
}

/** The body and the text of every field. */
export function allBlocksOf({ body, fields }: ParsedDocstring): Block[] {
  const results = [...fields.returns, ...fields.yields];
  const items: Item[] = [
    ...fields.parameters,
    ...fields.keywords,
    ...results,
    ...fields.receives,
    ...fields.raises,
    ...fields.warns,
    ...fields.variables,
  ];
  const bodies = [...items, ...fields.types.values(), ...fields.notes].flatMap((part) => part.body);
  return [...body, ...bodies, ...results.flatMap(({ type }) => type ?? []), ...(fields.summary ?? [])];
}
