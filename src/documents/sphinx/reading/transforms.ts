/** What Sphinx does to each parsed document, before its extensions see it. */

import { fileNamed, PICTURE_TYPES } from "../../../includes/files.ts";
import { newId } from "../../../markup/doctree/names.ts";
import { childOf, childrenOf, descendantsOf } from "../../../markup/doctree/node.ts";
import type { DocumentState } from "../../../markup/doctree/state.ts";
import { resolveNotes } from "../../../markup/doctree/transforms/notes.ts";
import { resolveReferences } from "../../../markup/doctree/transforms/references.ts";
import { contentsWriter, sectionNumberer } from "../../../markup/doctree/transforms/sections.ts";
import type { Transform } from "../../../markup/doctree/transforms/transform.ts";
import { isFile } from "../../../storage/disk.ts";
import type { SphinxProject } from "../project.ts";
import { giveFigureIds, wordsIn } from "../standard/labels.ts";
import { smartQuotes } from "./smart-quotes.ts";

const ABOVE_FIELDS = /^(?:comment|target|substitution_definition|system_message|meta|raw)$/;

/** A list of fields at the very top, such as `:orphan:`, is about the document and no part of it. */
function takeFileWideFields({ current }: SphinxProject, { root }: DocumentState): void {
  const list = childrenOf(root).find(({ tag }) => !ABOVE_FIELDS.test(tag));
  if (list?.tag !== "field_list") return;
  for (const field of childrenOf(list))
    current.fields[wordsIn(childOf(field, "field_name"))] = wordsIn(childOf(field, "field_body"));
  root.children = root.children.filter((child) => child !== list);
}

/** Of all that `meta` may say, a page shows only its description. */
function takeDescription({ current }: SphinxProject, { front }: DocumentState): void {
  const meta = front.meta.find(({ attributes }) => attributes.name === "description");
  if (meta !== undefined) current.fields.description = meta.attributes.content;
}

/** All of conf.py is known here, so a name with no definition is a fault. */
const resolveLinks: Transform = (context) => {
  resolveReferences({ ...context, reportMissing: context.report });
  for (const { node } of context.found.get("substitution_reference") ?? [])
    context.report(node.line, `the substitution '${node.attributes.refname}' is not defined`);
};

/** Each link in a table of contents has an id, to which Sphinx's headings lead back. */
const giveContentsIds: Transform = ({ document, found }) => {
  for (const { node, parent } of found.get("pending") ?? []) {
    if (node.pending?.kind !== "contents") continue;
    for (const { tag, children } of descendantsOf(parent))
      if (tag === "paragraph")
        children.unshift({ tag: "inline", attributes: { ids: [newId(document, tag)] }, children: [], line: 0 });
  }
};

/** `logo.*` is whichever kind of that picture there is. */
function choosePictures({ current, access }: SphinxProject, { root }: DocumentState): void {
  const from = current.sources[0]?.file ?? "";
  for (const { tag, attributes } of descendantsOf(root)) {
    if (tag !== "image" || !String(attributes.uri).endsWith(".*")) continue;
    const candidates = [".svg", ...PICTURE_TYPES.keys()].map((suffix) => String(attributes.uri).slice(0, -2) + suffix);
    attributes.uri = candidates.find((uri) => isFile(fileNamed(uri, from, access.folder))) ?? attributes.uri;
  }
}

export function coreTransforms(project: SphinxProject): Transform[] {
  return [
    ({ document }) => takeFileWideFields(project, document),
    ({ document }) => choosePictures(project, document),
    ({ document }) => takeDescription(project, document),
    giveFigureIds,
    resolveNotes,
    resolveLinks,
    sectionNumberer((root) => root),
    contentsWriter((root) => root),
    giveContentsIds,
    smartQuotes(project),
  ];
}
