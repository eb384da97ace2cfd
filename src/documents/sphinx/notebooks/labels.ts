/** With nbsphinx, every document, section and described object has a label such as `/api.rst#usage`. */
import { textOf } from "../../../markup/tree.ts";
import { forEachBlock } from "../../../markup/walk.ts";
import type { SphinxProject } from "../project.ts";

export function addPathLabels({ documents, namedTargets }: SphinxProject): void {
  for (const { path, title, titleId, body } of documents.values()) {
    const add = (id: string | undefined, label: string): void => {
      const name = `/${path}${id === undefined ? "" : `#${id}`}`.toLowerCase();
      namedTargets.push({
        name,
        domain: "std",
        type: "label",
        priority: -1,
        label,
        to: { kind: "document", path, id },
      });
    };
    if (titleId !== undefined) for (const id of [undefined, titleId]) add(id, title);
    forEachBlock(body, (block) => {
      if (block.tag === "section" && block.id !== undefined) add(block.id, textOf(block.title));
      if (block.tag === "object" && block.signatures.length > 0 && block.ids[0]) add(block.ids[0], block.ids[0]);
    });
  }
}
