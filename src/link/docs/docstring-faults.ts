/** What is wrong with an object's own docstring. */

import type { Fields } from "../../markup/fields/interpret.ts";
import { withoutStars } from "../../markup/fields/interpret.ts";
import type { Block, CrossReference } from "../../markup/tree.ts";
import { inlinesTagged } from "../../markup/walk.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { append, gathered, sortedBy } from "../../model/lists.ts";
import { misspelledName, SpellingIndex } from "../../model/nearest.ts";
import { type ApiObject, lastPart, type Module, parentName } from "../../model/objects.ts";
import type { Signature } from "../../model/outline.ts";
import { constructorOf } from "../classes/constructors.ts";
import { objectsIn } from "../classes/hierarchy.ts";
import { projectModules } from "../names/project-modules.ts";
import { publicNameOf } from "../names/public-names.ts";
import type { Linker } from "../query/linker.ts";
import { resolveReference, rivalsFor, targetOfReference } from "../references/references.ts";
import { faultAt, NO_FIELDS, type ParsedDocstring, parsedDocstringOf } from "./parsed-docstrings.ts";

/** A fault, with the name in the docstring that it is about. */
export interface NamedFault {
  name: string;
  fault: Diagnostic;
}

const MAX_RIVALS = 3;

/** `externalNames` are those that other sites document. */
export function reportDocstringFaults(
  linker: Linker,
  externalNames?: ReadonlyMap<string, string>,
  modules: readonly Module[] = projectModules(linker),
): void {
  for (const object of gathered(modules, (module) => objectsIn(linker, module))) {
    if (parsedDocstringOf(linker, object) === undefined) continue;
    const faults = markupFaults(linker, object);
    for (const { name, fault } of unresolvedReferences(linker, object))
      if (!externalNames?.has(name)) faults.push(fault);
    for (const fault of sortedBy(faults, ({ line }) => line)) linker.host.report(fault);
  }
}

export function markupFaults(linker: Linker, object: ApiObject): Diagnostic[] {
  const parsed = parsedDocstringOf(linker, object);
  if (parsed === undefined || (parsed.errors.length === 0 && parsed.fields === NO_FIELDS)) return [];
  return [...syntaxFaults(parsed), ...unknownParameters(linker, parsed).map(({ fault }) => fault)];
}

/** Once a parser has lost its way, what else it finds mostly echoes the first fault. */
export function syntaxFaults(parsed: ParsedDocstring): Diagnostic[] {
  if (parsed.errors.length + parsed.fields.errors.length === 0) return [];
  const fatal = parsed.errors.find((error) => error.fatal);
  if (fatal !== undefined) return [faultAt(parsed, fatal.line, `${fatal.message}; shown as plain text`, "bad-markup")];
  return [
    ...parsed.errors.map(({ line, message }) => faultAt(parsed, line, message, "bad-markup")),
    ...parsed.fields.errors.map(({ line, message, code }) => faultAt(parsed, line, message, code)),
  ];
}

export function unknownParameters(linker: Linker, parsed: ParsedDocstring): NamedFault[] {
  const { owner, fields, signatures } = parsed;
  if (fields.parameters.length + fields.keywords.length + fields.types.size === 0) return [];
  const routine = owner.kind === "class" ? constructorOf(linker, owner) : owner;
  if (routine?.kind !== "function" || namesOnlyParameters(fields, routine.signature)) return [];
  const parameters = gathered(
    [routine.signature, ...routine.overloads, ...(signatures ?? [])],
    (signature) => signature.parameters,
  );
  // With `*args` or `**kwargs`, any name may be a true one.
  if (parameters.some(({ kind }) => kind.startsWith("var-"))) return [];
  const known = gathered(parameters, ({ name }) => (name.startsWith("(") ? name.split(/[\s(),]+/) : [name]));
  const lines = new Map<string, number>();
  // `a1, a2, ...` stands for the items of one parameter.
  for (const { names, line } of [...fields.parameters, ...fields.keywords])
    for (const name of names.includes("...") ? [] : names)
      if (!lines.has(withoutStars(name))) lines.set(withoutStars(name), line);
  // In a class, a type may be an attribute's.
  for (const [name, { line }] of owner.kind === "function" ? fields.types : []) {
    const isOther = [...fields.parameters, ...fields.variables, ...fields.receives].some(({ names }) =>
      names.includes(name),
    );
    if (!isOther && !lines.has(name)) lines.set(name, line);
  }
  const knownNames = new Set(known);
  const indexes = [known.filter((name) => !lines.has(name)), known].map((names) => new SpellingIndex(names));
  return [...lines]
    .filter(([name]) => !knownNames.has(name) && /^[\p{L}\p{N}_]+$/u.test(name))
    .map(([name, line]) => {
      const nearest = indexes.map((index) => misspelledName(name, index.closestTo(name, 2))).find(Boolean);
      const message = `${owner.simpleName} has no parameter '${name}'${nearest ? `. Did you mean '${nearest}'?` : ""}`;
      return { name, fault: faultAt(parsed, line, message, "unknown-parameter") };
    });
}

/** As nearly all docstrings do, which spares looking closer. */
function namesOnlyParameters({ parameters, keywords, types }: Fields, signature: Signature): boolean {
  const isKnown = (name: string): boolean => signature.parameters.some((parameter) => parameter.name === name);
  for (const name of types.keys()) if (!isKnown(name)) return false;
  return keywords.length === 0 && parameters.every(({ names }) => names.every(isKnown));
}

/** Only explicit references count: backquotes around a word promise no link, nor does an ordinary comment. */
export function unresolvedReferences(linker: Linker, object: ApiObject): NamedFault[] {
  const parsed = parsedDocstringOf(linker, object);
  if (parsed === undefined || parsed.markup === "plaintext" || parsed.docstring.source === "comment") return [];
  const found: NamedFault[] = [];
  for (const node of inlinesTagged(allBlocksOf(parsed), "cross_reference")) {
    if (node.isGuess || targetOfReference(linker, object, node) !== undefined) continue;
    if (!isGivenByPython(linker, object, node.target))
      found.push({ name: node.target, fault: referenceFault(linker, parsed, node) });
  }
  return found;
}

const STANDARD_ATTRIBUTE =
  /^__(?:doc|name|qualname|module|dict|class|bases|mro|slots|annotations|all|file|path|package|spec|loader|wrapped|code|defaults|func|self|cause|context|traceback)__$/;

/** Attributes such as `__doc__` exist, although no page shows them. */
function isGivenByPython(linker: Linker, from: ApiObject, name: string): boolean {
  const owner = parentName(name);
  return (
    STANDARD_ATTRIBUTE.test(lastPart(name)) &&
    (owner === "" || resolveReference(linker, from, { target: owner }) !== undefined)
  );
}

function referenceFault(linker: Linker, parsed: ParsedDocstring, reference: CrossReference): Diagnostic {
  const { target, line = 1 } = reference;
  const rivals = rivalsFor(linker, parsed.owner, reference).map((rival) => publicNameOf(linker, rival));
  if (rivals.length === 0) return faultAt(parsed, line, `cannot find '${target}'`, "unresolved-reference");
  const shown = rivals.sort().slice(0, MAX_RIVALS);
  const last = rivals.length > MAX_RIVALS ? `${rivals.length - MAX_RIVALS} more` : shown.pop();
  return faultAt(parsed, line, `'${target}' could be ${shown.join(", ")} or ${last}`, "ambiguous-reference");
}

/** The body and the text of every field. */
export function allBlocksOf({ body, fields }: Pick<ParsedDocstring, "body" | "fields">): readonly Block[] {
  if (fields === NO_FIELDS) return body;
  const { parameters, keywords, returns, yields, receives, raises, warns, variables, types, notes, summary } = fields;
  const blocks = body.slice();
  for (const items of [parameters, keywords, returns, yields, receives, raises, warns, variables])
    for (const item of items) append(blocks, item.body);
  for (const type of types.values()) append(blocks, type.body);
  for (const note of notes) append(blocks, note.body);
  for (const results of [returns, yields]) for (const { type } of results) append(blocks, type);
  return append(blocks, summary);
}
