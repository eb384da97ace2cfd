/** Many docstrings on a page each have a note `[1]`, so the labels of a docstring's notes are its own. */

import { identifier } from "../../../markup/doctree/names.ts";
import { descendantsOf, type Element } from "../../../markup/doctree/node.ts";
import type { DocumentState } from "../../../markup/doctree/state.ts";
import { hexDigest } from "../../../model/hex-digest.ts";

/** `parsed` holds what one docstring gave. With numpydoc, citations are its own too, and get numpydoc's ids. */
export function keepNotesApart(
  document: DocumentState,
  parsed: Element,
  fullName: string,
  usesNumpydoc: boolean,
): void {
  const nodes = descendantsOf(parsed);
  const isOwn = ({ tag, attributes }: Element): boolean =>
    tag === "footnote" ? attributes.auto === undefined : tag === "citation" && usesNumpydoc;
  for (const note of nodes.filter(isOwn)) {
    const [name] = note.attributes.names ?? [];
    const claim = name === undefined ? undefined : document.names.get(name);
    if (name === undefined || claim === undefined) continue;
    const ownName = `r${hexDigest("sha256", fullName).slice(0, 12)}-${name}`;
    document.names.delete(name);
    document.names.set(ownName, claim);
    note.attributes.names = [ownName];
    if (usesNumpydoc && !document.ids.has(identifier(ownName))) {
      // The id that it had is free again for the next element that needs one.
      for (const id of note.attributes.ids ?? []) document.ids.delete(id);
      document.idCounters.delete(document.host.idPrefix ?? "");
      note.attributes.ids = [identifier(ownName)];
      document.ids.add(identifier(ownName));
    }
    for (const { tag, attributes } of nodes)
      if (tag === `${note.tag}_reference` && attributes.refname === name) attributes.refname = ownName;
  }
}
