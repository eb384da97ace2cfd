/** Documents and pictures on disk, and the paths by which documents name them. */
import { dirname, extname, resolve } from "node:path";
import type { Report } from "../model/diagnostic.ts";
import { decodeText } from "../python/decode.ts";
import { ANYWHERE, type Boundary, isInside } from "../storage/boundary.ts";
import { realPathOf } from "../storage/disk.ts";
import { UnreadableFile, whyUnreadable } from "../storage/read-file.ts";

/** How a document reaches other files. */
export interface FileAccess {
  /** Where a path that starts with `/` is taken from. */
  folder: string;
  boundary: Boundary;
}

/** What a file is read as, unless told. */
export const MARKUP_OF_EXTENSION = new Map([
  [".rst", "rst"],
  [".rest", "rst"],
  [".md", "markdown"],
  [".markdown", "markdown"],
  [".epytext", "epytext"],
]);

export function markupOfFile(file: string): string | undefined {
  return MARKUP_OF_EXTENSION.get(extname(file).toLowerCase());
}

/** Any encoding and line ends that people save in. Throws `UnreadableFile`. */
export function decodeDocument(bytes: Buffer, file: string, report?: Report): string {
  const { text, warning } = decodeText(bytes);
  if (text.includes("\0")) throw new UnreadableFile("it is not a text file");
  if (warning)
    report?.({ file, line: warning.line, message: warning.message.replace(/, or declare.*/, ""), code: "encoding" });
  return text;
}

export const PICTURE_TYPES = new Map([
  [".png", "image/png"],
  [".jpg", "image/jpeg"],
  [".jpeg", "image/jpeg"],
  [".gif", "image/gif"],
  [".webp", "image/webp"],
  [".avif", "image/avif"],
  [".svg", "image/svg+xml"],
]);

/** Whether an address is a path, with no scheme or host. */
export function isLocal(uri: string): boolean {
  return !/^(?:[^/?#]*:|[/\\]{2}|#)/.test(uri.trim());
}

/** On another host. An address that could run a script, such as `javascript:`, is not one. */
export function isWebAddress(uri: string): boolean {
  return /^(?:(?:https?|ftp):)?\/\//i.test(uri);
}

export function decodedPath(uri: string): string {
  const path = uri.trim().replace(/[?#].*/s, "");
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** The real path of the file that a document names. A leading `/` stands for `folder`. */
export function fileNamed(uri: string, document: string, folder: string): string {
  return realPathOf(pathNamed(uri, document, folder));
}

/** Like `fileNamed`, but it follows no links. */
export function pathNamed(uri: string, document: string, folder: string): string {
  const path = decodedPath(uri);
  return path.startsWith("/") ? resolve(folder, `.${path}`) : resolve(dirname(document), path);
}

export function isPictureIn(file: string, folder: string): boolean {
  return isInside(file, realPathOf(folder)) && PICTURE_TYPES.has(extname(file).toLowerCase());
}

/** The picture that a document names, if it lies within `folder` and can be read. */
export function pictureFile(uri: string, document: string, folder: string): string | undefined {
  const file = fileNamed(uri, document, folder);
  return isPictureIn(file, folder) && whyUnreadable(file, "picture", ANYWHERE) === undefined ? file : undefined;
}
