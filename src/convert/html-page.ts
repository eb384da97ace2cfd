import { dirname, extname } from "node:path";
import { webAsset } from "../build/assets.ts";
import { isLocal, PICTURE_TYPES, pictureFile } from "../documents/files.ts";
import type { Block } from "../markup/tree.ts";
import { blocksToHtml } from "../render/html/document.ts";
import { Html, html } from "../render/html/html.ts";
import { STYLE_FILE } from "../render/html/layout.ts";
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
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
<style>${Html.trusted(webAsset(STYLE_FILE))}</style>
</head>
<body class="alone">
<main class="doc">${blocksToHtml(blocks, { resolve: () => undefined, idPrefix: "", headingLevel: 1, picture })}</main>
</body>
</html>
`.source;
}

/** A picture in the document's folder is embedded, since the page may be written anywhere. */
function sourceOf(uri: string, file: string | undefined): string | undefined {
  if (!isLocal(uri)) return /^https?:\/\//i.test(uri) ? uri : undefined;
  const found = file === undefined ? undefined : pictureFile(uri, file, dirname(file));
  if (found === undefined) return uri;
  return `data:${PICTURE_TYPES.get(extname(found).toLowerCase())};base64,${readBytes(found, "picture", ANYWHERE).toString("base64")}`;
}
