/** A picture's size, alignment and theme, from what any markup says of it. */

import type { Figure, Picture } from "./tree.ts";

export interface PictureOptions {
  width?: unknown;
  height?: unknown;
  /** In percent. */
  scale?: unknown;
  align?: unknown;
  classes?: readonly string[];
}

const LENGTH = /^(\d{1,5}(?:\.\d*)?|\.\d+) *(px|%|r?em|ex|ch|vw|vh|pt|pc|in|cm|mm)?$/;
const THEME_FRAGMENT = /#(?:only-(light|dark)|gh-(light|dark)-mode-only)$/;

/** Options that are not valid are left out. */
export function readPicture(uri: string, alt: string, options: PictureOptions): Picture {
  const { align, classes = [] } = options;
  const scale = typeof options.scale === "number" ? options.scale / 100 : 1;
  const width = cssLength(options.width, scale);
  const height = cssLength(options.height, scale);
  const fragment = THEME_FRAGMENT.exec(uri);
  const theme = (["light", "dark"] as const).find(
    (name) => classes.includes(`only-${name}`) || name === (fragment?.[1] ?? fragment?.[2]),
  );
  return {
    uri: fragment ? uri.slice(0, fragment.index) : uri,
    alt,
    ...(width && { width }),
    ...(height && { height }),
    ...(scale !== 1 && !width && !height && { scale }),
    ...((align === "left" || align === "center" || align === "right") && { align }),
    ...(theme && { theme }),
  };
}

function cssLength(value: unknown, scale: number): string | undefined {
  const match = LENGTH.exec(String(value).trim());
  return match ? `${Number((Number(match[1]) * scale).toFixed(2))}${match[2] ?? "px"}` : undefined;
}

/** A figure's picture, without its caption and link. */
export function pictureOf({ tag, children, link, ...picture }: Figure): Picture {
  return picture;
}
