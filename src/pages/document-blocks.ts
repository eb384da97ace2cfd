import { interpretFields } from "../markup/fields/interpret.ts";
import type { Block, Document } from "../markup/tree.ts";
import { descriptionOfFields } from "./description.ts";
import { descriptionAsBlocks } from "./description-blocks.ts";

/** The body, then the fields under their headings. */
export function documentAsBlocks({ body, fields }: Pick<Document, "body" | "fields">): Block[] {
  return fields.length === 0
    ? body
    : descriptionAsBlocks(
        descriptionOfFields(
          body,
          interpretFields(fields, "class", () => []),
        ),
      );
}
