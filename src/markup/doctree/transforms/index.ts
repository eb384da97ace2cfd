import type { MarkupError } from "../../tree.ts";
import type { Dialect } from "../dialect.ts";
import { trimDoctestFlags } from "../highlighting.ts";
import type { DocumentState } from "../state.ts";
import { resolveNotes } from "./notes.ts";
import { resolveReferences } from "./references.ts";
import { numberSections, writeContents } from "./sections.ts";
import { expandSubstitutions } from "./substitutions.ts";
import { indexByTag, type Transform } from "./transform.ts";

export const STANDARD_TRANSFORMS: readonly Transform[] = [
  resolveNotes,
  resolveReferences,
  numberSections,
  writeContents,
];

/** Resolves, in place, all that refers to another part of the document. */
export function applyTransforms(document: DocumentState, dialect: Dialect): MarkupError[] {
  const errors: MarkupError[] = [];
  const report = (line: number, message: string) => void errors.push({ message, line, fatal: false });
  const { isConfigurable } = dialect;
  const reportMissing = isConfigurable ? () => {} : report;
  const context = { document, isConfigurable, report, reportMissing, found: indexByTag(document.root) };
  if (context.found.has("substitution_reference")) {
    expandSubstitutions(context);
    context.found = indexByTag(document.root);
  }
  const { transforms = context.found.size > 0 ? STANDARD_TRANSFORMS : [] } = dialect;
  for (const transform of transforms) transform(context);
  if (document.host.trimsDoctestFlags) trimDoctestFlags(document.root);
  return errors;
}
