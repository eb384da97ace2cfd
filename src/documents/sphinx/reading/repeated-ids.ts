/** Raw HTML may bring an id that the page has already. */
import type { Block } from "../../../markup/tree.ts";
import { forEachBlock, type Mapper, mapChildren, replaceInlines } from "../../../markup/walk.ts";

/** Sections, notes and objects keep theirs. Of bare anchors, the first stays. */
export function withoutRepeatedIds(body: Block[]): Block[] {
  const taken = new Set<string | undefined>();
  forEachBlock(body, (block) => {
    if (block.tag === "object") for (const id of block.ids) taken.add(id);
    else if (block.tag === "section" || block.tag === "footnote") taken.add(block.id);
  });
  const claims = (id: string): boolean => {
    const isFree = !taken.has(id);
    taken.add(id);
    return isFree;
  };
  const mapper: Mapper = {
    blocks: (blocks) =>
      blocks.filter((block) => block.tag !== "anchor" || claims(block.id)).map((block) => mapChildren(block, mapper)),
    inlines: (content) => content,
  };
  const blocks = mapper.blocks(body);
  replaceInlines(blocks, (node) => (node.tag === "target" && !claims(node.id) ? node.children : node));
  return blocks;
}
