import { extname, join, resolve } from "node:path";
import { PyglassError } from "../model/diagnostic.ts";
import { CUSTOM_STYLE_FILE, SCRIPT_FILE, STYLE_FILE } from "../pages/data/site-files.ts";
import { ANYWHERE } from "../storage/boundary.ts";
import { causeOf } from "../storage/disk.ts";
import { packageFolder } from "../storage/own-files.ts";
import { readBytes, readText } from "../storage/read-file.ts";
import type { OutputFiles } from "./output-folder.ts";
import type { SiteOptions } from "./site-options.ts";

/** A style sheet or script that `npm run build` made from `web/`. */
export function webAsset(name: string): string {
  return readText(join(packageFolder(), "dist", "web", name), "source", ANYWHERE);
}

const IMAGE = /^\.(?:svg|png|jpe?g|gif|webp|avif|ico)$/;

/** The style sheets, the script and the logo. The user's are read at once, so that a wrong name stops a build early. */
export function assetFiles({ css, logo }: SiteOptions, cwd: string): OutputFiles {
  const files = new Map<string, () => string | Uint8Array>(
    [STYLE_FILE, SCRIPT_FILE].map((name) => [name, () => webAsset(name)]),
  );
  const copy = (what: "logo" | "style sheet", file: string, name: string): void => {
    try {
      const content = readBytes(resolve(cwd, file), what === "logo" ? "picture" : what, ANYWHERE);
      files.set(name, () => content);
    } catch (error) {
      throw new PyglassError("usage", `cannot read the ${what} ${file}: ${causeOf(error)}.`);
    }
  };
  // A checkout's settings must not be able to publish just any file.
  if (css !== undefined && extname(css).toLowerCase() !== ".css")
    throw new PyglassError("usage", `the style sheet ${css} must be a .css file.`);
  if (css !== undefined) copy("style sheet", css, CUSTOM_STYLE_FILE);
  if (logo !== undefined) copy("logo", logo, logoFileOf(logo));
  return files;
}

export function logoFileOf(logo: string): string {
  const extension = extname(logo).toLowerCase();
  if (IMAGE.test(extension)) return `pyglass-logo${extension}`;
  throw new PyglassError("usage", `the logo ${logo} must be an SVG, PNG, JPEG, GIF, WebP, AVIF or ICO file.`);
}
