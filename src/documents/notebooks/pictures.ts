/** Pictures that a notebook holds within itself. They are `data:` addresses until the site gives each a file. */

import type { Block, Inline } from "../../markup/tree.ts";
import { forEachBlock, forEachInline } from "../../markup/walk.ts";
import { hexDigest } from "../../model/hex-digest.ts";
import { blocksOf, type LinkNode, type Resolved, type TreeDocument } from "../model.ts";
import type { MimeBundle } from "./notebook.ts";

/** The preferred type first. */
const SUFFIXES = new Map([
  ["image/svg+xml", ".svg"],
  ["image/png", ".png"],
  ["image/jpeg", ".jpg"],
  ["image/gif", ".gif"],
  ["image/webp", ".webp"],
]);

export function pictureIn(data: MimeBundle): { type: string; uri: string } | undefined {
  const type = [...SUFFIXES.keys()].find((each) => data.get(each));
  if (type === undefined) return undefined;
  const content = data.get(type) ?? "";
  return {
    type,
    uri: `data:${type};base64,${content.includes("<") ? Buffer.from(content).toString("base64") : content}`,
  };
}

export function forEachPicture(blocks: readonly Block[], visit: (picture: Resolved<LinkNode>) => void): void {
  const visitIfPicture = (node: Block | Inline): void => {
    if (typeof node !== "string" && (node.tag === "figure" || node.tag === "image")) visit(node);
  };
  forEachBlock(blocks, visitIfPicture);
  forEachInline(blocks, visitIfPicture);
}

/** Each is named after its content, so that a picture that is shown twice is stored once. */
export function publishPictures(documents: Iterable<TreeDocument>): void {
  for (const document of documents)
    if (/\.(?:ipynb|nblink)$/.test(document.path)) forEachPicture(blocksOf(document), publish);
}

function publish(picture: Resolved<LinkNode>): void {
  const [prefix = "", type = ""] = /^data:([\w/+]+);base64,/.exec(picture.uri) ?? [];
  const suffix = SUFFIXES.get(type);
  if (suffix === undefined) return;
  const bytes = Buffer.from(picture.uri.slice(prefix.length), "base64");
  const name = hexDigest("sha256", bytes) + suffix;
  picture.uri = `attachment:${name}`;
  picture.to = { kind: "embedded", name, bytes };
}
