/** `sphinx.ext.autosectionlabel`: every section's title is a label. */
import { childOf, childrenOf, type Element } from "../../../markup/doctree/node.ts";
import type { SphinxExtension } from "../extension.ts";
import { labelledIds, wordsIn } from "../standard/labels.ts";
import { addTarget } from "../standard/targets.ts";

export const autosectionlabel: SphinxExtension = (project) => {
  const { autosectionlabel_prefix_document: isPrefixed, autosectionlabel_maxdepth: deepest } = project.settings;
  const label = (parent: Element, depth: number): void => {
    for (const section of deepest && depth >= deepest ? [] : childrenOf(parent, "section")) {
      const [id = ""] = section.attributes.ids ?? [];
      const title = wordsIn(childOf(section, "title"));
      // The label is the title as it was typed, before its quotes were curled.
      const typed = section.attributes.names?.[0] ?? section.attributes.dupnames?.[0] ?? title;
      const name = (isPrefixed ? `${project.current.name}:${typed}` : typed).toLowerCase();
      if (!labelledIds(project).has(name)) labelledIds(project).set(name, id);
      const warningType = `autosectionlabel.${project.current.name}`;
      addTarget(project, { type: "label", name, title, to: project.here(id), line: section.line - 1, warningType });
      label(section, depth + 1);
    }
  };
  return { transforms: [({ document }) => label(document.root, 0)] };
};
