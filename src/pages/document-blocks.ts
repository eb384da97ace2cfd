import type { Block, Document } from "../markup/tree.ts";
import { descriptionAsBlocks } from "./data/description.ts";
import { descriptionOfDocument } from "./entries/description.ts";
/** The body, then the fields under their headings. */
export function documentAsBlocks(document: Pick<Document, "body" | "fields">): Block[] {
  return document.fields.length === 0 ? document.body : descriptionAsBlocks(descriptionOfDocument(document));
}
