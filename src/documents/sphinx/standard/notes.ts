/** Citations, which any document may refer to, and the ids by which a note's references can be linked to. */
import { newId } from "../../../markup/doctree/names.ts";
import { childOf, element } from "../../../markup/doctree/node.ts";
import { all, type Transform } from "../../../markup/doctree/transforms/transform.ts";
import { pendingReference } from "../links.ts";
import type { SphinxProject } from "../project.ts";
import { wordsIn } from "./labels.ts";
import { addTarget } from "./targets.ts";

export function linkNotes(project: SphinxProject): Transform {
  return (context) => {
    for (const citation of all(context, "citation")) {
      const name = wordsIn(childOf(citation, "label")).toLowerCase();
      addTarget(project, {
        type: "citation",
        name,
        to: project.here(citation.attributes.ids?.[0]),
        line: citation.line,
      });
    }
    for (const node of [...all(context, "footnote_reference"), ...all(context, "citation_reference")]) {
      const { refid, refname = "", ids = [newId(context.document, node.tag)] } = node.attributes;
      const isElsewhere = refid === undefined && node.tag === "citation_reference";
      const details = { refdomain: "std", reftype: "citation", reftarget: refname, refwarn: true };
      const link = isElsewhere ? pendingReference([`[${node.source}]`], details, node.line) : { ...node };
      if (refid === undefined && !isElsewhere) context.report(node.line, `no single note is labelled '${node.source}'`);
      Object.assign(node, element("inline", [link], { ids }));
    }
  };
}
