import type { Block, Field } from "../../tree.ts";
import { type Element, isElement } from "../node.ts";
import { type Lowering, lowerBlocks } from "./blocks.ts";

/** Only in these domains do field lists describe parameters and results. */
const HAS_INFO_FIELDS = /^(?:py|js|c|cpp)$/;

export function lowerObject({ head, children }: Element, { errors }: Lowering): Block[] {
  if (head === undefined) return lowerBlocks(children, { errors });
  const fields: Field[] = [];
  const lowering = head.hasInfoFields || HAS_INFO_FIELDS.test(head.domain) ? { errors, fields } : { errors };
  const firstList = children.findIndex((child) => isElement(child, "field_list"));
  const above = lowerBlocks(children.slice(0, Math.max(0, firstList)), lowering);
  const blocks = above.concat(lowerBlocks(children.slice(Math.max(0, firstList)), lowering));
  let split = blocks.findIndex((block) => block.tag === "object");
  if (split < 0) split = blocks.length;
  // A label or rubric belongs to the object that it stands above.
  else while (blocks[split - 1]?.tag === "anchor" || blocks[split - 1]?.tag === "rubric") split--;
  const position = firstList >= 0 && { fieldsAt: Math.min(above.length, split) };
  return [{ ...head, ...position, body: blocks.slice(0, split), fields, children: blocks.slice(split) }];
}
