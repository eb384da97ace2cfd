/** sphinx-paramlinks: each documented parameter has an id, and `:paramref:` leads to it. */
import { childOf, childrenOf, descendantsOf, type Element, element, plainText } from "../../../markup/doctree/node.ts";
import type { DocumentState } from "../../../markup/doctree/state.ts";
import { lastPart, parentName } from "../../../model/objects.ts";
import type { SphinxExtension } from "../extension.ts";
import { linkTo, referenceRole } from "../links.ts";
import { describedObject } from "../python/references.ts";
import { addTarget, targetsOfType } from "../standard/targets.ts";

const PARAMETER_FIELD = /^(?:param|parameter|arg|argument|keyword|kwarg) (?:.* )?(\*{0,2}[\p{L}\p{N}_.]+)$/u;

/** A constructor's parameters are its class's. */
function nameOf(owner: string, parameter: string): string {
  return `${owner.replace(/\.__init__$/, "")}.params.${parameter}`;
}

export const parameterLinks: SphinxExtension = (project) => {
  const addIds = (document: DocumentState, object: Element, owner: string): void => {
    for (const field of childrenOf(object, "field_list").flatMap((list) => childrenOf(list))) {
      const [, parameter] =
        PARAMETER_FIELD.exec(plainText(childOf(field, "field_name")?.children ?? []).replaceAll("\\", "")) ?? [];
      const id = parameter === undefined ? undefined : nameOf(owner, parameter);
      if (id === undefined || document.ids.has(id)) continue;
      document.ids.add(id);
      const body = childOf(field, "field_body");
      const paragraph = childOf(body ?? field, "paragraph");
      (paragraph ?? body)?.children.unshift(element(paragraph ? "inline" : "target", [], { ids: [id] }));
      addTarget(project, { domain: "py", type: "parameter", name: id, to: project.here(id) });
    }
  };
  const paramref = referenceRole("paramlinks", "paramref", {
    read: (written) => ({
      target: written.replace(/^~/, ""),
      words: written.startsWith("~") ? lastPart(written) : written.replace(/^\./, ""),
    }),
    context: () => project.current.context,
  });
  return {
    roles: { paramref },
    transforms: [
      ({ document }) => {
        for (const node of descendantsOf(document.root))
          if (node.head?.domain === "py" && node.head.ids.length > 0) addIds(document, node, node.head.fullName);
      },
    ],
    domains: {
      paramlinks: {
        typesOf: () => [],
        resolve(reference) {
          if (reference.role !== "paramref") return undefined;
          const owner = describedObject(project, { ...reference, role: "obj", target: parentName(reference.target) });
          const parameter =
            owner && targetsOfType(project, "parameter").get(nameOf(owner.name, lastPart(reference.target)));
          return owner && linkTo((parameter ?? owner).to, reference.children);
        },
        fallback({ role, target, children }) {
          const name = nameOf(parentName(target), lastPart(target));
          if (role !== "paramref") return undefined;
          const query = { name, types: ["py:parameter"] };
          const row = project.inventories.find(query);
          return row ? linkTo(row.address, children) : project.inventories.mayHave(query) ? children : undefined;
        },
      },
    },
  };
};
