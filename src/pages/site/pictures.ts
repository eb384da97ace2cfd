/** The local pictures of the README and of docstrings. A site must know its files before it makes any page. */

import { ownDocstring } from "../../link/docs/doc-assignments.ts";
import { allBlocksOf } from "../../link/docs/docstring-faults.ts";
import { parsedDocstringOf } from "../../link/docs/parsed-docstrings.ts";
import type { Linker } from "../../link/query/linker.ts";
import { memo } from "../../link/query/memo.ts";
import type { Block, Inline } from "../../markup/tree.ts";
import { forEachBlock, forEachInline } from "../../markup/walk.ts";
import type { ApiObject } from "../../model/objects.ts";
import type { PageContext } from "../context.ts";
import { addressPart } from "../data/site-files.ts";
import { pictureFileName } from "../routers/guides.ts";

export interface PictureFile {
  path: string;
  bytes: Uint8Array;
}

export interface PictureSource {
  /** The picture that a docstring in this file names, or without a file the README. */
  find(uri: string, sourceFile: string | undefined): PictureFile | undefined;
}

/** Fast pre-check, which spares parsing a text: false is certain. */
export function mayShowPictures(text: string | undefined): boolean {
  return text !== undefined && /\.(?:png|jpe?g|gif|webp|avif|svg)\b/i.test(text);
}

export function picturesIn(blocks: readonly Block[]): string[] {
  const uris: string[] = [];
  const add = (node: Block | Inline): void => {
    if (typeof node !== "string" && (node.tag === "image" || node.tag === "figure")) uris.push(node.uri);
  };
  forEachBlock(blocks, add);
  forEachInline(blocks, add);
  return uris;
}

function picturesOfDocstring(linker: Linker, object: ApiObject): string[] {
  const parsed = mayShowPictures(ownDocstring(linker, object)?.text) ? parsedDocstringOf(linker, object) : undefined;
  return parsed === undefined ? [] : picturesIn(allBlocksOf(parsed));
}

/** `owner` is the object at which the docstring was written, and undefined for the README. */
export function pictureAddress(context: PageContext, owner: ApiObject | undefined, uri: string): string | undefined {
  const isPublished = owner === undefined || context.shows(owner);
  const picture = isPublished && mayShowPictures(uri) ? pictureAt(context, owner, uri) : undefined;
  return picture && addressPart(nameOf(context, picture));
}

/** A picture that is published, with what `PictureSource` needs to find it again. */
export interface ListedPicture {
  file: string;
  uri: string;
  sourceFile: string | undefined;
}

/** The pictures of these objects and of the README. */
export function listedPictures(
  context: PageContext,
  objects: readonly ApiObject[],
  readme: readonly Block[] = [],
): ListedPicture[] {
  const pictures: ListedPicture[] = [];
  const add = (owner: ApiObject | undefined, uri: string): void => {
    const picture = pictureAt(context, owner, uri);
    if (picture !== undefined) pictures.push({ file: nameOf(context, picture), uri, sourceFile: owner?.file });
  };
  for (const uri of picturesIn(readme)) add(undefined, uri);
  for (const object of objects) for (const uri of picturesOfDocstring(context.linker, object)) add(object, uri);
  return pictures;
}

export function pictureFiles(
  { inputs }: PageContext,
  pictures: readonly ListedPicture[],
): [string, () => Uint8Array][] {
  return pictures.map(({ file, uri, sourceFile }) => [
    file,
    () => inputs.pictures?.find(uri, sourceFile)?.bytes ?? new Uint8Array(),
  ]);
}

function pictureAt({ inputs }: PageContext, owner: ApiObject | undefined, uri: string): PictureFile | undefined {
  return owner !== undefined && owner.file === undefined ? undefined : inputs.pictures?.find(uri, owner?.file);
}

const nameOf = memo(({ inputs }: PageContext, { path, bytes }: PictureFile) =>
  pictureFileName(path, inputs.format ?? "html", bytes),
);
