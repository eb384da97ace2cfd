/** HTML's blocks that share their lines with Markdown, as in `<figure markdown>![](a.png)</figure>`. */
import { type Child, type Element, element, isElement, plainText } from "../doctree/node.ts";
import { BLOCK_TAG } from "./rules/dialect/html.ts";

export function isBlockTag(node: Child): node is Element & { tag: "html_source" | "raw" } {
  return (isElement(node, "html_source") || isElement(node, "raw")) && BLOCK_TAG.test(plainText(node.children));
}

/** The tags as blocks, with a paragraph for each run of inline nodes between them. */
export function withBlockTagsLifted(nodes: readonly Child[], line: number): Element[] {
  const blocks: Element[] = [];
  let run: Element | undefined;
  for (const node of nodes) {
    if (isBlockTag(node)) {
      blocks.push(node);
      run = undefined;
    } else if (run !== undefined) run.children.push(node);
    else if (typeof node !== "string" || node.trim() !== "") {
      run = element("paragraph", [typeof node === "string" ? node.trimStart() : node], {}, line);
      blocks.push(run);
    }
  }
  return blocks;
}
