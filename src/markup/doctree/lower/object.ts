import type { Block, Field } from "../../tree.ts";
import type { Element } from "../node.ts";
import { type Lowering, lowerBlocks } from "./blocks.ts";

/** Only in these domains do field lists describe parameters and results. */
const HAS_INFO_FIELDS = /^(?:py|js|c|cpp)$/;

export function lowerObject({ head, children }: Element, { errors }: Lowering): Block[] {
  if (head === undefined) return lowerBlocks(children, { errors });
  const fields: Field[] = [];
  const blocks = lowerBlocks(
    children,
    head.hasInfoFields || HAS_INFO_FIELDS.test(head.domain) ? { errors, fields } : { errors },
  );
  let split = blocks.findIndex((block) => block.tag === "object");
  if (split < 0) split = blocks.length;
  // A label or rubric belongs to the object that it stands above.
  else while (blocks[split - 1]?.tag === "anchor" || blocks[split - 1]?.tag === "rubric") split--;
  return [{ ...head, body: blocks.slice(0, split), fields, children: blocks.slice(split) }];
}
