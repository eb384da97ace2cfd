import { dirname, extname } from "node:path";
import { webAsset } from "../build/assets.ts";
import { isLocal, PICTURE_TYPES, pictureFile } from "../includes/files.ts";
import type { Block } from "../markup/tree.ts";
import { STYLE_FILE } from "../pages/data/site-files.ts";
import { standaloneText } from "../pages/text.ts";
import { blocksToHtml } from "../render/html/document.ts";
import { html } from "../render/html/html.ts";
import { selfContainedPage } from "../render/html/layout.ts";
import { ANYWHERE } from "../storage/boundary.ts";
import { readBytes } from "../storage/read-file.ts";

export interface PageOptions {
  title: string;
  file: string | undefined;
  /** False for a stranger's text: fetching a picture would tell its sender that it was read. */
  loadsPictures: boolean;
}

export function htmlPage(blocks: readonly Block[], { title, file, loadsPictures }: PageOptions): string {
  const picture = loadsPictures ? (uri: string) => sourceOf(uri, file) : undefined;
  const body = blocksToHtml(standaloneText(blocks, { picture }), { root: "", headingLevel: 1 });
  return selfContainedPage(title, webAsset(STYLE_FILE), html`<main class="doc">${body}</main>`);
}

/** A picture in the document's folder is embedded, since the page may be written anywhere. */
function sourceOf(uri: string, file: string | undefined): string | undefined {
  if (!isLocal(uri)) return /^https?:\/\//i.test(uri) ? uri : undefined;
  const found = file === undefined ? undefined : pictureFile(uri, file, dirname(file));
  if (found === undefined) return uri;
  return `data:${PICTURE_TYPES.get(extname(found).toLowerCase())};base64,${readBytes(found, "picture", ANYWHERE).toString("base64")}`;
}
