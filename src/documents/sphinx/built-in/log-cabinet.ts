/** sphinxcontrib-log-cabinet: notes about earlier versions are folded away. */
import { type Child, descendantsOf, type Element, element, isElement } from "../../../markup/doctree/node.ts";
import type { SphinxExtension } from "../extension.ts";

/** Only the major and minor numbers count. */
function isEarlier(version: string, current: string): boolean {
  const minor = (text: string): string => text.split(".", 2).join(".");
  return minor(version).localeCompare(minor(current), "en", { numeric: true }) < 0;
}

export const logCabinet: SphinxExtension = ({ settings, configuration }) => {
  const isFolded = (child: Child): child is Element =>
    isElement(child, "versionmodified") &&
    !String(child.attributes.type).endsWith("deprecated") &&
    (configuration.raw.log_cabinet_collapse_all === true ||
      isEarlier(String(child.attributes.version), settings.version));
  const withFolds = (children: readonly Child[]): Child[] => {
    const result: Child[] = [];
    let fold: Element | undefined;
    for (const child of children) {
      if (!isFolded(child)) fold = undefined;
      else if (fold === undefined) {
        fold = element("container", [element("title", ["Changelog"])], { role: "fold" });
        result.push(fold);
      }
      (fold?.children ?? result).push(child);
    }
    return result;
  };
  return {
    transforms: [
      ({ document }) => {
        for (const node of descendantsOf(document.root))
          if (node.children.some(isFolded)) node.children = withFolds(node.children);
      },
    ],
  };
};
