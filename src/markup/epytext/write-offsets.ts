import { type Element, elementsOf } from "./nodes.ts";
import { isList, isNextIn } from "./structure.ts";

export const STEP = 2;

/** How far each block stands to the right of the prose around it, or to the left where it must. */
export function offsetsOf(blocks: readonly Element[]): number[] {
  const offsets = blocks.map(() => 0);
  let runEnd = blocks.length;
  for (let i = blocks.length - 1; i >= 0; i--) {
    const [block, next] = [blocks[i], blocks[i + 1]];
    if (block === undefined) continue;
    const nextOffset = offsets[i + 1] ?? 0;
    if (isList(block)) {
      const least = block.tag === "fieldlist" ? 0 : STEP;
      offsets[i] = next && isList(next) ? Math.max(least, nextOffset + (wouldTakeIn(block, next) ? 1 : 0)) : least;
      continue;
    }
    // These take in whatever is not indented less than the prose before them.
    if (block.tag === "literalblock" || (block.tag === "section" && !hasOwnIndent(block))) {
      const shift = nextOffset > 0 ? nextOffset + 1 : 0;
      for (let j = i + 1; j < runEnd; j++) offsets[j] = (offsets[j] ?? 0) - shift;
      const isLeftward = shift > 0 || block.tag === "section";
      if (isLeftward && blocks[runEnd]?.tag === "doctestblock") offsets[runEnd] = (offsets[runEnd - 1] ?? 0) - 1;
    }
    runEnd = i;
  }
  return offsets;
}

function hasOwnIndent(section: Element): boolean {
  return elementsOf(section).some(({ tag }) => tag === "para" || tag === "section");
}

/** Whether two lists in a row must be indented differently to stay two. */
function wouldTakeIn(list: Element, next: Element): boolean {
  if (list.tag === "fieldlist") return true;
  return (
    list.tag === next.tag && (list.tag === "ulist" || isNextIn(list, elementsOf(next)[0]?.attributes?.bullet ?? ""))
  );
}
