/** An object's own docstring, read in its markup. */

import { markupOfComment } from "../../markup/detect/index.ts";
import { emptyFields, type Fields, interpretFields } from "../../markup/fields/interpret.ts";
import type { NoteKind } from "../../markup/fields/notes.ts";
import { parseIncluding } from "../../markup/including.ts";
import { hasKeptLines, withoutKeptLines } from "../../markup/kept-lines.ts";
import { markupNamed, parseAs } from "../../markup/registry.ts";
import { meaningOf } from "../../markup/sections/headings.ts";
import { looksLikeType } from "../../markup/sections/names.ts";
import type { Block, MarkupError } from "../../markup/tree.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { checkMemory } from "../../model/memory.ts";
import { type ApiObject, firstPart, moduleOf } from "../../model/objects.ts";
import type { Docstring, Signature } from "../../model/outline.ts";
import { readsAsProse, signatureLines } from "../../python/signature-line.ts";
import { packageOf } from "../names/modules.ts";
import type { Linker } from "../query/linker.ts";
import { memo } from "../query/memo.ts";
import { unrecorded } from "../query/reads.ts";
import { ownDocstring } from "./doc-assignments.ts";
import { markupFor, packageEvidence } from "./markup-choice.ts";

export interface ParsedDocstring {
  /** The object at which it was written. Its names are resolved from there. */
  owner: ApiObject;
  docstring: Docstring;
  markup: string;
  body: Block[];
  fields: Fields;
  /** The signatures with which it opens; they are not part of the body. */
  signatures: Signature[] | undefined;
  errors: readonly MarkupError[];
  /** Lets it serve as its owner's `Documentation` without a copy. */
  via: "own";
}

const TREE_BYTES_PER_CHARACTER = 20;
const NO_ERRORS: readonly MarkupError[] = [];

/** Shared, so never to be changed. */
export const NO_FIELDS = emptyFields();

export const parsedDocstringOf = memo((linker: Linker, object: ApiObject): ParsedDocstring | undefined => {
  const docstring = ownDocstring(linker, object);
  return docstring === undefined || !/\S/.test(docstring.text)
    ? undefined
    : parseDocstringOf(linker, object, docstring);
});

/** What a docstring's fields say about which members there are, which are public, and which fields exist. */
export interface Declarations extends Pick<Fields, "undocumented" | "newKinds" | "isPublic"> {
  /** `line` is that in the source file. */
  variables: { names: string[]; isOnInstance: boolean; hasText: boolean; line: number }[];
}

/** A docstring that lacks `keyword` is not parsed, and declares nothing. */
export function declarationsOf(linker: Linker, object: ApiObject, keyword?: RegExp): Declarations | undefined {
  if (keyword !== undefined && !keyword.test(ownDocstring(linker, object)?.text ?? "")) return undefined;
  const parsed = parsedDocstringOf(linker, object);
  if (parsed === undefined || parsed.fields === NO_FIELDS) return undefined;
  const { undocumented, newKinds, isPublic } = parsed.fields;
  const variables = parsed.fields.variables.map(({ names, scope, body, line }) => ({
    names,
    isOnInstance: scope === "instance",
    hasText: body.length > 0,
    // The variable's own line records its reading.
    line: unrecorded(() => parsed.docstring.line) + line - 1,
  }));
  return { variables, undocumented, newKinds, isPublic };
}

export function parseDocstringOf(linker: Linker, owner: ApiObject, docstring: Docstring): ParsedDocstring {
  checkMemory(TREE_BYTES_PER_CHARACTER * docstring.text.length);
  const written = writtenSignatures(owner, docstring);
  const declared = declaredTypeOf(owner, docstring);
  const skipped = written?.lines ?? Number(declared !== undefined);
  // Blank lines take the signature's place, so that line numbers stay true.
  const text = skipped > 0 ? docstring.text.split("\n").fill("", 0, skipped).join("\n") : docstring.text;
  const markup =
    givenMarkup(linker, owner, docstring) ??
    markupFor(linker, moduleOf(owner), hasKeptLines(text) ? withoutKeptLines(text).rest : text);
  const leading = declared === undefined ? leadingTypeOf(linker, owner, docstring, markup) : undefined;
  const type = declared ?? leading;
  const prose =
    markup === "plaintext" && skipped > 0 ? text.replace(/^\n+/, "") : text.slice(leading ? leading.length + 2 : 0);
  const readFile = prose.includes("include::")
    ? linker.host.includeReader?.(moduleOf(owner).location, prose)
    : undefined;
  const { body, fields, errors } = readFile ? parseIncluding(prose, markup, readFile) : parseAs(prose, markup);
  if (type) fields.push({ tag: "type", body: [{ tag: "paragraph", children: [type] }], line: 1 });
  const interpreted =
    fields.length === 0 ? NO_FIELDS : interpretFields(fields, owner.kind, () => customNoteKinds(linker, owner));
  return {
    owner,
    docstring,
    markup,
    body,
    fields: interpreted,
    signatures: written?.signatures,
    errors: errors.length === 0 ? NO_ERRORS : errors,
    via: "own",
  };
}

/** Cython opens the docstring of an attribute with a line such as `size: 'int64_t'`. */
function declaredTypeOf(owner: ApiObject, { text, origin }: Docstring): string | undefined {
  if (origin !== "interpreter" || (owner.kind !== "property" && owner.kind !== "variable")) return undefined;
  const [, name, type = ""] = /^(?:\w+\.)?(\w+): (.+)/.exec(text) ?? [];
  return name === owner.simpleName && !readsAsProse(type) ? type.replace(/^'(.*)'$/, "$1") : undefined;
}

/** In Google style, the docstring of a property or variable may open as `float: The total.` */
function leadingTypeOf(
  linker: Linker,
  owner: ApiObject,
  { text, source }: Docstring,
  markup: string,
): string | undefined {
  if ((owner.kind !== "property" && owner.kind !== "variable") || source === "comment") return undefined;
  const type = /^([A-Za-z_][^\n:`]{0,100}): (?=\S)/.exec(text)?.[1];
  if (type === undefined || !looksLikeType(type) || meaningOf(type) !== undefined || /^[A-Z]+$/.test(type))
    return undefined;
  const isGoogle = markup.startsWith("google") || packageEvidence(linker, firstPart(owner.module.name)).google > 0;
  return isGoogle ? type : undefined;
}

function givenMarkup(linker: Linker, owner: ApiObject, { source, markup, text }: Docstring): string | undefined {
  if (source === "comment") return markupOfComment(text);
  const known = markup === undefined ? undefined : markupNamed(markup);
  if (markup === undefined || known !== undefined) return known;
  const message = `__inspect__ names the unknown markup '${markup}'; read as plain text`;
  linker.host.report({ file: owner.file ?? owner.name, line: 0, message, code: "unknown-markup" });
  return "plaintext";
}

function writtenSignatures(owner: ApiObject, { text, origin }: Docstring): ReturnType<typeof signatureLines> {
  const isCompiledClass = owner.kind === "class" && owner.origin === "interpreter" && origin === "interpreter";
  // Cython gives a property the line of its getter.
  const isCompiledProperty = owner.kind === "property" && origin === "interpreter";
  const written =
    text.includes("(") && (isCompiledClass || isCompiledProperty || takesWrittenSignature(owner))
      ? signatureLines(text, owner.simpleName)
      : undefined;
  if (!written?.signatures.some(isDescriptionToo)) return written;
  return { signatures: written.signatures.map(({ parameters }) => ({ parameters })), lines: 0 };
}

/** A line such as `D.pop(k) -> v, remove the key and return its value` is also prose, so it stays in the body. */
function isDescriptionToo({ returns = "" }: Signature): boolean {
  return readsAsProse(returns);
}

/** For summaries: the body without an opening signature, which stays there when the code has a better one. */
export function bodyAfterSignatures({
  owner,
  docstring,
  markup,
  body,
  signatures,
}: Omit<ParsedDocstring, "via">): Block[] {
  const { text, source } = docstring;
  if (signatures !== undefined || source === "field" || owner.kind === "module") return body;
  const written = signatureLines(text, owner.simpleName);
  if (written?.signatures.some(isDescriptionToo)) return body;
  const lines = written?.lines ?? Number(owner.kind === "property" && text.startsWith(`${owner.simpleName} -> `));
  const rest = lines === 0 ? [] : parseAs(text.split("\n").slice(lines).join("\n"), markup).body;
  return rest.length > 0 || (written !== undefined && docstring.origin === "interpreter") ? rest : body;
}

/** An annotated signature says more than one in a docstring, and is less likely to be out of date. */
function takesWrittenSignature(object: ApiObject): boolean {
  if (object.kind !== "function" || object.overloads.length > 0) return false;
  if (object.origin === "interpreter" && object.line === 0) return true;
  const { parameters, returns } = object.signature;
  return returns === undefined && parameters.every(({ annotation }) => annotation === undefined);
}

/** The fields that the modules and classes around an object have defined. */
export function customNoteKinds(linker: Linker, object: ApiObject): NoteKind[] {
  const outer = object.kind === "module" ? packageOf(linker, object) : object.parent;
  if (outer === undefined) return [];
  return [...(declarationsOf(linker, outer, /(?:new|def)field/i)?.newKinds ?? []), ...customNoteKinds(linker, outer)];
}

/** A fault on a line of a docstring, placed in its source file. */
export function faultAt(
  { owner, docstring }: Pick<ParsedDocstring, "owner" | "docstring">,
  line: number,
  message: string,
  code: string,
): Diagnostic {
  const offset = docstring.source === "assignment" ? 0 : Math.max(0, line - 1);
  return { file: owner.file ?? owner.name, line: docstring.line === 0 ? 0 : docstring.line + offset, message, code };
}
